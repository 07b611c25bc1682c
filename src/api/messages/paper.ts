export type PaperMethods = Record<never, never>;
