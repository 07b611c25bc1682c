/** Puts the items of one text together into one vault. Items that disagree end in a refusal or a warning. */
import { p2shAddress, p2wshAddress } from '../../bitcoin/addresses';
import { equalBytes } from '../../bitcoin/bytes';
import { parseLockScript } from '../../bitcoin/locks/lock-script';
import { keyProblems } from '../../bitcoin/problems';
import type { ScriptAddressType } from '../../bitcoin/vault/recipe';
import { assembleVault, openVault, secretsOf, type Vault } from '../../bitcoin/vault/vault';
import type { Warning } from '../../common/errors';
import { t } from '../../common/locale';
import { formatLock } from '../../common/locks';
import { NETWORKS, type NetworkId } from '../../common/networks';
import type { FoundCertificate } from '../certificate';
import { readProblems, readWarnings } from '../problems';
import { addKeys, chooseProtectedKey } from './add-keys';
import { attempt } from '../../common/attempt';
import { chooseNetwork } from './choose-network';
import { itemsOf, type Items, type Finding } from './findings';
import { draftOfParts, draftsOfDescriptors, hasOutput } from './recipes';

/** A vault before the rest of the text has had its say. */
type Draft = Items['certificate'];

/** Undefined when the text holds neither a certificate nor a script. */
export function resolve(findings: readonly Finding[], wanted?: NetworkId): FoundCertificate | undefined {
  const draft =
    fromCertificates(findings, wanted) ?? fromScripts(findings, wanted) ?? draftOfParts(findings, wanted);
  if (!draft) return undefined;
  refuseOtherScripts(draft.vault, findings);
  const { isConfirmed, addressWarnings } = compareAddresses(draft, findings);
  const { vault: named, foreign } = addKeys(draft.vault, findings);
  const { protectedKey, hasForeign } = chooseProtectedKey(named, findings);
  const hasKey = secretsOf(named).length > 0;
  const damage = itemsOf(findings, 'damage');
  if (!hasKey && !protectedKey && damage.includes('key')) throw keyProblems.badPrivateKey();

  const vault = moveTo(wanted ?? named.network, named);
  const [{ address }, segwit] = vault.addresses;
  const warnings = [
    ...draft.warnings,
    ...addressWarnings,
    itemsOf(findings, 'printed').some((text) => !text.includes(named.addresses[0].address)) &&
      readWarnings.misprinted({ address }),
    vault !== named && readWarnings.networkChanged({ named: named.network, network: vault.network }),
    vault.recipe.type === 'script' && segwit && readWarnings.eitherType({ p2wsh: segwit.address }),
    !isConfirmed && readWarnings.unconfirmed({ address }),
    !isConfirmed && damage.includes('script') && readWarnings.damagedScript(),
    !isConfirmed && damage.includes('address') && readWarnings.damagedAddress(),
    (foreign > 0 || hasForeign) && readWarnings.otherKey(),
  ].filter((warning): warning is Warning => Boolean(warning));
  const keyless = protectedKey
    ? t`${draft.description}, with its key under a passphrase`
    : t`${draft.description}, without its key`;
  return {
    vault,
    gift: draft.gift,
    protectedKey,
    description: hasKey ? draft.description : keyless,
    warnings,
  };
}

/** A mail often holds one certificate twice, in its text and in a quote. */
function fromCertificates(findings: readonly Finding[], wanted?: NetworkId): Draft | undefined {
  const records = itemsOf(findings, 'certificate');
  const certificates = [...records, ...draftsOfDescriptors(findings, records[0]?.vault.network ?? wanted)];
  const [first] = certificates;
  if (!first) return undefined;
  const other = certificates.find(({ vault }) => nameOf(vault) !== nameOf(first.vault));
  if (other) throw readProblems.twoVaults({ first: nameOf(first.vault), second: nameOf(other.vault) });
  const fullest =
    certificates.find(({ vault }) => vault.key) ?? certificates.find((c) => c.protectedKey) ?? first;
  return { ...fullest, gift: certificates.find(({ gift }) => gift)?.gift };
}

