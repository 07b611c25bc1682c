export type ImportMethods = Record<never, never>;
