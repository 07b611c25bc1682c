import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { SourceError } from '../source';
import {
  codesOf,
  dead,
  delayed,
  FakeChain,
  hung,
  poolOver,
  settled,
  timed,
  transactionPaying,
  useFakeClock,
  VAULT,
  watchedOf,
} from '../testing/fake-chain';
import { GRACE_MS, LINGER_MS } from './gather';
import { poolOf } from './pool';

useFakeClock();

const coinsFrom = (sources, network?) => settled(poolOver(sources, network).coins([VAULT]));
const amounts = ({ coins }) => coins.map(({ valueSats }) => valueSats);
const never = () => new Promise<never>(() => undefined);
const fail = () => Promise.reject(new SourceError('server-error', 'It failed.'));
const deniesAll = {
  transactionStatus: async () => ({ known: false as const }),
  rawTransaction: async () => null,
};

function chainWith(...values: bigint[]) {
  const chain = new FakeChain();
  values.forEach((value, index) => chain.deposit(value, { height: 900 + index }));
  return chain;
}

describe('time', () => {
  it('loses none to a hung and a dead source beside two healthy ones, and cancels the hung one', async () => {
    const chain = chainWith(1000n, 2000n);
    const healthy = () => [delayed(50, chain.source()), delayed(80, chain.source())];
    const signals = [];
    const alone = await timed(poolOver(healthy()).coins([VAULT]));
    const beside = await timed(poolOver([hung(signals), dead(), ...healthy()]).coins([VAULT]));
    expect(beside).toEqual(alone);
    expect(beside.result.warnings).toEqual([]);
    expect(signals.map(({ aborted }) => aborted)).toEqual([true]);
    expect(vi.getTimerCount()).toBe(0);
  });

  it('gives a hung source beside one healthy one a single grace period, however much is asked', async () => {
    const chain = chainWith(...Array(200).fill(1000n));
    const pool = poolOver([hung(), chain.source()]);
    const { result, ms } = await timed(pool.tip().then(() => pool.coins([VAULT])));
    expect(result.coins).toHaveLength(200);
    expect(result.coins.every((coin) => coin.seenByOneSource)).toBe(true);
    expect(codesOf(result)).toEqual(['SINGLE_SOURCE']);
    expect(ms).toBeLessThan(GRACE_MS + 1000);
  });

  it('shows the first answer before the second comes', async () => {
    const chain = chainWith(1000n);
    const onFirstAnswer = vi.fn();
    const report = poolOver([delayed(10, chain.source()), delayed(900, chain.source())]).coins([VAULT], {
      onFirstAnswer,
    });
    await vi.advanceTimersByTimeAsync(10);
    expect(amounts(onFirstAnswer.mock.calls[0][0])).toEqual([1000n]);
    expect(codesOf(onFirstAnswer.mock.calls[0][0])).toEqual(['NOT_CHECKED_YET']);
    await settled(report);
    expect(onFirstAnswer).toHaveBeenCalledOnce();
  });

  it('waits only once for a third opinion on many empty addresses', async () => {
    const chain = new FakeChain();
    const addresses = Array.from({ length: 100 }, (_, index) => watchedOf(index));
    const { ms } = await timed(poolOver([chain.source(), chain.source(), hung()]).coins(addresses));
    expect(ms).toBeLessThan(2 * LINGER_MS);
  });

  it.each([false, true])('gives up on a lone hung source in 20 seconds (own node: %s)', async (isOwnNode) => {
    const failure = poolOver([{ ...hung(), isOwnNode }])
      .coins([VAULT])
      .catch(({ code }) => code);
    expect(await timed(failure)).toEqual({ result: 'SOURCES_UNAVAILABLE', ms: 20_000 });
  });

  it('can be cancelled', async () => {
    const controller = new AbortController();
    const report = poolOver([hung(), hung()]).coins([VAULT], { signal: controller.signal });
    controller.abort();
    await expect(settled(report)).rejects.toMatchObject({ code: 'CANCELLED' });
    expect(vi.getTimerCount()).toBe(0);
  });
});

