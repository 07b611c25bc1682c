/** SLIP 132 spells an extended key as ypub, zpub, Zpub and so on, to hint at a script. The key is the same. */
import { attempt } from '../../common/attempt';
import { base58check } from '../addresses';

/** The first letter of any spelling, as a pattern. */
export const ANY_SPELLING = '[xyzYZtuvUV]';

const RESPELLED = /\b([yzYZuvUV])(pub|prv)[1-9A-HJ-NP-Za-km-z]{107}\b/g;
const VERSIONS = {
  mainnet: { pub: 0x0488_b21e, prv: 0x0488_ade4 },
  test: { pub: 0x0435_87cf, prv: 0x0435_8394 },
};

/** Rewrites each such key in a text as BIP 32 spells it. A damaged one is left as it is. */
export function inBip32Spelling(text: string): string {
  return text.replace(RESPELLED, (key, letter: string, half: 'pub' | 'prv') => {
    const bytes = attempt(() => base58check.decode(key).slice());
    if (!bytes) return key;
    new DataView(bytes.buffer).setUint32(0, VERSIONS[/[yz]/i.test(letter) ? 'mainnet' : 'test'][half]);
    return base58check.encode(bytes);
  });
}
