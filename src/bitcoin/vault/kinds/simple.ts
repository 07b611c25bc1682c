/** Makes the kinds that have one key and one lock. */
import { hex } from '@scure/base';
import type { SimpleKind } from '../../../common/kinds';
import type { NetworkId } from '../../../common/networks';
import { PrivateKey } from '../../keys/keys';
import { buildLockScript } from '../../locks/lock-script';
import { lockProblems } from '../../problems';
import { maxVsize } from '../../spend/sizes';
import { maxSize, xOnly } from '../spend-path';
import { assembleVault, classicVault, openVault, type Vault } from '../vault';
import { isPast2038 } from './plan-scripts';
import { isBip46Date, requireSegwit } from './script';
import { fillTemplate } from './templates';

export function simpleVault(
  kind: SimpleKind,
  network: NetworkId,
  locktime: number,
  owner: PrivateKey | Uint8Array,
): Vault {
  if (kind === 'classic') return classicVault(network, locktime, owner);
  requireSegwit(network);
  const key = owner instanceof PrivateKey ? owner : undefined;
  const publicKey = owner instanceof PrivateKey ? owner.publicKey : owner;
  if (kind === 'bip46') {
    if (!isBip46Date(locktime)) throw lockProblems.notBip46();
    return assembleVault({
      network,
      script: buildLockScript(locktime, publicKey, 'key').bytes,
      addressType: 'p2wsh',
      key,
    });
  }
  if (isPast2038(locktime)) throw lockProblems.past2038();
  const descriptor = fillTemplate(kind, [
    hex.encode(kind === 'taproot' ? xOnly(publicKey) : publicKey),
    locktime,
  ]);
  return openVault(network, { type: 'descriptor', descriptor }, key && [key]);
}

/** The size of redeeming one deposit to a P2WPKH address, for comparing the kinds' fees. */
export function typicalVsize(kind: SimpleKind): number {
  const anyKey = PrivateKey.fromSecret(new Uint8Array(32).fill(1)).publicKey;
  const [{ paths, type }] = simpleVault(kind, 'btc', Date.UTC(2030, 0) / 1000, anyKey).addresses;
  return maxVsize([maxSize(paths[0], type)], [new Uint8Array(22)]);
}
