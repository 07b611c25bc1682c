/** Replaces a waiting BTC transaction with one that pays the same people and a higher fee (BIP 125). */
import { outpointKey, outpointsOf, type Outpoint } from '../../bitcoin/outpoint';
import type { Draft } from '../../bitcoin/spend/drafts';
import { dustLimitSats, feeFor } from '../../bitcoin/spend/sizes';
import { MAX_SATS, sumSats } from '../../common/amounts';
import { NETWORKS } from '../../common/networks';
import type { Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';
import { findPendingSpends, type PendingSpend } from '../../explorer/history/pending-spends';
import { usablePaths } from '../redeem/choose-paths';
import { checkRate, refuseHighFeeShare } from '../redeem/fee-guards';
import type { RedemptionRequest } from '../redeem/prepare-redemption';
import { Redemption } from '../redeem/redemption';
import { problems } from './problems';
import { readWaiting, type Waiting } from './waiting-spend';

/** A speed is raised to the least that a replacement must pay. A number that is too low is refused. */
export type SpeedUpRequest = Pick<RedemptionRequest, 'vaults' | 'feeRate' | 'allowHighFee'>;

/** In sat/vB. Every version of Bitcoin Core takes a replacement that adds this much. */
const INCREMENTAL_FEE_RATE = 1;

/** Needs no wallet: the waiting transaction is found through the sources. */
export async function prepareSpeedUp(
  request: SpeedUpRequest,
  explorer: Explorer,
  task: Task = {},
): Promise<Redemption> {
  checkReplaceable(request);
  const watched = request.vaults.flatMap((vault) => vault.addresses);
  return prepareReplacement(request, await findPendingSpends(explorer, watched, task), explorer, task);
}

export function checkReplaceable({ vaults }: SpeedUpRequest): void {
  if (NETWORKS[vaults[0].network].chain !== 'BTC') throw problems.noReplacementOnCash();
  if (vaults.some(({ addressesAt }) => addressesAt)) throw problems.rangedSpeedUp();
  for (const vault of vaults) usablePaths(vault, vault.addresses[0], {});
}

export async function prepareReplacement(
  request: SpeedUpRequest,
  spends: readonly PendingSpend[],
  explorer: Explorer,
  task: Task = {},
): Promise<Redemption> {
  const { vaults } = request;
  const current = withoutReplaced(spends, vaults);
  const latest = withoutParents(current);
  const readings = latest.map((spend) => readWaiting(spend, vaults));
  const waiting = toOneDestination(readings.filter((reading) => typeof reading !== 'string'));
  const destination = waiting[0]?.draft.outputs[0]?.address;
  if (!destination) {
    if (latest.length < current.length) throw problems.hasLaterPayment();
    if (readings.includes('foreign')) throw problems.foreignCoins();
    throw readings.length > 0 ? problems.signedByOthers() : problems.nothingToSpeedUp();
  }

  const minimumFeeRate = Math.max(...waiting.map(leastFeeRate));
  const asked =
    typeof request.feeRate === 'number'
      ? request.feeRate
      : Math.max(minimumFeeRate, (await explorer.feeRates(task))?.[request.feeRate] ?? 0);
  if (asked < minimumFeeRate) throw problems.bumpTooSmall({ minimumFeeRate });
  const feeRate = checkRate(asked, request);
  const drafts = waiting.map(({ draft }) => withFeeRate(draft, feeRate));
  const redemption = new Redemption(drafts, {
    network: vaults[0].network,
    destination,
    feeRate,
    warnings: [],
  });
  refuseHighFeeShare(redemption.summary, request);
  return redemption;
}

/** A source may still list a transaction that a dearer one has replaced, and those that spent from it. */
function withoutReplaced(spends: readonly PendingSpend[], vaults: SpeedUpRequest['vaults']): PendingSpend[] {
  const all = spends.map((spend) => {
    const reading = readWaiting(spend, vaults);
    const fee = typeof reading === 'string' ? undefined : reading.draft.feeSats;
    const coins = outpointsOf(spend.transaction);
    return { spend, fee, coins, keys: new Set(coins.map(outpointKey)), txid: spend.transaction.getId() };
  });
  const dead = new Set(
    all.flatMap((each) => {
      // A set's loop also visits what is added to it.
      const family = new Set([each]);
      for (const parent of family) {
        for (const child of all) if (child.coins.some(({ txid }) => txid === parent.txid)) family.add(child);
      }
      // A replacement must outbid the whole family (BIP 125). An unknown fee may be any amount.
      const familyFee = sumSats([...family].map(({ fee }) => fee ?? MAX_SATS));
      const isOutbid = all.some(
        ({ fee = 0n, keys }) => fee > familyFee && each.coins.some((coin) => keys.has(outpointKey(coin))),
      );
      return isOutbid ? [...family] : [];
    }),
  );
  return all.filter((each) => !dead.has(each)).map(({ spend }) => spend);
}

/**
 * Replacing a transaction undoes any that spends from it, and a higher fee on the later one hurries both. A source may
 * still list an older version of a parent, which would undo as much.
 */
function withoutParents(spends: readonly PendingSpend[]): PendingSpend[] {
  const coinsOf = ({ transaction }: PendingSpend): Outpoint[] => outpointsOf(transaction);
  const spentFrom = new Set(spends.flatMap(coinsOf).map(({ txid }) => txid));
  const parents = spends.filter(({ transaction }) => spentFrom.has(transaction.getId()));
  const taken = new Set(parents.flatMap(coinsOf).map(outpointKey));
  return spends.filter((spend) => !coinsOf(spend).some((coin) => taken.has(outpointKey(coin))));
}

/** Of two that spend one coin, the dearer has replaced the other. Other destinations need a review of their own. */
function toOneDestination(all: readonly Waiting[]): Waiting[] {
  const taken = new Set<string>();
  const current = [...all]
    .sort((a, b) => Number(b.draft.feeSats - a.draft.feeSats))
    .filter(({ draft }) => {
      const coins = draft.inputs.map(outpointKey);
      if (coins.some((coin) => taken.has(coin))) return false;
      coins.forEach((coin) => taken.add(coin));
      return true;
    })
    .sort((a, b) => rateOf(a) - rateOf(b));
  const payees = ({ draft }: Waiting): string => draft.outputs.map(({ address }) => address).join();
  const [slowest] = current;
  return current.filter((each) => slowest && payees(each) === payees(slowest));
}

const rateOf = ({ draft, vsize }: Waiting): number => Number(draft.feeSats) / vsize;

/** Pays the old fee and the relay of its own bytes, at a higher rate than the old one. Rounded up to a tenth. */
function leastFeeRate(waiting: Waiting): number {
  const { feeSats, maxVsize: size } = waiting.draft;
  return Math.ceil(10 * (Math.max(rateOf(waiting), Number(feeSats) / size) + INCREMENTAL_FEE_RATE)) / 10;
}

/** The last output bears the fee: that is the rest, where there is one. */
function withFeeRate(draft: Draft, feeRate: number): Draft {
  const feeSats = feeFor(draft.maxVsize, feeRate);
  const outputs = draft.outputs.map((output, index) =>
    index < draft.outputs.length - 1
      ? output
      : { ...output, valueSats: output.valueSats + draft.feeSats - feeSats },
  );
  if (outputs.some(({ valueSats, outputScript }) => valueSats < dustLimitSats(outputScript)))
    throw problems.bumpTooLarge({ feeSats });
  return { ...draft, outputs, feeSats };
}
