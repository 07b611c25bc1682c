/**
 * A PSBT that has been checked against a vault. Nothing in it is believed that can be verified: amounts come from
 * funding transactions, scripts from the vault, and every signature that it carries is tested.
 */
import type { Psbt, Transaction } from 'bitcoinjs-lib';
import type { Delay } from '../../common/kinds';
import { t } from '../../common/locale';
import { NETWORKS } from '../../common/networks';
import { pacer, type Task } from '../../common/task';
import { addressOfScript } from '../addresses';
import { equalBytes } from '../bytes';
import { fromSequence } from '../locks/delays';
import { cheapestFirst } from '../spend/inputs';
import { verifyInput } from '../verify/interpreter';
import { totalSats, type Output } from '../spend/drafts';
import { psbtProblems } from '../problems';
import { describeSigned, type SignedTransaction } from '../spend/sign';
import { Signing, type Signature } from '../spend/signatures';
import { maxVsize } from '../spend/sizes';
import { maxSize, signerId, signersOf, trailerOf, type Signer, type SpendPath } from '../vault/spend-path';
import { heldKey, type Vault } from '../vault/vault';
import { isUntrimmed, joined, readReply } from './copies';
import {
  isPsbt,
  readPsbt,
  readTransaction,
  SIGNATURE_FIELDS,
  unsignedOf,
  writePsbt,
  type PsbtInput,
} from './format';
import { InputChecker, type CheckedInput } from './inputs';
import { addSignature, finalStack, findSignature } from './signature-fields';

/** A standard transaction is at most 100,000 bytes without its witness. */
const MAX_UNSIGNED_BYTES = 100_000;

interface Slot extends CheckedInput {
  readonly index: number;
  readonly fields: PsbtInput;
}

export class CheckedPsbt {
  readonly outputs: readonly Output[];
  readonly feeSats: bigint;
  private readonly signing: Signing;

  private constructor(
    readonly vault: Vault,
    private readonly psbt: Psbt,
    readonly unsigned: Transaction,
    readonly inputs: readonly Slot[],
  ) {
    this.outputs = unsigned.outs.map(({ script, value }) => {
      const address = addressOfScript(script, vault.network);
      if (!address || value < 0n) throw psbtProblems.strangeOutput();
      return { address, outputScript: script, valueSats: value };
    });
    this.feeSats = totalSats(inputs) - totalSats(this.outputs);
    if (this.feeSats < 0n) throw psbtProblems.overspends();
    this.signing = new Signing(unsigned, inputs, NETWORKS[vault.network].chain);
  }

  static async open(input: Uint8Array | string, vault: Vault, task: Task = {}): Promise<CheckedPsbt> {
    const whole = await joined(input);
    if (!isPsbt(whole) && readTransaction(whole)) throw psbtProblems.noFunding();
    const psbt = readPsbt(whole);
    const unsigned = unsignedOf(psbt);
    if (unsigned.ins.length === 0 || unsigned.outs.length === 0) throw psbtProblems.unreadable();
    if (unsigned.byteLength() > MAX_UNSIGNED_BYTES) throw psbtProblems.tooLarge();
    const checker = new InputChecker(vault, unsigned);
    const pace = pacer(task, t`Checking the coins`, unsigned.ins.length);
    const slots: Slot[] = [];
    const carried = [...psbt.data.inputs];
    for (const [index, spend] of unsigned.ins.entries()) {
      // Signatures come back in through `take`, which tests them.
      const fields = withoutSignatures(carried[index] ?? {});
      psbt.data.inputs[index] = fields;
      slots.push({ ...checker.check(spend, fields), index, fields });
      await pace(index + 1);
    }
    const checked = new CheckedPsbt(vault, psbt, unsigned, slots);
    await checked.take(carried, task);
    return checked;
  }

  /** Opens the first copy that is not trimmed, and adds the signatures of the others. */
  static async openCopies(
    inputs: readonly (Uint8Array | string)[],
    vault: Vault,
    task: Task = {},
  ): Promise<CheckedPsbt> {
    const copies = await Promise.all(inputs.map(joined));
    const [base = ''] = copies.splice(Math.max(0, copies.findIndex(isUntrimmed)), 1);
    const psbt = await CheckedPsbt.open(base, vault, task);
    for (const copy of copies) await psbt.combine(copy, task);
    return psbt;
  }

