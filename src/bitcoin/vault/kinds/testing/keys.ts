import { base58 } from '@scure/base';
import { base58check } from '../../../addresses';

/** The same extended key under other version bytes, given in hex (BIP 32, SLIP 132). */
export const withVersion = (extendedKey, version) =>
  base58check.encode(
    Uint8Array.of(...Buffer.from(version, 'hex'), ...base58check.decode(extendedKey).slice(4)),
  );

/** A valid extended key whose text has `letters` from the place `at`, as chance can have it. */
export function spelling(extendedKey, letters, at) {
  const wanted = base58.decode(extendedKey.slice(0, at) + letters + extendedKey.slice(at + letters.length));
  return base58check.encode(
    Uint8Array.of(...wanted.slice(0, 45), ...base58check.decode(extendedKey).slice(45)),
  );
}

/** No point of the curve has this x coordinate. */
export const OFF_CURVE = `${'00'.repeat(31)}05`;
