/** The vault that has one lock, and one key on a hardware wallet. */
import type { NetworkId } from '../../common/networks';
import { isBeyondDevices } from '../../common/wallet-policy';
import { base58check } from '../addresses';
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
  const expression = parsePartyKey(key, network);
  if (!isAtItsOrigin(expression)) throw policyProblems.wrongOrigin();
  return expression;
}

/** An origin has no checksum, and a device finds its key by it. The xpub's own depth and index can contradict it. */
function isAtItsOrigin(expression: string): boolean {
  const [, path = '', xpub = ''] = /^\[\w{8}(.*)\](\w+)/.exec(expression) ?? [];
  const fields = new DataView(Uint8Array.from(base58check.decode(xpub)).buffer);
  const [depth, index] = [fields.getUint8(4), fields.getUint32(9)];
  const steps = path.split('/').slice(1);
  const last = steps.at(-1) ?? '';
  // An xpub of depth 0 does not say where it came from.
  return (
    depth === 0 || (depth === steps.length && index === parseInt(last) + (/\d$/.test(last) ? 0 : 2 ** 31))
  );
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
