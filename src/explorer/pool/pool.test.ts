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
  TIP,
  transactionPaying,
  useFakeClock,
  VAULT,
} from '../testing/fake-chain';
import { GRACE_MS } from './gather';

useFakeClock();

const chain = new FakeChain();
const states = (pool) => pool.health().map(({ state }) => state);

describe('the tip', () => {
  const at = (blocks: number) =>
    chain.source({
      tip: async () => ({ height: TIP.height + blocks, medianTimePast: TIP.medianTimePast + 600 * blocks }),
    });
  const tipFrom = (...sources) => settled(poolOver(sources).tip());

  it('cannot be moved on by one of two', async () => {
    const tip = await tipFrom(at(5000), delayed(2000, at(0)));
    expect(tip).toMatchObject(TIP);
    expect(codesOf(tip)).toEqual(['SOURCES_DISAGREE']);
  });

  it.each([-500, -1, 1, 5000])('is not changed by one of three that is %i blocks off', async (blocks) => {
    expect(await tipFrom(at(blocks), at(0), delayed(2000, at(0)))).toEqual({ ...TIP, warnings: [] });
  });

  it('does not take a false time that comes with the true height', async () => {
    const liar = chain.source({ tip: async () => ({ ...TIP, medianTimePast: TIP.medianTimePast + 1 }) });
    expect(await tipFrom(liar, at(0))).toMatchObject(TIP);
  });

  it("warns of a single source, unless it is the user's node", async () => {
    expect(codesOf(await tipFrom(at(0), dead()))).toEqual(['SINGLE_SOURCE']);
    expect(await tipFrom(at(-9), chain.source({ isOwnNode: true }))).toEqual({ ...TIP, warnings: [] });
  });

  it('says why each source failed', async () => {
    await expect(tipFrom(dead(), hung())).rejects.toMatchObject({
      code: 'SOURCES_UNAVAILABLE',
      message: 'No server could be reached; your coins are not affected.',
      values: {
        cause: 'unreachable',
        details: ['a: It refused the connection.', 'b: It did not answer in time.'],
      },
    });
  });
});

describe("an earlier block's time", () => {
  const timeFrom = (times: (number | null)[]) =>
    settled(
      poolOver(
        times.map((time, index) => delayed(300 * index, chain.source({ medianTimePast: async () => time }))),
      ).medianTimePastAt(900),
    );

  it.each([[[500]], [[1, 500]], [[1, 500, 500]], [[999, 500, 500]], [[null, 500, 500]]])(
    'is the true one among %j',
    async (times) => {
      expect(await timeFrom(times)).toBe(500);
    },
  );

  it.each([[[1, null]], [[null]]])('is not believed among %j', async (times) => {
    await expect(timeFrom(times)).rejects.toThrow(/block 900/);
  });
});

describe('a funding transaction', () => {
  const { txid, raw } = transactionPaying([VAULT.outputScript, 1000n]);
  const giving = (bytes) => chain.source({ rawTransaction: async () => bytes });
  const forger = giving(transactionPaying([VAULT.outputScript, 1n]).raw);

  it('is the one with that txid, or none', async () => {
    expect(await settled(poolOver([forger, hung(), giving(raw)]).fundingTransaction(txid))).toEqual(raw);
    expect(await settled(poolOver([forger, hung(), giving(null)]).fundingTransaction(txid))).toBeNull();
  });

  it('is not called unknown when nobody answers', async () => {
    await expect(settled(poolOver([dead()]).fundingTransaction(txid))).rejects.toMatchObject({
      code: 'SOURCES_UNAVAILABLE',
    });
  });
});

describe('fee rates', () => {
  const flat = (rate: number) => ({ slow: rate, normal: rate, fast: rate });
  const quoting = (rate: number | null) =>
    chain.source({ feeRates: async () => (rate === null ? null : flat(rate)) });

  it.each([
    [[900, 5], 5],
    [[900, 5, 8], 8],
    [[1, 20, 22], 20],
    [[900, null], null],
    [[12, null], 12],
    [[900], 900],
    [[0.2, 0.2], 1],
    [[NaN, -1, Infinity], null],
    [[null, null], null],
  ])('of %j give %j', async (quotes, expected) => {
    const sources = quotes.map((rate, index) => delayed(300 * index, quoting(rate)));
    expect(await settled(poolOver(sources).feeRates())).toEqual(expected && flat(expected));
  });

  it('never make slow dearer than fast', async () => {
    const upsideDown = chain.source({ feeRates: async () => ({ slow: 30, normal: 20, fast: 10 }) });
    expect(await settled(poolOver([upsideDown]).feeRates())).toEqual(flat(10));
  });

  it('do not wait for a hung source beside two that agree', async () => {
    expect(await timed(poolOver([hung(), quoting(5), quoting(6)]).feeRates())).toEqual({
      result: flat(5),
      ms: 0,
    });
  });
});

