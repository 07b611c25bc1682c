import { chmodSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inProject } from '../lib/paths.js';
import { packageForTests } from '../package/test-package.js';
import { bundleForBrowser, bundleForNode, importSource, splitForNode } from './bundle.js';
import { recoveryKit } from './kit.js';
import { bundleLibrary } from './library.js';
import { LICENCES, licencesOf, packagesInPage } from './licences.js';
import { buildPage, PAGE, readPageHtml } from './page.js';
import { siteFiles, writeFiles } from './site.js';

const KIT = 'nestegg-recovery-kit.html';

function emptied(path) {
  const folder = inProject(path);
  rmSync(folder, { recursive: true, force: true });
  return folder;
}

/** The command and its job worker. */
export async function bundleCommand(folder) {
  const inputs = new Set();
  const command = join(folder, 'nestegg.cjs');
  await Promise.all([
    splitForNode('src/cli/main.ts', command, { shebang: true, inputs }),
    bundleForNode('src/node/job-worker.ts', join(folder, 'job-worker.cjs'), { inputs }),
  ]);
  chmodSync(command, 0o755);
  writeFileSync(join(folder, LICENCES), licencesOf(inputs));
}

const library = () => bundleLibrary(emptied('dist/library'));
const cli = () => bundleCommand(emptied('dist/cli'));

/** Angular's own list of licences is part of ours. */
function copyPage(folder) {
  cpSync(PAGE, folder, { recursive: true, filter: (path) => !path.endsWith('3rdpartylicenses.txt') });
}

/** Returns the files that went into it. */
async function web() {
  await buildPage();
  const inputs = new Set(packagesInPage(PAGE));
  const [{ kitPolicy }, site, walletWorker, jobWorker] = await Promise.all([
    importSource('src/api/content-policy.ts'),
    siteFiles({ inputs }),
    // The kit can fetch nothing, so each of its workers is one script.
    ...['wallet-worker', 'job-worker'].map((name) => bundleForBrowser(`src/web/${name}.ts`, { inputs })),
  ]);
  const licences = licencesOf(inputs);
  const kit = await recoveryKit({ walletWorker, jobWorker, kitPolicy, licences });
  writeFiles(emptied('dist/web'), { ...site, [LICENCES]: licences, [KIT]: kit });
  return inputs;
}

async function desktop() {
  const inputs = new Set(await buildOnce('web'));
  const folder = emptied('dist/desktop');
  await Promise.all([
    splitForNode('main.ts', join(folder, 'main.cjs'), { inputs }),
    bundleForNode('src/node/job-worker.ts', join(folder, 'job-worker.cjs'), { inputs }),
  ]);
  cpSync(inProject('preload.js'), join(folder, 'preload.js'));
  cpSync(inProject('dist/web', KIT), join(folder, KIT));
  copyPage(join(folder, 'page'));
  writeFileSync(join(folder, 'page/index.html'), readPageHtml());
  writeFileSync(join(folder, LICENCES), licencesOf(inputs));
}

async function testPackage() {
  await buildTargets(['desktop']);
  await packageForTests();
}

export const TARGETS = { cli, library, web, desktop, 'test-package': testPackage };
export const DEFAULT_TARGETS = ['cli', 'library', 'web', 'desktop'];

const started = new Map();

/** Each target is built once in a process, however many others need it. */
function buildOnce(name) {
  if (!started.has(name)) started.set(name, TARGETS[name]());
  return started.get(name);
}

export async function buildTargets(names) {
  for (const name of names) await buildOnce(name);
}
