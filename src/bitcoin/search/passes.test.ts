import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testKey } from '../testing/spends';
import { chunksOf, countScripts } from './chunks';
import { passesFor, taprootPassesFor } from './passes';

const quarry = {
  type: 'p2sh',
  hash: new Uint8Array(20),
  publicKeys: [testKey().publicKey, testKey(1, false).publicKey],
};
const passesOver = (from, to, areChosen = true) =>
  passesFor({ from, to }, areChosen, 2026).map((pass) => chunksOf(pass, quarry));
const timesTried = (chunks, locktime) =>
  chunks.filter(
    ({ run: { first, last, step } }) =>
      locktime >= first && locktime <= last && (locktime - first) % step === 0,
  ).length;
const at = (text) => Date.parse(text) / 1000;

/** A pass as its name, its scripts, its step, and the first and last values that it covers. */
function outline({ name, scripts, runs }) {
  const spell = (value) => (value < 500_000_000 ? value : new Date(value * 1000).toISOString().slice(0, 19));
  const [first, last] = [Math.min(...runs.map((run) => run.first)), Math.max(...runs.map((run) => run.last))];
  return [name, scripts, [...new Set(runs.map(({ step }) => step))], spell(first), spell(last)];
}
const yearsOf = ({ runs }) => runs.map(({ first }) => new Date(first * 1000).getUTCFullYear());
const [SINCE_2010, TO_THE_END] = ['2010-01-01T00:00:00', '2106-02-07T06:28:14'];

test('round values come first, and single seconds last', () => {
  const chosen = ['2030-01-01T00:00:00', '2031-12-31T23:59:59'];
  const passes = passesFor({ from: 2030, to: 2031 }, true, 2026);
  expect(passes.map(outline)).toEqual([
    ['every day', 'likely', [86_400], SINCE_2010, TO_THE_END],
    ['every hour', 'likely', [3600], SINCE_2010, TO_THE_END],
    ['block heights', 'likely', [1], 0, 2_500_000],
    ['every quarter of an hour', 'likely', [900], '2029-12-31T10:00:00', chosen[1]],
    ['locks with a known fault', 'faulty', [3600, 1, 900], 0, TO_THE_END],
    ['every minute of 2030 to 2031', 'likely', [60], ...chosen],
    ['distant block heights', 'usual', [1], 2_500_001, 10_000_000],
    ['every second of 2030 to 2031', 'usual', [1], ...chosen],
  ]);
});

test('the years nearest to this one are tried first', () => {
  expect(yearsOf(passesFor({ from: 2023, to: 2028 }, true, 2026).at(-1))).toEqual([
    2026, 2025, 2027, 2024, 2028, 2023,
  ]);
});

test('days in 1985 start at the first midnight that a time lock can hold', () => {
  expect(passesFor({ from: 1985, to: 1985 }, true, 2026)[0].runs[0].first).toBe(at('1985-11-06'));
});

test('Taproot passes keep to the chosen year, and to heights from ten years back to 26 ahead', () => {
  const chosen = ['2030-01-01T00:00:00', '2030-12-31T23:59:59'];
  expect(taprootPassesFor({ from: 2030, to: 2030 }, 2026, 975_000).map(outline)).toEqual([
    ['every day of 2010 to 2038', 'usual', [86_400], SINCE_2010, '2038-12-31T23:59:59'],
    ['every hour of 2030', 'usual', [3600, 900], '2029-12-31T10:00:00', chosen[1]],
    ['block heights 450,001 to 2,250,000', 'usual', [1], 450_001, 2_250_000],
    ['every quarter hour of 2030', 'usual', [900], ...chosen],
    ['every minute of 2030', 'usual', [60], ...chosen],
    ['every second of 2030', 'usual', [1], ...chosen],
  ]);
  expect(taprootPassesFor(undefined, 2026, 975_000).at(-1).name).toBe('every minute of 2021 to 2038');
});

test('Taproot heights start near the tip, and on a young chain go back to block 1', () => {
  const { runs } = taprootPassesFor(undefined, 2026, 120_000)[2];
  expect(runs.slice(0, 6).map(({ first, last }) => [first, last])).toEqual(
    [100_000, 50_000, 150_000, 0, 200_000, 250_000].map((start) => [start + 1, start + 50_000]),
  );
});

test('the last pass tries each second of the years once in each script form, and no other', () => {
  const seconds = passesOver(2037, 2039).at(-1);
  const [first, last] = [at('2037-01-01'), at('2040-01-01') - 1];
  expect(countScripts(seconds)).toBe(2 * (last - first + 1));
  expect(
    [first - 1, first, 2 ** 31 - 1, 2 ** 31, last, last + 1].map((time) => timesTried(seconds, time)),
  ).toEqual([0, 2, 2, 2, 2, 0]);
  fc.assert(fc.property(fc.integer({ min: first, max: last }), (time) => timesTried(seconds, time) === 2));
});

test('every whole hour from 2010 to 2106 is tried in all four scripts, whatever years are chosen', () => {
  const [, hours] = passesOver(2030, 2030);
  const anyHour = fc.integer({ min: at('2010-01-01') / 3600, max: at('2106-02-07') / 3600 });
  fc.assert(fc.property(anyHour, (hour) => timesTried(hours, hour * 3600) === 4));
});

test('with no years chosen, minutes are tried in all years', () => {
  expect(timesTried(passesOver(2030, 2030, false).flat(), at('2090-05-05T10:07Z'))).toBe(4);
  expect(timesTried(passesOver(2030, 2030, true).flat(), at('2090-05-05T10:07Z'))).toBe(0);
});

test('the first and the last year keep to what a time lock can hold', () => {
  expect(passesOver(1985, 1985).at(-1)[0].run.first).toBe(500_000_000);
  expect(passesOver(2106, 2106).at(-1).at(-1).run.last).toBe(0xffff_fffe);
});

test('a Taproot search tries seconds only in chosen years, and stops where miniscript does', () => {
  const taproot = (years) =>
    taprootPassesFor(years, 2026, 975_000).flatMap((pass) => chunksOf(pass, { ...quarry, type: 'p2tr' }));
  const [usual, chosen] = [taproot(undefined), taproot({ from: 2038, to: 2038 })];
  expect([450_000, 450_001, 2_250_000, 2_250_001].map((height) => timesTried(usual, height))).toEqual([
    0, 1, 1, 0,
  ]);
  expect([timesTried(usual, at('2030-01-01T00:01Z')), timesTried(usual, 2 ** 31 - 1)]).toEqual([1, 0]);
  expect([timesTried(chosen, 2 ** 31 - 1), timesTried(chosen, 2 ** 31)]).toEqual([1, 0]);
});
