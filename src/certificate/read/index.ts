/** One reader for everything that people bring. Damage names its cause, and never changes an address in silence. */
import { keyProblems } from '../../bitcoin/problems';
import type { Vault } from '../../bitcoin/vault/vault';
import type { NesteggError } from '../../common/errors';
import type { NetworkId } from '../../common/networks';
import type { FoundCertificate } from '../certificate';
import { readProblems } from '../problems';
import { addKeys } from './add-keys';
import { findAddresses, findDamagedAddresses, findEitherType, findNetworks } from './addresses';
import { findArk } from './ark';
import { itemsOf, type Finding, type Recogniser } from './findings';
import { decodeText } from './decode';
import { findDescriptors, findSegwitScripts } from './descriptors';
import { findDamagedKeys, findExtendedKeys, findKeys } from './keys';
import { findLabelled, findNsecKeys } from './labels';
import { findToLocalScripts } from './lightning';
import { findRecords } from './records';
import { resolve } from './resolve';
import { findDamagedScripts, findScripts } from './scripts';
import { Sheet } from './sheet';
import { findUnsupported } from './unsupported';
import { unwrap } from './unwrap';

/** Each sees only what those before it left over, so a format comes before the things that it contains. */
const RECOGNISERS: readonly Recogniser[] = [
  findRecords,
  findDescriptors,
  findUnsupported,
  findExtendedKeys,
  findNsecKeys,
  findKeys,
  findArk,
  findToLocalScripts,
  findAddresses,
  findScripts,
  findSegwitScripts,
  findLabelled,
  findNetworks,
  findEitherType,
  findDamagedScripts,
  findDamagedAddresses,
  findDamagedKeys,
];

export interface ReadOptions {
  /** Opens the same script on this network, whichever one the input names. */
  readonly network?: NetworkId;
}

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
  { network }: ReadOptions = {},
): FoundCertificate | FoundAddress {
  const findings = recognise(input);
  const found = resolve(findings, network) ?? loneAddress(findings);
  if (!found) throw whyNoVault(findings);
  return found;
}

/** Gives a vault one more party's secrets, from a text that holds a key alone or a whole certificate. */
export function readKeyFor(vault: Vault, input: string | Uint8Array): Vault {
  const findings = recognise(input);
  const added = addKeys(vault, findings);
  if (added.fitting > 0) return added.vault;
  if (added.foreign > 0) throw keyProblems.mismatch();
  throw itemsOf(findings, 'damage').includes('key') ? keyProblems.badPrivateKey() : readProblems.noKey();
}

function recognise(input: string | Uint8Array): Finding[] {
  const { text, printed, before } = unwrap(decodeText(input));
  let sheet = Sheet.of(text);
  if (!sheet.text) throw readProblems.empty();
  const found = RECOGNISERS.flatMap((recogniser) => {
    const findings = recogniser(sheet);
    sheet = sheet.without(findings);
    return findings;
  });
  if (before === undefined) return found;
  const spare = Sheet.of(before);
  return [
    ...found,
    { start: 0, end: 0, printed, spareKeys: [...findKeys(spare), ...findExtendedKeys(spare)] },
  ];
}

function loneAddress(findings: readonly Finding[]): FoundAddress | undefined {
  if (findings.some((finding) => !finding.address && !finding.network && !finding.labelled)) return undefined;
  const [first, ...rest] = itemsOf(findings, 'address');
  if (!first) return undefined;
  const other = rest.find(({ address }) => address !== first.address);
  if (other) throw readProblems.twoVaults({ first: first.address, second: other.address });
  const named = itemsOf(findings, 'network').find((id) =>
    first.networks.includes(id === 'practice' ? 'btc-regtest' : id),
  );
  return { address: first.address, networks: named ? [named] : first.networks };
}

function whyNoVault(findings: readonly Finding[]): NesteggError {
  const [refusal] = itemsOf(findings, 'unsupported');
  const damage = itemsOf(findings, 'damage');
  if (refusal) return refusal();
  if (itemsOf(findings, 'extendedKey')[0]) return readProblems.extendedKeyAlone();
  if (damage.includes('script')) return readProblems.damagedScript();
  if (findings.some(({ key, protectedKey }) => key ?? protectedKey))
    return readProblems.keyAlone({ needs: 'script' });
  if (damage.includes('key')) return keyProblems.badPrivateKey();
  return damage.includes('address') ? readProblems.damagedAddress() : readProblems.nothingFound();
}
