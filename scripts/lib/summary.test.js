import { expect, test } from 'vitest';
import { notRun } from './not-run.js';
import { summarise } from './summary.js';

const unit = { name: 'unit', lacks: [], passed: 10, failed: 0, skips: [], seconds: 7 };
const desktop = { name: 'desktop', lacks: ['Electron'], passed: 0, failed: 0, skips: [] };
const skipping = { ...unit, skips: ['one', 'two'] };
const noPeer = { ...unit, skips: ['one', 'two'].map((title) => `${title} ${notRun('no ElectrumX')}`) };

test.each([
  ['all pass', [unit, unit], true, '20 passed, 0 failed', true],
  ['one fails', [unit, { ...unit, failed: 1 }], false, '20 passed, 1 failed', false],
  ['a suite cannot run', [unit, desktop], false, '10 passed, 0 failed', true],
  ['a suite cannot run in CI', [unit, desktop], true, '10 passed, 1 failed', false],
  ['tests are skipped', [skipping], false, '10 passed, 0 failed, 2 skipped', true],
  ['tests are skipped in CI', [skipping], true, '10 passed, 2 failed', false],
  ['a peer is missing in CI', [noPeer], true, '10 passed, 0 failed, 2 skipped', true],
  ['both happen in CI', [noPeer, skipping], true, '20 passed, 2 failed, 2 skipped', false],
])('when %s', (_, results, noSkips, lastLine, isSuccess) => {
  const summary = summarise(results, { noSkips });
  expect(summary.text.split('\n').at(-1)).toBe(lastLine);
  expect(summary.isSuccess).toBe(isSuccess);
});

test('whatever did not run is named, and so are the peers', () => {
  const { text } = summarise([noPeer, skipping, desktop], { noSkips: false, peers: ['Node: Knots 29'] });
  expect(text.split('\n').slice(0, -2)).toEqual([
    '- Node: Knots 29',
    '- unit suite: 10 passed, 0 failed, 2 skipped, in 7 s',
    '  - 2 not run: no ElectrumX.',
    '- unit suite: 10 passed, 0 failed, 2 skipped, in 7 s',
    '  - skipped: one',
    '  - skipped: two',
    '- desktop suite: NOT RUN. It needs Electron.',
  ]);
});