describe('a hidden coin', () => {
  it('is found although the hider answers first and denies it', async () => {
    const chain = chainWith(1000n);
    const report = await coinsFrom([
      chain.listing([], deniesAll),
      delayed(2000, chain.source()),
      delayed(3000, chain.source()),
    ]);
    expect(report).toMatchObject({
      coins: [{ valueSats: 1000n, height: 900, seenByOneSource: false }],
      warnings: [],
    });
  });

  it('counts once the only other source says that it is unspent', async () => {
    const chain = chainWith(1000n);
    const report = await coinsFrom([chain.listing([]), chain.source()]);
    expect(report.coins).toMatchObject([{ height: 900, seenByOneSource: false }]);
  });

  it('is kept apart when the other source knows it, but cannot say whether it is spent', async () => {
    const chain = chainWith(1000n);
    const report = await coinsFrom([chain.listing([], { isSpent: undefined }), chain.source()]);
    expect(report.coins).toMatchObject([{ seenByOneSource: true }]);
    expect(codesOf(report)).toEqual(['SEEN_BY_ONE_SOURCE']);
  });

  it('is found by a source that is still paging long after the hider has answered', async () => {
    const chain = chainWith(1000n);
    const paging = chain.source({ coins: delayed(90_000, chain.source()).coins });
    const sources = [
      { source: chain.listing([]), url: 'fake://a', operator: 'a' },
      { source: paging, url: 'fake://b', operator: 'b', repliesSoFar: () => Math.floor(Date.now() / 500) },
    ];
    const pool = poolOf({ network: 'btc-regtest', now: Date.now, sources });
    expect(amounts(await settled(pool.coins([VAULT])))).toEqual([1000n]);
  });

  it('is found behind two quick, empty lists', async () => {
    const chain = chainWith(1000n);
    expect(
      amounts(await coinsFrom([chain.listing([]), chain.listing([]), delayed(500, chain.source())])),
    ).toEqual([1000n]);
  });

  it('is found behind two lists that were cut short alike', async () => {
    const chain = chainWith(1000n, 2000n);
    const cut = () => chain.listing(chain.unspent().slice(0, 1), {}, false);
    const report = await coinsFrom([cut(), cut(), delayed(15_000, chain.source())]);
    expect([amounts(report), codesOf(report)]).toEqual([[1000n, 2000n], []]);
  });

  it('is warned of when the only list that calls itself whole is shorter than a cut one', async () => {
    const chain = chainWith(1000n, 2000n);
    const report = await coinsFrom([
      chain.listing([]),
      chain.listing(chain.unspent().slice(0, 1), {}, false),
    ]);
    expect([amounts(report), codesOf(report)]).toEqual([[1000n], ['INCOMPLETE_LIST']]);
  });
});

