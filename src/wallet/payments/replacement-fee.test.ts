import fc from 'fast-check';
import { expect, test } from 'vitest';
import { leastFeeRate, shortfallOf, withFeeRate } from './replacement-fee';
import { addressNumbered } from './testing/saver';

const output = (valueSats) => ({ ...addressNumbered(1), valueSats });
const bumpOf = (ancestors = [], { feeSats = 200n, vsize = 100, rest = 10n ** 9n } = {}) => ({
  draft: { feeSats, maxVsize: 100, outputs: [output(5_000n), output(rest)] },
  vsize,
  ancestors,
});
const slow = { vsize: 300, feeSats: 600n };

test('each ancestor is brought up to the rate, and a dear one makes up for no other', () => {
  const ancestors = [slow, { vsize: 100, feeSats: 9_000n }, { vsize: 100 }];
  expect(shortfallOf(bumpOf(ancestors), 20)).toBe(5_400n);
  expect(withFeeRate(bumpOf(ancestors, { rest: 8_000n }), 20)).toMatchObject({
    feeSats: 7_400n,
    outputs: [{ valueSats: 5_000n }, { valueSats: 800n }],
  });
});

test('the rest never becomes dust', () => {
  expect(withFeeRate(bumpOf([], { rest: 2_094n }), 20).outputs[1].valueSats).toBe(294n);
  expect(() => withFeeRate(bumpOf([], { rest: 2_093n }), 20)).toThrow('2,000 sat');
});

test.each([
  [bumpOf(), 3],
  [bumpOf([], { vsize: 90 }), 3.3],
  [bumpOf([], { vsize: 110 }), 3],
  [bumpOf([slow]), 2.3],
  [bumpOf([slow], { feeSats: 7_400n }), 20.3],
])('the least rate, case %#', (bump, rate) => {
  expect(leastFeeRate(bump)).toBe(rate);
});

test('at the least rate a replacement meets BIP 125, and its family pays that rate', () => {
  const ancestor = fc.record({ vsize: fc.integer({ min: 60, max: 900 }), feeSats: fc.bigInt(60n, 20_000n) });
  fc.assert(
    fc.property(fc.array(ancestor, { maxLength: 3 }), fc.bigInt(100n, 50_000n), (ancestors, feeSats) => {
      const bump = bumpOf(ancestors, { feeSats });
      const rate = leastFeeRate(bump);
      const family = [...ancestors, { vsize: 100, feeSats: withFeeRate(bump, rate).feeSats }];
      expect(family.at(-1).feeSats).toBeGreaterThanOrEqual(feeSats + 100n);
      expect(
        family.reduce((spare, each) => spare + Number(each.feeSats) - rate * each.vsize, 0),
      ).toBeGreaterThan(-1e-6);
    }),
    { seed: 1 },
  );
});
