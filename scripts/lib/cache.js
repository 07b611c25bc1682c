/** The user's cache, which every checkout shares. */
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

export const inCache = (name) =>
  join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'nestegg', name);

/**
 * Makes `folder` unless it is there. `fill` works in a scratch folder and returns the part to keep, which then
 * appears all at once: nobody sees half of it, and of two runs at the same time the first wins.
 */
export function installOnce(folder, fill) {
  if (existsSync(folder)) return;
  mkdirSync(dirname(folder), { recursive: true });
  const scratch = mkdtempSync(`${folder}-`);
  try {
    renameSync(fill(scratch), folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
