export type RescueMethods = Record<never, never>;
