/** Signs exactly what was drafted. */
import { hex } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';
import { t } from '../../common/locale';
import { NETWORKS } from '../../common/networks';
import { pacer, type Task } from '../../common/task';
import type { Draft } from './drafts';
import { Signing } from './signatures';
import { heldKey } from '../vault/vault';

export interface SignedTransaction {
  readonly txid: string;
  readonly hex: string;
  readonly feeSats: bigint;
  readonly vsize: number;
}

export function buildUnsigned({ locktime, inputs, outputs }: Draft): Transaction {
  const transaction = new Transaction();
  transaction.version = 2;
  transaction.locktime = locktime;
  for (const { txid, vout, sequence } of inputs)
    transaction.addInput(hex.decode(txid).reverse(), vout, sequence);
  for (const { outputScript, valueSats } of outputs) transaction.addOutput(outputScript, valueSats);
  return transaction;
}

export async function signTransaction(draft: Draft, task: Task = {}): Promise<SignedTransaction> {
  const signing = new Signing(buildUnsigned(draft), draft.inputs, NETWORKS[draft.network].chain);
  const pace = pacer(task, t`Signing`, draft.inputs.length);
  for (const [index, { vault, from, path }] of draft.inputs.entries()) {
    signing.place(index, path, (signer) => {
      const key = heldKey(vault, signer, from.type);
      return key && signing.sign(index, path, key);
    });
    await pace(index + 1);
  }
  return describeSigned(signing.transaction, draft.feeSats);
}

export function describeSigned(transaction: Transaction, feeSats: bigint): SignedTransaction {
  return { txid: transaction.getId(), hex: transaction.toHex(), feeSats, vsize: transaction.virtualSize() };
}
