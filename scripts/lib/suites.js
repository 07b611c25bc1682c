/** The test suites: what each needs, how it runs, and how its tests are counted. */
import { existsSync, readFileSync } from 'node:fs';
import { downloadElectron, electronForTests } from './electron.js';
import { succeeds, toolPath } from './run.js';
import { missingOf, TOOLS } from './system-tools.js';

const ELECTRON = {
  name: 'Electron, which could not be downloaded (on Linux, "node scripts/test-runtime.js" fetches a stand-in)',
  isThere: () => electronForTests() ?? downloadElectron(),
};

/** Only tests that do not apply to Windows use a pseudo-terminal. */
const TERMINAL = process.platform === 'win32' ? [] : [TOOLS.python];
const PAPER = [TOOLS.poppler, TOOLS.zbar, TOOLS.imageMagick, TOOLS.fonts];

const vitest = {
  run: (name, report) =>
    succeeds(process.execPath, [
      ...[toolPath('vitest'), 'run', '--project', name],
      ...['--reporter=default', '--reporter=json', `--outputFile.json=${report}`],
    ]),
  count: ({ numPassedTests: passed, numFailedTests: failed, testResults }) => ({
    passed,
    failed,
    skips: testResults
      .flatMap((file) => file.assertionResults)
      .filter(({ status }) => status !== 'passed' && status !== 'failed')
      .map(({ fullName }) => fullName),
  }),
};

/** The title of each skipped test in a part of Playwright's report, with what its skip said. */
const skipsIn = ({ specs, suites = [] }) => [
  ...specs.flatMap(({ title, tests }) =>
    tests
      .filter(({ status }) => status === 'skipped')
      .map(({ annotations }) => [title, ...annotations.map(({ description }) => description)].join(' ')),
  ),
  ...suites.flatMap(skipsIn),
];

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
  count: ({ stats, suites }) => ({
    passed: stats.expected,
    failed: stats.unexpected + stats.flaky,
    skips: suites.flatMap(skipsIn),
  }),
};

export const SUITES = {
  unit: { runner: vitest, needs: [] },
  node: {
    runner: vitest,
    needs: [TOOLS.node, TOOLS.chromium, TOOLS.openssl, TOOLS.git, ...TERMINAL, ...PAPER],
  },
  browser: { runner: playwright, needs: [TOOLS.node, TOOLS.chromium, ...PAPER] },
  desktop: { runner: playwright, needs: [TOOLS.node, TOOLS.chromium, TOOLS.display, ELECTRON, ...PAPER] },
};

export function runSuite(name, report) {
  const { runner, needs } = SUITES[name];
  const lacks = missingOf(needs).map((tool) => tool.name);
  const none = { passed: 0, failed: 0, skips: [] };
  if (lacks.length > 0) return { name, lacks, ...none };
  const started = Date.now();
  const succeeded = runner.run(name, report);
  const seconds = Math.round((Date.now() - started) / 1000);
  const counts = existsSync(report) ? runner.count(JSON.parse(readFileSync(report, 'utf8'))) : none;
  // A run can also fail outside any test, as when a file does not load.
  return { name, lacks, seconds, ...counts, failed: Math.max(counts.failed, succeeded ? 0 : 1) };
}
