/** Usage: npm run check. Runs every check that only reads the source, side by side. */
import { exec } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { installPackages } from './lib/packages.js';
import { ROOT } from './lib/paths.js';
import { main, Stop } from './lib/run.js';

/** Slowest first. The catalogue's check compiles the page, which is the other half of `npm run typecheck`. */
const CHECKS = ['npm run lint', 'npm run format:check', 'npm run messages', 'npx tsc -p tsconfig.json'];

/** Prints all of a check's output at once, so that no two are mixed. */
const passes = (check) =>
  new Promise((resolve) =>
    exec(check, { cwd: ROOT, maxBuffer: Infinity }, (error, stdout, stderr) => {
      console.log(`== ${check}: ${error ? 'FAILED' : 'ok'}${error ? `\n${stdout}${stderr}` : ''}`);
      resolve(!error);
    }),
  );

await main(async () => {
  installPackages();
  const waiting = [...CHECKS];
  const failed = [];
  async function takeTurns() {
    for (let check; (check = waiting.shift());) if (!(await passes(check))) failed.push(check);
  }
  await Promise.all(Array.from({ length: availableParallelism() }, takeTurns));
  if (failed.length > 0) throw new Stop(`These checks failed: ${failed.join(', ')}.`);
});
