/** Other people's Python programs that judge our work, each in a folder of its own in the cache. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { inCache, installOnce } from './cache.js';
import { findOnPath, outputOf, Stop } from './run.js';

export const PYTHON_JUDGES = {
  'Signer libraries': 'embit==0.8.0 wallycore==1.5.6',
  Schemathesis: 'schemathesis==4.32.5',
};

let pythonTag;

/** Compiled modules fit only the Python that they were installed for. */
function folderOf(requirement) {
  pythonTag ??= outputOf('python3', ['-c', 'import sys; print(sys.implementation.cache_tag)']).trim();
  return inCache(`${requirement.replace(/\W*[= ]\W*/g, '-')}-${pythonTag}`);
}

const hasPython = () => process.platform !== 'win32' && findOnPath('python3');

/** For `PYTHONPATH`, once it is installed. */
export function pythonPathOf(name) {
  const folder = hasPython() && folderOf(PYTHON_JUDGES[name]);
  return folder && existsSync(folder) ? folder : undefined;
}

/** Why a test that needs it cannot run, if it cannot. */
export const lackOfJudge = (name) => (pythonPathOf(name) ? undefined : `${name} is not installed`);

export function installJudge(name) {
  if (!hasPython()) throw new Stop('it needs Python 3 on Linux or macOS');
  installOnce(folderOf(PYTHON_JUDGES[name]), (scratch) => {
    console.log(`Installing ${name}…`);
    const target = join(scratch, 'packages');
    const options = ['--quiet', '--no-input', '--disable-pip-version-check', '--target', target];
    outputOf('python3', ['-m', 'pip', 'install', ...options, ...PYTHON_JUDGES[name].split(' ')]);
    return target;
  });
}
