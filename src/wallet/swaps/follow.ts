/** Takes a wallet's swaps one step on, as part of each sync. */
import { addressOfScript, parseAddress } from '../../bitcoin/addresses';
import { hasCode, toErrorInfo, type Warning } from '../../common/errors';
import { DAY } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';
import type { Transport } from '../../explorer/transport';
import { unlessUnavailable } from '../payments/questions';
import type { Wallet } from '../savings/file/wallet';
import { isClosed, type SwapRecord } from './model';
import { problems, warnings } from './problems';
import { stepSwap } from './step';
import { walletSwaps } from './store';

export interface FollowOptions extends Task {
  /** Closed swaps are looked at now, and not only once a day. */
  readonly thorough?: boolean;
  readonly transport?: Transport;
}

/** When the addresses of closed swaps were last checked, since the wallet was opened. */
const checkedAt = new WeakMap<Wallet, Partial<Record<NetworkId, number>>>();

/** Closing a swap only slows its watch: a signed lockup can confirm at any time, and anyone can pay its address. */
async function paidAgain(
  closed: readonly SwapRecord[],
  wallet: Wallet,
  network: NetworkId,
  explorer: Explorer,
  { thorough, ...task }: Omit<FollowOptions, 'transport'>,
): Promise<SwapRecord[]> {
  const isDue = Math.abs(wallet.now() - (checkedAt.get(wallet)?.[network] ?? 0)) >= DAY * 1000;
  if (closed.length === 0 || !(thorough || isDue)) return [];
  const lockups = closed.map(({ address }) => parseAddress(address, network));
  const report = await unlessUnavailable(explorer.coins(lockups, task));
  if (report) checkedAt.set(wallet, { ...checkedAt.get(wallet), [network]: wallet.now() });
  const holding = new Set(report?.coins.map(({ outputScript }) => addressOfScript(outputScript, network)));
  return closed.filter(({ address }) => holding.has(address));
}

/** The vaults wait for the swaps, so a provider that has not answered once is not waited for again in that sync. */
function skippingSilent(transport: Transport): Transport {
  const silent = new Set<string>();
  return {
    ...transport,
    async http(request) {
      const { origin } = new URL(request.url);
      if (silent.has(origin)) throw problems.unreachable();
      silent.add(origin);
      const response = await transport.http(request);
      silent.delete(origin);
      return response;
    },
  };
}

/** One swap's trouble becomes a warning, so that it holds up neither the others nor the vaults. */
export async function followSwaps(
  wallet: Wallet,
  network: NetworkId,
  explorer: Explorer,
  { thorough, transport, signal }: FollowOptions,
): Promise<Warning[]> {
  const swaps = wallet.content.swaps.filter((record) => record.network === network);
  const ports = { explorer, transport: transport && skippingSilent(transport), now: () => wallet.now() };
  const found: Warning[] = [];
  const stepEach = async (records: readonly SwapRecord[]): Promise<void> => {
    for (const record of records) {
      try {
        found.push(...(await stepSwap(record, walletSwaps(wallet), ports, { signal })).warnings);
      } catch (error) {
        if (hasCode(error, 'CANCELLED') || hasCode(error, 'WRONG_PASSWORD')) throw error;
        found.push(warnings.notChecked({ reason: toErrorInfo(error).message }));
      }
    }
  };
  // Claims have deadlines, so they go first.
  await stepEach(
    swaps.filter((each) => !isClosed(each)).sort((a, b) => a.direction.localeCompare(b.direction)),
  );
  await stepEach(await paidAgain(swaps.filter(isClosed), wallet, network, explorer, { thorough, signal }));
  return found;
}
