/** Follows recovery words and master keys to the keys that a vault uses. */
import { Keychain, coinOf } from '../../bitcoin/keys/derivation';
import { DERIVED_KIND_NAMES, DERIVED_KINDS, HARDENED } from '../../bitcoin/keys/derivation-kinds';
import { ExtendedKey } from '../../bitcoin/keys/extended-key';
import { seedFromWords } from '../../bitcoin/keys/words';
import { equalBytes } from '../../bitcoin/bytes';
import type { Secret } from '../../bitcoin/vault/recipe';
import { signerId, signersOf } from '../../bitcoin/vault/spend-path';
import type { Vault } from '../../bitcoin/vault/vault';
import { attempt } from '../../common/attempt';
import { t } from '../../common/locale';
import { DAY } from '../../common/locks';
import { NETWORKS } from '../../common/networks';
import { readWarnings } from '../problems';
import { chooseNetwork } from './choose-network';
import { itemsOf, labelled, type Finding } from './findings';
import type { ReadOptions, Reading } from './reading';
import { locktimesOf } from './stated-locks';

/** BTC, the test networks and BCH. Coins may sit on another chain than the key was made for. */
const COINS = [0, 1, 145];

/** Where wallets keep their first account, for a descriptor that does not say. */
const usualAccounts = (coin: number): string[] => [
  `/48'/${coin}'/0'/2'`,
  `/48'/${coin}'/0'/1'`,
  `/84'/${coin}'/0'`,
  `/86'/${coin}'/0'`,
  `/87'/${coin}'/0'`,
];

export const arkKeyPath = (coin: number): string => `/86'/${coin}'/0'/0/0`;

/** With the passphrase that the user gave, with the one that the text gives, and with none. */
export function seedsOf(
  phrase: readonly string[],
  findings: readonly Finding[],
  options: ReadOptions,
): Uint8Array[] {
  const passphrases = new Set([options.wordsPassphrase, labelled(findings, 'passphrase'), '']);
  return [...passphrases].flatMap((passphrase) =>
    passphrase === undefined ? [] : [seedFromWords(phrase, passphrase)],
  );
}

/** Those at or under `master` that have a part in the vault. The master itself is kept only if it is one. */
export function keysUnder(master: ExtendedKey, vault: Vault): Secret[] {
  const signers = vault.addresses.flatMap(({ paths, type }) =>
    paths.flatMap(signersOf).map((signer) => ({ ...signer, type })),
  );
  const xpubs = [...new Set(signers.flatMap(({ derivation }) => derivation?.xpub ?? []))];
  return pathsFor(vault).flatMap((path): Secret[] => {
    const account = attempt(() => master.descend(path));
    if (!account) return [];
    const named = xpubs.flatMap((xpub) => account.speltAs(xpub) ?? []);
    if (named.length > 0) return named;
    const key = account.toPrivateKey();
    return signers.some(({ id, type }) => id === signerId(key.publicKey, type)) ? [key] : [];
  });
}

function pathsFor(vault: Vault): string[] {
  const { recipe, network } = vault;
  if (recipe.type === 'ark') return ['', ...[0, 1].map(arkKeyPath)];
  const descriptor = recipe.type === 'descriptor' ? recipe.descriptor : '';
  const origins = [...descriptor.matchAll(/\[[0-9a-f]{8}([^\]]*)\]/gi)].map(([, path = '']) => path);
  // An xpub's origin may be missing, or mistyped: the address does not depend on it.
  const usual = /\b[xt]pub/.test(descriptor) ? usualAccounts(coinOf(network)) : [];
  const byLock = locktimesOf(vault).flatMap(pathsOfLock);
  return [...new Set(['', ...origins, ...usual, ...byLock])];
}

/** BIP 46's path, and those of Nestegg's own wallet. */
function pathsOfLock(locktime: number): string[] {
  return Object.values(DERIVED_KINDS).flatMap((kind) => {
    const index = kind.childIndex(locktime);
    if (index === undefined) return [];
    const step = index >= HARDENED ? `${index - HARDENED}'` : index;
    return COINS.map((coin) => `${kind.parentPath(coin).slice(1)}/${step}`);
  });
}

/** Words and an address, with no script: a BIP 46 bond, or with its date any vault of a Nestegg wallet. */
export function readingOfWords(findings: readonly Finding[], options: ReadOptions): Reading | undefined {
  const [address] = itemsOf(findings, 'address');
  const phrases = itemsOf(findings, 'words').flatMap(({ phrases }) => phrases);
  if (!address || phrases.length === 0) return undefined;
  const { network, isAssumed } = chooseNetwork([address], findings, options.network);
  const days = itemsOf(findings, 'lock')
    .flatMap(({ spans }) => spans.map(([from]) => Math.ceil(from / DAY) * DAY))
    .slice(0, 4);
  const isP2wsh = address.outputScript.length === 34 && address.outputScript[0] === 0;
  const kinds = DERIVED_KIND_NAMES.filter((kind) =>
    DERIVED_KINDS[kind].chains.includes(NETWORKS[network].chain),
  );

  for (const seed of phrases.slice(0, 2).flatMap((phrase) => seedsOf(phrase, findings, options))) {
    const keychain = new Keychain(seed);
    for (const kind of kinds) {
      const branch = { kind, network, coin: coinOf(network) };
      const everyBond =
        kind === 'bip46' && isP2wsh ? DERIVED_KINDS.bip46.locktimes({ fromDay: 0, toDay: 0 }) : [];
      const locktime = [...days, ...everyBond].find((lock) =>
        keychain
          .addresses(branch, [lock])
          .some(({ outputScript }) => equalBytes(outputScript, address.outputScript)),
      );
      const derived = locktime === undefined ? undefined : keychain.vault(branch, locktime);
      if (!derived) continue;
      return {
        vault: derived.vault,
        description: t`Recovery words and an address`,
        warnings: isAssumed ? [readWarnings.networkAssumed({ network })] : [],
        produced: itemsOf(findings, 'address').filter((each) => each.address === address.address),
        isConfirmed: true,
      };
    }
  }
  return undefined;
}
