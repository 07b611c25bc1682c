/** Between a certificate and the record that a wallet keeps of it. */
import { sha256 } from '@noble/hashes/sha2.js';
import { utf8ToBytes } from '@noble/hashes/utils.js';
import { hex } from '@scure/base';
import { coinOf, Keychain } from '../../bitcoin/keys/derivation';
import { DERIVED_KIND_NAMES, DERIVED_KINDS, type DerivedKindName } from '../../bitcoin/keys/derivation-kinds';
import { plainKeyOf } from '../../bitcoin/vault/protected-key';
import { secretsOf, withKey, type Vault } from '../../bitcoin/vault/vault';
import type { Certificate } from '../../certificate/certificate';
import { readCertificate } from '../../certificate/read';
import { MAX_SATS } from '../../common/amounts';
import { NETWORKS, type NetworkId } from '../../common/networks';
import type { Watched } from '../../explorer/source';
import type { IssuedCertificate } from '../create/create';
import type { Content, VaultRecord } from './file/content';
import type { Wallet } from './file/wallet';
import { problems } from './problems';
import { lockIndexOf } from './readiness';

export interface VaultDetails {
  readonly label?: string;
  readonly goalSats?: bigint;
}

/** BIP 329's advice, so that other wallets take every label whole. */
export const MAX_LABEL_LENGTH = 255;

export function cleanLabel(text: string): string {
  const label = text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ').trim();
  if ([...label].length > MAX_LABEL_LENGTH) throw problems.longLabel({ limit: MAX_LABEL_LENGTH });
  return label;
}

export function checkGoal(goalSats: bigint | undefined): bigint | undefined {
  if (goalSats !== undefined && (goalSats <= 0n || goalSats > MAX_SATS)) throw problems.badGoal();
  return goalSats;
}

/** The same in every wallet, and safe in a page's URL. */
export function savedIdOf({ network, addresses }: Vault): string {
  return hex.encode(sha256(utf8ToBytes(`${network}:${addresses[0].address}`))).slice(0, 24);
}

export function newRecord(
  { certificate: { vault, gift, protectedKey }, text }: IssuedCertificate,
  details: VaultDetails & { readonly path?: string; readonly addedAt: number },
): VaultRecord {
  if (vault.network === 'practice') throw problems.practice();
  if (vault.addressesAt) throw problems.ranged();
  const inHex = ({ address, outputScript }: Watched): VaultRecord['addresses'][0] => ({
    address,
    outputScript: hex.encode(outputScript),
  });
  const [first, ...others] = vault.addresses;
  return {
    id: savedIdOf(vault),
    certificate: text,
    moreCertificates: [],
    network: vault.network,
    kind: vault.kind,
    addresses: [inHex(first), ...others.map(inHex)],
    ...lockIndexOf(vault),
    day: gift?.day,
    key: protectedKey ? 'protected' : secretsOf(vault).length > 0 ? 'held' : 'none',
    path: details.path,
    label: cleanLabel(details.label ?? ''),
    goalSats: checkGoal(details.goalSats),
    archived: false,
    addedAt: details.addedAt,
    backup: 'nothing',
  };
}

const KEY_WORTH = { none: 0, protected: 1, held: 2 };

/** A record has room for a key under a passphrase or for plain ones, so it cannot take in `other`'s as well. */
export function clashesWithStored({ vaults }: Readonly<Content>, other: VaultRecord): boolean {
  const known = vaults.find(({ id }) => id === other.id);
  return known !== undefined && keysClash(known, other);
}

function keysClash(a: VaultRecord, b: VaultRecord): boolean {
  const [locked, other] = a.key === 'protected' ? [a, b] : [b, a];
  if (locked.key !== 'protected' || other.key === 'none') return false;
  const { protectedKey = '' } = readCertificate(locked.certificate);
  return other.key === 'held'
    ? !plainKeyOf(protectedKey, vaultWithAllKeys(other))
    : readCertificate(other.certificate).protectedKey !== protectedKey;
}

/** Adds the records. A vault that is there already gains what it lacked, and loses nothing. Returns the new ones. */
export function mergeRecords(content: Content, records: readonly VaultRecord[]): VaultRecord[] {
  const byId = new Map(content.vaults.map((record) => [record.id, record]));
  const added: VaultRecord[] = [];
  for (const record of records) {
    const known = byId.get(record.id);
    if (known) fillGaps(known, record);
    else added.push(record);
    byId.set(record.id, known ?? record);
  }
  content.vaults = [...byId.values()];
  return added;
}

