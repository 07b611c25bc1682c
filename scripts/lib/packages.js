/** The npm packages. This runs before any of them is there. */
import { existsSync, readFileSync } from 'node:fs';
import { inProject } from './paths.js';
import { runNpm, Stop } from './run.js';

const readJson = (...path) => JSON.parse(readFileSync(inProject(...path), 'utf8'));

function checkNodeVersion() {
  const oldest = readJson('package.json').engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(oldest, 'en', { numeric: true }) < 0) {
    throw new Stop(`Nestegg needs Node.js ${oldest} or later, and this is ${process.versions.node}.`);
  }
}

/** An optional package may be meant for another system. */
function areInstalled(root) {
  return Object.entries(readJson(root, 'package-lock.json').packages).every(
    ([folder, { version, optional }]) => {
      const manifest = `${root}/${folder}/package.json`;
      if (folder === '' || optional) return true;
      return existsSync(inProject(manifest)) && readJson(manifest).version === version;
    },
  );
}

export function installPackages(root = '.') {
  checkNodeVersion();
  if (areInstalled(root)) return;
  console.log('Installing the npm packages…');
  // None of them needs its install script, so none gets to run one.
  const options = ['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  // Under `npm install --global` or `npm pack --dry-run`, npm hands those flags down in the environment.
  runNpm(['ci', ...options, '--global=false', '--location=project', '--dry-run=false'], {
    cwd: inProject(root),
  });
}
