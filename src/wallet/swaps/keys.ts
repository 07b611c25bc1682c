/** From a swap's record to its lockup, and to our way of spending that. */
import { sha256 } from '@noble/hashes/sha2.js';
import { utf8ToBytes } from '@noble/hashes/utils.js';
import { hex } from '@scure/base';
import { parseAddress } from '../../bitcoin/addresses';
import { PrivateKey } from '../../bitcoin/keys/keys';
import { buildLockup, claimable, refundable } from '../../bitcoin/swap/lockup';
import { signLockupSpend } from '../../bitcoin/swap/spend';
import type { VaultAddress } from '../../bitcoin/vault/spend-path';
import { insist } from '../../bitcoin/verify/interpreter';
import type { SwapRecord } from './model';

export interface SwapKeys {
  readonly key: PrivateKey;
  /** The lockup, with the one path that is ours. */
  readonly from: VaultAddress;
}

export function swapIdOf(address: string): string {
  return hex.encode(sha256(utf8ToBytes(address))).slice(0, 16);
}

export function keysOf(record: SwapRecord): SwapKeys {
  const key = PrivateKey.fromSecret(hex.decode(record.secretKey));
  const lockup = buildLockup({
    ...record,
    ownKey: key.publicKey,
    providerKey: hex.decode(record.providerKey),
    paymentHash: hex.decode(record.paymentHash),
  });
  insist(lockup.address === record.address, "a swap's keys do not give its address");
  const from =
    record.direction === 'in'
      ? claimable(lockup, key.publicKey, hex.decode(record.preimage))
      : refundable(lockup, key.publicKey, record.refundHeight);
  return { key, from };
}

/** Claims or refunds a made-up coin with nothing but the record. Throws unless that would work. */
export function proveRecord(record: SwapRecord): void {
  signLockupSpend({
    ...keysOf(record),
    coin: { txid: 'ff'.repeat(32), vout: 0, valueSats: 100_000n },
    outputScript: parseAddress(record.destination, record.network).outputScript,
    feeSats: 1000n,
  });
}
