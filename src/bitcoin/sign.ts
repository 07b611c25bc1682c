/** Signs exactly what was planned. */
import { hex } from '@scure/base';
import { script as scripts, Transaction } from 'bitcoinjs-lib';
import { NETWORKS } from '../common/networks';
import { pacer, type Task } from '../common/task';
import { legacyDigester } from './legacy-digests';
import type { PlannedTransaction } from './plan';
import { keyProblems } from './problems';

export interface SignedTransaction {
  readonly txid: string;
  readonly hex: string;
  readonly feeSats: bigint;
  readonly vsize: number;
}

/** BCH signs with BIP 143's digest, and this bit keeps its signatures from being valid on BTC. */
const SIGHASH_ALL_FORKID = 0x41;

export function buildUnsigned({ locktime, inputs, outputs }: PlannedTransaction): Transaction {
  const transaction = new Transaction();
  transaction.version = 2;
  transaction.locktime = locktime;
  for (const { txid, vout, sequence } of inputs)
    transaction.addInput(hex.decode(txid).reverse(), vout, sequence);
  for (const { outputScript, valueSats } of outputs) transaction.addOutput(outputScript, valueSats);
  return transaction;
}

export async function signTransaction(plan: PlannedTransaction, task: Task = {}): Promise<SignedTransaction> {
  const transaction = buildUnsigned(plan);
  const legacyDigest = legacyDigester(transaction);
  const isCash = NETWORKS[plan.network].chain === 'BCH';
  const hashType = isCash ? SIGHASH_ALL_FORKID : Transaction.SIGHASH_ALL;
  const pace = pacer(task, 'Signing', plan.inputs.length);

  for (const [index, { vault, from, valueSats }] of plan.inputs.entries()) {
    const { key, script } = vault;
    if (!key) throw keyProblems.missing();
    const digest =
      isCash || from.type === 'p2wsh'
        ? transaction.hashForWitnessV0(index, script.bytes, valueSats, hashType)
        : legacyDigest(index, script.bytes);
    const signature = scripts.signature.encode(key.sign(digest), Transaction.SIGHASH_ALL);
    // bitcoinjs-lib encodes only Bitcoin's hash types.
    signature[signature.length - 1] = hashType;
    const stack = [signature, ...(script.form === 'key-hash' ? [key.publicKey] : []), script.bytes];
    if (from.type === 'p2wsh') transaction.setWitness(index, stack);
    else transaction.setInputScript(index, scripts.compile(stack));
    await pace(index + 1);
  }
  return {
    txid: transaction.getId(),
    hex: transaction.toHex(),
    feeSats: plan.feeSats,
    vsize: transaction.virtualSize(),
  };
}
