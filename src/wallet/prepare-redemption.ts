/** Works out a redemption for the user to review. Nothing is signed here. */
import { hex } from '@scure/base';
import { equalBytes } from '../bitcoin/bytes';
import { parseDestination, type Destination } from '../bitcoin/destination';
import { inputFor } from '../bitcoin/inputs';
import { isUnlocked, secondsUntilUnlock } from '../bitcoin/locks';
import { planSpend, totalSats, type InputGroup } from '../bitcoin/plan';
import { keyProblems } from '../bitcoin/problems';
import type { Vault } from '../bitcoin/vault';
import { checkFeeRate } from '../common/amounts';
import { distinctWarnings } from '../common/errors';
import type { FeeSpeed } from '../common/sources';
import type { Task } from '../common/task';
import type { Coin, CoinReport, Explorer, TipReport } from '../explorer/explorer';
import { scoped } from '../explorer/pool/waiting';
import { problems, warnings } from './problems';
import { Redemption } from './redemption';

export interface RedemptionRequest {
  readonly vaults: readonly [Vault, ...Vault[]];
  /** An address or a payment URI. */
  readonly destination: string;
  /** In sat/vB, or a speed to take from the sources' estimates. */
  readonly feeRate: number | FeeSpeed;
  readonly allowHighFee?: boolean;
  /** Sends only this much to the destination. The rest, less the fee, goes to `restTo`. */
  readonly part?: { readonly amountSats: bigint; readonly restTo: string };
}

/** In sat/vB. */
const HIGH_FEE_RATE = 1000;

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
  if (vaults.some(({ key }) => !key)) throw keyProblems.missing();
  const destination = readDestination(request.destination, vaults);
  const restTo = part && parseDestination(part.restTo, network);
  if (typeof request.feeRate === 'number') checkRate(request.feeRate, request);

  const { tip, report, feeRate } = await askSources(request, explorer, task);
  const vaultByScript = new Map(
    vaults.flatMap((vault) =>
      vault.addresses.map(({ outputScript }) => [hex.encode(outputScript), vault] as const),
    ),
  );
  const groups = groupCoins(
    report.coins,
    (coin) => vaultByScript.get(hex.encode(coin.outputScript)) ?? vaults[0],
  );
  const { transactions, leftOut } = planSpend({
    network,
    groups,
    feeRate,
    sweepTo: restTo ?? destination,
    part: part && {
      address: destination.address,
      outputScript: destination.outputScript,
      valueSats: part.amountSats,
    },
  });
  if (transactions.length === 0) throw problems.onlyDust({ totalSats: totalSats(leftOut), feeRate });

  const pendingSats = totalSats(report.coins.filter(({ height }) => height === null));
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
      ...(pendingSats > 0n ? [warnings.pendingCoins({ totalSats: pendingSats })] : []),
      ...(destination.asksForAmount ? [warnings.amountIgnored()] : []),
      ...(feeRate < 1 ? [warnings.lowFeeRate()] : []),
    ]),
  });
  const { feeSats, amountSats } = redemption.summary;
  if (feeSats * 10n > amountSats && !request.allowHighFee)
    throw problems.feeShareTooHigh({ feeSats, amountSats });
  return redemption;
}

/** Asks everything at once, and refuses in the order that helps most: locked, empty, then the fee. */
function askSources(
  request: RedemptionRequest,
  explorer: Explorer,
  task: Task,
): Promise<{ tip: TipReport; report: CoinReport; feeRate: number }> {
  return scoped({ parents: [task.signal] }, async (signal) => {
    const coins = explorer.coins(
      request.vaults.flatMap(({ addresses }) => addresses),
      { ...task, signal },
    );
    const feeRate = chooseFeeRate(request, explorer, { signal });
    // An earlier refusal leaves these unread.
    void Promise.allSettled([coins, feeRate]);

    const tip = await explorer.tip({ signal });
    for (const vault of request.vaults) refuseIfLocked(vault, tip);
    const report = await coins;
    if (report.coins.length === 0)
      throw problems.empty({ notes: report.warnings.map(({ message }) => message).join(' ') });
    return { tip, report, feeRate: await feeRate };
  });
}

function readDestination(text: string, vaults: RedemptionRequest['vaults']): Destination {
  const destination = parseDestination(text, vaults[0].network);
  const own = vaults.flatMap(({ addresses }) => addresses);
  if (own.some(({ outputScript }) => equalBytes(outputScript, destination.outputScript)))
    throw problems.ownAddress();
  return destination;
}

function refuseIfLocked({ script: { locktime }, network }: Vault, tip: TipReport): void {
  if (isUnlocked(locktime, tip)) return;
  const { height, medianTimePast } = tip;
  throw problems.stillLocked({
    locktime,
    height,
    medianTimePast,
    secondsLeft: secondsUntilUnlock(locktime, tip, network),
  });
}

async function chooseFeeRate(request: RedemptionRequest, explorer: Explorer, task: Task): Promise<number> {
  if (typeof request.feeRate === 'number') return request.feeRate;
  const estimates = await explorer.feeRates(task);
  if (!estimates) throw problems.noFeeEstimate({ needs: 'feeRate' });
  return checkRate(estimates[request.feeRate], request);
}

function checkRate(feeRate: number, { allowHighFee }: RedemptionRequest): number {
  if (feeRate > HIGH_FEE_RATE && !allowHighFee)
    throw problems.feeRateTooHigh({ feeRate, limit: HIGH_FEE_RATE });
  return checkFeeRate(feeRate);
}

/** A doubtful coin may not exist and a pending one may be replaced. Either would sink its whole transaction. */
function groupCoins(coins: readonly Coin[], vaultOf: (coin: Coin) => Vault): InputGroup[] {
  return [false, true].flatMap((doubtful) =>
    [false, true].map((pending) => ({
      inputs: coins
        .filter((coin) => coin.seenByOneSource === doubtful && (coin.height === null) === pending)
        .map((coin) => inputFor(vaultOf(coin), coin)),
      maxPerTransaction: pending ? MAX_PENDING_PER_TRANSACTION : undefined,
    })),
  );
}
