import { script as scripts } from 'bitcoinjs-lib';
import { privateNegate } from 'tiny-secp256k1';

/** The twin of a SIGHASH_ALL ECDSA signature: valid by consensus, but not relayed. */
export function withHighS(encoded) {
  const { signature } = scripts.signature.decode(encoded);
  return scripts.signature.encode(
    Uint8Array.of(...signature.slice(0, 32), ...privateNegate(signature.slice(32))),
    1,
  );
}
