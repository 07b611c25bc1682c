/** Finds secret keys by their checksums, so it does not matter what they touch or how they are broken up. */
import { isProtectedKey } from '../../bitcoin/bip38';
import { PrivateKey } from '../../bitcoin/keys';
import { attempt } from './attempt';
import type { Finding } from './clues';
import type { Sheet } from './sheet';

export const BASE58 = '[1-9A-HJ-NP-Za-km-z]';

const COMPRESSED = '(?:K[w-z]|L[1-5]|c[M-W])';
const UNCOMPRESSED = '(?:5[HJK]|9[1-3])';
const WIF = new RegExp(`${COMPRESSED}${BASE58}{50}|${UNCOMPRESSED}${BASE58}{49}`, 'g');
const PROTECTED = new RegExp(`6P${BASE58}{56}`, 'g');
const KEY_LIKE = new RegExp(`(?:${COMPRESSED}|${UNCOMPRESSED}|6P)[0-9A-Za-z]{44}`, 'g');

export function findKeys(sheet: Sheet): Finding[] {
  const plain = sheet.find(WIF, { overlap: true }).flatMap(({ start, end, text }) => {
    const key = attempt(() => PrivateKey.fromWif(text));
    return key ? [{ start, end, key }] : [];
  });
  const underPassphrase = sheet
    .find(PROTECTED, { overlap: true })
    .filter(({ text }) => isProtectedKey(text))
    .map(({ start, end, text }) => ({ start, end, protectedKey: text }));
  return [...plain, ...underPassphrase];
}

export function findDamagedKeys(sheet: Sheet): Finding[] {
  return sheet
    .find(KEY_LIKE, { overlap: true, accept: ({ start }) => sheet.isBoundary(start) })
    .filter(({ text }) => looksRandom(text))
    .map(({ start, end }) => ({ start, end, damage: 'key' }));
}

/** Words and hex keep mostly to one case. */
function looksRandom(text: string): boolean {
  return [/[A-Z]/g, /[a-z]/g].every((letters) => (text.match(letters)?.length ?? 0) >= 9);
}
