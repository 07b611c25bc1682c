/** Writes a vault's deposit receipt, while there are still sources to ask. */
import { Transaction } from 'bitcoinjs-lib';
import { outpointKey } from '../../bitcoin/outpoint';
import { rangeOf } from '../../bitcoin/policy/policy';
import { totalSats } from '../../bitcoin/spend/drafts';
import type { Vault } from '../../bitcoin/vault/vault';
import { insist } from '../../bitcoin/verify/interpreter';
import type { Warning } from '../../common/errors';
import type { Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';
import { mapLimited } from '../../explorer/pool/waiting';
import { findHoldings, type SearchTask, type VaultCoin } from '../redeem/holdings';
import { findGivenCoins } from './given-coins';
import { problems, warnings } from './problems';
import { readDeposits } from './read-deposits';
import { writeReceipt } from './receipt';

export interface MadeReceipt {
  readonly text: string;
  readonly coinCount: number;
  readonly totalSats: bigint;
  readonly warnings: readonly Warning[];
}

/** A pending deposit is left out: if it were replaced, it would sink a redemption years later. */
export async function makeReceipt(
  vault: Vault,
  explorer: Explorer,
  now: number,
  task: SearchTask = {},
): Promise<MadeReceipt> {
  const holdings = await findHoldings([vault], explorer, task);
  const coins = holdings.coins.filter(({ height }) => height !== null);
  const pendingSats = totalSats(holdings.coins) - totalSats(coins);
  const notes = [
    ...holdings.warnings,
    ...(pendingSats > 0n ? [warnings.pendingLeftOut({ totalSats: pendingSats })] : []),
  ];
  if (coins.length === 0)
    throw problems.nothingToRecord({ notes: notes.map(({ message }) => message).join(' ') });

  const fields = {
    network: vault.network,
    address: vault.addresses[0].address,
    range: rangeOf(vault) && coins.reduce((range, { index }) => Math.max(range, index + 1), 1),
    transactions: await fundingOf(coins, explorer, task),
  };
  // Reading it back proves that it holds every coin, and shows which other outputs of its transactions are gone.
  const readBack = await readDeposits(writeReceipt({ ...fields, spent: [] }, now), task);
  const recorded = new Set((await findGivenCoins([vault], [readBack], task)).coins.map(outpointKey));
  for (const coin of coins) insist(recorded.delete(outpointKey(coin)), 'the receipt lacks a deposit');
  return {
    text: writeReceipt({ ...fields, spent: [...recorded] }, now),
    coinCount: coins.length,
    totalSats: totalSats(coins),
    warnings: notes,
  };
}

function fundingOf(
  coins: readonly VaultCoin[],
  explorer: Explorer,
  task: Task,
): Promise<{ txid: string; hex: string }[]> {
  return mapLimited([...new Set(coins.map(({ txid }) => txid))].sort(), 8, async (txid) => {
    const raw = await explorer.fundingTransaction(txid, task);
    if (!raw) throw problems.noRawTransaction();
    // The txid does not cover a witness, so a source could put anything there.
    const transaction = Transaction.fromBuffer(raw);
    for (const input of transaction.ins) input.witness = [];
    return { txid, hex: transaction.toHex() };
  });
}
