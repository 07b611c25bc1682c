import { chmodSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inProject } from '../lib/paths.js';
import { packageForTests } from '../package/test-package.js';
import { bundleForBrowser, bundleForNode, importSource } from './bundle.js';
import { recoveryKit } from './kit.js';
import { buildPage, PAGE, policyTag, readPageHtml, withHead } from './page.js';

const KIT = 'nestegg-recovery-kit.html';

function emptied(path) {
  const folder = inProject(path);
  rmSync(folder, { recursive: true, force: true });
  return folder;
}

async function cli() {
  const command = inProject('dist/cli/nestegg.cjs');
  await Promise.all([
    bundleForNode('src/cli/main.ts', command, { shebang: true }),
    bundleForNode('src/node/job-worker.ts', inProject('dist/cli/job-worker.cjs')),
  ]);
  chmodSync(command, 0o755);
}

async function web() {
  await buildPage();
  const [{ SITE_POLICY, kitPolicy }, bridge, walletWorker, jobWorker] = await Promise.all([
    importSource('src/api/content-policy.ts'),
    ...['site', 'wallet-worker', 'job-worker'].map((name) => bundleForBrowser(`src/web/${name}.ts`)),
  ]);
  const files = {
    'index.html': withHead(readPageHtml(), [policyTag(SITE_POLICY), '<script src="bridge.js"></script>']),
    'bridge.js': bridge,
    'wallet-worker.js': walletWorker,
    'job-worker.js': jobWorker,
    [KIT]: await recoveryKit({ walletWorker, jobWorker, kitPolicy }),
  };
  const folder = emptied('dist/web');
  cpSync(PAGE, folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}

async function desktop() {
  await buildTargets(['web']);
  const folder = emptied('dist/desktop');
  await Promise.all([
    bundleForNode('main.ts', join(folder, 'main.cjs')),
    bundleForNode('src/node/job-worker.ts', join(folder, 'job-worker.cjs')),
  ]);
  cpSync(inProject('preload.js'), join(folder, 'preload.js'));
  cpSync(inProject('dist/web', KIT), join(folder, KIT));
  cpSync(PAGE, join(folder, 'page'), { recursive: true });
  writeFileSync(join(folder, 'page/index.html'), readPageHtml());
}

async function testPackage() {
  await buildTargets(['desktop']);
  await packageForTests();
}

export const TARGETS = { cli, web, desktop, 'test-package': testPackage };
export const DEFAULT_TARGETS = ['cli', 'web', 'desktop'];

const started = new Map();

/** Each target is built once in a process, however many others need it. */
export async function buildTargets(names) {
  for (const name of names) {
    if (!started.has(name)) started.set(name, TARGETS[name]());
    await started.get(name);
  }
}
