/** What a vault holds, and whether the chain has passed its lock. */
import type { Address } from '../bitcoin/addresses';
import { isUnlocked, secondsUntilUnlock } from '../bitcoin/locks';
import { totalSats } from '../bitcoin/plan';
import type { Vault } from '../bitcoin/vault';
import type { Warning } from '../common/errors';
import type { Task } from '../common/task';
import type { CoinReport, Explorer } from '../explorer/explorer';

export interface Balance {
  readonly address: string;
  readonly confirmedSats: bigint;
  readonly pendingSats: bigint;
  readonly coins: number;
  readonly warnings: readonly Warning[];
}

export async function checkBalance(
  addresses: readonly [Address, ...Address[]],
  explorer: Explorer,
  task: Task = {},
  onFirstAnswer?: (balance: Balance) => void,
): Promise<Balance> {
  const balanceOf = ({ coins, warnings }: CoinReport): Balance => ({
    address: addresses[0].address,
    confirmedSats: totalSats(coins.filter(({ height }) => height !== null)),
    pendingSats: totalSats(coins.filter(({ height }) => height === null)),
    coins: coins.length,
    warnings,
  });
  const first = onFirstAnswer && ((report: CoinReport): void => onFirstAnswer(balanceOf(report)));
  return balanceOf(
    await explorer.coins(addresses, { ...task, onFirstAnswer: first, allowUnverifiedAmounts: true }),
  );
}

export async function checkLock(
  { script: { locktime }, network }: Vault,
  explorer: Explorer,
  task?: Task,
): Promise<{ unlocked: boolean; secondsLeft: number }> {
  const tip = await explorer.tip(task);
  return { unlocked: isUnlocked(locktime, tip), secondsLeft: secondsUntilUnlock(locktime, tip, network) };
}
