/** Bitcoin's old signed message, which BIP 46 uses for fidelity bond certificates. It names a key, not a script. */
import { base64 } from '@scure/base';
import { crypto } from 'bitcoinjs-lib';
import { recover, type RecoveryIdType } from 'tiny-secp256k1';
import type { PrivateKey } from '../keys/keys';
import { lengthPrefix } from '../spend/sizes';

/** The first byte is this, plus the recovery id, plus 4 for a compressed key. */
const HEADER = 27;

function digestOf(message: string): Uint8Array {
  const parts = ['Bitcoin Signed Message:\n', message].map((text) => new TextEncoder().encode(text));
  return crypto.hash256(Uint8Array.from(parts.flatMap((part) => [...lengthPrefix(part.length), ...part])));
}

export function signBip46(key: PrivateKey, message: string): string {
  const { signature, recoveryId } = key.signRecoverable(digestOf(message));
  return base64.encode(Uint8Array.of(HEADER + recoveryId + (key.compressed ? 4 : 0), ...signature));
}

export function isBip46Signature(signature: string): boolean {
  return /^[G-I][\w+/]{86}=$/.test(signature);
}

/** Any well-formed signature gives some key. It proves something only if that is the key expected. */
export function recoverSigner(message: string, signature: string): Uint8Array | undefined {
  try {
    const bytes = base64.decode(signature);
    const flags = (bytes[0] ?? 0) - HEADER;
    if (flags < 0 || flags > 7) return undefined;
    return recover(digestOf(message), bytes.slice(1), (flags & 3) as RecoveryIdType, flags >= 4) ?? undefined;
  } catch {
    return undefined;
  }
}
