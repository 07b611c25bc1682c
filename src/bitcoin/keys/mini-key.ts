/** The mini format of physical coins: S and 21, 25 or 29 more characters, whose SHA-256 is the secret. */
import { sha256 } from '@noble/hashes/sha2.js';
import { utf8ToBytes } from '@noble/hashes/utils.js';
import { PrivateKey } from './keys';

const MINI_KEY = /^S[1-9A-HJ-NP-Za-km-z]{21}(?:[1-9A-HJ-NP-Za-km-z]{4}){0,2}$/;

/** Its check is one byte, so one slip in 256 passes, and gives a key that fits nothing. */
export function keyFromMini(text: string): PrivateKey | undefined {
  if (!MINI_KEY.test(text) || sha256(utf8ToBytes(`${text}?`))[0] !== 0) return undefined;
  return PrivateKey.fromSecret(sha256(utf8ToBytes(text)), false);
}
