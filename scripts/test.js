/** Usage: npm test [-- [--no-skips] [SUITE...]]. Installs what is missing, builds, and runs every suite. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installPackages } from './lib/packages.js';
import { main, run, Stop } from './lib/run.js';
import { runSuite, SUITES, summarise } from './lib/suites.js';
import { installSystemTools } from './lib/system-tools.js';

await main(async (args) => {
  const known = Object.keys(SUITES);
  const chosen = args.filter((arg) => arg !== '--no-skips');
  const unknown = chosen.find((name) => !known.includes(name));
  if (unknown) throw new Stop(`There is no suite "${unknown}". Choose from: ${known.join(', ')}.`);

  installPackages();
  await installSystemTools();
  run(process.execPath, ['scripts/build.js']);

  const reports = mkdtempSync(join(tmpdir(), 'nestegg-reports-'));
  const results = (chosen.length > 0 ? chosen : known).map((name) => {
    console.log(`\n== ${name} suite`);
    return runSuite(name, join(reports, `${name}.json`));
  });
  rmSync(reports, { recursive: true });

  const { text, isSuccess } = summarise(results, { noSkips: args.includes('--no-skips') });
  console.log(`\n${text}`);
  process.exitCode = isSuccess ? 0 : 1;
});
