/** Usage: npm test [-- [--no-skips] [SUITE...]]. Installs what is missing, builds, and runs every suite. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installPackages } from './lib/packages.js';
import { installPeers } from './lib/peers.js';
import { main, run, Stop } from './lib/run.js';
import { runSuite, SUITES } from './lib/suites.js';
import { summarise } from './lib/summary.js';
import { installSystemTools } from './lib/system-tools.js';

/** Returns a line on each real peer. */
async function prepareForEndToEnd() {
  await installSystemTools();
  const peers = installPeers();
  run(process.execPath, ['scripts/build.js']);
  return peers;
}

await main(async (args) => {
  const known = Object.keys(SUITES);
  const chosen = args.filter((arg) => arg !== '--no-skips');
  const unknown = chosen.find((name) => !known.includes(name));
  if (unknown) throw new Stop(`There is no suite "${unknown}". Choose from: ${known.join(', ')}.`);

  const names = chosen.length > 0 ? chosen : known;
  installPackages();
  // The unit suite needs only the source.
  const peers = names.every((name) => name === 'unit') ? [] : await prepareForEndToEnd();

  const reports = mkdtempSync(join(tmpdir(), 'nestegg-reports-'));
  const results = names.map((name) => {
    console.log(`\n== ${name} suite`);
    return runSuite(name, join(reports, `${name}.json`));
  });
  rmSync(reports, { recursive: true });

  const { text, isSuccess } = summarise(results, { peers, noSkips: args.includes('--no-skips') });
  console.log(`\n${text}`);
  process.exitCode = isSuccess ? 0 : 1;
});
