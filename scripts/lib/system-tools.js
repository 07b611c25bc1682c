/** The programs that tests need from the system, and their installation on Debian and Ubuntu. */
import { createInterface } from 'node:readline/promises';
import { findChromium } from './chromium.js';
import { findOnPath, succeeds } from './run.js';

const QUIET = { stdio: 'ignore' };
const HAS_APT = Boolean(findOnPath('apt-get'));

export const hasDisplay = () =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Version 7 is `magick`. Windows has a `convert` of its own, which converts disks. */
export const findImageMagick = () =>
  findOnPath('magick') ?? (process.platform === 'win32' ? undefined : findOnPath('convert'));

const tool = (name, packages, isThere) => ({ name, packages, isThere });
const command = (name, packages, ...commands) => tool(name, packages, () => findOnPath(...commands));
const hasPackage = (name) => succeeds('dpkg', ['--status', name], QUIET);

const NOTO = ['fonts-noto-core', 'fonts-noto-cjk'];

export const TOOLS = {
  node: command('Bitcoin Core (bitcoind) or litecoind', ['litecoind'], 'bitcoind', 'litecoind'),
  chromium: tool('Chromium or Chrome (or its path in CHROMIUM)', ['chromium'], findChromium),
  display: tool('Xvfb', ['xvfb', 'xauth'], () => process.platform !== 'linux' || findOnPath('Xvfb')),
  poppler: command('Poppler (pdftoppm)', ['poppler-utils'], 'pdftoppm'),
  zbar: command('ZBar (zbarimg)', ['zbar-tools'], 'zbarimg'),
  imageMagick: tool('ImageMagick', ['imagemagick'], findImageMagick),
  openssl: command('OpenSSL (openssl)', ['openssl'], 'openssl'),
  python: command('Python 3 (python3)', ['python3'], 'python3'),
  git: command('Git', ['git'], 'git'),
  // Other systems bring fonts for every writing system.
  fonts: tool('the Noto fonts', NOTO, () => !HAS_APT || NOTO.every(hasPackage)),
};

export const missingOf = (tools) => tools.filter(({ isThere }) => !isThere());

async function mayUseSudo(packages) {
  const line = `sudo apt-get install ${packages.join(' ')}`;
  if (!process.stdin.isTTY || !findOnPath('sudo')) {
    console.log(`To install them, run: ${line}`);
    return false;
  }
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  const answer = await terminal.question(`Run "sudo apt-get update" and "${line}"? [y/N] `).catch(() => '');
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}

/** What cannot be installed stays missing, for the caller to report. */
export async function installSystemTools() {
  const missing = missingOf(Object.values(TOOLS));
  if (missing.length === 0) return;
  console.log(`The tests also need:\n${missing.map(({ name }) => `  - ${name}`).join('\n')}`);
  if (!HAS_APT) return console.log('Please install them, and see that their commands are on the PATH.');

  const packages = missing.flatMap(({ packages }) => packages);
  const isRoot = process.getuid() === 0;
  if (!isRoot && !(await mayUseSudo(packages))) return;
  const [runner, ...prefix] = [
    ...(isRoot ? [] : ['sudo']),
    'env',
    'DEBIAN_FRONTEND=noninteractive',
    'apt-get',
  ];
  const apt = (...args) => succeeds(runner, [...prefix, '-qq', ...args]);
  const install = (...names) => apt('install', '--yes', ...names);
  apt('update');
  // One package that this release lacks must not hold back the others.
  if (!install(...packages)) for (const name of packages) install(name);
}
