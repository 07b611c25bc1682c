/** What a restore will ask about, and how much of that an unfinished one has already had answers for. */
import { coinOf, type Branch } from '../../bitcoin/keys/derivation';
import { DERIVED_KINDS, type DerivedKindName } from '../../bitcoin/keys/derivation-kinds';
import { fundingSlotsOfDays } from '../../bitcoin/keys/funding';
import { LAST_TIME_LOCK } from '../../bitcoin/locks/locks';
import type { Warning } from '../../common/errors';
import { DAY } from '../../common/locks';
import { NETWORKS, type NetworkId } from '../../common/networks';
import type { Content, Scan } from './file/content';
import type { Wallet } from './file/wallet';
import { kindsOn } from './records';
import { countOfAddresses, type Dates, type Fundings } from './restore-addresses';
import { Coverage } from './restore-coverage';
import { readDays } from './restore-dates';
import { problems, warnings } from './restore-problems';
import { restoreRange, yearOfDay, type Years } from './restore-range';

export interface RestoreRequest extends Years {
  /** Where to look. */
  readonly network: NetworkId;
  /** Looks on `network` for the other chain's classic vaults: on `bch`, for BCH that was sent to a BTC vault. */
  readonly otherChain?: boolean;
  /** Every kind that the network has, and ladders' funding addresses, unless set. */
  readonly kinds?: readonly DerivedKindName[];
  /** As typed. Only these days are looked at, in place of years. */
  readonly dates?: readonly string[];
}

export interface RestoreScope {
  readonly branches: readonly Dates[];
  readonly fundings: Fundings;
  readonly coverage: Coverage;
  /** What is stored until it is finished. Known dates are soon done, and leave a stored restore as it is. */
  readonly record?: Omit<Scan, 'done' | 'answered'>;
  /** What it does not look at. */
  readonly warnings: readonly Warning[];
}

type Place = Pick<RestoreRequest, 'network' | 'otherChain'>;

/** A wallet stores one unfinished restore for each place. */
const isAt = (stored: Scan, { network, otherChain = false }: Place): boolean =>
  stored.network === network && stored.otherChain === otherChain;

export function storeUnfinished(content: Content, place: Place, unfinished?: Scan): void {
  content.scans = [
    ...content.scans.filter((each) => !isAt(each, place)),
    ...(unfinished ? [unfinished] : []),
  ];
}

export function hasUnfinishedRestore({ content }: Wallet, place: Place): boolean {
  return content.scans.some((each) => isAt(each, place));
}

function coinFor({ network, otherChain }: Place): number {
  const { chain, isTest } = NETWORKS[network];
  return coinOf(otherChain && !isTest ? (chain === 'BTC' ? 'bch' : 'btc') : network);
}

function branchesOf({ network, otherChain, kinds }: RestoreRequest): Branch[] {
  const coin = coinFor({ network, otherChain });
  return kindsOn(network)
    .filter((kind) => (otherChain ? kind === 'classic' : (kinds?.includes(kind) ?? true)))
    .map((kind) => ({ kind, network, coin }));
}

/** Those of ladders that start on one of the days. */
function fundingsOf(request: RestoreRequest, days: readonly number[]): Fundings {
  const branch = { network: request.network, coin: coinFor(request) };
  return { branch, slots: request.kinds ? [] : fundingSlotsOfDays(days) };
}

function scopeOfDates(wallet: Wallet, request: RestoreRequest, dates: readonly string[]): RestoreScope {
  if (request.fromYear !== undefined || request.toYear !== undefined) throw problems.datesAndYears();
  const known = readDays(dates, () => wallet.ports.clock.timeZone());
  const branches = branchesOf(request).map((branch) => ({
    branch,
    locktimes: known.days.flatMap((day) =>
      DERIVED_KINDS[branch.kind]
        .locktimes({ fromDay: day, toDay: Math.min(day, LAST_TIME_LOCK / DAY) })
        .filter((locktime) => locktime === day * DAY),
    ),
  }));
  const fundings = fundingsOf(request, known.days);
  return {
    branches,
    fundings,
    coverage: new Coverage(countOfAddresses(branches) + fundings.slots.length),
    warnings: [...known.warnings, warnings.onlyDates({ count: known.days.length })],
  };
}

/** An unfinished restore goes on, with the years that it began with, unless the request asks for something else. */
function scopeOfYears(wallet: Wallet, request: RestoreRequest): RestoreScope {
  const { network, otherChain = false, fromYear, toYear } = request;
  const kinds = branchesOf(request).map(({ kind }) => kind);
  const asked = restoreRange(wallet.now(), request);
  const unfinished = wallet.content.scans.find(
    (stored) =>
      isAt(stored, request) &&
      stored.kinds.join() === kinds.join() &&
      (fromYear === undefined || stored.fromDay === asked.fromDay) &&
      (toYear === undefined || stored.toDay === asked.toDay),
  );
  const { fromDay, toDay } = unfinished ?? asked;
  const branches = branchesOf(request).map((branch) => ({
    branch,
    locktimes: DERIVED_KINDS[branch.kind].locktimes({ fromDay, toDay }),
  }));
  const days = Array.from({ length: toDay - fromDay + 1 }, (_, offset) => fromDay + offset);
  const fundings = fundingsOf(request, days);
  const vaultCount = countOfAddresses(branches);
  const total = vaultCount + fundings.slots.length;
  // A restore that wallet file 1 or 2 stored has no funding addresses.
  const hasSamePlaces = unfinished?.total === total || unfinished?.total === vaultCount;
  const [from, to] = [yearOfDay(fromDay), yearOfDay(toDay)];
  const isNarrower = from > yearOfDay(asked.fromDay) || to < yearOfDay(asked.toDay);
  return {
    branches,
    fundings,
    // With another total, the stored places would stand for other addresses.
    coverage: new Coverage(total, hasSamePlaces ? unfinished : undefined),
    record: { network, otherChain, kinds, fromDay, toDay, total },
    warnings: isNarrower ? [warnings.fewerYears({ from, to })] : [],
  };
}

export function scopeOf(wallet: Wallet, request: RestoreRequest): RestoreScope {
  return request.dates ? scopeOfDates(wallet, request, request.dates) : scopeOfYears(wallet, request);
}