describe('a false coin', () => {
  it('is dropped, and its source marked, even with a funding transaction that matches', async () => {
    const [chain, fantasy] = [chainWith(1000n), chainWith(9000n)];
    const pool = poolOver([fantasy.listing([...chain.unspent(), ...fantasy.unspent()]), chain.source()]);
    const report = await settled(pool.coins([VAULT]));
    expect([amounts(report), codesOf(report)]).toEqual([[1000n], ['DISPUTED_COINS']]);
    expect(pool.health().map(({ state }) => state)).toEqual(['distrusted', 'healthy']);
  });

  it('is put to a source that could give no list', async () => {
    expect(
      amounts(await coinsFrom([chainWith(9000n).source(), new FakeChain().source({ coins: fail })])),
    ).toEqual([]);
  });

  it('is not vouched for by another server of the same operator', async () => {
    const fantasy = chainWith(9000n);
    const pool = poolOver(
      [fantasy.source(), fantasy.source(), delayed(500, new FakeChain().source())],
      'btc-regtest',
      'aab',
    );
    expect(amounts(await settled(pool.coins([VAULT])))).toEqual([]);
  });

  it('counts once when it, or its address, is repeated', async () => {
    const chain = chainWith(1000n);
    const pool = poolOver([chain.listing([...chain.unspent(), ...chain.unspent()])]);
    expect(amounts(await settled(pool.coins([VAULT, watchedOf(1)])))).toEqual([1000n]);
  });

  it('is dropped when another source says that it is spent, or two leave it out', async () => {
    const chain = new FakeChain();
    const stale = chain.listing([chain.deposit(1000n, { spent: true })]);
    const electrum = () => chain.source({ isSpent: undefined });
    expect(amounts(await coinsFrom([stale, chain.source()]))).toEqual([]);
    expect(amounts(await coinsFrom([stale, electrum(), electrum()]))).toEqual([]);
  });

  it('is dropped when its transaction pays another script, or has no such output', async () => {
    const chain = chainWith(1000n);
    const elsewhere = chain.deposit(9000n, { watched: watchedOf(2) });
    const liar = chain.listing([...chain.unspent(), elsewhere, { ...chain.unspent()[0], vout: 5 }]);
    expect(amounts(await coinsFrom([liar]))).toEqual([1000n]);
  });

  it('costs few requests even in a flood', async () => {
    const [chain, fantasy] = [chainWith(1000n), chainWith(...Array(2000).fill(5n))];
    const transactionStatus = vi.fn(chain.source().transactionStatus);
    const report = await coinsFrom([fantasy.source(), chain.source({ transactionStatus }), chain.source()]);
    expect(amounts(report)).toEqual([1000n]);
    expect(transactionStatus.mock.calls.length).toBeLessThan(50);
  });

  it('is not confirmed on the word of one source', async () => {
    const chain = new FakeChain();
    const pending = chain.deposit(1000n, { height: null });
    const report = await coinsFrom([chain.listing([{ ...pending, height: 5 }]), chain.source()]);
    expect(report.coins).toMatchObject([{ height: null }]);
  });

  it('is not made older by one source', async () => {
    const chain = chainWith(1000n);
    const report = await coinsFrom([chain.listing([{ ...chain.unspent()[0], height: 5 }]), chain.source()]);
    expect(report.coins).toMatchObject([{ height: 900 }]);
  });
});

describe('amounts', () => {
  it('come from the funding transaction, even if every source understates them', async () => {
    const chain = chainWith(1_000_000n);
    const liar = () => chain.listing([{ ...chain.unspent()[0], valueSats: 10_000n }]);
    expect(amounts(await coinsFrom([liar(), liar()]))).toEqual([1_000_000n]);
  });

  it.each([
    ['forges it', async () => transactionPaying([VAULT.outputScript, 1n]).raw],
    ['hangs', never],
    ['fails', fail],
  ])('come from another source when one %s', async (_, rawTransaction) => {
    const chain = chainWith(1000n);
    const { result, ms } = await timed(
      poolOver([chain.source({ rawTransaction }), chain.source()]).coins([VAULT]),
    );
    expect(amounts(result)).toEqual([1000n]);
    expect(ms).toBeLessThan(GRACE_MS);
  });

  it('are shown but never spent when no source has raw transactions', async () => {
    const pool = poolOver([chainWith(1000n).source({ rawTransaction: undefined })]);
    await expect(settled(pool.coins([VAULT]))).rejects.toMatchObject({ code: 'SOURCES_UNAVAILABLE' });
    const report = await settled(pool.coins([VAULT], { allowUnverifiedAmounts: true }));
    expect([amounts(report), codesOf(report)]).toEqual([[1000n], ['SINGLE_SOURCE', 'UNVERIFIED_AMOUNT']]);
  });

  it('that cannot be checked do not hold up the others', async () => {
    const chain = chainWith(1000n);
    const pool = poolOver([chain.listing([...chain.unspent(), ...chainWith(9000n).unspent()])]);
    const report = await settled(pool.coins([VAULT], { allowUnverifiedAmounts: true }));
    expect([amounts(report), codesOf(report)]).toEqual([[1000n], ['SINGLE_SOURCE', 'INCOMPLETE_LIST']]);
  });

  it('of 5,000 deposits are fetched once each, a few at a time, from both sources', async () => {
    const chain = chainWith(...Array(5000).fill(1000n));
    const slow = delayed(10, chain.source());
    const fetches = [0, 0];
    let [underWay, mostUnderWay] = [0, 0];
    const counting = (index: number) =>
      chain.source({
        async rawTransaction(txid, signal) {
          fetches[index]++;
          mostUnderWay = Math.max(mostUnderWay, ++underWay);
          return slow.rawTransaction(txid, signal).finally(() => underWay--);
        },
      });
    const pool = poolOver([counting(0), counting(1)]);
    const onProgress = vi.fn();
    expect((await settled(pool.coins([VAULT], { onProgress }))).coins).toHaveLength(5000);
    expect(onProgress).toHaveBeenLastCalledWith({ step: 'Checking deposits', done: 5000, total: 5000 });
    await settled(pool.coins([VAULT]));
    expect(fetches[0] + fetches[1]).toBe(5000);
    expect(Math.min(...fetches)).toBeGreaterThan(500);
    expect(mostUnderWay).toBeLessThanOrEqual(8);
  });

  it('of many deposits in one transaction take one request', async () => {
    const { txid, raw } = transactionPaying(...Array(100).fill([VAULT.outputScript, 700n]));
    const coins = Array.from({ length: 100 }, (_, vout) => ({ txid, vout, valueSats: 700n, height: 1 }));
    const rawTransaction = vi.fn(async () => raw);
    expect((await coinsFrom([new FakeChain().listing(coins, { rawTransaction })])).coins).toHaveLength(100);
    expect(rawTransaction).toHaveBeenCalledOnce();
  });
});

