/** The programs that tests need from the system, and their installation on Debian and Ubuntu. */
import { spawnSync } from 'node:child_process';
import { createInterface } from 'node:readline/promises';
import { findChromium } from './chromium.js';
import { debianRelease } from './debian.js';
import { findNode } from './peers.js';
import { findOnPath, succeeds } from './run.js';

const HAS_APT = Boolean(findOnPath('apt-get'));

export const hasDisplay = () =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

const answerOf = (program, ...args) => spawnSync(program, args, { encoding: 'utf8' }).stdout ?? '';

/** Version 7 is `magick`. Other programs are called `convert` too, and Windows' own converts disks. */
export function findImageMagick() {
  const found = findOnPath('magick') ?? (process.platform === 'win32' ? undefined : findOnPath('convert'));
  return found && /^Version: ImageMagick/.test(answerOf(found, '-version')) ? found : undefined;
}

const tool = (name, packages, isThere) => ({ name, packages, isThere });
const command = (name, packages, ...commands) => tool(name, packages, () => findOnPath(...commands));
/** dpkg also knows a package that was removed, as long as its configuration files are there. */
const hasPackage = (name) => /^Status: \w+ ok installed$/m.test(answerOf('dpkg', '--status', name));

const NOTO = ['fonts-noto-core', 'fonts-noto-cjk'];

export const TOOLS = {
  node: tool('Bitcoin Core (bitcoind) or litecoind', ['litecoind'], findNode),
  chromium: tool('Chromium or Chrome (or its path in CHROMIUM)', ['chromium'], findChromium),
  // Tests are only slower without it, and of the systems with apt only Debian has it.
  shell: tool(
    "Chromium's headless shell",
    ['chromium-headless-shell'],
    () => !debianRelease() || findOnPath('chromium-headless-shell'),
  ),
  display: tool('Xvfb', ['xvfb', 'xauth'], () => process.platform !== 'linux' || findOnPath('Xvfb')),
  poppler: command('Poppler (pdftoppm)', ['poppler-utils'], 'pdftoppm'),
  zbar: command('ZBar (zbarimg)', ['zbar-tools'], 'zbarimg'),
  imageMagick: tool('ImageMagick', ['imagemagick'], findImageMagick),
  openssl: command('OpenSSL (openssl)', ['openssl'], 'openssl'),
  python: command('Python 3 (python3)', ['python3'], 'python3'),
  pip: tool(
    'pip, to install ElectrumX',
    ['python3-pip'],
    () => !HAS_APT || answerOf('python3', '-m', 'pip', '--version'),
  ),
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
