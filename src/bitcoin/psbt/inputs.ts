/** Works out what each input of a PSBT really spends. Scripts come from the vault, never from the PSBT. */
import { hex } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';
import { isHeightLock } from '../../common/locks';
import { NETWORKS } from '../../common/networks';
import { equalBytes } from '../bytes';
import { meetsSequence } from '../locks/delays';
import { outpointKey, type Outpoint } from '../outpoint';
import { rangeOf } from '../policy/policy';
import { psbtProblems } from '../problems';
import { ecdsaHashType } from '../spend/signatures';
import type { SpendPath, VaultAddress } from '../vault/spend-path';
import { txidOfHash } from '../txid';
import type { Vault } from '../vault/vault';
import type { PsbtInput } from './format';

export interface CheckedInput extends Outpoint {
  readonly from: VaultAddress;
  readonly valueSats: bigint;
  /** The paths whose locks this transaction meets. */
  readonly paths: readonly SpendPath[];
}

/** Where a ranged descriptor's address is looked for when the PSBT gives no hint. */
export const UNHINTED_INDEXES = 20;

export class InputChecker {
  private readonly addresses = new Map<string, VaultAddress>();
  private readonly derived = new Set<number>();
  private readonly outpoints = new Set<string>();
  private readonly funding = new Map<string, Transaction>();

  constructor(
    private readonly vault: Vault,
    private readonly transaction: Transaction,
  ) {
    this.remember(vault.addresses);
  }

  check({ hash, index: vout, sequence }: Transaction['ins'][number], fields: PsbtInput): CheckedInput {
    const txid = txidOfHash(hash);
    if (this.outpoints.has(outpointKey({ txid, vout }))) throw psbtProblems.repeatedCoin();
    this.outpoints.add(outpointKey({ txid, vout }));

    const proven = fields.nonWitnessUtxo && this.fundedOutput(fields.nonWitnessUtxo, { txid, vout });
    const claimed = fields.witnessUtxo;
    if (proven && claimed && (proven.value !== claimed.value || !equalBytes(proven.script, claimed.script))) {
      throw psbtProblems.wrongFunding();
    }
    const spent = proven ?? claimed;
    if (!spent) throw psbtProblems.noFunding();
    const from = this.addressOf(spent.script, fields);
    // Only a Taproot signature covers every amount. With any other, an understated coin becomes fee.
    if (!proven && !from.taproot) throw psbtProblems.noFunding();

    const usual = ecdsaHashType(NETWORKS[this.vault.network].chain);
    const { sighashType = usual } = fields;
    if (sighashType !== usual && !(from.taproot && sighashType === Transaction.SIGHASH_DEFAULT))
      throw psbtProblems.hashType();

    const paths = from.paths.filter((path) => this.meetsLocks(path, sequence));
    if (paths.length === 0) throw psbtProblems.noPath();
    return { txid, vout, from, valueSats: spent.value, paths };
  }

  private fundedOutput(raw: Uint8Array, { txid, vout }: Outpoint): Transaction['outs'][number] {
    const funding = this.funding.get(txid) ?? parseFunding(raw, txid);
    this.funding.set(txid, funding);
    const output = funding.outs[vout];
    if (!output) throw psbtProblems.wrongFunding();
    return output;
  }

  private addressOf(
    outputScript: Uint8Array,
    { bip32Derivation = [], tapBip32Derivation = [] }: PsbtInput,
  ): VaultAddress {
    const addressesAt = rangeOf(this.vault);
    const wanted = hex.encode(outputScript);
    // A hint only says where to look. What counts is that our own descriptor gives this script.
    const hints = [...bip32Derivation, ...tapBip32Derivation]
      .slice(0, 40)
      .map(({ path }) => Number(path.split('/').at(-1)));
    for (const index of [...hints, ...Array(UNHINTED_INDEXES).keys()]) {
      if (!addressesAt || this.addresses.has(wanted)) break;
      if (Number.isInteger(index) && !this.derived.has(index)) this.remember(addressesAt(index));
      this.derived.add(index);
    }
    const address = this.addresses.get(wanted);
    if (!address) throw psbtProblems.foreignCoin();
    return address;
  }

  private remember(addresses: readonly VaultAddress[]): void {
    for (const address of addresses) this.addresses.set(hex.encode(address.outputScript), address);
  }

  private meetsLocks(path: SpendPath, sequence: number): boolean {
    const { locktime, version } = this.transaction;
    const hasLock = path.locktime > 0 || path.hasZeroLock;
    const meetsLock =
      sequence !== 0xffff_ffff &&
      isHeightLock(locktime) === isHeightLock(path.locktime) &&
      locktime >= path.locktime;
    return (
      (!hasLock || meetsLock) &&
      (path.sequence === 0 || (version >= 2 && meetsSequence(sequence, path.sequence)))
    );
  }
}

function parseFunding(raw: Uint8Array, txid: string): Transaction {
  try {
    const funding = Transaction.fromBuffer(raw);
    if (funding.getId() === txid) return funding;
  } catch {
    // Refused below.
  }
  throw psbtProblems.wrongFunding();
}
