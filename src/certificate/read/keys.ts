/** Finds secret keys by their checksums, so it does not matter what they touch or how they are broken up. */
import { isProtectedKey } from '../../bitcoin/keys/bip38';
import { ExtendedKey } from '../../bitcoin/keys/extended-key';
import { PrivateKey } from '../../bitcoin/keys/keys';
import { ANY_SPELLING, inBip32Spelling } from '../../bitcoin/keys/slip132';
import { attempt } from '../../common/attempt';
import type { Finding } from './findings';
import { findLeftovers } from './leftovers';
import type { Sheet } from './sheet';

export const BASE58 = '[1-9A-HJ-NP-Za-km-z]';

const COMPRESSED = '(?:K[w-z]|L[1-5]|c[M-W])';
const UNCOMPRESSED = '(?:5[HJK]|9[1-3])';
const WIF = new RegExp(`${COMPRESSED}${BASE58}{50}|${UNCOMPRESSED}${BASE58}{49}`, 'g');
const PROTECTED = new RegExp(`6P${BASE58}{56}`, 'g');
const extended = (half: string): RegExp => new RegExp(`${ANY_SPELLING}${half}[0-9A-Za-z]{107}`, 'g');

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
  return sheet.find(extended('prv')).map(({ start, end, text }) => {
    const extendedKey = attempt(() => ExtendedKey.fromXprv(text));
    return extendedKey ? { start, end, extendedKey } : { start, end, damage: 'key' };
  });
}

export function findXpubs(sheet: Sheet): Finding[] {
  return sheet
    .find(extended('pub'))
    .map(({ start, end, text }) => ({ start, end, xpub: inBip32Spelling(text) }));
}

export function findDamagedKeys(sheet: Sheet): Finding[] {
  return findLeftovers(sheet).filter(({ damage }) => damage?.startsWith('key'));
}
