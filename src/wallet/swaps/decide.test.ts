import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decide, type LockupCoin, type Sight } from './decide';
import { nextFee } from './fees';
import { withFacts, type SwapFact, type SwapRecord } from './model';
import { providerFeeSats } from './terms';
import { STATE_OF_STAGE } from './views';

const [TIMEOUT, LOCKUP_SATS, VSIZE, DUST] = [1000, 100_000n, 150, 330n];
const RUNS = { numRuns: 2000 };

const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 2 });
const heights = fc.oneof(fc.integer({ min: 800, max: 1200 }), fc.constantFrom(970, 971, 999, 1000));
const values = fc.oneof(fc.bigInt(1n, 200_000n), fc.constantFrom(LOCKUP_SATS - 1n, LOCKUP_SATS));
const rates = fc.double({ min: 1, max: 600, noNaN: true });
const seenSpend = fc.record({
  txid: fc.constant('seen'),
  isOurs: fc.boolean(),
  height: fc.option(heights, { freq: 2 }),
  feeSats: fc.bigInt(0n, 20_000n),
});
const coins = fc
  .array(
    fc.record({
      valueSats: values,
      isConfirmed: fc.boolean(),
      isDoubtful: fc.boolean(),
      fate: fc.oneof(fc.constantFrom('unspent', 'unspent', 'gone'), seenSpend),
    }),
    { maxLength: 3 },
  )
  .map((all) => all.map((coin, vout) => ({ ...coin, txid: 'lockup', vout }) as LockupCoin));
const sights: fc.Arbitrary<Sight> = fc.record({
  now: fc.integer({ min: 0, max: 200 }),
  height: heights,
  lagBlocks: fc.constantFrom(0, 0, 5),
  isTipDoubtful: fc.boolean(),
  coins,
  funding: maybe(fc.constantFrom('unspent', 'elsewhere', 'unknown')),
  providerSays: maybe(fc.constantFrom('open', 'locked', 'over')),
});
const costs = fc.record({ vsize: fc.constant(VSIZE), dustSats: fc.constant(DUST), estimate: maybe(rates) });

const PREIMAGE: SwapFact = { type: 'preimage', preimage: 'known' };
const FAILED: SwapFact = { type: 'failed', failure: 'no-route' };
const swap = (direction: 'in' | 'out', facts: SwapFact[] = []) =>
  ({
    direction,
    facts,
    refundHeight: TIMEOUT,
    lockupSats: LOCKUP_SATS,
    invoiceExpiresAt: 100,
    destination: 'home',
  }) as SwapRecord;
const outs = fc.subarray([PREIMAGE, FAILED]).map((facts) => swap('out', facts));
const isWorthIt = ({ valueSats }: LockupCoin) => valueSats >= DUST + BigInt(VSIZE);
const spentBy = ({ actions }: ReturnType<typeof decide>) =>
  actions.filter((action) => action.type === 'spend');

describe('paying in', () => {
  test('the first claim is of a whole, confirmed, undoubted coin, with 30 blocks in hand', () => {
    let claims = 0;
    const property = fc.property(sights, costs, (sight, cost) => {
      const [first] = spentBy(decide(swap('in'), sight, cost));
      if (!first) return;
      claims++;
      expect(sight.coins[first.coin.vout]).toMatchObject({
        isConfirmed: true,
        isDoubtful: false,
        fate: 'unspent',
      });
      expect(first.coin.valueSats).toBeGreaterThanOrEqual(LOCKUP_SATS);
      expect(TIMEOUT - sight.height - sight.lagBlocks).toBeGreaterThanOrEqual(30);
      expect(sight.isTipDoubtful).toBe(false);
    });
    fc.assert(property, RUNS);
    expect(claims).toBeGreaterThan(10);
  });

  test("the provider's word changes no action", () => {
    const property = fc.property(sights, costs, fc.subarray([PREIMAGE]), (sight, cost, facts) => {
      const silent = decide(swap('in', facts), { ...sight, providerSays: undefined }, cost);
      expect(decide(swap('in', facts), sight, cost).actions).toEqual(silent.actions);
    });
    fc.assert(property, RUNS);
  });
});

