/** All that the page says about one vault. Only this file knows how a kind of vault is spent. */
import { hex } from '@scure/base';
import { depositUri } from '../../bitcoin/destination';
import { parseLockScript } from '../../bitcoin/lock-script';
import type { Vault } from '../../bitcoin/vault';
import { NETWORKS, type NetworkId } from '../../common/networks';
import type { Certificate } from '../certificate';

export interface PublicFacts {
  readonly network: NetworkId;
  /** Absent in a preview, until a date is chosen. */
  readonly locktime?: number;
  readonly address: string;
  /** Absent in a preview, which must hold nothing to pay. */
  readonly depositUri?: string;
  /** No trial spend was possible, as the key is someone else's. */
  readonly awaitsConfirmation: boolean;
}

export interface Facts extends PublicFacts {
  readonly locktime: number;
  readonly addressType: string;
  readonly scriptHex: string;
  readonly scriptInWords: string;
  /** For a programmer with no Nestegg. */
  readonly howToSpend: string;
  readonly key?: { readonly text: string; readonly isProtected: boolean };
}

export function factsOf({ vault, gift, protectedKey }: Certificate): Facts {
  const { network, script, addresses } = vault;
  const [{ address, type }, other] = addresses;
  const keyText = protectedKey ?? vault.key?.revealWif(network);
  const owner =
    parseLockScript(script.bytes).form === 'key'
      ? '<public key>'
      : 'OP_DUP OP_HASH160 <public key hash> OP_EQUALVERIFY';
  return {
    network,
    locktime: script.locktime,
    address,
    depositUri: depositUri(address, network, gift?.suggestedSats),
    awaitsConfirmation: keyText === undefined,
    addressType: type.toUpperCase(),
    scriptHex: hex.encode(script.bytes),
    scriptInWords: `${script.locktime} OP_CHECKLOCKTIMEVERIFY OP_DROP ${owner} OP_CHECKSIG`,
    howToSpend: howToSpend(vault) + (other ? ` Look at its ${other.type.toUpperCase()} address too.` : ''),
    key: keyText === undefined ? undefined : { text: keyText, isProtected: protectedKey !== undefined },
  };
}

function howToSpend({ network, script, addresses }: Vault): string {
  const isSegwit = addresses[0].type === 'p2wsh';
  const stack = `<signature> ${parseLockScript(script.bytes).form === 'key-hash' ? '<public key> ' : ''}<script>`;
  const digest =
    NETWORKS[network].chain === 'BCH'
      ? 'SIGHASH_ALL|FORKID (0x41, fork id 0) over the BIP 143 digest'
      : `SIGHASH_ALL (0x01) over the ${isSegwit ? 'BIP 143' : 'legacy'} digest`;
  return (
    `Spend the address’s outputs with nLockTime ${script.locktime} and every nSequence 0xfffffffd (BIP 65). ` +
    `Sign by ECDSA on secp256k1 (DER, low S), ${digest}, with the script as scriptCode. ` +
    `Each ${isSegwit ? 'witness' : 'scriptSig'} is ${stack}.`
  );
}
