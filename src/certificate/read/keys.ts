/** Finds secret keys by their checksums, so it does not matter what they touch or how they are broken up. */
import { isProtectedKey } from '../../bitcoin/keys/bip38';
import { ExtendedKey } from '../../bitcoin/keys/extended-key';
import { PrivateKey } from '../../bitcoin/keys/keys';
import { attempt } from '../../common/attempt';
import type { Finding } from './findings';
import type { Sheet, Span } from './sheet';

export const BASE58 = '[1-9A-HJ-NP-Za-km-z]';

const COMPRESSED = '(?:K[w-z]|L[1-5]|c[M-W])';
const UNCOMPRESSED = '(?:5[HJK]|9[1-3])';
const WIF = new RegExp(`${COMPRESSED}${BASE58}{50}|${UNCOMPRESSED}${BASE58}{49}`, 'g');
const PROTECTED = new RegExp(`6P${BASE58}{56}`, 'g');
const KEY_START = `(?:${COMPRESSED}|${UNCOMPRESSED}|6P)`;
const KEY_LIKE = new RegExp(`${KEY_START}[0-9A-Za-z]{44}`, 'g');
/** One word that starts like a key or is as long as one, and is no part of a link or of base64. */
const KEY_LIKE_WORD = new RegExp(`(?<![\\w+/])(?:${KEY_START}\\w{24,58}|\\w{49,53})(?![\\w+/=@])`, 'g');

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

export function findExtendedKeys(sheet: Sheet): Finding[] {
  return sheet.find(/[xt]prv[0-9A-Za-z]{107}/g).map(({ start, end, text }) => {
    const extendedKey = attempt(() => ExtendedKey.fromXprv(text));
    return extendedKey ? { start, end, extendedKey } : { start, end, damage: 'key' };
  });
}

export function findDamagedKeys(sheet: Sheet): Finding[] {
  const startsWord = ({ start }: Span): boolean => sheet.isBoundary(start, /[\w+/]/);
  return [...sheet.find(KEY_LIKE, { overlap: true, accept: startsWord }), ...sheet.findWords(KEY_LIKE_WORD)]
    .filter(({ text }) => looksRandom(text))
    .map(({ start, end }) => ({ start, end, damage: 'key' }));
}

/** Words and hex keep mostly to one case. */
function looksRandom(text: string): boolean {
  return [/[A-Z]/g, /[a-z]/g].every((letters) => (text.match(letters)?.length ?? 0) >= text.length / 5);
}
