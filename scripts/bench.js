/** Usage: node scripts/bench.js [NAME...]. Runs bench/NAME.bench.ts, or all of them, one at a time. */
import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { bundleForNode } from './build/bundle.js';
import { buildTargets } from './build/targets.js';
import { inProject } from './lib/paths.js';
import { main, Stop, succeeds } from './lib/run.js';

const SUFFIX = '.bench.ts';

/** An ES module may await at its top level; the CommonJS packages bundled into it still need `require`. */
const AS_MODULE = {
  format: 'esm',
  target: 'node20',
  external: ['electron', '@playwright/test', 'esbuild', 'bufferutil', 'utf-8-validate'],
  banner: {
    js: `import{createRequire as requireFrom}from'node:module';const require=requireFrom(import.meta.url);`,
  },
};

await main(async (args) => {
  const known = readdirSync(inProject('bench'))
    .filter((file) => file.endsWith(SUFFIX))
    .map((file) => basename(file, SUFFIX));
  const names = args.length > 0 ? args.map((arg) => basename(arg, SUFFIX)) : known;
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new Stop(`There is no benchmark "${unknown}". Choose from: ${known.join(', ')}.`);

  await buildTargets(['cli']);
  const failed = [];
  for (const name of names) {
    console.log(`\n== ${name}`);
    const bundle = inProject('dist/bench', `${name}.mjs`);
    await bundleForNode(`bench/${name}${SUFFIX}`, bundle, AS_MODULE);
    if (!succeeds(process.execPath, [bundle])) failed.push(name);
  }
  if (failed.length > 0) throw new Stop(`\nFailed: ${failed.join(', ')}`);
});
