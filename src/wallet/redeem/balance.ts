/** What a vault holds, and whether the chain has passed its locks. */
import type { Address } from '../../bitcoin/addresses';
import { signablePaths } from '../../bitcoin/spend/inputs';
import { totalSats } from '../../bitcoin/spend/drafts';
import type { Vault } from '../../bitcoin/vault/vault';
import { pathsByWay } from '../../bitcoin/vault/ways';
import type { Deposit } from '../../common/deposits';
import type { Warning } from '../../common/errors';
import type { Task } from '../../common/task';
import type { CoinReport, Explorer } from '../../explorer/explorer';
import { usablePaths } from './choose-paths';
import { countdownFor, findHoldings, type SearchTask, type VaultCoin } from './holdings';

export interface Balance {
  readonly address: string;
  readonly confirmedSats: bigint;
  readonly pendingSats: bigint;
  readonly coins: number;
  readonly warnings: readonly Warning[];
}

export interface ItemisedBalance extends Balance {
  readonly deposits: readonly Deposit[];
}

function depositsOf(coins: CoinReport['coins']): Deposit[] {
  const byTxid = new Map<string, Deposit>();
  for (const { txid, valueSats, height } of coins) {
    const sats = valueSats + (byTxid.get(txid)?.sats ?? 0n);
    byTxid.set(txid, { txid, sats, isConfirmed: height !== null });
  }
  return [...byTxid.values()];
}

export async function checkBalance(
  target: Vault | Address,
  explorer: Explorer,
  task: SearchTask = {},
): Promise<Balance> {
  const { address, confirmedSats, pendingSats, coins, warnings } = await checkDeposits(
    target,
    explorer,
    task,
  );
  return { address, confirmedSats, pendingSats, coins, warnings };
}

export async function checkDeposits(
  target: Vault | Address,
  explorer: Explorer,
  task: SearchTask = {},
  onFirstAnswer?: (balance: ItemisedBalance) => void,
): Promise<ItemisedBalance> {
  const balanceOf = ({ coins, warnings }: CoinReport): ItemisedBalance => ({
    address: ('addresses' in target ? target.addresses[0] : target).address,
    confirmedSats: totalSats(coins.filter(({ height }) => height !== null)),
    pendingSats: totalSats(coins.filter(({ height }) => height === null)),
    coins: coins.length,
    deposits: depositsOf(coins),
    warnings,
  });
  const first = onFirstAnswer && ((report: CoinReport): void => onFirstAnswer(balanceOf(report)));
  const search = { ...task, onFirstAnswer: first, allowUnverifiedAmounts: true };
  return balanceOf(
    await ('addresses' in target
      ? findHoldings([target], explorer, search)
      : explorer.coins([target], search)),
  );
}

export interface CoinClock {
  readonly txid: string;
  readonly vout: number;
  readonly valueSats: bigint;
  /** Its clock starts only once it is confirmed. */
  readonly isPending: boolean;
  /** For each of `waysOf(vault)`; 0 when that way is open. */
  readonly secondsLeft: readonly number[];
}

/** How long each coin has to wait. Under a relative lock, every coin has a clock of its own. */
export async function checkClocks(
  vault: Vault,
  explorer: Explorer,
  task: SearchTask = {},
): Promise<CoinClock[]> {
  const [tip, { coins }] = await Promise.all([
    explorer.tip(task),
    findHoldings([vault], explorer, { ...task, allowUnverifiedAmounts: true }),
  ]);
  const countdown = await countdownFor(coins, tip, explorer, task);
  return coins.map((coin) => ({
    txid: coin.txid,
    vout: coin.vout,
    valueSats: coin.valueSats,
    isPending: coin.height === null,
    secondsLeft: pathsByWay(coin.from).map((paths) =>
      Math.min(...paths.map((path) => countdown(path, coin))),
    ),
  }));
}

/** The wait until this certificate can redeem by itself or, if it never can, until the ways it has a part in open. */
export async function checkLock(
  vault: Vault,
  explorer: Explorer,
  task: Task = {},
): Promise<{ unlocked: boolean; secondsLeft: number }> {
  const [address] = vault.addresses;
  const tip = await explorer.tip(task);
  const paths = usablePaths(vault, address, { withCosigners: signablePaths(vault, address).length === 0 });
  const coins = paths.some(({ sequence }) => sequence > 0)
    ? (await findHoldings([vault], explorer, task)).coins
    : [];
  const countdown = await countdownFor(coins, tip, explorer, task);
  // With no coins, a delay is told as it would be for a deposit made now.
  const soonestFor = (coin: Pick<VaultCoin, 'height' | 'vault'>): number =>
    Math.min(...paths.map((path) => countdown(path, coin)));
  const secondsLeft = coins.reduce(
    (soonest, coin) => Math.min(soonest, soonestFor(coin)),
    soonestFor({ vault, height: null }),
  );
  return { unlocked: secondsLeft === 0, secondsLeft };
}
