/**
 * The package as strangers get it: from `npm pack`'s tarball, and from a git URL. Each way installs and builds from
 * nothing in a folder of its own, so the two also show that a build can be reproduced.
 */
import { address as addresses, networks } from 'bitcoinjs-lib';
import { execFile, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { inProject, ROOT } from '../../scripts/lib/paths.js';
import { REGTEST_DESTINATION } from '../../src/bitcoin/testing/spends';
import { startNode } from '../harness/node';
import { startEsplora } from '../harness/stand-ins';
import { testLibrary } from './library';

const BUILD_TIMEOUT_MS = 20 * 60_000;

const folder = fs.mkdtempSync(join(tmpdir(), 'nestegg-install-'));
const source = join(folder, 'source');
const installed = (way, ...path) => join(folder, way, 'node_modules/nestegg', ...path);

/** Without what `npm test` and Vitest add: a user's shell has neither. */
const ADDED = /^(npm_(config_(local_|global_)?prefix|package|lifecycle)|NODE_ENV|VITEST)/;
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !ADDED.test(name))),
  ...{ npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_update_notifier: 'false' },
  NESTEGG_HOME: folder,
};

const IS_WINDOWS = process.platform === 'win32';

/** On Windows, npm and the commands that it installs are batch files, which only a shell starts. */
async function run(cwd, command, ...args) {
  const shell = IS_WINDOWS && command !== 'git';
  // A quoted name that is found on the PATH would give npm a wrong idea of its own folder.
  const quoted = (word) => (shell && word !== 'npm' ? `"${word}"` : word);
  const options = { cwd, env, shell, maxBuffer: 1e8 };
  return (await promisify(execFile)(quoted(command), args.map(quoted), options)).stdout;
}

/** Not with --global: given a git URL, npm then links to its temporary clone, and deletes that. */
function install(way, spec) {
  fs.mkdirSync(join(folder, way));
  fs.writeFileSync(join(folder, way, 'package.json'), '{}');
  return run(join(folder, way), 'npm', 'install', spec);
}

/** Today's files, committed or not. The commit also packs the desktop's bundles, as npm deletes where it built them. */
async function copySource() {
  const listed = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const path of listed.split('\0').filter((path) => path && fs.existsSync(inProject(path))))
    fs.cpSync(inProject(path), join(source, path));
  await run(source, 'npm', 'pkg', 'set', 'files[]=dist/desktop');
  const git = (...args) => run(source, 'git', '-c', 'user.name=test', '-c', 'user.email=', ...args);
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '--no-verify', '--message=Copy');
  fs.cpSync(inProject('package.json'), join(source, 'package.json'));
}

function checksums(root) {
  const paths = fs.readdirSync(root, { recursive: true }) as string[];
  const sum = (path) => createHash('sha256').update(fs.readFileSync(path)).digest('hex');
  const files = paths.filter((path) => fs.statSync(join(root, path)).isFile());
  return Object.fromEntries(files.map((path) => [path, sum(join(root, path))]));
}

let node, esplora;
beforeAll(async () => {
  await copySource();
  await run(source, 'npm', 'pack', '--pack-destination', folder);
  const tarball = fs.readdirSync(folder).find((name) => name.endsWith('.tgz'));
  await install('tarball', join(folder, tarball));
  await install('git', `git+${pathToFileURL(source)}`);
  node = await startNode();
  esplora = await startEsplora(node);
}, BUILD_TIMEOUT_MS);
afterAll(async () => {
  await esplora?.stop();
  await node?.stop();
  fs.rmSync(folder, { recursive: true, force: true });
});

describe.each(['tarball', 'git'])('installed from %s', (way) => {
  const command = join(folder, way, 'node_modules/.bin', IS_WINDOWS ? 'nestegg.cmd' : 'nestegg');
  const nestegg = async (...args) => JSON.parse(await run(join(folder, way), command, ...args, '--json'));

  describe('the library', () =>
    testLibrary({ folder: join(folder, way), run, peers: () => ({ chain: node, source: esplora.source }) }));

  test('it brings no other package', () => {
    expect(fs.readdirSync(installed(way, '..')).filter((name) => !name.startsWith('.'))).toEqual(['nestegg']);
    expect(fs.readdirSync(installed(way)).sort()).toEqual(['LICENSE', 'README.md', 'dist', 'package.json']);
  });

  test.each(['classic', 'taproot'])('it creates a %s vault, and redeems it', async (kind) => {
    const [text, page] = [`${kind}.json`, `${kind}.html`];
    const vault = ['--network', 'btc-regtest', '--kind', kind, '--height', '10'];
    const { address } = await nestegg('create', ...vault, '--out', text, '--html', page);
    const { version, data } = kind === 'taproot' ? addresses.fromBech32(address) : {};
    const script = version
      ? Uint8Array.of(0x51, 32, ...data)
      : addresses.toOutputScript(address, networks.regtest);
    await node.fund(script, 100_000);
    await node.mine();
    expect(await node.coins(script)).toHaveLength(1);
    await nestegg('redeem', page, '--to', REGTEST_DESTINATION, '--yes', '--source', esplora.source);
    await node.mine();
    expect(await node.coins(script)).toEqual([]);
  });

  test('it serves the browser app and the recovery kit', async () => {
    // Not through a shell, which would leave the server running when it is killed.
    const script = installed(way, 'dist/cli/nestegg.cjs');
    const server = spawn(process.execPath, [script, 'app', '--port', '0', '--json'], { env });
    onTestFinished(() => void server.kill());
    await once(server, 'spawn');
    const { url } = JSON.parse(await once(server.stdout, 'data').then(String));
    const page = await (await fetch(url)).text();
    expect(page).toContain('<app-shell>');
    const linked = Array.from(page.matchAll(/ (?:src|href)="([^"]+)"/g), ([, path]) => path);
    expect(linked).toContainEqual(expect.stringMatching(/main\.js$/));
    for (const file of [...linked, 'service-worker.js', 'nestegg-recovery-kit.html'])
      expect((await fetch(new URL(file, url), { method: 'HEAD' })).status, file).toBe(200);
  });
});

test('the tarball holds the command and the browser app, each with the licences of what it bundles', () => {
  const licences = (part) =>
    fs.readFileSync(installed('tarball', 'dist', part, 'THIRD-PARTY-LICENSES.txt'), 'utf8');
  expect(fs.readdirSync(installed('tarball', 'dist'))).toEqual(['cli', 'desktop', 'library', 'web']);
  // npm always packs the file that `main` names, which is there for Electron.
  expect(fs.readdirSync(installed('tarball', 'dist/desktop'))).toEqual(['main.cjs']);
  expect(licences('cli')).toMatch(/^bitcoinjs-lib \d[^]*^commander \d/m);
  expect(licences('web')).toMatch(/^@angular\/core \d[^]*SIL OPEN FONT LICENSE[^]*^zxing-wasm \d/im);
  expect(licences('cli') + licences('web')).not.toMatch(/^(vitest|bitcore-lib) /m);
});

test.each([
  ['cli', 'nestegg.cjs'],
  ['library', 'node.cjs'],
  ['web', 'nestegg-recovery-kit.html'],
  ['desktop', 'main.cjs'],
])('two clean builds of %s are the same, byte for byte', (part, mainFile) => {
  const built = checksums(join(source, 'dist', part));
  expect(Object.keys(built)).toContain(mainFile);
  expect(checksums(installed('git', 'dist', part))).toEqual(built);
});