  /** Adds the signatures of another copy of the same transaction. Nothing else in that copy is used. */
  async combine(input: Uint8Array | string, task: Task = {}): Promise<void> {
    const other = readReply(await joined(input));
    if (!equalBytes(other.unsigned.toBuffer(), this.unsigned.toBuffer())) throw psbtProblems.different();
    await this.take(other.inputs, task);
  }

  /** The parties who have signed wherever they can. */
  get signedBy(): Signer[] {
    const places = this.inputs.flatMap((slot) =>
      this.placesOf(slot).map(([path, signer]) => ({ signer, signed: this.has(slot, path, signer) })),
    );
    const unsigned = new Set(places.filter(({ signed }) => !signed).map(({ signer }) => signer.position));
    const signers = new Map(places.map(({ signer }) => [signer.position, signer]));
    return [...signers.values()]
      .filter(({ position }) => !unsigned.has(position))
      .sort((a, b) => a.position - b.position);
  }

  /** How many more parties must sign, by the nearest path. */
  get missing(): number {
    return this.inputs.reduce((most, slot) => Math.max(most, this.lacking(slot, this.nearestPath(slot))), 0);
  }

  get canSign(): boolean {
    return this.inputs.some((slot) =>
      this.placesOf(slot).some(
        ([path, signer]) => !this.has(slot, path, signer) && heldKey(this.vault, signer, slot.from.type),
      ),
    );
  }

  /** Waits that the transaction sets, beyond what the paths that it will take need. */
  get extraWaits(): { locktime?: number; delay?: Delay } {
    const { locktime, version, ins } = this.unsigned;
    const paths = this.inputs.map((slot) => this.nearestPath(slot));
    const isLocked = locktime > 0 && ins.some(({ sequence }) => sequence !== 0xffff_ffff);
    const ownPaths = this.inputs.map((slot) => this.ownPathsOf(slot));
    const delayed = ins.find(
      ({ sequence }, index) =>
        version >= 2 &&
        sequence < 2 ** 31 &&
        fromSequence(sequence).value > 0 &&
        !ownPaths[index]?.some((path) => path.sequence === sequence),
    );
    return {
      locktime: isLocked && !paths.some((path) => path.locktime === locktime) ? locktime : undefined,
      delay: delayed && fromSequence(delayed.sequence),
    };
  }

  get maxVsize(): number {
    const sizes = this.inputs.map((slot) => maxSize(this.nearestPath(slot), slot.from.type));
    return maxVsize(
      sizes,
      this.outputs.map(({ outputScript }) => outputScript),
    );
  }

  async sign(task: Task = {}): Promise<void> {
    if (!this.canSign) throw psbtProblems.nothingToSign();
    const pace = pacer(task, t`Signing`, this.inputs.length);
    for (const slot of this.inputs) {
      for (const [path, signer] of this.placesOf(slot)) {
        const key = !this.has(slot, path, signer) && heldKey(this.vault, signer, slot.from.type);
        if (key) addSignature(slot.fields, slot.from, path, this.signing.sign(slot.index, path, key));
      }
      await pace(slot.index + 1);
    }
  }

  /** The transaction to broadcast, with every input run through the interpreter. */
  async finish(task: Task = {}): Promise<SignedTransaction> {
    if (this.missing > 0) throw psbtProblems.incomplete({ missing: this.missing });
    const { chain } = NETWORKS[this.vault.network];
    const signing = new Signing(this.unsigned.clone(), this.inputs, chain);
    const spent = this.inputs.map(({ from, valueSats }) => ({ outputScript: from.outputScript, valueSats }));
    const pace = pacer(task, t`Checking`, this.inputs.length);
    for (const slot of this.inputs) {
      const path = this.nearestPath(slot);
      signing.place(slot.index, path, (signer) => findSignature(slot.fields, slot.from, path, signer));
      verifyInput(signing.transaction, slot.index, spent, chain);
      await pace(slot.index + 1);
    }
    return describeSigned(signing.transaction, this.feeSats);
  }

