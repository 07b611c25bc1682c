import { keyProblems } from '../problems';

/** From the system's random source. There is no fallback. */
export function randomBytes(length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  try {
    globalThis.crypto.getRandomValues(bytes);
  } catch {
    throw keyProblems.noRandom();
  }
  // A source that was replaced by a dummy gives one value throughout.
  if (length >= 12 && bytes.every((byte) => byte === bytes[0])) throw keyProblems.noRandom();
  return bytes;
}
