/** Works out a redemption with no source, from transactions that the user gave. Nothing is signed here. */
import { fromSequence } from '../../bitcoin/locks/delays';
import { estimateUnlockTime } from '../../bitcoin/locks/locks';
import { inputByPath, type Input } from '../../bitcoin/spend/inputs';
import type { SpendPath } from '../../bitcoin/vault/spend-path';
import type { Vault, VaultAddress } from '../../bitcoin/vault/vault';
import type { Warning } from '../../common/errors';
import { giveWay, type Task } from '../../common/task';
import { usablePaths, type PathChoice } from '../redeem/choose-paths';
import { checkRequest, draftRedemption, type RedemptionRequest } from '../redeem/draft-redemption';
import type { FundingSource } from '../redeem/psbt';
import type { Redemption } from '../redeem/redemption';
import { byTxid, findGivenCoins } from './given-coins';
import { problems, warnings } from './problems';
import type { Deposits } from './read-deposits';

export interface OfflineRequest extends RedemptionRequest {
  readonly feeRate: number;
  readonly deposits: readonly Deposits[];
}

/** `now` is in milliseconds. The computer's clock may be wrong, so it leads to a warning and never to a refusal. */
export async function prepareOffline(
  given: OfflineRequest,
  now: number,
  task: Task = {},
): Promise<Redemption> {
  const request = checkRequest(given);
  const found = await findGivenCoins(request.vaults, given.deposits, { ...task, range: request.range });
  if (found.coins.length === 0)
    throw problems.noCoins({ notes: found.warnings.map(({ message }) => message).join(' ') });
  await giveWay(task);

  const paths = new Map<VaultAddress, SpendPath>();
  const inputs = found.coins.map((coin) => {
    const { vault, from } = coin;
    const path = paths.get(from) ?? soonestPath(vault, from, request, now / 1000);
    paths.set(from, path);
    return inputByPath(vault, from, path, coin);
  });
  return draftRedemption(request, {
    groups: byWait(inputs, now / 1000),
    feeRate: given.feeRate,
    warnings: [warnings.unchecked(), ...waitWarnings(inputs, now / 1000), ...found.warnings],
  });
}

/** For the PSBTs of a redemption that was prepared here. */
export function givenFunding(deposits: readonly Deposits[]): FundingSource {
  const transactions = byTxid(deposits);
  return { fundingTransaction: (txid) => Promise.resolve(transactions.get(txid)?.bytes ?? null) };
}

/** With no chain to say which paths are open, the one that opens first is the safest. Of equals, the cheapest. */
function soonestPath(vault: Vault, from: VaultAddress, choice: PathChoice, now: number): SpendPath {
  const opensAt = ({ locktime, sequence }: SpendPath): number => {
    const { unit, value } = fromSequence(sequence);
    const aged = sequence > 0 ? now + (unit === 'blocks' ? value * 600 : value) : 0;
    return Math.max(aged, locktime > 0 ? (estimateUnlockTime(locktime, vault.network) ?? locktime) : 0);
  };
  return usablePaths(vault, from, choice).reduce((best, path) =>
    opensAt(path) < opensAt(best) ? path : best,
  );
}

function isAhead({ locktime, vault }: Input, now: number): boolean {
  return locktime > 0 && (estimateUnlockTime(locktime, vault.network) ?? 0) > now;
}

/** Of several vaults, one that still has to wait must not hold up the others. */
function byWait(inputs: readonly Input[], now: number): { inputs: Input[] }[] {
  const groups = new Map<string, { inputs: Input[] }>();
  for (const input of inputs) {
    const wait = `${isAhead(input, now) ? input.locktime : 0} ${input.path.sequence}`;
    const group = groups.get(wait) ?? { inputs: [] };
    group.inputs.push(input);
    groups.set(wait, group);
  }
  return [...groups.values()];
}

function waitWarnings(inputs: readonly Input[], now: number): Warning[] {
  const locktimes = new Set(inputs.filter((input) => isAhead(input, now)).map(({ locktime }) => locktime));
  const sequences = new Set(inputs.map(({ path }) => path.sequence).filter((sequence) => sequence > 0));
  return [
    ...[...locktimes].map((locktime) => warnings.lockAhead({ locktime })),
    ...[...sequences].map((sequence) => warnings.mustAge({ delay: fromSequence(sequence) })),
  ];
}
