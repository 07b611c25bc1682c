/** Gives a vault the secrets in a text that have a part in it. */
import { keyProblems } from '../../bitcoin/problems';
import { ExtendedKey } from '../../bitcoin/keys/extended-key';
import { fitsVault, plainKeyOf } from '../../bitcoin/vault/protected-key';
import type { Secret } from '../../bitcoin/vault/recipe';
import { secretsOf, withKey, type Vault } from '../../bitcoin/vault/vault';
import { attempt } from '../../common/attempt';
import { readProblems } from '../problems';
import { itemsOf, labelled, type Finding } from './findings';
import { keyFromHex } from './labels';

const MAX_SECRETS = 50;

/** `fitting` and `foreign` count the text's secrets. Throws when it has some, and the vault ends with none. */
export function addKeys(
  vault: Vault,
  findings: readonly Finding[],
): { vault: Vault; fitting: number; foreign: number } {
  const digits = labelled(findings, 'secret key');
  const inHex = digits && vault.recipe.type !== 'script' && attempt(() => keyFromHex(digits));
  const given = [
    ...looseSecrets(findings),
    ...itemsOf(findings, 'certificate').flatMap((certificate) => secretsOf(certificate.vault)),
    ...itemsOf(findings, 'descriptor').flatMap((found) => found.secrets),
    ...(inHex ? [inHex] : []),
  ];
  const secrets = given.slice(0, MAX_SECRETS);
  const spare = looseSecrets(itemsOf(findings, 'spareKeys').flat()).slice(0, MAX_SECRETS);

  let completed = vault;
  const isTaken = (secret: Secret): boolean => {
    const before = completed;
    for (const candidate of formsOf(secret, vault))
      completed = attempt(() => withKey(completed, candidate)) ?? completed;
    return completed !== before;
  };
  const foreign = secrets.filter((secret) => !isTaken(secret)).length;
  const fitting = secrets.length - foreign + spare.filter(isTaken).length;
  if (secrets[0] && secretsOf(completed).length === 0) {
    if (given.length > MAX_SECRETS) throw readProblems.tooCrowded();
    // The first one's own error says why it does not fit.
    withKey(vault, secrets[0]);
    throw keyProblems.mismatch();
  }
  return { vault: completed, fitting, foreign };
}

function looseSecrets(findings: readonly Finding[]): Secret[] {
  return [...itemsOf(findings, 'key').map(({ key }) => key), ...itemsOf(findings, 'extendedKey')];
}

/** One that the vault also holds in the clear is left out: nothing shows that its passphrase is known. */
export function chooseProtectedKey(
  vault: Vault,
  findings: readonly Finding[],
): { protectedKey?: string; hasForeign: boolean } {
  const inRecords = itemsOf(findings, 'certificate').flatMap(({ protectedKey }) => protectedKey ?? []);
  const spare = itemsOf(itemsOf(findings, 'spareKeys').flat(), 'protectedKey')
    .slice(0, MAX_SECRETS)
    .filter((text) => fitsVault(text, vault));
  const unopened = [...new Set([...inRecords, ...itemsOf(findings, 'protectedKey'), ...spare])]
    .slice(0, MAX_SECRETS)
    .filter((text) => !plainKeyOf(text, vault));
  const fitting = unopened.filter((text) => fitsVault(text, vault));
  const hasForeign = fitting.length < unopened.length;
  if (hasForeign && !fitting[0] && secretsOf(vault).length === 0) throw keyProblems.mismatch();
  return { protectedKey: fitting[0], hasForeign };
}

/** A master key fits only at the accounts that the descriptor's origins name. */
function formsOf(secret: Secret, { recipe }: Vault): Secret[] {
  if (!(secret instanceof ExtendedKey) || recipe.type !== 'descriptor') return [secret];
  const origins = recipe.descriptor.matchAll(
    new RegExp(`\\[${secret.fingerprint}([^\\]]+)\\]([xt]pub)?`, 'gi'),
  );
  const accounts = [...origins].flatMap(([, path = '', xpub]) => {
    const account = attempt(() => secret.descend(path));
    return account ? [xpub ? account : account.toPrivateKey()] : [];
  });
  return [secret, ...accounts];
}
