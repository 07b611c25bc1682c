/**
 * One reader for everything that people bring. Whatever looks like a key, recovery words, a script, a descriptor, an
 * address or a lock time is used, or named in a refusal or a warning.
 */
import { keyProblems } from '../../bitcoin/problems';
import type { Vault } from '../../bitcoin/vault/vault';
import type { NesteggError, Warning } from '../../common/errors';
import type { NetworkId } from '../../common/networks';
import type { FoundCertificate } from '../certificate';
import { blame, readProblems } from '../problems';
import { accountForSecrets, damageProblem } from './account';
import { addKeys, secretsIn, type Keyed } from './add-keys';
import { itemsOf, labelled, type Finding, type Items } from './findings';
import type { ReadOptions } from './reading';
import { recognise } from './recognise';
import { resolve } from './resolve';

export type { ReadOptions };

export interface FoundAddress {
  readonly address: string;
  /** Test networks share their spellings, so there can be several. */
  readonly networks: readonly NetworkId[];
}

export function readCertificate(input: string | Uint8Array, options: ReadOptions = {}): FoundCertificate {
  const found = readCertificateOrAddress(input, options);
  if ('vault' in found) return found;
  throw readProblems.addressAlone();
}

export function readCertificateOrAddress(
  input: string | Uint8Array,
  options: ReadOptions = {},
): FoundCertificate | FoundAddress {
  const contents = recognise(input);
  const found = resolve(contents, options) ?? loneAddress(contents.findings);
  if (!found) throw whyNoVault(contents.findings);
  return found;
}

/** Gives a vault one more party's secrets, from a text that holds a key alone, words or a whole certificate. */
export function readKeysFor(
  vault: Vault,
  input: string | Uint8Array,
  options: ReadOptions = {},
): Omit<Keyed, 'fitting'> & { readonly warnings: readonly Warning[] } {
  const contents = recognise(input);
  const { fitting, ...added } = addKeys(vault, contents, options);
  if (fitting.size === 0 && added.protectedKeys.length === 0) throw whyNoKey(contents.findings);
  return { ...added, warnings: accountForSecrets({ ...added, fitting }, contents.findings) };
}

export function readKeyFor(vault: Vault, input: string | Uint8Array, options: ReadOptions = {}): Vault {
  return readKeysFor(vault, input, options).vault;
}

/** A card's lock time or public key may come with its address. */
function loneAddress(findings: readonly Finding[]): FoundAddress | undefined {
  const isBesideAddress = (finding: Finding): boolean =>
    Object.keys(finding).every((sort) =>
      ['start', 'end', 'address', 'network', 'lock', 'labelled'].includes(sort),
    );
  if (!findings.every(isBesideAddress) || labelled(findings, 'secret key')) return undefined;
  const [first, ...rest] = itemsOf(findings, 'address');
  if (!first) return undefined;
  const other = rest.find(({ address }) => address !== first.address);
  if (other) throw readProblems.twoVaults({ first: first.address, second: other.address });
  const named = itemsOf(findings, 'network').find((id) =>
    first.networks.includes(id === 'practice' ? 'btc-regtest' : id),
  );
  return { address: first.address, networks: named ? [named] : first.networks };
}

function damageAmong(findings: readonly Finding[], ...sorts: Items['damage'][]): NesteggError | undefined {
  const damage = sorts.find((sort) => itemsOf(findings, 'damage').includes(sort));
  return damage && damageProblem(damage);
}

function whyNoVault(findings: readonly Finding[]): NesteggError {
  const has = (sort: keyof Items): boolean => itemsOf(findings, sort).length > 0;
  const damagedRecipe = damageAmong(findings, 'descriptor');
  const refusal = damagedRecipe ?? itemsOf(findings, 'unsupported')[0]?.();
  if (refusal) return refusal;
  if (has('extendedKey') || has('xpub')) return readProblems.extendedKeyAlone();

  const hasKey = has('key') || has('protectedKey') || labelled(findings, 'secret key') !== undefined;
  const unread = itemsOf(findings, 'unread').filter((text) => !/^0[23][0-9a-f]{64}$/.test(text));
  // A key in hex is as long as a classic script, which ends in 88ac.
  const hexKey = hasKey ? undefined : unread.find((text) => /^[0-9a-f]{64}(?<!88ac)$/.test(text));
  const isScriptLike = (text: string): boolean => text !== hexKey && /[0-9a-f]{20}/i.test(text);
  const damagedScript = damageAmong(findings, 'script');
  if (damagedScript ?? unread.some(isScriptLike)) return readProblems.damagedScript();
  if (hasKey || (hexKey && has('address'))) return readProblems.keyAlone({ needs: 'script' });

  const [words] = itemsOf(findings, 'words');
  if (words)
    return (
      words.problem ??
      (has('address') ? readProblems.noBond({ asks: 'wordsPassphrase' }) : readProblems.wordsAlone())
    );
  return damageAmong(findings, 'key in one case', 'key', 'address') ?? readProblems.nothingFound();
}

function whyNoKey(findings: readonly Finding[]): NesteggError {
  const isKey = (finding: Finding): boolean =>
    secretsIn(finding).length > 0 || Boolean(finding.protectedKey ?? finding.certificate?.protectedKey);
  if (findings.some(isKey)) return blame('key', keyProblems.mismatch());
  const [words] = itemsOf(findings, 'words');
  if (words) return words.problem ?? readProblems.wordsMismatch({ asks: 'wordsPassphrase' });
  const damage = itemsOf(findings, 'unread').length > 0 ? damageProblem('key') : undefined;
  return damageAmong(findings, 'key in one case', 'key') ?? damage ?? readProblems.noKey();
}
