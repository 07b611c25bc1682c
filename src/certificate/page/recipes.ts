/** What a programmer needs from the page to spend each sort of vault. Only this file tells the sorts apart. */
import { hex } from '@scure/base';
import { plainLockOf } from '../../bitcoin/locks/lock-script';
import type { Vault } from '../../bitcoin/vault/vault';
import { t } from '../../common/locale';
import { NETWORKS } from '../../common/networks';
import { stacksInWords } from '../script-stacks';

export interface RecipeLine {
  readonly label: string;
  readonly text: string;
  /** Hex is printed in groups. A descriptor is not. */
  readonly isHex: boolean;
  readonly inWords?: string;
}

export type RecipeNoun = 'script' | 'descriptor' | 'server key, script' | 'server and delegate keys, script';

export interface PrintedRecipe {
  /** What to type into Nestegg. */
  readonly noun: RecipeNoun;
  readonly lines: readonly RecipeLine[];
  readonly howToSpend: string;
  /** Arguments for `bitcoin-cli`, one call each, with what their capitals stand for. */
  readonly withCore?: { readonly legend: string; readonly commands: readonly string[] };
}

const hexLine = (label: string, bytes: Uint8Array): RecipeLine => ({
  label,
  text: hex.encode(bytes),
  isHex: true,
});

export function printedRecipe(vault: Vault): PrintedRecipe {
  const { recipe, script, addresses } = vault;
  const [{ type, paths }] = addresses;
  const { sequence, controlBlock = new Uint8Array() } = paths[0];
  const scriptLine = hexLine(t`Script (${type.toUpperCase()})`, script.bytes);
  const afterDelay = t`Spend in a version 2 transaction with nSequence ${sequence} (BIP 68).`;
  switch (recipe.type) {
    case 'script':
      return lockScriptRecipe(vault, scriptLine);
    case 'descriptor':
      return {
        noun: 'descriptor',
        lines: [{ label: t`Descriptor (${type.toUpperCase()})`, text: recipe.descriptor, isHex: false }],
        howToSpend:
          t`The descriptor is miniscript (BIP 380). ` +
          t`A way with after(n) needs nLockTime n and nSequence 0xfffffffd; one with older(n) needs version 2 and nSequence n.` +
          (vault.addressesAt ? t` The address is the first of a range.` : ''),
        withCore: coreSteps(vault),
      };
    case 'ark':
      return {
        noun: recipe.delegateKey ? 'server and delegate keys, script' : 'server key, script',
        lines: [
          hexLine(t`Server key`, recipe.serverKey),
          ...(recipe.delegateKey ? [hexLine(t`Delegate key`, recipe.delegateKey)] : []),
          scriptLine,
          hexLine(t`Control block`, controlBlock),
        ],
        howToSpend: t`${afterDelay} Sign by Schnorr over the BIP 341 script-path digest. Each witness is <signature> <script> <control block>.`,
      };
    case 'lightning':
      return {
        noun: 'script',
        lines: [scriptLine],
        howToSpend: t`${afterDelay} Sign by ECDSA, SIGHASH_ALL over the BIP 143 digest. Each witness is <signature> <empty> <script>.`,
      };
  }
}

/** The short form of "With Bitcoin Core alone" in docs/recovery.md. */
function coreSteps({ addresses: [{ paths }] }: Vault): PrintedRecipe['withCore'] {
  const hasDelay = paths.some(({ sequence }) => sequence > 0);
  return {
    legend:
      t`D: the descriptor up to its #, with the secret key for its public key. C: its new checksum. TO: your address. RATE: sat/vB. N: the n of after(n), or 0.` +
      (hasDelay
        ? t` For older(n), add ${`inputs='[{"txid":"TXID","vout":VOUT,"sequence":n}]'`} from listunspent.`
        : ''),
    commands: [
      `getdescriptorinfo "D"`,
      'createwallet r',
      `-rpcwallet=r importdescriptors '[{"desc":"D#C","timestamp":0}]'`,
      `-rpcwallet=r -named sendall recipients='["TO"]' fee_rate=RATE locktime=N`,
    ],
  };
}

function lockScriptRecipe(vault: Vault, line: RecipeLine): PrintedRecipe {
  const { network, script, addresses } = vault;
  const [{ type }, other] = addresses;
  const isSegwit = type !== 'p2sh';
  const plainLock = plainLockOf(script.bytes);
  const hasKeyHash = plainLock?.form === 'key-hash';
  const owner = hasKeyHash ? 'OP_DUP OP_HASH160 <public key hash> OP_EQUALVERIFY' : '<public key>';
  const field = isSegwit ? 'witness' : 'scriptSig';
  const digest =
    NETWORKS[network].chain === 'BCH'
      ? t`SIGHASH_ALL|FORKID (0x41, fork id 0) over the BIP 143 digest`
      : isSegwit
        ? t`SIGHASH_ALL (0x01) over the BIP 143 digest`
        : t`SIGHASH_ALL (0x01) over the legacy digest`;
  const sign = t`Sign by ECDSA on secp256k1 (DER, low S), ${digest}, with the script (in hex above) as scriptCode. `;
  const more =
    (type === 'p2sh-p2wsh'
      ? t` Each scriptSig is one push of 00 20 and the script’s SHA-256 (BIP 141).`
      : '') + (other ? t` Look at its ${other.type.toUpperCase()} address too.` : '');
  if (!plainLock) {
    const stacks = stacksInWords(vault).map((text) => ({ label: t`One way`, text, isHex: false }));
    const fill = t`In a version 2 transaction, each ${field} is the items of one way, with its nLockTime and nSequence.`;
    return { noun: 'script', lines: [line, ...stacks], howToSpend: sign + fill + more };
  }
  return {
    noun: 'script',
    lines: [{ ...line, inWords: `${script.locktime} OP_CHECKLOCKTIMEVERIFY OP_DROP ${owner} OP_CHECKSIG` }],
    howToSpend:
      t`Spend the address’s outputs with nLockTime ${script.locktime} and every nSequence 0xfffffffd (BIP 65). ` +
      sign +
      (hasKeyHash
        ? t`Each ${field} is <signature> <public key> <script>.`
        : t`Each ${field} is <signature> <script>.`) +
      more,
  };
}