describe('CashTokens', () => {
  const scriptField = Uint8Array.of(0xef, ...Array(32).fill(9), 0x10, 1, ...VAULT.outputScript);

  it('are left alone and reported, whether sources list them unmarked or not at all', async () => {
    const chain = chainWith(1000n);
    const omitting = () => chain.listing(chain.unspent().slice(0, 1), { isSpent: undefined });
    chain.deposit(800n, { scriptField });
    for (const others of [[], [chain.source()], [omitting(), omitting()]]) {
      const report = await coinsFrom([chain.source(), ...others], 'bch-regtest');
      expect(amounts(report)).toEqual([1000n]);
      expect(codesOf(report).filter((code) => code !== 'SINGLE_SOURCE')).toEqual(['TOKENS_LEFT']);
    }
  });

  it('are no way for a source to hide a plain coin', async () => {
    const chain = chainWith(1000n);
    const liar = chain.listing([{ ...chain.unspent()[0], hasToken: true }]);
    expect(amounts(await coinsFrom([liar, chain.source()], 'bch-regtest'))).toEqual([1000n]);
  });
});

describe("the user's node", () => {
  const node = (chain, changes = {}) =>
    chain.source({ isOwnNode: true, rawTransaction: undefined, ...changes });

  it('is trusted without funding transactions', async () => {
    expect(await coinsFrom([node(chainWith(1000n))])).toMatchObject({
      coins: [{ valueSats: 1000n, height: 900, seenByOneSource: false }],
      warnings: [],
    });
    expect(codesOf(await coinsFrom([node(new FakeChain())]))).toEqual(['MEMPOOL_UNSEEN']);
  });

  it('is waited for while it scans, but not when it hangs', async () => {
    const chain = chainWith(1000n);
    const hider = chain.listing([], deniesAll);
    const scanning = node(chain, { coins: delayed(600_000, chain.source()).coins });
    expect(amounts(await coinsFrom([hider, scanning]))).toEqual([1000n]);
    const { ms } = await timed(poolOver([chain.source(), { ...hung(), isOwnNode: true }]).coins([VAULT]));
    expect(ms).toBeLessThan(GRACE_MS + 1000);
  });

  it('scans for all addresses together', async () => {
    const chain = new FakeChain();
    const scanning = node(chain, { coins: delayed(600_000, chain.source()).coins });
    const addresses = Array.from({ length: 40 }, (_, index) => watchedOf(index));
    expect((await timed(poolOver([chain.source(), scanning]).coins(addresses))).ms).toBe(600_000);
  });

  it('counts against a spent coin that it has no index to remember', async () => {
    const chain = new FakeChain();
    const liar = chain.listing([chain.deposit(1000n, { spent: true })]);
    const unindexed = node(chain, { ...deniesAll, isSpent: async () => null });
    expect(amounts(await coinsFrom([liar, unindexed, chain.source({ isSpent: undefined })]))).toEqual([]);
  });

  it('vouches for a pending deposit that its scan cannot find', async () => {
    const chain = new FakeChain();
    chain.deposit(1000n, { height: null });
    const report = await coinsFrom([chain.listing([], { isOwnNode: true }), delayed(100, chain.source())]);
    expect(report.coins).toMatchObject([{ height: null, seenByOneSource: false }]);
  });
});

