/** A signed transaction as a QR code: its hex, just as a broadcast form takes it. */

/** What the largest code holds at medium error correction. That is about six classic deposits. */
const MAX_CODE_DIGITS = 2331;

export function fitsInCode(hex: string): boolean {
  return hex.length <= MAX_CODE_DIGITS;
}
