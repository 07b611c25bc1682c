/** Claims and refunds. Each moves one coin to one address, so that no coin can hold up another. */
import { sha256 } from '@noble/hashes/sha2.js';
import { hex } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';
import { attempt } from '../../common/attempt';
import { equalBytes } from '../bytes';
import type { PrivateKey } from '../keys/keys';
import type { Outpoint } from '../outpoint';
import { Signing } from '../spend/signatures';
import { dustLimitSats, maxVsize } from '../spend/sizes';
import { maxSize, type VaultAddress } from '../vault/spend-path';
import { insist, verifyInput } from '../verify/interpreter';

export interface ValuedCoin extends Outpoint {
  readonly valueSats: bigint;
}

export interface LockupSpend {
  /** From `claimable` or `refundable`. */
  readonly from: VaultAddress;
  readonly key: PrivateKey;
  readonly coin: ValuedCoin;
  readonly outputScript: Uint8Array;
  readonly feeSats: bigint;
}

/** Turns the lock time on, and allows a replacement with a higher fee. */
const SEQUENCE = 0xffff_fffd;

export function spendVsize(from: VaultAddress, outputScript: Uint8Array): number {
  return maxVsize([maxSize(from.paths[0], from.type)], [outputScript]);
}

/** Throws unless the interpreter passes what was signed. */
export function signLockupSpend({ from, key, coin, outputScript, feeSats }: LockupSpend): Transaction {
  const [path] = from.paths;
  const { txid, vout, valueSats } = coin;
  insist(feeSats > 0n && valueSats - feeSats >= dustLimitSats(outputScript), 'the fee does not fit the coin');
  const unsigned = Object.assign(new Transaction(), { version: 2, locktime: path.locktime });
  unsigned.addInput(hex.decode(txid).reverse(), vout, SEQUENCE);
  unsigned.addOutput(outputScript, valueSats - feeSats);
  const signing = new Signing(unsigned, [{ from, valueSats }], 'BTC');
  signing.place(0, path, () => signing.sign(0, path, key));
  const signed = Transaction.fromHex(signing.transaction.toHex());
  verifyInput(signed, 0, [{ outputScript: from.outputScript, valueSats }], 'BTC');
  return signed;
}

/** By its witness alone, which a source could make up. */
export function takesPathOf({ paths: [{ script }] }: VaultAddress, { ins: [input] }: Transaction): boolean {
  const leaf = input?.witness.at(-2);
  return leaf !== undefined && script !== undefined && equalBytes(leaf, script);
}

/** Whether our own key signed it, as `signLockupSpend` does. */
export function isOwnSpend(from: VaultAddress, transaction: Transaction, valueSats: bigint): boolean {
  if (transaction.ins.length !== 1 || transaction.outs.length !== 1 || !takesPathOf(from, transaction))
    return false;
  const verify = (): true => {
    verifyInput(transaction, 0, [{ outputScript: from.outputScript, valueSats }], 'BTC');
    return true;
  };
  return attempt(verify) ?? false;
}

/** A preimage proves itself, whichever source shows it. */
export function preimageIn({ ins }: Transaction, paymentHash: Uint8Array): Uint8Array | undefined {
  return ins
    .flatMap(({ witness }) => witness)
    .find((item) => item.length === 32 && equalBytes(sha256(item), paymentHash));
}
