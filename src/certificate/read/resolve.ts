/** Puts what one text holds together into one vault, and has all the rest accounted for. */
import { equalBytes } from '../../bitcoin/bytes';
import { assembleVault, openVault, secretsOf, type Vault } from '../../bitcoin/vault/vault';
import { waysOf } from '../../bitcoin/vault/ways';
import { attempt } from '../../common/attempt';
import { distinctWarnings } from '../../common/errors';
import { isOpenToAnyone } from '../../common/kinds';
import { t } from '../../common/locale';
import { NETWORKS, type NetworkId } from '../../common/networks';
import type { FoundCertificate } from '../certificate';
import { readProblems, readWarnings } from '../problems';
import { accountFor } from './account';
import { addKeys, type Keyed } from './add-keys';
import { readingOfWords } from './derived-keys';
import { itemsOf, type Contents, type Finding } from './findings';
import { accountForMargin } from './margin';
import type { Reading, ReadOptions } from './reading';
import { readingOfParts, readingsOfDescriptors } from './recipes';
import { readingOfScript } from './script-reading';
import { hasOutput, producedBy } from './stated-addresses';

/** Undefined when the text describes no vault. */
export function resolve(contents: Contents, options: ReadOptions): FoundCertificate | undefined {
  const { findings, printed } = contents;
  const reading =
    readingOfCertificates(findings, options.network) ??
    readingOfScript(findings, options.network) ??
    readingOfParts(findings, options) ??
    readingOfWords(findings, options);
  if (!reading) return undefined;
  refuseOtherScripts(reading.vault, findings);
  const { produced, isConfirmed, hasChecksum, needsAddress, gift } = reading;
  const keyed = addKeys(reading.vault, contents, options);
  const remarks = accountFor({ ...keyed, produced, isConfirmed, findings });
  if (needsAddress && !isConfirmed) throw readProblems.needsAddress();

  const named = keyed.vault;
  const vault = moveTo(options.network ?? named.network, named);
  const [{ address }, segwit] = vault.addresses;
  const [protectedKey, ...moreProtectedKeys] = keyed.protectedKeys;
  const warnings = [
    ...reading.warnings,
    printed?.includes(named.addresses[0].address) === false && readWarnings.misprinted({ address }),
    vault !== named && readWarnings.networkChanged({ named: named.network, network: vault.network }),
    vault.recipe.type === 'script' && segwit && readWarnings.eitherType({ p2wsh: segwit.address }),
    !isConfirmed && !hasChecksum && readWarnings.unconfirmed({ address }),
    vault.recipe.type === 'script' && waysOf(vault).some(isOpenToAnyone) && readWarnings.openToAnyone(),
    moreProtectedKeys.length > 0 && readWarnings.severalProtected({ count: keyed.protectedKeys.length }),
    ...remarks,
    ...accountForMargin(contents, keyed, gift),
  ];
  return {
    vault,
    gift,
    protectedKey,
    ...(moreProtectedKeys.length > 0 && { moreProtectedKeys }),
    description: describe(reading, keyed),
    warnings: distinctWarnings(warnings.filter((warning) => typeof warning === 'object')),
  };
}

/** A mail often holds one certificate twice, in its text and in a quote. */
function readingOfCertificates(findings: readonly Finding[], wanted?: NetworkId): Reading | undefined {
  const records = itemsOf(findings, 'certificate');
  const descriptors = readingsOfDescriptors(findings, records[0]?.vault.network ?? wanted).sort(widestFirst);
  const [first, ...others] = [...records, ...descriptors];
  if (!first) return undefined;
  const other = others.find(({ vault }) => !isSame(vault, first.vault));
  if (other) throw readProblems.twoVaults({ first: nameOf(first.vault), second: nameOf(other.vault) });

  const record =
    records.find(({ vault }) => secretsOf(vault).length > 0) ??
    records.find((each) => each.protectedKey) ??
    records[0];
  if (!record) return descriptors[0];
  const produced = producedBy(record.vault, itemsOf(findings, 'address'));
  const isConfirmed = produced.length > 0 || records.some(({ statesAddress }) => statesAddress);
  return { ...record, gift: records.find(({ gift }) => gift)?.gift, produced, isConfirmed };
}

/** A text may give one address of a wallet, or one branch, and then all of it. */
function widestFirst({ vault: a }: Reading, { vault: b }: Reading): number {
  return (
    Number(Boolean(b.addressesAt)) - Number(Boolean(a.addressesAt)) || b.addresses.length - a.addresses.length
  );
}

function isSame({ network, addresses }: Vault, vault: Vault): boolean {
  return network === vault.network && hasOutput(vault, addresses[0].outputScript);
}

function refuseOtherScripts(vault: Vault, findings: readonly Finding[]): void {
  const own = vault.addresses.flatMap(({ paths }) => paths.flatMap(({ script }) => script ?? []));
  const isOwn = (bytes: Uint8Array): boolean => own.some((script) => equalBytes(bytes, script));
  const [script] = itemsOf(findings, 'script').find(({ readings }) => !readings.some(isOwn))?.readings ?? [];
  if (!script) return;
  const other = attempt(() => assembleVault({ network: vault.network, script }));
  throw readProblems.twoVaults({
    first: nameOf(vault),
    second: other ? nameOf(other) : t`one that cannot be spent`,
  });
}

function describe({ description }: Reading, { vault, protectedKeys }: Keyed): string {
  if (secretsOf(vault).length > 0)
    return description === t`Time-lock script` ? t`Secret key and time-lock script` : description;
  return protectedKeys[0]
    ? t`${description}, with its key under a passphrase`
    : t`${description}, without its key`;
}

/** The same script on another network. */
function moveTo(network: NetworkId, vault: Vault): Vault {
  if (network === vault.network) return vault;
  if (network === 'practice' || vault.network === 'practice') throw readProblems.practiceOnly();
  return openVault(network, vault.recipe, secretsOf(vault));
}

function nameOf({ addresses, network }: Vault): string {
  return `${addresses[0].address} (${NETWORKS[network].label})`;
}
