/** The last look at a signed transaction, and the trial spend that comes before any deposit address. */
import { hex } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';
import { t } from '../../common/locale';
import { NETWORKS } from '../../common/networks';
import { pacer, type Task } from '../../common/task';
import { parseAddress } from '../addresses';
import { equalBytes } from '../bytes';
import { inputByPath, signablePaths } from '../spend/inputs';
import { insist, verifyInput } from './interpreter';
import { draftSpend, type Draft } from '../spend/drafts';
import { signTransaction, type SignedTransaction } from '../spend/sign';
import { signersOf, type SpendPath } from '../vault/spend-path';
import type { Vault } from '../vault/vault';
import { pathsByWay } from '../vault/ways';

/** Compares the bytes that would be broadcast with the addresses and amounts that the user reviewed. */
export async function checkSigned(signed: SignedTransaction, draft: Draft, task: Task = {}): Promise<void> {
  const { network, inputs, outputs } = draft;
  const transaction = Transaction.fromHex(signed.hex);
  insist(transaction.getId() === signed.txid, 'the transaction id is wrong');
  insist(transaction.virtualSize() <= draft.maxVsize, 'the fee is under the rate asked');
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

  const distinctAddresses = new Set(inputs.map(({ from }) => from.address));
  const scriptOf = new Map(
    [...distinctAddresses].map((address) => [address, parseAddress(address, network).outputScript]),
  );
  const spent = inputs.map(({ from, valueSats }) => ({
    outputScript: scriptOf.get(from.address) ?? new Uint8Array(),
    valueSats,
  }));
  const pace = pacer(task, t`Checking`, inputs.length);
  const verifiedPaths = new Set<SpendPath>();
  for (const [index, { hash, index: vout }] of transaction.ins.entries()) {
    const input = inputs[index];
    const txid = hex.encode(Uint8Array.from(hash).reverse());
    insist(input?.txid === txid && input.vout === vout, 'a coin differs from the review');
    unpaidSats += input.valueSats;
    // A bad signature loses nothing, as nodes refuse it. One per path and the last show up a faulty signer.
    if (!verifiedPaths.has(input.path) || index === inputs.length - 1) {
      verifyInput(transaction, index, spent, NETWORKS[network].chain);
      verifiedPaths.add(input.path);
    }
    await pace(index + 1);
  }
  insist(unpaidSats === draft.feeSats, 'the fee differs from the review');
}

/**
 * Spends a made-up deposit to `address` with the real planner and signer, by each way that our keys can sign.
 * Throws unless all of those would work. Returns whether that was every way there is.
 */
export async function proveSpendable(vault: Vault, address: string): Promise<boolean> {
  const target = parseAddress(address, vault.network);
  const coin = { txid: 'ff'.repeat(32), vout: 0, valueSats: 100_000n, outputScript: target.outputScript };
  const from = vault.addresses.find(({ outputScript }) => equalBytes(outputScript, target.outputScript));
  insist(from, 'a coin belongs to another address');
  const signable = new Set(signablePaths(vault, from));
  const ways = pathsByWay(from).map((paths) => paths.filter((path) => signable.has(path)));
  const provenSigners = new Set<string>();
  for (const paths of ways) {
    for (const [index, path] of paths.entries()) {
      // Each way once, and each key once: not every combination of a shared plan.
      if (index > 0 && signersOf(path).every(({ id }) => provenSigners.has(id))) continue;
      const groups = [{ inputs: [inputByPath(vault, from, path, coin)] }];
      const [trial] = draftSpend({
        network: vault.network,
        groups,
        sweepTo: target,
        feeRate: 1,
      }).transactions;
      insist(trial, 'the trial spend could not be planned');
      await checkSigned(await signTransaction(trial), trial);
      for (const { id } of signersOf(path)) provenSigners.add(id);
    }
  }
  return signable.size === from.paths.length;
}
