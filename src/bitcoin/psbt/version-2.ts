/**
 * Version 2 PSBTs (BIP 370) spread the unsigned transaction over fields, and bitcoinjs-lib knows only version 0. So
 * one is read by adding the transaction that its fields describe, and written by taking that out again. The library
 * carries the fields themselves along untouched.
 */
import { Transaction } from 'bitcoinjs-lib';
import { problem } from '../../common/errors';
import { t } from '../../common/locale';
import { isHeightLock } from '../../common/locks';
import { psbtProblems } from '../problems';
import { readCount, readMaps, viewOf, writeMaps, type FieldMap } from './maps';

const UNSIGNED_TX = '00';
const PSBT_VERSION = 'fb';

/** The fields that only version 2 has. */
const GLOBAL = {
  version: '02',
  fallbackLocktime: '03',
  inputCount: '04',
  outputCount: '05',
  modifiable: '06',
};
const INPUT = { hash: '0e', vout: '0f', sequence: '10', leastTime: '11', leastHeight: '12' };
const OUTPUT = { amount: '03', script: '04' };

const INPUTS_AND_OUTPUTS_MODIFIABLE = 0b11;
const FINAL_SEQUENCE = 0xffff_ffff;

/** More inputs and outputs than any standard transaction has room for. */
const MAX_MAPS = 12_000;

const unknownVersion = problem(
  'BAD_PSBT',
  (v: { version: number }) => t`That PSBT is of version ${v.version}. Nestegg reads versions 0 and 2.`,
);

const mixedLocks = problem(
  'BAD_PSBT',
  () =>
    t`One of the PSBT’s coins waits for a date and another for a block height. No transaction can do both.`,
);

function required<T>(value: T | undefined): T {
  if (value === undefined) throw psbtProblems.unreadable();
  return value;
}

function fieldOf(map: FieldMap, key: string, length: number): Uint8Array | undefined {
  const value = map.get(key);
  if (value && value.length !== length) throw psbtProblems.unreadable();
  return value;
}

function numberOf(map: FieldMap, key: string): number | undefined {
  const value = fieldOf(map, key, 4);
  return value && viewOf(value).getUint32(0, true);
}

function countOf(map: FieldMap, key: string): number {
  const value = required(map.get(key));
  const { count, end } = readCount(value);
  if (end !== value.length) throw psbtProblems.unreadable();
  return count;
}

/** Bytes that bitcoinjs-lib can read. Those of version 0 are returned as they are. */
export function withUnsignedTransaction(psbt: Uint8Array): Uint8Array {
  const maps = readMaps(psbt);
  const global = required(maps.next().value);
  const version = numberOf(global, PSBT_VERSION) ?? 0;
  if (version === 0) {
    refuseFieldsOfVersion2(global, maps);
    return psbt;
  }
  if (version !== 2) throw unknownVersion({ version });
  // With two accounts of the transaction, another signer might be shown the one that we did not review.
  if (global.has(UNSIGNED_TX)) throw psbtProblems.unreadable();
  fieldOf(global, GLOBAL.modifiable, 1);

  const [inputCount, outputCount] = [countOf(global, GLOBAL.inputCount), countOf(global, GLOBAL.outputCount)];
  if (inputCount + outputCount > MAX_MAPS) throw psbtProblems.tooLarge();
  const take = (length: number): FieldMap[] => Array.from({ length }, () => required(maps.next().value));
  const [inputs, outputs] = [take(inputCount), take(outputCount)];
  const unsigned = transactionOf(global, inputs, outputs).toBuffer();
  return writeMaps([new Map([[UNSIGNED_TX, unsigned], ...global]), ...inputs, ...outputs]);
}

function refuseFieldsOfVersion2(global: FieldMap, others: Iterator<FieldMap, undefined>): void {
  const { ins, outs } = Transaction.fromBuffer(required(global.get(UNSIGNED_TX)));
  const hasAny = (map: FieldMap, fields: Record<string, string>): boolean =>
    Object.values(fields).some((key) => map.has(key));
  const isMixed =
    hasAny(global, GLOBAL) ||
    ins.some(() => hasAny(required(others.next().value), INPUT)) ||
    outs.some(() => hasAny(required(others.next().value), OUTPUT));
  if (isMixed) throw psbtProblems.unreadable();
}

function transactionOf(global: FieldMap, inputs: FieldMap[], outputs: FieldMap[]): Transaction {
  const transaction = new Transaction();
  transaction.version = required(numberOf(global, GLOBAL.version));
  transaction.locktime = requiredLocktime(inputs) ?? numberOf(global, GLOBAL.fallbackLocktime) ?? 0;
  for (const input of inputs) {
    transaction.addInput(
      required(fieldOf(input, INPUT.hash, 32)),
      required(numberOf(input, INPUT.vout)),
      numberOf(input, INPUT.sequence) ?? FINAL_SEQUENCE,
    );
  }
  for (const output of outputs) {
    const amount = viewOf(required(fieldOf(output, OUTPUT.amount, 8))).getBigInt64(0, true);
    transaction.addOutput(required(output.get(OUTPUT.script)), amount);
  }
  return transaction;
}

/** The latest lock of the type that every input with a lock accepts. Where both types would do, a height wins. */
function requiredLocktime(inputs: readonly FieldMap[]): number | undefined {
  const locked = inputs.filter((input) => input.has(INPUT.leastHeight) || input.has(INPUT.leastTime));
  if (locked.length === 0) return undefined;
  const locksOf = (key: string): number[] => locked.flatMap((input) => numberOf(input, key) ?? []);
  const [heights, times] = [locksOf(INPUT.leastHeight), locksOf(INPUT.leastTime)];
  if (times.some(isHeightLock) || heights.some((height) => height === 0 || !isHeightLock(height)))
    throw psbtProblems.unreadable();
  const shared = [heights, times].find(({ length }) => length === locked.length);
  if (!shared) throw mixedLocks();
  return Math.max(...shared);
}

/** Undoes `withUnsignedTransaction`. Our signatures cover every input and output, so none may be added after one. */
export function inOwnVersion(psbt: Uint8Array, { isSigned }: { isSigned: boolean }): Uint8Array {
  const maps = readMaps(psbt);
  const global = required(maps.next().value);
  if (numberOf(global, PSBT_VERSION) !== 2) return psbt;
  global.delete(UNSIGNED_TX);
  const [flags] = global.get(GLOBAL.modifiable) ?? [];
  if (isSigned && flags) global.set(GLOBAL.modifiable, Uint8Array.of(flags & ~INPUTS_AND_OUTPUTS_MODIFIABLE));
  return writeMaps([global, ...maps]);
}
