/** Bitcoin Knots from Debian's `sid`, unpacked with its own libraries. The system's packages are not touched. */
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inCache, installOnce } from './cache.js';
import { debianRelease } from './debian.js';
import { outputOf, Stop } from './run.js';

const FOLDER = inCache('knots');
const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';
const PROGRAMS = ['bitcoind', 'bitcoin-cli'];

/** The folder that holds `bitcoind` and `bitcoin-cli`, once they are installed. */
export const knotsPrograms = () => (existsSync(FOLDER) ? join(FOLDER, 'launch') : undefined);

/** The archive that this machine takes Debian from. Each line is a source's suite, component and address. */
export function debianArchiveAmong(sources, codename) {
  const suites = [codename, 'stable', 'testing', 'unstable', 'sid'];
  return sources
    .split('\n')
    .map((line) => line.split(' '))
    .find(([suite, component]) => suites.includes(suite) && component === 'main')?.[2];
}

function debianArchive() {
  if (!debianRelease()) throw new Stop('it is installed only on Debian');
  const sources = outputOf('apt-get', [
    ...['indextargets', '--no-release-info'],
    ...['--format', '$(RELEASE) $(COMPONENT) $(REPO_URI)'],
  ]);
  const archive = debianArchiveAmong(sources, debianRelease());
  if (!archive) throw new Stop('apt has no Debian archive among its sources');
  return archive;
}

/** Its state is empty, so it fetches every dependency. It keeps the machine's proxies, but none of its hooks. */
function privateApt(folder, archive) {
  for (const name of ['lists/partial', 'archives/partial', 'no-parts']) {
    mkdirSync(join(folder, name), { recursive: true });
  }
  writeFileSync(join(folder, 'status'), '');
  writeFileSync(join(folder, 'sid.list'), `deb [signed-by=${KEYRING} target=Packages] ${archive} sid main\n`);
  const settings = `
    Dir::State "${folder}";
    Dir::State::status "${folder}/status";
    Dir::Cache "${folder}";
    Dir::Etc::sourcelist "${folder}/sid.list";
    Dir::Etc::sourceparts "${folder}/no-parts";
    Dir::Etc::preferences "${folder}/no-preferences";
    Dir::Etc::preferencesparts "${folder}/no-parts";
    Debug::NoLocking "true";
    #clear APT::Default-Release;
    #clear APT::Update;
  `;
  writeFileSync(join(folder, 'apt.conf'), settings);
  return (...args) => outputOf('apt-get', ['--config-file', join(folder, 'apt.conf'), '-qq', ...args]);
}

/** `sid`'s programs need `sid`'s C library, and so its loader. */
function writeLaunchers(root) {
  const loader = readdirSync(join(root, 'usr/lib'))
    .filter((name) => name.includes('-linux-'))
    .flatMap((libraries) => readdirSync(join(root, 'usr/lib', libraries)).map((name) => [libraries, name]))
    .find(([, name]) => name.startsWith('ld-linux'));
  if (!loader) throw new Stop('its packages hold no program loader');
  mkdirSync(join(root, 'launch'));
  for (const program of PROGRAMS) {
    const lines = [
      '#!/bin/sh',
      'usr="${0%/*}/../usr"',
      `exec "$usr/lib/${loader.join('/')}" --library-path "$usr/lib/${loader[0]}" "$usr/bin/${program}" "$@"`,
    ];
    writeFileSync(join(root, 'launch', program), `${lines.join('\n')}\n`, { mode: 0o755 });
  }
}

export function installKnots() {
  installOnce(FOLDER, (scratch) => {
    const apt = privateApt(scratch, debianArchive());
    console.log('Installing Bitcoin Knots…');
    apt('update', '--error-on=any');
    apt('install', '--yes', '--download-only', '--no-install-recommends', 'bitcoin-knots');
    const root = join(scratch, 'root');
    for (const name of readdirSync(join(scratch, 'archives')).filter((name) => name.endsWith('.deb'))) {
      outputOf('dpkg-deb', ['--extract', join(scratch, 'archives', name), root]);
    }
    writeLaunchers(root);
    // Only programs that start are kept.
    for (const program of PROGRAMS) {
      outputOf(join(root, 'launch', program), ['-version', `-datadir=${scratch}`]);
    }
    return root;
  });
}
