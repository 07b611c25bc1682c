/** The last look at a signed transaction, and the trial spend that comes before any deposit address. */
import { hex } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';
import { NETWORKS } from '../common/networks';
import { pacer, type Task } from '../common/task';
import { parseAddress } from './addresses';
import { equalBytes } from './bytes';
import { inputFor } from './inputs';
import { insist, verifyInput } from './interpreter';
import { planSpend, type PlannedTransaction } from './plan';
import { signTransaction, type SignedTransaction } from './sign';
import type { Vault } from './vault';

/** Compares the bytes that would be broadcast with the addresses and amounts that the user reviewed. */
export async function checkSigned(
  signed: SignedTransaction,
  plan: PlannedTransaction,
  task: Task = {},
): Promise<void> {
  const { network, inputs, outputs } = plan;
  const transaction = Transaction.fromHex(signed.hex);
  insist(transaction.getId() === signed.txid, 'the transaction id is wrong');
  insist(transaction.virtualSize() <= plan.maxVsize, 'the fee is under the rate asked');
  insist(transaction.ins.length === inputs.length, 'the coins differ from the review');
  insist(transaction.outs.length === outputs.length, 'the payments differ from the review');

  let unpaidSats = 0n;
  transaction.outs.forEach(({ script, value }, index) => {
    const payment = outputs[index];
    insist(payment?.valueSats === value, 'an amount differs from the review');
    insist(
      equalBytes(script, parseAddress(payment.address, network).outputScript),
      'a destination differs from the review',
    );
    unpaidSats -= value;
  });

  const pace = pacer(task, 'Checking', inputs.length);
  const verifiedAddresses = new Set<string>();
  for (const [index, { hash, index: vout }] of transaction.ins.entries()) {
    const input = inputs[index];
    const txid = hex.encode(Uint8Array.from(hash).reverse());
    insist(input?.txid === txid && input.vout === vout, 'a coin differs from the review');
    unpaidSats += input.valueSats;
    // A bad signature loses nothing, as nodes refuse it. One per address and the last show up a faulty signer.
    if (!verifiedAddresses.has(input.from.address) || index === inputs.length - 1) {
      const { outputScript } = parseAddress(input.from.address, network);
      verifyInput(transaction, index, { outputScript, valueSats: input.valueSats }, NETWORKS[network].chain);
      verifiedAddresses.add(input.from.address);
    }
    await pace(index + 1);
  }
  insist(unpaidSats === plan.feeSats, 'the fee differs from the review');
}

/** Spends a made-up deposit to `address` with the real planner and signer. Throws unless that would work. */
export async function proveSpendable(vault: Vault, address: string): Promise<void> {
  const target = parseAddress(address, vault.network);
  const coin = { txid: 'ff'.repeat(32), vout: 0, valueSats: 100_000n, outputScript: target.outputScript };
  const groups = [{ inputs: [inputFor(vault, coin)] }];
  const [trial] = planSpend({ network: vault.network, groups, sweepTo: target, feeRate: 1 }).transactions;
  insist(trial, 'the trial spend could not be planned');
  await checkSigned(await signTransaction(trial), trial);
}
