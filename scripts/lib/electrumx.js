/** ElectrumX, which PyPI calls `e-x`, in a folder of its own. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { inCache, installOnce } from './cache.js';
import { findOnPath, outputOf, Stop } from './run.js';

/** Version 2 needs Bitcoin Core 31, and Knots is at 29. */
export const ELECTRUMX_VERSION = '1.20.0';

let folder;

/** Compiled modules fit only the Python that they were installed for. */
function packagesFolder() {
  const tag = () => outputOf('python3', ['-c', 'import sys; print(sys.implementation.cache_tag)']).trim();
  return (folder ??= inCache(`electrumx-${ELECTRUMX_VERSION}-${tag()}`));
}

const hasPython = () => process.platform !== 'win32' && findOnPath('python3');

/** For `PYTHONPATH`, once it is installed. */
export const electrumXPackages = () =>
  hasPython() && existsSync(packagesFolder()) ? packagesFolder() : undefined;

export function installElectrumX() {
  if (!hasPython()) throw new Stop('it needs Python 3 on Linux or macOS');
  installOnce(packagesFolder(), (scratch) => {
    console.log('Installing ElectrumX…');
    const target = join(scratch, 'packages');
    const options = ['--quiet', '--no-input', '--disable-pip-version-check', '--target', target];
    outputOf('python3', ['-m', 'pip', 'install', ...options, `e-x==${ELECTRUMX_VERSION}`]);
    outputOf('python3', ['-c', 'import electrumx, plyvel'], { env: { ...process.env, PYTHONPATH: target } });
    return target;
  });
}
