/** The test suites: what each needs, how it runs, and how its tests are counted. */
import { existsSync, readFileSync } from 'node:fs';
import { downloadElectron, electronForTests } from './electron.js';
import { succeeds, toolPath } from './run.js';
import { missingOf, TOOLS } from './system-tools.js';

const ELECTRON = {
  name: 'Electron, which could not be downloaded (on Linux, "node scripts/test-runtime.js" fetches a stand-in)',
  isThere: () => electronForTests() ?? downloadElectron(),
};

const PAPER = [TOOLS.poppler, TOOLS.zbar, TOOLS.imageMagick, TOOLS.fonts];

const vitest = {
  run: (name, report) =>
    succeeds(process.execPath, [
      ...[toolPath('vitest'), 'run', '--project', name],
      ...['--reporter=default', '--reporter=json', `--outputFile.json=${report}`],
    ]),
  count: ({ numTotalTests: total, numPassedTests: passed, numFailedTests: failed }) => ({
    passed,
    failed,
    skipped: total - passed - failed,
  }),
};

const playwright = {
  run: (name, report) =>
    succeeds(
      process.execPath,
      [
        ...[toolPath('@playwright/test', 'playwright'), 'test', '--project', name],
        ...['--reporter=list,json', `--output=test-results/${name}`],
      ],
      { env: { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: report } },
    ),
  count: ({ stats }) => ({
    passed: stats.expected,
    failed: stats.unexpected + stats.flaky,
    skipped: stats.skipped,
  }),
};

export const SUITES = {
  unit: { runner: vitest, needs: [] },
  node: {
    runner: vitest,
    needs: [TOOLS.node, TOOLS.chromium, TOOLS.openssl, TOOLS.python, TOOLS.git, ...PAPER],
  },
  browser: { runner: playwright, needs: [TOOLS.node, TOOLS.chromium, ...PAPER] },
  desktop: { runner: playwright, needs: [TOOLS.node, TOOLS.chromium, TOOLS.display, ELECTRON, ...PAPER] },
};

const NONE = { passed: 0, failed: 0, skipped: 0 };

export function runSuite(name, report) {
  const { runner, needs } = SUITES[name];
  const lacks = missingOf(needs).map((tool) => tool.name);
  if (lacks.length > 0) return { name, lacks, ...NONE };
  const succeeded = runner.run(name, report);
  const counts = existsSync(report) ? runner.count(JSON.parse(readFileSync(report, 'utf8'))) : NONE;
  // A run can also fail outside any test, as when a file does not load.
  return { name, lacks, ...counts, failed: Math.max(counts.failed, succeeded ? 0 : 1) };
}

/** With `noSkips`, each suite that did not run and each skipped test is a failure. */
export function summarise(results, { noSkips }) {
  const sum = (count) => results.reduce((total, result) => total + count(result), 0);
  const skipped = sum((result) => result.skipped);
  const notRun = sum((result) => Number(result.lacks.length > 0));
  const failed = sum((result) => result.failed) + (noSkips ? skipped + notRun : 0);
  const counts = (passed, failed, skipped) =>
    `${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`;
  const lines = results.map(({ name, lacks, passed, failed, skipped }) =>
    lacks.length > 0
      ? `- ${name} suite: NOT RUN. It needs ${lacks.join('; ')}.`
      : `- ${name} suite: ${counts(passed, failed, skipped)}`,
  );
  const total = counts(
    sum((result) => result.passed),
    failed,
    noSkips ? 0 : skipped,
  );
  return { text: [...lines, '', total].join('\n'), isSuccess: failed === 0 };
}
