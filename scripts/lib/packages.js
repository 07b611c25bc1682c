/** The npm packages. This runs before any of them is there. */
import { existsSync, readFileSync } from 'node:fs';
import { inProject } from './paths.js';
import { runNpm, Stop } from './run.js';

const readJson = (...path) => JSON.parse(readFileSync(inProject(...path), 'utf8'));

/** For a range of `^x.y.z` and `>=x.y.z` parts, joined by `||`. The `semver` package is not installed yet. */
export function isInRange(version, range) {
  return range.split('||').some((part) => {
    const [, operator, oldest, major] = /^\s*(\^|>=)((\d+)\.\d+\.\d+)\s*$/.exec(part);
    const isRecentEnough = version.localeCompare(oldest, 'en', { numeric: true }) >= 0;
    return isRecentEnough && (operator === '>=' || version.startsWith(`${major}.`));
  });
}

function checkNodeVersion() {
  const range = readJson('package.json').engines.node;
  if (!isInRange(process.versions.node, range)) {
    throw new Stop(`Nestegg needs Node.js ${range}, and this is ${process.versions.node}.`);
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
