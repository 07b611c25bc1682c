import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { outpointKey } from '../../bitcoin/outpoint';
import { SourceError } from '../source';
import { codesOf, delayed, poolOver, settled, useFakeClock, VAULT, watchedOf } from '../testing/fake-chain';
import { sourceKnowing, spending } from '../testing/mempools';

useFakeClock();

const [OTHER_VAULT, PAYEE] = [watchedOf(2), watchedOf(3)];
const outside = (vout: number) => ({ txid: '11'.repeat(32), vout });
const output = ({ txid }, vout = 0) => ({ txid, vout });
const amounts = ({ coins }) => coins.map(({ valueSats }) => valueSats);
const knowing = (...entries) => sourceKnowing(() => entries);
const coinsFrom = (sources, watched = [VAULT]) => settled(poolOver(sources).coins(watched));
const fail = () => Promise.reject(new SourceError('server-error', 'It failed.'));

const deposit = spending([outside(0)], [[VAULT, 1_000_000n]], 900);
const paying = (from, restSats: bigint, restTo = VAULT) =>
  spending(
    [output(from)],
    [
      [restTo, restSats],
      [PAYEE, 200_000n],
    ],
  );
const payment = paying(deposit, 799_492n);
/** Half of four sources know each, and one of each half answers first. */
const split = (one, other) => [one, other, one, other].map((each, at) => delayed(10 * at, knowing(...each)));
/** It lists `first` at once, and other addresses late. */
function quickAt(first, source) {
  const slow = delayed(500, source);
  return {
    ...source,
    coins: (watched, signal) => (watched === first ? source : slow).coins(watched, signal),
  };
}
const splitByAddress = (one, other) => [
  ...[one, one].map((each) => quickAt(VAULT, knowing(...each))),
  ...[other, other].map((each) => quickAt(OTHER_VAULT, knowing(...each))),
];

describe('where honest mempools differ', () => {
  it('counts the change, and not the coin as well', async () => {
    const report = await coinsFrom(split([deposit], [deposit, payment]));
    expect([amounts(report), codesOf(report)]).toEqual([[799_492n], ['DISPUTED_COINS']]);
  });

  it('follows a chain of 24 payments back to the coin', async () => {
    const chain = [deposit];
    for (let step = 1n; step <= 24n; step++) chain.push(paying(chain.at(-1), 1000n - step));
    expect(amounts(await coinsFrom(split([deposit], chain)))).toEqual([976n]);
  });

  it('follows change that went to another address and came back', async () => {
    const away = paying(deposit, 799_000n, OTHER_VAULT);
    expect(amounts(await coinsFrom(split([deposit], [deposit, away, paying(away, 598_000n)])))).toEqual([
      598_000n,
    ]);
  });

  it('counts the dearer of two rivals, unless the other is in a block', async () => {
    const dearer = paying(deposit, 790_000n);
    expect(amounts(await coinsFrom(split([deposit, payment], [deposit, dearer])))).toEqual([790_000n]);
    const mined = { ...payment, height: 901 };
    expect(amounts(await coinsFrom(split([deposit, mined], [deposit, dearer])))).toEqual([799_492n]);
  });

  it('counts a deposit once when its sender has sped it up', async () => {
    const [slow, fast] = [5000n, 4000n].map((sats) => spending([outside(1)], [[VAULT, sats]]));
    expect(amounts(await coinsFrom(split([slow], [fast])))).toEqual([4000n]);
  });

  it('weighs addresses that different sources answered for, in one question or two', async () => {
    const pool = poolOver(splitByAddress([deposit], [deposit, paying(deposit, 799_492n, OTHER_VAULT)]));
    const onFirstAnswer = vi.fn();
    expect(amounts(await settled(pool.coins([VAULT, OTHER_VAULT], { onFirstAnswer })))).toEqual([799_492n]);
    expect(onFirstAnswer.mock.calls.flatMap(([first]) => amounts(first)).length).toBeLessThan(2);
    const apart = [await settled(pool.coins([VAULT])), await settled(pool.coins([OTHER_VAULT]))];
    expect(apart.map(amounts)).toEqual([[1_000_000n], [799_492n]]);
    expect((await settled(pool.reconcile(apart))).map(amounts)).toEqual([[], [799_492n]]);
  });

  it('goes by the user’s node, whether or not it has the payment', async () => {
    const node = (...entries) => ({ ...knowing(...entries), isOwnNode: true });
    const servers = (...entries) =>
      [knowing(...entries), knowing(...entries)].map((each) => delayed(50, each));
    expect(amounts(await coinsFrom([node(deposit), ...servers(deposit, payment)]))).toEqual([1_000_000n]);
    expect(amounts(await coinsFrom([node(deposit, payment), ...servers(deposit)]))).toEqual([799_492n]);
  });
});

it('counts two mining rewards, though their inputs are alike', async () => {
  const nothing = { txid: '00'.repeat(32), vout: 0xffffffff };
  const rewards = [50n, 25n].map((sats, at) => spending([nothing], [[VAULT, sats]], 100 + at));
  expect(amounts(await coinsFrom([knowing(...rewards)]))).toEqual([50n, 25n]);
});

