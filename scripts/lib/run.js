/** Running other programs, the same way on every system. Needs no installed package. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { inProject, ROOT } from './paths.js';

const IS_WINDOWS = process.platform === 'win32';

/** A failure that the user can act on, so it is shown without a stack. */
export class Stop extends Error {}

export function succeeds(command, args, options = {}) {
  return spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', ...options }).status === 0;
}

export function run(command, args, options) {
  if (!succeeds(command, args, options))
    throw new Stop(`This command failed: ${[command, ...args].join(' ')}`);
}

/** What a program printed. If it fails, the error holds the end of its complaint. */
export function outputOf(command, args, options) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: 'utf8',
    timeout: 10 * 60_000,
    ...options,
  });
  if (status === 0) return stdout;
  const complaint = error?.message ?? stderr.trim().split('\n').slice(-2).join(' ');
  throw new Stop(`${basename(command)} failed: ${complaint}`);
}

/** On Windows npm is a batch file, which only a shell starts. */
export function runNpm(args, options) {
  run('npm', args, { shell: IS_WINDOWS, ...options });
}

/** The script behind a package's command, to be run by this Node. */
export function toolPath(packageName, command = packageName) {
  const folder = inProject('node_modules', packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return join(folder, typeof bin === 'string' ? bin : bin[command]);
}

export function findOnPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, IS_WINDOWS ? `${name}.exe` : name)))
    .find((path) => existsSync(path));
}

export async function main(script) {
  try {
    await script(process.argv.slice(2));
  } catch (error) {
    console.error(error instanceof Stop ? error.message : error);
    process.exitCode = 1;
  }
}