function fillGaps(known: VaultRecord, other: VaultRecord): void {
  const { certificate, moreCertificates, addresses, key, path, label, goalSats } = other;
  const keep = (change: Partial<VaultRecord>): void => {
    Object.assign(known, change, { backup: 'nothing' });
    Object.assign(known, lockIndexOf(vaultWithAllKeys(known)));
  };
  const fits = !keysClash(known, other);
  if (fits && KEY_WORTH[key] > KEY_WORTH[known.key])
    keep({
      certificate,
      addresses: addresses.length > known.addresses.length ? addresses : known.addresses,
      key,
    });
  for (const text of fits && key === 'held' ? [certificate, ...moreCertificates] : []) {
    if (text === known.certificate) continue;
    const wider = { ...known, moreCertificates: [...known.moreCertificates, text] };
    const addsKey = secretsOf(vaultWithAllKeys(wider)).length > secretsOf(vaultWithAllKeys(known)).length;
    if (addsKey) keep({ moreCertificates: wider.moreCertificates });
  }
  known.path ??= path;
  if (label && !known.label) editRecord(known, { label });
  if (goalSats && !known.goalSats) editRecord(known, { goalSats });
}

export function editRecord(record: VaultRecord, details: VaultDetails): void {
  Object.assign(record, details);
  if (record.backup === 'current') record.backup = 'older';
}

export function recordOf({ vaults }: Readonly<Content>, savedId: string): VaultRecord {
  const record = vaults.find(({ id }) => id === savedId);
  if (!record) throw problems.noSuchVault();
  return record;
}

export function watchedOf({ addresses }: VaultRecord): Watched[] {
  return addresses.map(({ address, outputScript }) => ({ address, outputScript: hex.decode(outputScript) }));
}

/** For signing. What is shown or printed holds one party's key only. */
export function vaultWithAllKeys({ certificate, moreCertificates }: VaultRecord): Vault {
  const secrets = moreCertificates.flatMap((text) => secretsOf(readCertificate(text).vault));
  return secrets.reduce(withKey, readCertificate(certificate).vault);
}

/** With its secret key. */
export function certificateOf(wallet: Wallet, savedId: string): Certificate {
  const { vault, gift, protectedKey } = readCertificate(recordOf(wallet.content, savedId).certificate);
  return { vault, gift, protectedKey };
}

/** Bech32 and CashAddr may come in capitals, and any address with a prefix or without. */
export function looseSpelling(address: string): string {
  return address.trim().toLowerCase().replace(/^\w+:/, '');
}

function recordsAt({ vaults }: Readonly<Content>, address: string): VaultRecord[] {
  const wanted = looseSpelling(address);
  return vaults.filter(({ addresses }) => addresses.some((each) => looseSpelling(each.address) === wanted));
}

export function recordAt(content: Readonly<Content>, address: string, network: NetworkId): VaultRecord {
  const record = recordsAt(content, address).find((each) => each.network === network);
  if (!record) throw problems.noSuchVault();
  return record;
}

/** By address, for signing. With `network`, a vault of another network opens on that one, as its paper would. */
export function certificateAt(wallet: Wallet, address: string, network?: NetworkId): Certificate {
  const matches = recordsAt(wallet.content, address);
  const record = matches.find((each) => each.network === network) ?? matches[0];
  if (!record) throw problems.noSuchVault();
  const certificate = readCertificate(record.certificate, { network });
  return certificate.vault.network === record.network
    ? { ...certificate, vault: vaultWithAllKeys(record) }
    : certificate;
}

export function keychainOf(wallet: Wallet): Keychain {
  return new Keychain(hex.decode(wallet.content.seed));
}

export function kindsOn(network: NetworkId): DerivedKindName[] {
  return DERIVED_KIND_NAMES.filter((kind) => DERIVED_KINDS[kind].chains.includes(NETWORKS[network].chain));
}

/** With its key and path, if the wallet's words happen to give this very vault. */
export function derivedTwin(wallet: Wallet, vault: Vault): ReturnType<Keychain['vault']> {
  const { network, script } = vault;
  const kind = kindsOn(network).find((each) => each === vault.kind);
  const derived = kind && keychainOf(wallet).vault({ kind, network, coin: coinOf(network) }, script.locktime);
  return derived && savedIdOf(derived.vault) === savedIdOf(vault) ? derived : undefined;
}