it('fetches no ancestor where two operators agree, and at most 100 where they do not', async () => {
  const parents = Array.from({ length: 300 }, (_, at) => spending([outside(at + 1)], [[PAYEE, 10n]], 800));
  const swept = spending(
    parents.map((each) => output(each)),
    [[VAULT, 2000n]],
  );
  const all = knowing(deposit, ...parents, swept);
  const rawTransaction = vi.fn(all.rawTransaction);
  const source = { ...all, rawTransaction };
  await coinsFrom([source, source]);
  expect(rawTransaction).toHaveBeenCalledTimes(2);
  rawTransaction.mockClear();
  const behind = { ...source, coins: knowing(deposit).coins };
  expect(amounts(await coinsFrom([source, behind]))).toEqual([1_000_000n, 2000n]);
  expect(rawTransaction).toHaveBeenCalledTimes(102);
});

/** Transactions that spend any earlier outputs, so that many are rivals. */
const graphs = fc
  .array(
    fc.record({
      picks: fc.uniqueArray(fc.nat(30), { minLength: 1, maxLength: 2 }),
      payees: fc.array(fc.constantFrom(VAULT, OTHER_VAULT, PAYEE), { minLength: 1, maxLength: 2 }),
    }),
    { minLength: 2, maxLength: 6 },
  )
  .map((plans) => {
    const entries = [deposit, spending([outside(1)], [[OTHER_VAULT, 500_000n]], 900)];
    for (const { picks, payees } of plans) {
      const all = entries.flatMap((entry) => entry.outputs.map((_, vout) => output(entry, vout)));
      const inputs = [...new Set(picks.map((pick) => all[pick % all.length]))];
      entries.push(
        spending(
          inputs,
          payees.map((payee) => [payee, BigInt(1000 + entries.length)]),
        ),
      );
    }
    return entries;
  });

/** What a node holds that was offered these in order: no orphan, and the first of two rivals. */
function accepted(entries, isOffered) {
  const [held, spent] = [[], new Set()];
  for (const [at, entry] of entries.entries()) {
    const fits = ({ txid, vout }) => held.some((each) => each.txid === txid) && !spent.has(`${txid}:${vout}`);
    if (entry.height === null && !(isOffered[at] && entry.inputs.every(fits))) continue;
    held.push(entry);
    entry.inputs.forEach((input) => spent.add(outpointKey(input)));
  }
  return held;
}

const offers = fc.array(fc.constantFrom(true, true, false), { minLength: 8, maxLength: 8 });
const delays = fc.array(fc.nat(300), { minLength: 8, maxLength: 8 });
const paced = (source, [first, second]) => ({
  ...source,
  coins: (watched, signal) => delayed(watched === VAULT ? first : second, source).coins(watched, signal),
});

it('reports only coins that can all exist at once, whatever each mempool holds', async () => {
  const scenario = fc.record({
    entries: graphs,
    mempools: fc.array(offers, { minLength: 2, maxLength: 2 }),
    sources: fc.array(
      fc.record({
        mempool: fc.oneof(fc.nat(1), offers),
        kind: fc.constantFrom('esplora', 'esplora', 'electrum', 'node'),
      }),
      { minLength: 2, maxLength: 4 },
    ),
    delays,
    isOneQuestion: fc.boolean(),
  });
  const property = fc.asyncProperty(
    scenario,
    async ({ entries, mempools, sources, delays, isOneQuestion }) => {
      const pool = poolOver(
        sources.map(({ mempool, kind }, at) => {
          const held = accepted(entries, mempools[mempool] ?? mempool);
          const traits = { electrum: { isSpent: undefined }, node: { isOwnNode: true } }[kind];
          return paced(
            sourceKnowing(() => held, traits),
            delays.slice(2 * at),
          );
        }),
      );
      const questions = isOneQuestion ? [[VAULT, OTHER_VAULT]] : [[VAULT], [OTHER_VAULT]];
      const reports = await settled(Promise.all(questions.map((watched) => pool.coins(watched))));
      const coins = (await settled(pool.reconcile(reports))).flatMap((report) => report.coins);

      const byTxid = new Map(entries.map((entry) => [entry.txid, entry]));
      const needed = new Set(coins.map(({ txid }) => byTxid.get(txid)));
      for (const { inputs } of needed)
        for (const { txid } of inputs) if (byTxid.has(txid)) needed.add(byTxid.get(txid));
      const uses = [...[...needed].flatMap(({ inputs }) => inputs), ...coins].map(outpointKey);
      expect(uses).toEqual([...new Set(uses)]);
    },
  );
  await fc.assert(property, { numRuns: 200 });
});

it('hides no true coin for a spender or a rival that one source has forged', async () => {
  const scenario = fc.record({
    entries: graphs,
    offers,
    forgedOffers: offers,
    delays,
    honestCount: fc.constantFrom(2, 3),
    honestTraits: fc.constantFrom({}, { isSpent: undefined }, { transactionStatus: fail }),
    forgedHeight: fc.constantFrom(null, 901),
  });
  const property = fc.asyncProperty(scenario, async (s) => {
    const truth = accepted(s.entries, s.offers);
    const forged = accepted(s.entries, s.forgedOffers).map((entry) => ({
      ...entry,
      height: entry.height ?? s.forgedHeight,
    }));
    const honest = sourceKnowing(() => truth, s.honestTraits);
    const sources = [knowing(...forged), ...Array(s.honestCount).fill(honest)];
    const watched = [VAULT, OTHER_VAULT];
    const { coins } = await coinsFrom(
      sources.map((each, at) => paced(each, s.delays.slice(2 * at))),
      watched,
    );
    const expected = (await coinsFrom([honest], watched)).coins;
    expect(coins.map(outpointKey)).toEqual(expect.arrayContaining(expected.map(outpointKey)));
  });
  await fc.assert(property, { numRuns: 200 });
});
