import { afterEach, expect, test, vi } from 'vitest';
import { createFastLoop } from './fast-loop';
import { spellRun } from './template';
import { EDGES, HASHES, PLAIN, push, scriptOf } from './testing/scripts';

const loop = createFastLoop();

/** Looks through `run` for the script that has `locktime` in it. */
function find(template, locktime, run, target = HASHES[template.hash](scriptOf(template, push(locktime)))) {
  const [{ spelling }] = spellRun(template, { first: locktime, last: locktime, step: 1 });
  return loop(template, spelling, run, target);
}

afterEach(() => vi.restoreAllMocks());

test.each(['sha256', 'hash160'])(
  '%s agrees with node:crypto at every length, and with the number at every offset',
  (hash) => {
    const locktime = 1_930_089_600;
    const run = { first: locktime - 60, last: locktime + 60, step: 60 };
    for (let length = 0; length <= 130; length++) {
      const filler = Uint8Array.from({ length }, (_, index) => 255 - index);
      expect(find({ ...PLAIN, before: filler, hash }, locktime, run)).toBe(locktime);
      expect(find({ ...PLAIN, after: filler, hash }, locktime, run)).toBe(locktime);
    }
  },
);

test('each lane of each batch is tried, but not those past the end of the run', () => {
  const locktimes = Array.from({ length: 12 }, (_, index) => 1000 + 60 * index);
  const found = locktimes.map((locktime) =>
    find(PLAIN, locktime, { first: 1000, last: locktimes[9] - 1, step: 60 }),
  );
  expect(found).toEqual([...locktimes.slice(0, 9), undefined, undefined, undefined]);
});

test('numbers of every width are found', () => {
  expect(
    EDGES.map((locktime) => find(PLAIN, locktime, { first: locktime, last: locktime, step: 1 })),
  ).toEqual(EDGES);
});

test('a target that is a view into a larger buffer is read from its own place, and to its end', () => {
  const target = Uint8Array.of(9, 9, 9, ...HASHES.hash160(scriptOf(PLAIN, push(500)))).subarray(3);
  const run = { first: 490, last: 510, step: 1 };
  expect(find(PLAIN, 500, run, target)).toBe(500);
  target[19] ^= 1;
  expect(find(PLAIN, 500, run, target)).toBeUndefined();
});

test('there is no fast loop where WebAssembly lacks vector instructions', () => {
  vi.spyOn(WebAssembly, 'validate').mockReturnValue(false);
  expect(createFastLoop()).toBeUndefined();
});
