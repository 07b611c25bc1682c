import { hex } from '@scure/base';
import { expect, test } from 'vitest';
import { fillTemplate, lengthOf, spellRun } from './template';
import { EDGES, push, scriptOf } from './testing/scripts';

const template = { before: Uint8Array.of(0xaa), after: Uint8Array.of(0xbb) };
const scriptsFor = (template, locktime) =>
  spellRun(template, { first: locktime, last: locktime, step: 1 }).map(({ spelling }) =>
    fillTemplate(template, spelling, locktime),
  );
const cut = (template, first, last, step) =>
  spellRun(template, { first, last, step }).map(({ run }) => [run.first, run.last]);

test.each(EDGES)('%i has one spelling, the one that bitcoinjs-lib gives it', (locktime) => {
  expect(scriptsFor(template, locktime)).toEqual([scriptOf(template, push(locktime))]);
});

test.each([
  [0x7f, []],
  [0x80, ['aa0180bb']],
  [0xff, ['aa01ffbb']],
  [0x100, []],
  [0x7fff, []],
  [0x8000, ['aa020080bb']],
  [0x90_f560, ['aa0360f590bb']],
  [0x7fff_ffff, []],
  [0xffff_ffff, ['aa04ffffffffbb']],
])('a faulty tool spelled %i wrongly as %j', (locktime, scripts) => {
  expect(scriptsFor({ ...template, lacksSignByte: true }, locktime).map(hex.encode)).toEqual(scripts);
});

test('a run keeps its steps where it is cut', () => {
  expect(cut(template, 5, 200, 10)).toEqual([
    [5, 16],
    [25, 127],
    [135, 200],
  ]);
});

test('a miniscript stops at the last signed 32-bit number', () => {
  expect(cut({ ...template, kind: 'segwit' }, 2 ** 31 - 5, 2 ** 31 + 5, 1)).toEqual([
    [2 ** 31 - 5, 2 ** 31 - 1],
  ]);
});

test.each([
  [5, 5, 10, 1],
  [5, 24, 10, 2],
  [5, 25, 10, 3],
  [5, 4, 10, 0],
  [50, 4, 10, 0],
])('from %i to %i in steps of %i there are %i numbers', (first, last, step, length) => {
  expect(lengthOf({ first, last, step })).toBe(length);
});
