import { NesteggError, type Warning } from '../../common/errors';
import type { NetworkId } from '../../common/networks';
import type { Explorer } from '../../explorer/explorer';
import type { Wallet } from '../../wallet/savings';
import type { SyncOptions } from '../../wallet/savings/sync';
import { savings } from './wallet-access';

/** A script would take a vault that could not be checked for an empty one, so that is a refusal here. */
export async function syncFully(
  wallet: Wallet,
  network: NetworkId,
  explorer: Explorer,
  task: SyncOptions,
): Promise<Warning[]> {
  const { warnings } = await (
    await savings()
  ).syncWallet(wallet, network, explorer, { ...task, thorough: true });
  const failure = warnings.find(({ code }) => code === 'NOT_CHECKED');
  if (failure) throw new NesteggError('SOURCES_UNAVAILABLE', failure.message, failure.outage);
  return [...warnings];
}
