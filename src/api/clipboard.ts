/** Long enough to paste a secret somewhere, and no longer. */
export const SECRET_ON_CLIPBOARD_MS = 60_000;
