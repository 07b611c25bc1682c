import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testKey } from '../testing/spends';
import { chunksOf, countScripts } from './chunks';
import { planPasses, planTaprootPasses } from './passes';

const quarry = {
  type: 'p2sh',
  hash: new Uint8Array(20),
  publicKeys: [testKey().publicKey, testKey(1, false).publicKey],
};
const plan = (from, to, areChosen = true) =>
  planPasses({ from, to }, areChosen, 2026).map((pass) => chunksOf(pass, quarry));
const timesTried = (chunks, locktime) =>
  chunks.filter(
    ({ run: { first, last, step } }) =>
      locktime >= first && locktime <= last && (locktime - first) % step === 0,
  ).length;
const at = (text) => Date.parse(text) / 1000;

test('the last pass tries each second of the years once in each script form, and no other', () => {
  const seconds = plan(2037, 2039).at(-1);
  const [first, last] = [at('2037-01-01'), at('2040-01-01') - 1];
  expect(countScripts(seconds)).toBe(2 * (last - first + 1));
  expect(
    [first - 1, first, 2 ** 31 - 1, 2 ** 31, last, last + 1].map((time) => timesTried(seconds, time)),
  ).toEqual([0, 2, 2, 2, 2, 0]);
  fc.assert(fc.property(fc.integer({ min: first, max: last }), (time) => timesTried(seconds, time) === 2));
});

test('every whole hour from 2010 to 2106 is tried in all four scripts, whatever years are chosen', () => {
  const [, hours] = plan(2030, 2030);
  const anyHour = fc.integer({ min: at('2010-01-01') / 3600, max: at('2106-02-07') / 3600 });
  fc.assert(fc.property(anyHour, (hour) => timesTried(hours, hour * 3600) === 4));
});

test('with no years chosen, minutes are tried in all years', () => {
  expect(timesTried(plan(2030, 2030, false).flat(), at('2090-05-05T10:07Z'))).toBe(4);
  expect(timesTried(plan(2030, 2030, true).flat(), at('2090-05-05T10:07Z'))).toBe(0);
});

test('the first and the last year keep to what a time lock can hold', () => {
  expect(plan(1985, 1985).at(-1)[0].run.first).toBe(500_000_000);
  expect(plan(2106, 2106).at(-1).at(-1).run.last).toBe(0xffff_fffe);
});

test('a Taproot search tries seconds only in chosen years, and stops where miniscript does', () => {
  const taproot = (years) =>
    planTaprootPasses(years, 2026, 975_000).flatMap((pass) => chunksOf(pass, { ...quarry, type: 'p2tr' }));
  const [usual, chosen] = [taproot(undefined), taproot({ from: 2038, to: 2038 })];
  expect([450_000, 450_001, 2_250_000, 2_250_001].map((height) => timesTried(usual, height))).toEqual([
    0, 1, 1, 0,
  ]);
  expect([timesTried(usual, at('2030-01-01T00:01Z')), timesTried(usual, 2 ** 31 - 1)]).toEqual([1, 0]);
  expect([timesTried(chosen, 2 ** 31 - 1), timesTried(chosen, 2 ** 31)]).toEqual([1, 0]);
});
