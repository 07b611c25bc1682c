/**
 * Usage: npm run messages [-- [--write] [AREA...]]. Checks that the Spanish catalogue has exactly the messages of the
 * source. With --write it adds new ones, empty, for translating, and drops those that are gone.
 */
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { sep } from 'node:path';
import { areaOf, AREAS, faultsOf, messagesIn } from './lib/messages.js';
import { inProject } from './lib/paths.js';
import { main, run, Stop, toolPath } from './lib/run.js';

const COMPILED = '.angular/out';
const fileOf = (area) => inProject('src/common/catalogue/es', `${area}.json`);

function filesUnder(folder, extension) {
  return readdirSync(inProject(folder), { recursive: true })
    .map((path) => path.replaceAll(sep, '/'))
    .filter((path) => path.endsWith(extension) && !/\.test\.|\btesting\//.test(path))
    .sort()
    .map((path) => ({ path, text: readFileSync(inProject(folder, path), 'utf8') }));
}

/** Only Angular's compiler knows what a template's message is, so the page is read as compiled. */
function compiledPage() {
  rmSync(inProject(COMPILED), { recursive: true, force: true });
  run(process.execPath, [toolPath('@angular/compiler-cli', 'ngc'), '-p', 'tsconfig.app.json']);
  return filesUnder(COMPILED, '.js').filter(({ path }) => path.startsWith('app/'));
}

await main(async (args) => {
  const chosen = AREAS.filter((area) => args.includes(area));
  const areas = chosen.length > 0 ? chosen : AREAS;
  const entry = { path: 'main.ts', text: readFileSync(inProject('main.ts'), 'utf8') };
  const source = [entry, ...filesUnder('src', '.ts')];
  const needsPage = source.some(({ path }) => path.startsWith('app/') && areas.includes(areaOf(path)));
  const files = [
    ...source.filter(({ path }) => !path.startsWith('app/')),
    ...(needsPage ? compiledPage() : []),
  ];
  const stored = Object.fromEntries(
    AREAS.map((area) => [area, JSON.parse(readFileSync(fileOf(area), 'utf8'))]),
  );
  const known = new Map(
    Object.values(stored)
      .flatMap(Object.entries)
      .filter(([, text]) => text),
  );

  const faults = areas.flatMap((area) => {
    const keys = new Set(
      files.filter(({ path }) => areaOf(path) === area).flatMap(({ text }) => messagesIn(text)),
    );
    if (args.includes('--write')) {
      stored[area] = Object.fromEntries([...keys].map((key) => [key, known.get(key) ?? '']));
      writeFileSync(fileOf(area), `${JSON.stringify(stored[area], null, 2)}\n`);
    }
    console.log(`${area}: ${keys.size} messages`);
    return faultsOf(keys, stored[area], known).map((fault) => `${area}: ${fault}`);
  });
  if (faults.length > 0)
    throw new Stop(`${faults.slice(0, 20).join('\n')}\n${faults.length} faults in the catalogue.`);
});
