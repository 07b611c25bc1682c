/** Finds a node's cookie file from a folder. The file is hidden, and Linux's dialogs cannot be made to show it. */
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../../common/attempt';
import type { NetworkId } from '../../common/networks';

const NETWORK_FOLDERS: Readonly<Record<string, string>> = { mutinynet: 'signet' };

const isFolder = (path: string): boolean => attempt(() => statSync(path).isDirectory()) === true;

/** `chosen` is the file itself, the network's folder, the node's data folder, or the home folder above that. */
export function cookieFileAt(chosen: string, network: NetworkId): string {
  if (!isFolder(chosen)) return chosen;
  const [, name = ''] = network.split('-');
  const below = NETWORK_FOLDERS[name] ?? name;
  // The file exists only while the node runs, so the folders decide.
  return join([join(chosen, '.bitcoin', below), join(chosen, below)].find(isFolder) ?? chosen, '.cookie');
}
