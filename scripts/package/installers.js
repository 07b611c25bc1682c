/** What electron-builder is told, for each system's installers. */
import { readFileSync } from 'node:fs';
import { inProject } from '../lib/paths.js';
import { Stop } from '../lib/run.js';

export const SYSTEMS = {
  windows: { platform: 'win32', flag: '--win' },
  macos: { platform: 'darwin', flag: '--mac' },
  linux: { platform: 'linux', flag: '--linux' },
};

export const shippedConfig = () => JSON.parse(readFileSync(inProject('electron-builder.json'), 'utf8'));

/** A .deb must name a homepage, and the project has no address of its own. */
function homepage({ NESTEGG_HOMEPAGE, GITHUB_SERVER_URL, GITHUB_REPOSITORY }) {
  if (NESTEGG_HOMEPAGE) return NESTEGG_HOMEPAGE;
  if (GITHUB_SERVER_URL && GITHUB_REPOSITORY) return `${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}`;
  throw new Stop('A .deb must name a homepage. Set NESTEGG_HOMEPAGE to the address where you publish it.');
}

export function installerConfig(system, env) {
  return { ...shippedConfig(), ...(system === 'linux' && { extraMetadata: { homepage: homepage(env) } }) };
}
