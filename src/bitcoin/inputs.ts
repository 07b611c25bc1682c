/** A coin together with what spending it takes. Planning needs to know nothing else about a vault. */
import { equalBytes } from './bytes';
import { spendProblems } from './problems';
import { bytesWithLength, pushBytes } from './sizes';
import type { Vault, VaultAddress } from './vault';

export interface Outpoint {
  readonly txid: string;
  readonly vout: number;
}

export interface FundedOutput extends Outpoint {
  readonly valueSats: bigint;
  readonly outputScript: Uint8Array;
}

export interface Input extends Outpoint {
  readonly valueSats: bigint;
  readonly vault: Vault;
  readonly from: VaultAddress;
  /** The least `nLockTime` that the script takes. */
  readonly locktime: number;
  readonly sequence: number;
  /** The largest that the signed script and witness can be. */
  readonly scriptSigBytes: number;
  readonly witnessBytes: number;
}

/** Turns `nLockTime` on, allows a replacement with a higher fee, and sets no relative lock. */
const SEQUENCE = 0xffff_fffd;

/** DER with a low S, and the hash type. About half of all signatures are one byte shorter. */
const MAX_SIGNATURE_BYTES = 72;

export function inputFor(vault: Vault, coin: FundedOutput): Input {
  const from = vault.addresses.find(({ outputScript }) => equalBytes(outputScript, coin.outputScript));
  if (!from) throw spendProblems.failedCheck({ rule: 'a coin belongs to another address' });
  const { script, key } = vault;
  const publicKeyBytes = script.form === 'key-hash' ? [key?.publicKey.length ?? 33] : [];
  const stack = [MAX_SIGNATURE_BYTES, ...publicKeyBytes, script.bytes.length];
  const total = (size: (bytes: number) => number): number =>
    stack.reduce((sum, bytes) => sum + size(bytes), 0);
  return {
    txid: coin.txid,
    vout: coin.vout,
    valueSats: coin.valueSats,
    vault,
    from,
    locktime: script.locktime,
    sequence: SEQUENCE,
    scriptSigBytes: from.type === 'p2sh' ? total(pushBytes) : 0,
    witnessBytes: from.type === 'p2sh' ? 0 : 1 + total(bytesWithLength),
  };
}
