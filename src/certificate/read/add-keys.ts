/** Gives a vault every secret in a text that has a part in it. What does not fit is for `account.ts` to report. */
import { ExtendedKey } from '../../bitcoin/keys/extended-key';
import { fitsVault, plainKeyOf } from '../../bitcoin/vault/protected-key';
import type { Secret } from '../../bitcoin/vault/recipe';
import { secretsOf, withKey, type Vault } from '../../bitcoin/vault/vault';
import { attempt } from '../../common/attempt';
import { NETWORKS } from '../../common/networks';
import { readProblems } from '../problems';
import { keysUnder, seedsOf } from './derived-keys';
import { itemsOf, type Contents, type Finding } from './findings';
import { base64ToHex } from './key-forms';
import { keyFromHex } from './labels';
import type { ReadOptions } from './reading';

/** Trying one opens the vault afresh. */
const MAX_SECRETS = 50;
/** Of 32 bytes, without the padding. */
const BASE64_LENGTH = 43;

export interface Keyed {
  readonly vault: Vault;
  /** The findings, and the phrases of recovery words, that gave it a key. */
  readonly fitting: ReadonlySet<Finding | readonly string[]>;
  /** Those that fit. One that the vault also holds in the clear is left out: nothing shows that its passphrase is known. */
  readonly protectedKeys: readonly string[];
}

export function addKeys(watched: Vault, { findings, margin }: Contents, options: ReadOptions): Keyed {
  let vault = watched;
  const fitting = new Set<Finding | readonly string[]>();
  const offer = (
    finding: Finding,
    secrets: readonly Secret[],
    source: readonly string[] | Finding = finding,
  ): void => {
    for (const secret of secrets.flatMap((each) =>
      each instanceof ExtendedKey ? keysUnder(each, watched) : each,
    )) {
      const completed = attempt(() => withKey(vault, secret));
      if (!completed) continue;
      vault = completed;
      fitting.add(finding).add(source);
    }
  };

  const offers = [...findings, ...margin]
    .map((finding) => ({ finding, secrets: secretsIn(finding) }))
    .filter(({ secrets }) => secrets.length > 0)
    // Unlabelled hex is seldom a key, so it must not crowd one out.
    .sort((a, b) => Number('unread' in a.finding) - Number('unread' in b.finding));
  for (const { finding, secrets } of offers.slice(0, MAX_SECRETS))
    offer(finding, secrets.slice(0, MAX_SECRETS));
  for (const finding of [...findings, ...margin]) {
    for (const phrase of finding.words?.phrases ?? []) {
      const seeds = seedsOf(phrase, findings, options);
      offer(
        finding,
        seeds.map((seed) => ExtendedKey.fromSeed(seed, NETWORKS[vault.network].isTest)),
        phrase,
      );
    }
  }
  const untried = offers
    .slice(MAX_SECRETS)
    .filter(({ finding }) => !finding.unread && findings.includes(finding));
  if (untried.length > 0 && secretsOf(vault).length === 0) throw readProblems.tooCrowded();
  return { vault, fitting, protectedKeys: protectedKeysFor(vault, [...findings, ...margin]) };
}

export function secretsIn({
  key,
  extendedKey,
  certificate,
  descriptor,
  labelled,
  unread,
}: Finding): readonly Secret[] {
  if (key) return [key.key];
  if (extendedKey) return [extendedKey];
  if (certificate) return secretsOf(certificate.vault);
  if (descriptor) return descriptor.secrets;
  const unlabelled = unread?.length === BASE64_LENGTH ? attempt(() => base64ToHex(unread)) : unread;
  const digits = labelled?.label === 'secret key' ? labelled.value : unlabelled;
  return (digits?.length === 64 && attempt(() => [keyFromHex(digits)])) || [];
}

function protectedKeysFor(vault: Vault, findings: readonly Finding[]): string[] {
  const inRecords = itemsOf(findings, 'certificate').flatMap(({ protectedKey }) => protectedKey ?? []);
  return [...new Set([...inRecords, ...itemsOf(findings, 'protectedKey')])]
    .slice(0, MAX_SECRETS)
    .filter((text) => !plainKeyOf(text, vault) && fitsVault(text, vault));
}