  toBytes(): Uint8Array {
    return writePsbt(this.psbt);
  }

  /** Takes all of the signatures or, if one is bad, none. */
  private async take(carried: readonly PsbtInput[], task: Task): Promise<void> {
    const pace = pacer(task, t`Checking signatures`, this.inputs.length);
    const accepted: [Slot, SpendPath, Signer, Signature][] = [];
    for (const slot of this.inputs) {
      for (const [path, signer, signature] of this.signaturesIn(carried[slot.index] ?? {}, slot)) {
        if (!this.signing.isValid(slot.index, path, signature)) throw psbtProblems.badSignature();
        accepted.push([slot, path, signer, signature]);
      }
      await pace(slot.index + 1);
    }
    for (const [slot, path, signer, signature] of accepted) {
      if (!this.has(slot, path, signer)) addSignature(slot.fields, slot.from, path, signature);
    }
  }

  private signaturesIn(fields: PsbtInput, slot: Slot): [SpendPath, Signer, Signature][] {
    const stack = readFinalStack(fields);
    if (!stack) {
      return this.placesOf(slot).flatMap(([path, signer]) => {
        const signature = findSignature(fields, slot.from, path, signer);
        return signature ? [[path, signer, signature]] : [];
      });
    }
    // A finalised input is taken apart again, by the path whose signatures it holds.
    for (const path of slot.paths.filter(
      (each) => each.stack.length + trailerOf(each).length === stack.length,
    )) {
      const found = path.stack.flatMap((item, at): [SpendPath, Signer, Signature][] => {
        if (!('signatureOf' in item)) return [];
        const { id } = item.signatureOf;
        const keyAt = path.stack.findIndex((each) => 'publicKeyOf' in each && each.publicKeyOf.id === id);
        const publicKey = item.signatureOf.publicKey ?? stack[keyAt];
        return publicKey && stack[at] ? [[path, item.signatureOf, { publicKey, signature: stack[at] }]] : [];
      });
      const isGenuine = found.every(
        ([, { id }, signature]) =>
          signerId(signature.publicKey, slot.from.type) === id &&
          this.signing.isValid(slot.index, path, signature),
      );
      // A path with no signature fits any stack of its length.
      if (isGenuine && found.length > 0) return found;
    }
    if (slot.paths.some((path) => signersOf(path).length === 0)) return [];
    throw psbtProblems.badSignature();
  }

  /** Each signature that the input can hold, once: paths through one script share theirs. */
  private placesOf({ paths }: Slot): [SpendPath, Signer][] {
    const seen = new Map<Uint8Array | undefined, Set<string>>();
    return paths.flatMap((path) => {
      const ids = seen.get(path.script) ?? new Set();
      seen.set(path.script, ids);
      return signersOf(path)
        .filter(({ id }) => !ids.has(id) && ids.add(id))
        .map((signer): [SpendPath, Signer] => [path, signer]);
    });
  }

  /** The paths that need a key held here. For one who only watches, all of them. */
  private ownPathsOf({ paths, from }: Slot): readonly SpendPath[] {
    const own = paths.filter((path) =>
      signersOf(path).some((signer) => heldKey(this.vault, signer, from.type)),
    );
    return own.length > 0 ? own : paths;
  }

  private has({ fields, from }: Slot, path: SpendPath, signer: Signer): boolean {
    return findSignature(fields, from, path, signer) !== undefined;
  }

  private lacking(slot: Slot, path: SpendPath): number {
    return signersOf(path).filter((signer) => !this.has(slot, path, signer)).length;
  }

  /** The path that lacks the fewest signatures, and the cheapest of those. */
  private nearestPath(slot: Slot): SpendPath {
    return cheapestFirst(slot.paths, slot.from).reduce((best, path) =>
      this.lacking(slot, path) < this.lacking(slot, best) ? path : best,
    );
  }
}

function withoutSignatures(fields: PsbtInput): PsbtInput {
  return Object.fromEntries(Object.entries(fields).filter(([name]) => !SIGNATURE_FIELDS.includes(name)));
}

function readFinalStack(fields: PsbtInput): Uint8Array[] | undefined {
  try {
    return finalStack(fields);
  } catch {
    throw psbtProblems.badSignature();
  }
}
