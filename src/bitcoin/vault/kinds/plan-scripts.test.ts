import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { testKey } from '../../testing/spends';
import { datedTerms, publicHex, testPlan, testXpub } from '../../testing/vaults';
import { assembleVault } from '../vault';
import { waysOf } from '../ways';
import { heightOffer } from './past-2038';
import { kindOfPlanScript, planScript } from './plan-scripts';
import { planVault } from './plans';

const keys = [1, 2].map((n) => testKey(n).publicKey);
const outline = (vault) => waysOf(vault).map((way) => ({ ...way, locktime: way.locktime > 0 }));

describe.each(Object.keys(datedTerms(1, 2)))('%s', (kind) => {
  const planOf = (near, far) => testPlan(datedTerms(near, far)[kind], { held: [2] });

  test('has the script that its descriptor compiles to', () => {
    const { bytes } = planOf(2e9, 2 ** 31 - 1).script;
    const locktimes = ['take-back', 'heir'].includes(kind) ? [2e9, 2 ** 31 - 1] : [2 ** 31 - 1];
    expect(planScript(kind, { keys, locktimes, threshold: 2 })).toEqual(bytes);
    expect(kindOfPlanScript(bytes)).toBeUndefined();
  });

  test('keeps its kind, parties and ways with any later date', () => {
    const expected = outline(planOf(2e9, 2e9 + 1));
    const dates = [
      fc.integer({ min: 2e9, max: 2 ** 31 - 1 }),
      fc.integer({ min: 2 ** 31, max: 4_291_747_200 }),
    ];
    fc.assert(
      fc.property(...dates, (near, far) => {
        const vault = planOf(near, far);
        expect(vault).toMatchObject({ kind, recipe: { type: 'script', addressType: 'p2wsh' } });
        expect(outline(vault)).toEqual(expected);
        expect(waysOf(vault).at(-1).locktime).toBe(far);
      }),
      { numRuns: 8, seed: 2038 },
    );
  });
});

test('five of nine keys are one way past 2038 too', () => {
  const vault = testPlan({ kind: 'shared', locktime: 2 ** 31, threshold: 5 }, { parties: 9, held: [9] });
  expect(waysOf(vault)).toMatchObject([
    { threshold: 5, parties: { length: 9, 8: { name: 'Key 9', held: true } } },
  ]);
  expect(vault.kind).toBe('shared');
});

test('the same script in another type of address is no plan', () => {
  const script = planScript('guardian', { keys, locktimes: [2 ** 31] });
  expect(assembleVault({ network: 'btc', script, addressType: 'p2sh' }).kind).toBe('script');
});

test('an xpub is refused, with the height for the date and its drift', () => {
  const locktime = Date.UTC(2045, 0) / 1000;
  // 7,561 days after block 840,000.
  expect(heightOffer([locktime], 'btc').heights).toEqual([840_000 + 7561 * 144]);
  const make = (network) => () =>
    planVault(network, { kind: 'guardian', locktime }, [publicHex(1), `${testXpub(2)}/0/0`]);
  expect(make('btc')).toThrow(/cannot sign.*block 1,928,784.*early, by up to 10 months/);
  expect(make('btc-regtest')).toThrow(/lock by block height\.$/);
});
