/** Runs Stryker, and lists the mutants that lived. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { relative } from 'node:path';
import { Stryker } from '@stryker-mutator/core';
import { inProject, ROOT } from '../lib/paths.js';
import { Stop } from '../lib/run.js';
import { FOLDERS } from './runner.js';

const GOAL = 0.9;
const REPORTS = 'coverage/mutation';

const isDead = ({ status }) => status === 'Killed' || status === 'Timeout';
const oneLine = (code) => code.replaceAll(/\s+/g, ' ').slice(0, 80);

function describe({ fileName, location: { start, end }, status, replacement }) {
  const place = `${relative(ROOT, fileName)}:${start.line}:${start.column}-${end.line}:${end.column}`;
  return `${place} ${status}: ${oneLine(replacement)}\n`;
}

export async function mutate(files) {
  process.chdir(ROOT);
  const mutants = await new Stryker({
    mutate: [
      ...(files.length > 0 ? files : FOLDERS.map((folder) => `${folder}/**/*.ts`)),
      '!**/*.test.ts',
      '!**/testing/**',
    ],
    ignorePatterns: ['dist', 'release', '.angular', 'coverage', 'test-results'],
    plugins: [inProject('scripts/mutation/runner.js')],
    testRunner: 'in-process',
    coverageAnalysis: 'perTest',
    disableTypeChecks: false,
    concurrency: Number(process.env.WORKERS ?? availableParallelism()),
    // A timeout counts as a death, so a busy machine must not cause one.
    timeoutMS: 30_000,
    dryRunTimeoutMinutes: 20,
    tempDirName: 'coverage/stryker',
    cleanTempDir: 'always',
    reporters: ['progress-append-only', 'html', 'json'],
    htmlReporter: { fileName: `${REPORTS}/index.html` },
    jsonReporter: { fileName: `${REPORTS}/report.json` },
  }).runMutationTest();

  mkdirSync(REPORTS, { recursive: true });
  const alive = mutants.filter((mutant) => !isDead(mutant));
  writeFileSync(`${REPORTS}/alive.txt`, alive.map(describe).sort().join(''));
  const missed = [];
  for (const folder of FOLDERS) {
    const own = mutants.filter(({ fileName }) => fileName.startsWith(inProject(folder)));
    if (own.length === 0) continue;
    const dead = own.filter(isDead).length;
    console.log(
      `${folder}: ${dead} of ${own.length} mutants died (${((100 * dead) / own.length).toFixed(1)}%)`,
    );
    if (dead < GOAL * own.length) missed.push(folder);
  }
  console.log(`The others are listed in ${REPORTS}/alive.txt, and shown in ${REPORTS}/index.html.`);
  if (missed.length > 0) throw new Stop(`Under ${GOAL * 100}%: ${missed.join(', ')}`);
}