function fromScripts(findings: readonly Finding[], wanted?: NetworkId): Draft | undefined {
  const scripts = itemsOf(findings, 'script');
  const addresses = itemsOf(findings, 'address');
  const confirmed = scripts
    .flatMap(({ readings }) => readings)
    .find((bytes) => addresses.some(matcherFor(bytes)));
  const likeliest = scripts.find(({ readings }) => readings.length === 1) ?? scripts[0];
  const script = confirmed ?? likeliest?.readings[0];
  if (!script) return undefined;

  const matching = addresses.filter(matcherFor(script));
  // Checked first, or a slip in the lock could be reported as coins that are lost for good.
  const contradicting = matching.length === 0 && addresses.find(typeOf);
  if (contradicting) throw readProblems.textContradictsScript({ address: contradicting.address });
  const [type, otherType] = new Set(matching.map(typeOf));
  const { network, isAssumed } = chooseNetwork(matching, findings, wanted);
  const isEither = otherType ?? itemsOf(findings, 'eitherType')[0];
  const vault = assembleVault({ network, script, addressType: isEither ? undefined : type });
  const warnings = isAssumed ? [readWarnings.networkAssumed({ network })] : [];
  const otherReading = !confirmed && likeliest?.isAmbiguous && likeliest.readings[1];
  if (otherReading) {
    const [taken, other] = [vault.script.locktime, parseLockScript(otherReading).locktime];
    warnings.push(
      readWarnings.twoReadings({ taken: formatLock(taken, 'UTC'), other: formatLock(other, 'UTC') }),
    );
  }
  const description = itemsOf(findings, 'key')[0] ? t`Secret key and time-lock script` : t`Time-lock script`;
  return { vault, description, warnings, statesAddress: false };
}

function refuseOtherScripts(vault: Vault, findings: readonly Finding[]): void {
  const isSame = (bytes: Uint8Array): boolean => equalBytes(bytes, vault.script.bytes);
  const [script] = itemsOf(findings, 'script').find(({ readings }) => !readings.some(isSame))?.readings ?? [];
  if (!script) return;
  const other = attempt(() => assembleVault({ network: vault.network, script }));
  throw readProblems.twoVaults({
    first: nameOf(vault),
    second: other ? nameOf(other) : t`one that cannot be spent`,
  });
}

function compareAddresses(
  { vault, statesAddress }: Draft,
  findings: readonly Finding[],
): { isConfirmed: boolean; addressWarnings: Warning[] } {
  // Any address could lie further along a range.
  if (vault.addressesAt) return { isConfirmed: statesAddress, addressWarnings: [] };
  const isOurs = ({ outputScript }: Items['address']): boolean => hasOutput(vault, outputScript);
  const isTaproot = vault.addresses[0].type === 'p2tr';
  const vaultLike = itemsOf(findings, 'address').filter((address) =>
    isTaproot ? address.outputScript[0] === 0x51 : typeOf(address),
  );
  const isConfirmed = statesAddress || vaultLike.some(isOurs);
  const other = vaultLike.find((address) => !isOurs(address));
  if (other && !isConfirmed) throw readProblems.textContradictsScript({ address: other.address });
  return {
    isConfirmed,
    addressWarnings: other ? [readWarnings.otherAddress({ address: other.address })] : [],
  };
}

/** The same script on another network. */
function moveTo(network: NetworkId, vault: Vault): Vault {
  if (network === vault.network) return vault;
  if (network === 'practice' || vault.network === 'practice') throw readProblems.practiceOnly();
  return openVault(network, vault.recipe, secretsOf(vault));
}

function matcherFor(script: Uint8Array): (address: Items['address']) => boolean {
  const outputs = [p2shAddress, p2wshAddress].map((encode) => encode(script, 'btc').outputScript);
  return ({ outputScript }) => outputs.some((output) => equalBytes(output, outputScript));
}

/** Undefined for an address that no script of ours could have. */
function typeOf({ outputScript }: Items['address']): ScriptAddressType | undefined {
  if (outputScript.length === 23) return 'p2sh';
  return outputScript.length === 34 && outputScript[0] === 0 ? 'p2wsh' : undefined;
}

function nameOf({ addresses, network }: Vault): string {
  return `${addresses[0].address} (${NETWORKS[network].label})`;
}
