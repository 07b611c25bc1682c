/** Vaults from the single-key lock scripts: `classic`, `bip46`, and those of other tools. */
import { hex } from '@scure/base';
import type { VaultKind } from '../../../common/kinds';
import { NETWORKS, type NetworkId } from '../../../common/networks';
import { scriptAddress } from '../../addresses';
import type { PrivateKey } from '../../keys/keys';
import { isOwnedBy, parseLockScript, type LockScript } from '../../locks/lock-script';
import { scriptProblems } from '../../problems';
import type { ScriptAddressType, Shape } from '../recipe';
import { signerOf, type Signer, type VaultAddress } from '../spend-path';

export function requireSegwit(network: NetworkId): void {
  if (NETWORKS[network].chain !== 'BTC') throw scriptProblems.noSegwit();
}

/** BIP 46 locks until the first of a month, 00:00 UTC, from 2020 to 2099. */
export function isBip46Date(locktime: number): boolean {
  return /^20[2-9]\d-\d\d-01T00:00:00/.test(new Date(locktime * 1000).toISOString());
}

export function scriptShape(
  network: NetworkId,
  bytes: Uint8Array,
  addressType: ScriptAddressType | undefined,
  key: PrivateKey | undefined,
): Shape {
  const script = parseLockScript(bytes);
  const signer = signerFor(script, key);
  const stack = [{ signatureOf: signer }, ...(script.form === 'key-hash' ? [{ publicKeyOf: signer }] : [])];
  const paths = [{ stack, script: bytes, locktime: script.locktime, sequence: 0 }] as const;
  const at = (type: ScriptAddressType): VaultAddress => ({
    type,
    ...scriptAddress(bytes, type, network),
    paths,
  });
  const isUncompressed = signer.publicKey?.length === 65;

  if (addressType && addressType !== 'p2sh') {
    requireSegwit(network);
    if (isUncompressed) throw scriptProblems.uncompressedSegwit();
    const kind: VaultKind =
      addressType === 'p2wsh' && script.form === 'key' && isBip46Date(script.locktime) ? 'bip46' : 'script';
    return { kind, addresses: [at(addressType)] };
  }
  const mayBeSegwit = !addressType && NETWORKS[network].chain === 'BTC' && !isUncompressed;
  return {
    kind: script.form === 'key-hash' ? 'classic' : 'script',
    addresses: mayBeSegwit ? [at('p2sh'), at('p2wsh')] : [at('p2sh')],
  };
}

/** A pay-to-key-hash script hides its public key, so only a secret key can tell it. */
function signerFor(script: LockScript, key: PrivateKey | undefined): Signer {
  if (script.form === 'key') return signerOf(script.owner, 'p2sh');
  const fitting = key && (isOwnedBy(script, key.publicKey) ? key : key.withCompression(!key.compressed));
  return { id: hex.encode(script.owner), position: 0, publicKey: fitting?.publicKey };
}