describe('redeeming', () => {
  test('it is paid with a preimage and never without, and refunds nothing early', () => {
    const property = fc.property(outs, sights, costs, (record, sight, cost) => {
      const decision = decide(record, sight, cost);
      expect(STATE_OF_STAGE[decision.stage] === 'paid').toBe(record.facts.includes(PREIMAGE));
      if (sight.height < TIMEOUT) expect(spentBy(decision)).toEqual([]);
    });
    fc.assert(property, RUNS);
  });

  test('a swap with nothing at its lockup is never closed with that still to be sent', () => {
    const property = fc.property(outs, sights, costs, (record, sight, cost) => {
      const { isClosed, actions } = decide(record, { ...sight, coins: [] }, cost);
      if (isClosed) expect(actions).toEqual([{ type: 'stop-lockup' }]);
    });
    fc.assert(property, RUNS);
  });

  test('the lockup is sent only while nothing is there, the invoice lasts and the provider waits', () => {
    const property = fc.property(outs, sights, costs, (record, sight, cost) => {
      if (!decide(record, sight, cost).actions.some(({ type }) => type === 'send-lockup')) return;
      expect([record.facts, sight.coins.filter(isWorthIt), sight.funding]).toEqual([[], [], 'unspent']);
      expect(sight.now).toBeLessThan(100);
      expect(['open', 'locked']).toContain(sight.providerSays);
    });
    fc.assert(property, RUNS);
  });
});

describe('once coins are ours to take', () => {
  const due = fc.oneof(
    fc.tuple(fc.constant(swap('in', [PREIMAGE])), sights),
    fc.tuple(outs, sights).filter(([, { height }]) => height >= TIMEOUT),
  );

  test('none is left behind, and the swap stays open', () => {
    const property = fc.property(due, costs, ([record, sight], cost) => {
      const decision = decide(record, sight, cost);
      const unspent = sight.coins.filter((coin) => coin.fate === 'unspent' && isWorthIt(coin));
      expect(spentBy(decision).map(({ coin }) => coin.vout)).toEqual(
        expect.arrayContaining(unspent.map(({ vout }) => vout)),
      );
      if (unspent.length > 0) expect(decision.isClosed).toBe(false);
    });
    fc.assert(property, RUNS);
  });

  test('a repeated step signs nothing new', () => {
    const property = fc.property(due, costs, ([record, sight], cost) => {
      const signed = spentBy(decide(record, sight, cost)).map(({ coin, feeSats }): SwapFact => {
        return {
          type: 'signed',
          txid: `own${coin.vout}`,
          hex: '',
          coin,
          feeSats,
          destination: 'home',
          height: sight.height,
        };
      });
      expect(spentBy(decide(withFacts(record, signed), sight, cost))).toEqual([]);
    });
    fc.assert(property, RUNS);
  });
});

describe('fees', () => {
  test('one is relayable, replaces the last, leaves no dust, and keeps to its share', () => {
    const previous = fc.record({
      feeSats: fc.bigInt(150n, 60_000n),
      hasWaited: fc.boolean(),
      mustGo: fc.constant(false),
    });
    const blocksLeft = maybe(fc.integer({ min: -50, max: 200 }));
    const property = fc.property(
      values,
      costs,
      maybe(previous),
      blocksLeft,
      (valueSats, cost, previous, blocksLeft) => {
        const feeSats = nextFee({ ...cost, valueSats, previous, blocksLeft });
        if (feeSats === undefined) return;
        const percent = blocksLeft === undefined ? 10n : blocksLeft > 18 ? 25n : 50n;
        expect(feeSats).toBeGreaterThanOrEqual((previous?.feeSats ?? 0n) + BigInt(VSIZE));
        expect(valueSats - feeSats).toBeGreaterThanOrEqual(DUST);
        if (feeSats > BigInt(VSIZE)) expect(feeSats * 100n).toBeLessThanOrEqual(valueSats * percent);
      },
    );
    fc.assert(property, RUNS);
  });

  test('waiting raises a claim to four times the estimate, and only the deadline takes it further', () => {
    const after = (feeSats: bigint, blocksLeft: number, more = {}) =>
      nextFee({
        valueSats: 1_000_000n,
        vsize: 100,
        dustSats: DUST,
        estimate: 10,
        blocksLeft,
        previous: { feeSats, hasWaited: true, mustGo: false },
        ...more,
      });
    expect([after(1000n, 50), after(3500n, 50), after(4000n, 50), after(4000n, 18)]).toEqual([
      1500n,
      4000n,
      undefined,
      8000n,
    ]);
    expect([after(100n, 50, { chosenRate: 1 }), after(100n, 18, { chosenRate: 1 })]).toEqual([200n, 1000n]);
  });

  test("the provider's fee is within a satoshi of its floating-point sum", () => {
    const property = fc.property(
      fc.integer({ min: 1, max: 1e9 }),
      fc.integer({ min: -500, max: 5000 }),
      (sats, thousandths) => {
        const percentage = thousandths / 1000;
        const exact = providerFeeSats({ percentage, minerFeeSats: 7n } as never, BigInt(sats));
        expect(Math.abs(Number(exact) - 7 - Math.ceil((percentage / 100) * sats))).toBeLessThanOrEqual(1);
      },
    );
    fc.assert(property, RUNS);
  });
});
