import { xOnlyPointAddTweak } from 'tiny-secp256k1';
import { leafHash, tapTweak, UNSPENDABLE_KEY } from '../vault/kinds/taproot';

/** The output key of a vault with this one leaf. It takes a curve multiplication: a thousand times a hash's work. */
export function taprootKeyOf(leaf: Uint8Array): Uint8Array | undefined {
  const tweak = tapTweak({ internalKey: UNSPENDABLE_KEY, merkleRoot: leafHash(leaf) });
  return xOnlyPointAddTweak(UNSPENDABLE_KEY, tweak)?.xOnlyPubkey;
}
