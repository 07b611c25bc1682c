/** The vault that has one lock, and one key on a hardware wallet. */
import type { NetworkId } from '../../common/networks';
import { isBeyondDevices } from '../../common/wallet-policy';
import { requireSegwit } from '../vault/kinds/script';
import { fillTemplate } from '../vault/kinds/templates';
import { openVault, type Vault } from '../vault/vault';
import { keyInExport } from './key-export';
import { parsePartyKey } from './party-key';
import { requirePolicy } from './policy';
import { policyProblems } from './problems';

/** As `parsePartyKey`, but only an xpub will do. */
export function parseDeviceKey(text: string, network: NetworkId): string {
  requireSegwit(network);
  const key = keyInExport(text) ?? text;
  if (!/p\s*(u\s*b|r\s*v)/.test(key)) throw policyProblems.notAnXpub();
  return parsePartyKey(key, network);
}

export function deviceVault(network: NetworkId, locktime: number, keyText: string): Vault {
  const key = parseDeviceKey(keyText, network);
  if (isBeyondDevices(locktime)) throw policyProblems.past2038();
  const vault = openVault(network, {
    type: 'descriptor',
    descriptor: fillTemplate('segwit', [key, locktime]),
  });
  requirePolicy(vault);
  return vault;
}