it('gives the true coins, whatever one source among three does', async () => {
  const deposit = fc.record({
    value: fc.bigInt(1n, 10n ** 9n),
    height: fc.option(fc.integer({ min: 1, max: 999 })),
    spent: fc.boolean(),
    lie: fc.constantFrom('none', 'hide', 'repeat', 'value', 'height', 'token', 'vout'),
  });
  const conduct = fc.constantFrom('honest', 'yes', 'no', 'hang', 'fail');
  const scenario = fc.record({
    deposits: fc.array(deposit, { maxLength: 6 }),
    invented: fc.integer({ min: 0, max: 3 }),
    complete: fc.boolean(),
    conducts: fc.record({
      coins: conduct,
      transactionStatus: conduct,
      isSpent: conduct,
      rawTransaction: conduct,
    }),
    delays: fc.array(fc.integer({ min: 0, max: 3000 }), { minLength: 3, maxLength: 3 }),
    honestCanTellSpent: fc.boolean(),
    network: fc.constantFrom('btc-regtest', 'bch-regtest'),
  });
  const property = fc.asyncProperty(scenario, async (s) => {
    const chain = new FakeChain();
    const fantasy = chainWith(...Array(s.invented).fill(5000n));
    const listed = s.deposits.flatMap(({ value, height, spent, lie }) => {
      const coin = chain.deposit(value, { height, spent });
      return {
        none: [coin],
        hide: [],
        repeat: [coin, coin],
        value: [{ ...coin, valueSats: 1n }],
        height: [{ ...coin, height: height === null ? 1 : null }],
        token: [{ ...coin, hasToken: true }],
        vout: [{ ...coin, vout: 1 }],
      }[lie];
    });
    const lies = {
      coins: [
        { coins: [...listed, ...fantasy.unspent()], complete: s.complete },
        { coins: [], complete: true },
      ],
      transactionStatus: [{ known: true, height: 1 }, { known: false }],
      isSpent: [true, false],
      rawTransaction: [transactionPaying([VAULT.outputScript, 1n]).raw, null],
    };
    const changes = Object.entries(s.conducts)
      .filter(([, how]) => how !== 'honest')
      .map(([name, how]) => [
        name,
        { yes: async () => lies[name][0], no: async () => lies[name][1], hang: never, fail }[how],
      ]);
    const honest = () => chain.source(s.honestCanTellSpent ? {} : { isSpent: undefined });
    const sources = [chain.source(Object.fromEntries(changes)), honest(), honest()];

    const { coins } = await coinsFrom(
      sources.map((source, index) => delayed(s.delays[index], source)),
      s.network,
    );
    const expected = chain
      .unspent()
      .map((coin) => ({ ...coin, outputScript: VAULT.outputScript, seenByOneSource: false }));
    expect(new Set(coins)).toEqual(new Set(expected));
    expect(vi.getTimerCount()).toBe(0);
  });
  await fc.assert(property, { numRuns: 500 });
});
