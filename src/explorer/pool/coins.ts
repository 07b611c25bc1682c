/** The coins at some addresses: listed by several sources, judged one by one, and reported with what is in doubt. */
import { outpointKey } from '../../bitcoin/outpoint';
import { distinctWarnings, type Warning } from '../../common/errors';
import { t } from '../../common/locale';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { giveWay, pacer } from '../../common/task';
import type { Coin, CoinReport, CoinsTask } from '../explorer';
import { problems, warnings } from '../problems';
import type { ListedCoin, Watched } from '../source';
import type { Sighting } from './clashes';
import { FundingFetcher, type Funding } from './funding';
import { isFromOwnNode, operatorsOf, type Answer } from './gather';
import { Judge, type Claim, type Ruling } from './judge';
import { coinsThatAgree, type LineageContext } from './lineage';
import { Lister, type CoinList } from './listings';
import type { Member } from './member';
import { mapLimited, scoped } from './waiting';
import { CoinDisputes } from './coin-disputes';

const ADDRESSES_AT_ONCE = 4;
const TRANSACTIONS_AT_ONCE = 8;
/** Reading a list of this many coins, and sorting it, each take a noticeable moment. */
export const LONG_LIST = 1_000;

export interface CoinsContext extends LineageContext {
  readonly network: NetworkId;
  /** What stood behind each coin that was reported, for weighing it against those of other reports. */
  readonly sightings: WeakMap<Coin, Sighting>;
}

interface Survey {
  readonly watched: Watched;
  readonly lists: readonly Answer<CoinList>[];
}

interface Case {
  readonly claim: Claim;
  readonly ruling: Ruling;
}

type LiveTask = CoinsTask & { readonly signal: AbortSignal };

function firstReport(firsts: ReadonlyMap<Watched, CoinList>): CoinReport {
  const coins = [...firsts].flatMap(([{ outputScript }, list]) =>
    [...list.coins.values()]
      .filter(({ hasToken }) => !hasToken)
      .map(({ txid, vout, valueSats, height }) => ({
        txid,
        vout,
        valueSats,
        height,
        outputScript,
        seenByOneSource: true,
      })),
  );
  return { coins, warnings: [warnings.firstAnswer()] };
}

function survey(
  members: readonly Member[],
  addresses: readonly Watched[],
  task: LiveTask,
): Promise<Survey[]> {
  const lister = new Lister(members, addresses, task.signal);
  // The first answer is all one source's: another's list could hold the change of a coin in this one's.
  const listsBySource = new Map<Member, Map<Watched, CoinList>>();
  let hasFirstAnswer = false;
  const report = (done: number): void =>
    task.onProgress?.({ step: t`Looking for deposits`, done, total: addresses.length });
  let done = 0;
  report(done);
  return mapLimited(addresses, ADDRESSES_AT_ONCE, async (watched) => {
    const lists = await lister.list(watched, ({ member, value }) => {
      const own = listsBySource.get(member) ?? new Map<Watched, CoinList>();
      listsBySource.set(member, own.set(watched, value));
      if (hasFirstAnswer || own.size < addresses.length) return;
      hasFirstAnswer = true;
      task.onFirstAnswer?.(firstReport(own));
    });
    report(++done);
    return { watched, lists };
  });
}

function claimsOf({ watched, lists }: Survey): Claim[] {
  const byOutpoint = new Map<string, [Answer<ListedCoin>, ...Answer<ListedCoin>[]]>();
  for (const { member, value: list } of lists) {
    for (const [outpoint, value] of list.coins) {
      const listers = byOutpoint.get(outpoint);
      if (listers) listers.push({ member, value });
      else byOutpoint.set(outpoint, [{ member, value }]);
    }
  }
  return [...byOutpoint.values()].map((listers) => ({ watched, lists, listers }));
}

/** Oldest first, and the same whichever source answered first. */
function inChainOrder(a: ListedCoin, b: ListedCoin): number {
  if (a.height !== b.height) return (a.height ?? Infinity) - (b.height ?? Infinity);
  if (a.txid !== b.txid) return a.txid < b.txid ? -1 : 1;
  return a.vout - b.vout;
}

async function judgeAll(
  { network, members, cache }: CoinsContext,
  claims: Claim[],
  task: LiveTask,
): Promise<Case[]> {
  const judge = new Judge(NETWORKS[network].chain, new CoinDisputes(members, task.signal));
  const fetcher = new FundingFetcher(members, cache, task.signal);
  const step = t`Checking deposits`;
  const pace = pacer(task, step, claims.length);

  // Neighbours in this order share a funding transaction, and so share one request for it.
  claims.sort((a, b) => inChainOrder(a.listers[0].value, b.listers[0].value));
  let latest: { txid: string; funding?: Promise<Funding | undefined> } | undefined;
  let done = 0;
  const cases = await mapLimited(claims, TRANSACTIONS_AT_ONCE, async (claim) => {
    const { txid } = claim.listers[0].value;
    if (latest?.txid !== txid) latest = { txid };
    const shared = latest;
    const alive = new Set(claim.lists.map(({ member }) => member));
    const ruling = await judge.rule(
      claim,
      (isDoubtful) => (shared.funding ??= fetcher.funding({ txid, alive, isDoubtful })),
    );
    await pace(++done);
    return { claim, ruling };
  });
  if (done > 0) task.onProgress?.({ step, done, total: done });
  return cases;
}

