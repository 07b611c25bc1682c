/** Works out a redemption for the user to review. Nothing is signed here. */
import { equalBytes } from '../../bitcoin/bytes';
import { parseDestination, type Destination } from '../../bitcoin/spend/destination';
import { draftSpend, totalSats, type InputGroup, type Draft } from '../../bitcoin/spend/drafts';
import type { Vault } from '../../bitcoin/vault/vault';
import { distinctWarnings } from '../../common/errors';
import type { FeeSpeed } from '../../common/sources';
import { giveWay, type Task } from '../../common/task';
import type { Explorer, TipReport } from '../../explorer/explorer';
import { scoped } from '../../explorer/pool/waiting';
import { choosePaths, refuseIfLocked, usablePaths, type ChosenPaths, type PathChoice } from './choose-paths';
import { checkRate, refuseHighFeeShare } from './fee-guards';
import { countdownFor, findHoldings, type Holdings } from './holdings';
import { problems, warnings } from '../problems';
import { Redemption } from './redemption';

export interface RedemptionRequest extends PathChoice {
  readonly vaults: readonly [Vault, ...Vault[]];
  /** An address or a payment URI. */
  readonly destination: string;
  /** In sat/vB, or a speed to take from the sources' estimates. */
  readonly feeRate: number | FeeSpeed;
  readonly allowHighFee?: boolean;
  /** Sends only this much to the destination. The rest, less the fee, goes to `restTo`. */
  readonly part?: { readonly amountSats: bigint; readonly restTo: string };
  /** For renewing: paying a vault's own address starts its coins' clocks again. */
  readonly allowOwnAddress?: boolean;
  /** For a ranged descriptor: how many indexes to look at, at the least. */
  readonly range?: number;
}

/** Nodes refuse a transaction with 25 or more unconfirmed ancestors. */
const MAX_PENDING_PER_TRANSACTION = 24;

export async function prepareRedemption(
  request: RedemptionRequest,
  explorer: Explorer,
  task: Task = {},
): Promise<Redemption> {
  const { vaults, part } = request;
  const [{ network }] = vaults;
  if (vaults.some((vault) => vault.network !== network)) throw problems.mixedNetworks();
  for (const vault of vaults) usablePaths(vault, vault.addresses[0], request);
  const destination = readDestination(request);
  const restTo = part && parseDestination(part.restTo, network);
  if (typeof request.feeRate === 'number') checkRate(request.feeRate, request);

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
  const { transactions, leftOut } = draftSpend({
    network,
    groups: groupInputs(open),
    feeRate,
    sweepTo: restTo ?? destination,
    part: part && {
      address: destination.address,
      outputScript: destination.outputScript,
      valueSats: part.amountSats,
    },
  });
  if (transactions.length === 0) throw problems.onlyDust({ totalSats: totalSats(leftOut), feeRate });

  refuseWaitingAgain(transactions);

  const pendingSats = totalSats(open.map(({ coin }) => coin).filter(({ height }) => height === null));
  const redemption = new Redemption(transactions, {
    network,
    destination: destination.address,
    feeRate,
    warnings: distinctWarnings([
      ...report.warnings,
      ...tip.warnings,
      ...(leftOut.length > 0
        ? [warnings.dustLeft({ count: leftOut.length, totalSats: totalSats(leftOut) })]
        : []),
      ...(waiting.length > 0
        ? [warnings.youngCoinsLeft({ count: waiting.length, totalSats: totalSats(waiting), secondsLeft })]
        : []),
      ...(pendingSats > 0n ? [warnings.pendingCoins({ totalSats: pendingSats })] : []),
      ...(destination.asksForAmount ? [warnings.amountIgnored()] : []),
      ...(feeRate < 1 ? [warnings.lowFeeRate()] : []),
    ]),
  });
  refuseHighFeeShare(redemption.summary, request);
  return redemption;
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

function readDestination({ destination: text, vaults, allowOwnAddress }: RedemptionRequest): Destination {
  const destination = parseDestination(text, vaults[0].network);
  const own = allowOwnAddress ? [] : vaults.flatMap(({ addresses }) => addresses);
  if (own.some(({ outputScript }) => equalBytes(outputScript, destination.outputScript)))
    throw problems.ownAddress();
  return destination;
}

/** An heir who paid the vault itself would start their own wait over. */
function refuseWaitingAgain(transactions: readonly Draft[]): void {
  const waited = transactions.flatMap(({ inputs }) => inputs).filter(({ path }) => path.sequence > 0);
  const own = new Set(
    waited.flatMap(({ vault, from }) => [from, ...vault.addresses]).map(({ address }) => address),
  );
  if (transactions.some(({ outputs }) => outputs.some(({ address }) => own.has(address))))
    throw problems.waitAgain();
}

async function chooseFeeRate(request: RedemptionRequest, explorer: Explorer, task: Task): Promise<number> {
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
