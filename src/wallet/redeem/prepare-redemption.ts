/** Works out a redemption for the user to review. Nothing is signed here. */
import { totalSats, type InputGroup } from '../../bitcoin/spend/drafts';
import { giveWay, type Task } from '../../common/task';
import type { Explorer, TipReport } from '../../explorer/explorer';
import { scoped } from '../../explorer/pool/waiting';
import { problems, warnings } from '../problems';
import { choosePaths, refuseIfLocked, type ChosenPaths } from './choose-paths';
import { checkRequest, draftRedemption, type RedemptionRequest } from './draft-redemption';
import { checkRate } from './fee-guards';
import { countdownFor, findHoldings, type Holdings } from './holdings';
import type { Redemption } from './redemption';

export type { RedemptionRequest };

/** Nodes refuse a transaction with 25 or more unconfirmed ancestors. */
export const MAX_PENDING_PER_TRANSACTION = 24;

export async function prepareRedemption(
  given: RedemptionRequest,
  explorer: Explorer,
  task: Task = {},
): Promise<Redemption> {
  const request = checkRequest(given);
  const { tip, report, feeRate } = await askSources(request, explorer, task);
  await giveWay(task);
  const { open, waiting } = choosePaths(
    report.coins,
    request,
    await countdownFor(report.coins, tip, explorer, task),
  );
  const secondsLeft = waiting.reduce((soonest, coin) => Math.min(soonest, coin.secondsLeft), Infinity);
  if (open.length === 0) throw problems.tooYoung({ secondsLeft });
  await giveWay(task);
  const pendingSats = totalSats(open.map(({ coin }) => coin).filter(({ height }) => height === null));
  return draftRedemption(request, {
    groups: groupInputs(open),
    feeRate,
    warnings: [
      ...report.warnings,
      ...tip.warnings,
      ...(waiting.length > 0
        ? [warnings.youngCoinsLeft({ count: waiting.length, totalSats: totalSats(waiting), secondsLeft })]
        : []),
      ...(pendingSats > 0n ? [warnings.pendingCoins({ totalSats: pendingSats })] : []),
    ],
  });
}

/** Asks everything at once, and refuses in the order that helps most: locked, empty, then the fee. */
function askSources(
  request: RedemptionRequest,
  explorer: Explorer,
  task: Task,
): Promise<{ tip: TipReport; report: Holdings; feeRate: number }> {
  return scoped({ parents: [task.signal] }, async (signal) => {
    const coins = findHoldings(request.vaults, explorer, { ...task, signal, range: request.range });
    const feeRate = chooseFeeRate(request, explorer, { signal });
    // An earlier refusal leaves these unread.
    void Promise.allSettled([coins, feeRate]);

    const tip = await explorer.tip({ signal });
    for (const vault of request.vaults) refuseIfLocked(vault, request, tip);
    const report = await coins;
    if (report.coins.length === 0)
      throw problems.empty({ notes: report.warnings.map(({ message }) => message).join(' ') });
    return { tip, report, feeRate: await feeRate };
  });
}

export async function chooseFeeRate(
  request: Pick<RedemptionRequest, 'feeRate' | 'allowHighFee'>,
  explorer: Explorer,
  task: Task,
): Promise<number> {
  if (typeof request.feeRate === 'number') return request.feeRate;
  const estimates = await explorer.feeRates(task);
  if (!estimates) throw problems.noFeeEstimate({ needs: 'feeRate' });
  return checkRate(estimates[request.feeRate], request);
}

/** A doubtful coin may not exist and a pending one may be replaced. Either would sink its whole transaction. */
function groupInputs(open: ChosenPaths['open']): InputGroup[] {
  return [false, true].flatMap((doubtful) =>
    [false, true].map((pending) => ({
      inputs: open
        .filter(({ coin }) => coin.seenByOneSource === doubtful && (coin.height === null) === pending)
        .map(({ input }) => input),
      maxPerTransaction: pending ? MAX_PENDING_PER_TRANSACTION : undefined,
    })),
  );
}