/** A list that calls itself whole is believed to be, unless it lacks a true coin from one that was cut short. */
function isCutShort({ lists }: Survey, trueCoins: ReadonlySet<string>): boolean {
  const cut = lists.filter(({ value }) => !value.complete);
  const fromCutLists = cut.flatMap(({ value }) =>
    [...value.coins.keys()].filter((each) => trueCoins.has(each)),
  );
  return !lists.some(({ value }) => value.complete && fromCutLists.every((each) => value.coins.has(each)));
}

function loneOperatorOf({ lists }: Survey): string | undefined {
  const operators = operatorsOf(lists);
  return operators.length === 1 && !lists.some(isFromOwnNode) ? operators[0] : undefined;
}

/** A source that could have shown the transaction, and is alone in listing the coin, has not made its case. */
function isFitToShow({ claim, ruling }: Case): boolean {
  const couldHaveShown = claim.listers.some(({ member }) => member.source.rawTransaction);
  return 'coin' in ruling && !(ruling.coin.seenByOneSource && couldHaveShown);
}

function sightingOf(coin: Coin, { lists, listers }: Claim): Sighting {
  return {
    coin,
    listedBy: operatorsOf(listers),
    isFromOwnNode: listers.some(isFromOwnNode),
    isContested: lists.some(({ value }) => value.complete && !value.coins.has(outpointKey(coin))),
  };
}

async function dropClashes(context: CoinsContext, cases: readonly Case[], task: LiveTask): Promise<Case[]> {
  const sightings = cases.flatMap(({ claim, ruling }) =>
    'coin' in ruling ? sightingOf(ruling.coin, claim) : [],
  );
  for (const sighting of sightings) context.sightings.set(sighting.coin, sighting);
  if (sightings.length >= LONG_LIST) await giveWay(task);
  const kept = await coinsThatAgree(context, sightings, task.signal);
  return cases.map((each) =>
    'coin' in each.ruling && !kept.has(each.ruling.coin) ? { ...each, ruling: { kind: 'spent' } } : each,
  );
}

function report(
  network: NetworkId,
  surveys: readonly Survey[],
  cases: readonly Case[],
  task: CoinsTask,
): CoinReport {
  const ofKind = (kind: Ruling['kind']): Case[] => cases.filter(({ ruling }) => ruling.kind === kind);
  const unverified = ofKind('unverified');
  const shownAnyway = task.allowUnverifiedAmounts ? unverified.filter(isFitToShow) : [];
  const leftOut = unverified.length - shownAnyway.length;
  const coins = [...ofKind('coin'), ...shownAnyway]
    .flatMap(({ ruling }) => ('coin' in ruling ? [ruling.coin] : []))
    .sort(inChainOrder);
  // "Nothing there" would be a wrong answer.
  if (coins.length === 0 && leftOut > 0) throw problems.noFundingTransactions({ count: leftOut });

  const trueCoins = new Set(coins.map(outpointKey));
  const operator = surveys.map(loneOperatorOf).find((each) => each !== undefined);
  const onlyNodesAnswered = surveys.length > 0 && surveys.every(({ lists }) => lists.every(isFromOwnNode));
  const counted = (count: number, say: (values: { count: number }) => Warning): Warning[] =>
    count > 0 ? [say({ count })] : [];
  return {
    coins,
    warnings: [
      ...(operator === undefined
        ? counted(coins.filter((coin) => coin.seenByOneSource).length, warnings.seenByOneSource)
        : [warnings.singleSource({ operator })]),
      ...(surveys.some((each) => isCutShort(each, trueCoins)) ? [warnings.incompleteList()] : []),
      ...counted(leftOut, warnings.unverifiedLeftOut),
      ...counted(shownAnyway.length, warnings.unverifiedAmounts),
      ...counted(ofKind('token').length, warnings.tokensLeft),
      ...counted(ofKind('false').length + ofKind('spent').length, warnings.disputedCoins),
      ...(onlyNodesAnswered && coins.length === 0 && network !== 'practice'
        ? [warnings.mempoolUnseen()]
        : []),
    ],
  };
}

export async function agreedCoins(
  context: CoinsContext,
  watched: readonly Watched[],
  task: LiveTask,
): Promise<CoinReport> {
  const distinct = new Map(watched.map((each) => [each.outputScript.join(), each]));
  const surveys = await scoped({ parents: [task.signal] }, (signal) =>
    survey(context.members, [...distinct.values()], { ...task, signal }),
  );
  const isLong = surveys.some(({ lists }) => lists.some(({ value }) => value.coins.size >= LONG_LIST));
  if (isLong) await giveWay(task);
  const cases = await judgeAll(context, surveys.flatMap(claimsOf), task);
  if (isLong) await giveWay(task);
  const checked = await dropClashes(context, cases, task);
  if (isLong) await giveWay(task);
  return report(context.network, surveys, checked, task);
}

/** Each report is sound by itself, but different sources may have answered each. */
export async function reconcileReports(
  context: CoinsContext,
  reports: readonly CoinReport[],
  signal: AbortSignal,
): Promise<CoinReport[]> {
  const sightings = reports
    .flatMap(({ coins }) => coins)
    .map(
      (coin) =>
        context.sightings.get(coin) ?? { coin, listedBy: [], isFromOwnNode: false, isContested: true },
    );
  const kept = await coinsThatAgree(context, sightings, signal);
  return reports.map((each) => {
    const coins = each.coins.filter((coin) => kept.has(coin));
    const count = each.coins.length - coins.length;
    if (count === 0) return each;
    return { coins, warnings: distinctWarnings([...each.warnings, warnings.disputedCoins({ count })]) };
  });
}