describe('the chain check', () => {
  const BTC = '00000000000000000019f112ec0a9982926f1258cdcc558dd7c3b7e5dc7fa148';
  const BCH = '000000000000000000651ef99cb9fcbe0dadde1d424bd9f15ff20136191a5eec';
  const withBlocks = (hashes, changes = {}) =>
    chain.source({ blockHash: async (height) => hashes[height] ?? null, ...changes });

  it('keeps addresses from a fork and from a short chain', async () => {
    const coins = vi.fn();
    const pool = poolOver(
      [withBlocks({ 478559: BCH }, { coins }), withBlocks({}, { coins }), withBlocks({ 478559: BTC })],
      'btc',
    );
    expect(codesOf(await settled(pool.coins([VAULT])))).toEqual(['SINGLE_SOURCE']);
    expect(coins).not.toHaveBeenCalled();
    expect(states(pool)).toEqual(['wrong-chain', 'wrong-chain', 'healthy']);
  });

  it('is made once, and again on a probe', async () => {
    const blockHash = vi.fn(async () => BTC);
    const pool = poolOver([delayed(10, chain.source({ blockHash }))], 'btc');
    await settled(Promise.all([pool.tip(), pool.feeRates(), pool.coins([VAULT])]));
    await settled(pool.tip());
    expect(blockHash).toHaveBeenCalledOnce();
    blockHash.mockResolvedValue(BCH);
    expect(await settled(pool.probe())).toMatchObject([{ state: 'wrong-chain' }]);
    blockHash.mockResolvedValue(BTC);
    expect(await settled(pool.probe())).toMatchObject([{ state: 'healthy', latencyMs: 10 }]);
  });

  it('accepts an index without a genesis block, and tells the signets apart', async () => {
    expect(await settled(poolOver([withBlocks({})], 'btc-testnet4').tip())).toMatchObject(TIP);
    const signet = withBlocks({ 1: '00000086d6b2636cb2a392d45edc4ec544a10024d30141c9adf4bfd9de533b53' });
    expect(await settled(poolOver([signet], 'btc-signet').tip())).toMatchObject(TIP);
    await expect(settled(poolOver([signet], 'btc-mutinynet').tip())).rejects.toThrow(/another network/);
  });
});

describe('a source in trouble', () => {
  const throttled = (retryAfterMs?: number) =>
    new SourceError('throttled', 'It asks for a pause.', retryAfterMs);

  it('is asked again after its Retry-After, and no sooner', async () => {
    const tip = vi.fn(async () => TIP).mockRejectedValueOnce(throttled(7000));
    expect(await timed(poolOver([chain.source({ tip })]).tip())).toMatchObject({ result: TIP, ms: 7000 });
    expect(tip).toHaveBeenCalledTimes(2);
  });

  it('is left alone through a long Retry-After, even if it is the only one', async () => {
    const tip = vi.fn(async () => TIP).mockRejectedValueOnce(throttled(600_000));
    const pool = poolOver([chain.source({ tip })]);
    await expect(settled(pool.tip())).rejects.toThrow(/pause/);
    expect(await settled(pool.probe())).toMatchObject([{ state: 'throttled' }]);
    expect(tip).toHaveBeenCalledOnce();
    vi.advanceTimersByTime(600_000);
    expect(await settled(pool.tip())).toMatchObject(TIP);
  });

  it('is given up on when it throttles for ever', async () => {
    const tip = vi.fn().mockRejectedValue(throttled());
    await expect(settled(poolOver([chain.source({ tip })]).tip())).rejects.toThrow(/pause/);
    expect(tip).toHaveBeenCalledTimes(4);
  });

  it('rests for longer each time, and recovers', async () => {
    const tip = vi.fn(dead().tip);
    const pool = poolOver([chain.source({ tip }), delayed(1, chain.source()), delayed(1, chain.source())]);
    for (let second = 0; second < 60; second++) {
      await settled(pool.tip());
      vi.advanceTimersByTime(1000);
    }
    expect(tip).toHaveBeenCalledTimes(6);
    expect(states(pool)[0]).toBe('failing');
    tip.mockResolvedValue(TIP);
    vi.advanceTimersByTime(10_000);
    await settled(pool.tip());
    expect(states(pool)[0]).toBe('healthy');
  });

  it('is woken when the others fail', async () => {
    const [first, others] = [vi.fn(dead().tip), vi.fn(async () => TIP)];
    const pool = poolOver([first, others, others].map((tip, index) => delayed(index, chain.source({ tip }))));
    await settled(pool.tip());
    first.mockResolvedValue(TIP);
    others.mockRejectedValue(new TypeError('Not a SourceError'));
    expect(await settled(pool.tip())).toMatchObject(TIP);
  });

  it.each([
    ['only one of the others answers', dead().tip],
    ['the others disagree', async () => TIP],
  ])('is woken when %s', async (_, laterTip) => {
    const tips = [dead().tip, async () => TIP, async () => TIP].map((tip) => vi.fn(tip));
    const pool = poolOver(tips.map((tip, index) => delayed(index, chain.source({ tip }))));
    await settled(pool.tip());
    tips[0].mockResolvedValue(TIP);
    tips[1].mockResolvedValue({ ...TIP, height: TIP.height + 5000 });
    tips[2].mockImplementation(laterTip);
    expect(await settled(pool.tip())).toMatchObject(TIP);
    expect(tips[0]).toHaveBeenCalledTimes(2);
  });

  it('shows as failing after a probe that it hangs on', async () => {
    const { result, ms } = await timed(poolOver([hung(), dead(), chain.source()]).probe());
    expect(result.map(({ state }) => state)).toEqual(['failing', 'failing', 'healthy']);
    expect(ms).toBe(2 * GRACE_MS);
  });
});

it('leaves no timer and no open source after closing', async () => {
  const close = vi.fn();
  const pool = poolOver([{ ...hung(), close }, chain.source({ close }), chain.source({ close })]);
  await settled(pool.broadcast({ txid: 'ab', hex: '00', from: VAULT }));
  const unfinished = pool.probe();
  await vi.advanceTimersByTimeAsync(1);
  pool.close();
  await expect(unfinished).rejects.toMatchObject({ code: 'CANCELLED' });
  await vi.advanceTimersByTimeAsync(0);
  expect(vi.getTimerCount()).toBe(0);
  expect(close).toHaveBeenCalledTimes(3);
});
