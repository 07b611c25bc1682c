import { expect, test } from 'vitest';
import { summarise } from './suites.js';

const unit = { name: 'unit', lacks: [], passed: 10, failed: 0, skipped: 0 };
const desktop = { name: 'desktop', lacks: ['Electron'], passed: 0, failed: 0, skipped: 0 };

test.each([
  ['all pass', [unit, unit], true, '20 passed, 0 failed', true],
  ['one fails', [unit, { ...unit, failed: 1 }], false, '20 passed, 1 failed', false],
  ['a suite cannot run', [unit, desktop], false, '10 passed, 0 failed', true],
  ['a suite cannot run in CI', [unit, desktop], true, '10 passed, 1 failed', false],
  ['tests are skipped', [{ ...unit, skipped: 2 }], false, '10 passed, 0 failed, 2 skipped', true],
  ['tests are skipped in CI', [{ ...unit, skipped: 2 }], true, '10 passed, 2 failed', false],
])('when %s', (_, results, noSkips, lastLine, isSuccess) => {
  const summary = summarise(results, { noSkips });
  expect(summary.text.split('\n').at(-1)).toBe(lastLine);
  expect(summary.isSuccess).toBe(isSuccess);
});

test('a suite that could not run is named, with what it needs', () => {
  expect(summarise([unit, desktop], { noSkips: false }).text).toContain(
    'desktop suite: NOT RUN. It needs Electron.',
  );
});
