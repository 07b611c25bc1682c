/** The package itself: what is in it, its fuses, and how it runs for an ordinary user. */
import { listPackage } from '@electron/asar';
import { flipFuses, FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { findImageMagick } from '../../scripts/lib/system-tools.js';
import { notRun } from '../../scripts/lib/not-run.js';
import { shippedConfig } from '../../scripts/package/installers.js';
import { TEST_PACKAGE } from '../../scripts/package/test-package.js';
import { expect, test } from '../harness/apps';

const NOBODY = 65_534;
const FUSE_ON = '1'.charCodeAt(0);

test('it holds only what runs', () => {
  const paths = listPackage(TEST_PACKAGE.asar, { isPack: false }).map((path) => path.replaceAll('\\', '/'));
  const isPart = (path) => /^\/dist\/desktop\/(page\/|part-\w+\.cjs$|[\w-]+\.woff2$)/.test(path);
  const bundles = [
    ...['THIRD-PARTY-LICENSES.txt', 'job-worker.cjs', 'main.cjs', 'nestegg-recovery-kit.html'],
    ...['page', 'preload.js', 'secp256k1.wasm'],
  ];
  expect(paths.filter((path) => !isPart(path)).sort()).toEqual([
    ...['/LICENSE', '/dist', '/dist/desktop'],
    ...bundles.map((name) => `/dist/desktop/${name}`),
    '/package.json',
  ]);
  expect(fs.existsSync(`${TEST_PACKAGE.asar}.unpacked`)).toBe(false);
});

test('its fuses are the shipped ones, but for the inspector', async () => {
  const wire = await getCurrentFuseWire(TEST_PACKAGE.executable);
  const differing = Object.entries(shippedConfig().electronFuses).filter(([name, shipped]) => {
    const state = wire[FuseV1Options[name[0].toUpperCase() + name.slice(1)]];
    return state !== undefined && (state === FUSE_ON) !== shipped;
  });
  expect(differing).toEqual([['enableNodeCliInspectArguments', false]]);
});

/** A copy with the shipped fuses, set up as the .deb sets it up. */
async function install(folder: string, isRoot: boolean) {
  const [installed, profile] = [join(folder, 'app'), join(folder, 'profile')];
  fs.cpSync(TEST_PACKAGE.folder, installed, { recursive: true });
  const executable = join(installed, basename(TEST_PACKAGE.executable));
  await flipFuses(executable, { version: '1', [FuseV1Options.EnableNodeCliInspectArguments]: false });
  fs.mkdirSync(profile);
  const settings = {
    version: 1,
    network: 'btc-regtest',
    mode: 'offline',
    proxy: null,
    currency: null,
    sources: [],
  };
  fs.writeFileSync(join(profile, 'settings.json'), JSON.stringify(settings));
  if (isRoot) {
    spawnSync('chmod', ['-R', 'a+rX', folder]);
    fs.chmodSync(join(installed, 'chrome-sandbox'), 0o4755);
    fs.chownSync(profile, NOBODY, NOBODY);
  }
  return { executable, profile };
}

function statusOf(pid: number) {
  const lines = fs.readFileSync(`/proc/${pid}/status`, 'utf8').trim().split('\n');
  return Object.fromEntries(lines.map((line) => line.split(/:\s*/)));
}

/** Chromium's processes name their profile, and those that a zygote forks do too. */
function rendererUsing(profile: string) {
  return fs.readdirSync('/proc').find((pid) => {
    try {
      const command = fs.readFileSync(`/proc/${pid}/cmdline`, 'utf8');
      return command.includes('--type=renderer') && command.includes(profile);
    } catch {
      return false;
    }
  });
}

/** With no debugger, only the screen tells whether the page has drawn its green "Create a vault" button. */
function greenPixelsOn(env) {
  const { stdout } = spawnSync(
    findImageMagick(),
    ['x:root', '-depth', '8', '-format', '%c', 'histogram:info:-'],
    { env, encoding: 'utf8', maxBuffer: 2 ** 26 },
  );
  return Number(/(\d+):.*#(1D5747|8FD3B9)/.exec(stdout)?.[1] ?? 0);
}

test('as shipped, it opens, lets no debugger in, and sandboxes the page of a user who is not root', async ({
  display,
}) => {
  test.skip(process.platform !== 'linux', notRun('only Linux has /proc'));
  const isRoot = process.getuid() === 0;
  test.skip(
    !isRoot && spawnSync('unshare', ['-Ur', 'true']).status !== 0,
    'It needs root, or user namespaces.',
  );

  const folder = fs.mkdtempSync(join(tmpdir(), 'nestegg-installed-'));
  const { executable, profile } = await install(folder, isRoot);
  const args = [`--user-data-dir=${profile}`, '--remote-debugging-port=0', '--inspect=0', '--disable-gpu'];
  const env = { ...process.env, ...(await display.env()) };
  const child = spawn(executable, args, {
    ...(isRoot && { uid: NOBODY, gid: NOBODY }),
    cwd: folder,
    env: { ...env, HOME: profile, ELECTRON_RUN_AS_NODE: '1' },
  });
  const exited = once(child, 'exit');
  let output = '';
  child.stderr.on('data', (chunk) => (output += chunk));
  try {
    await expect.poll(() => rendererUsing(profile), { timeout: 60_000 }).toBeDefined();
    const main = statusOf(child.pid);
    const renderer = () => statusOf(Number(rendererUsing(profile)));
    await expect.poll(() => Number(renderer().Seccomp_filters)).toBeGreaterThan(Number(main.Seccomp_filters));
    expect(renderer().NSpid.split('\t').length).toBeGreaterThan(main.NSpid.split('\t').length);
    await expect.poll(() => greenPixelsOn(env), { timeout: 60_000 }).toBeGreaterThan(5000);
    // Both debuggers would have started before the renderer.
    expect(output).not.toMatch(/listening on/);
    expect(fs.existsSync(join(profile, 'DevToolsActivePort'))).toBe(false);
  } finally {
    child.kill();
    await exited;
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
});
