/** Adding vaults to a wallet, and changing what it says about them. */
import { coinOf, type Keychain } from '../../bitcoin/keys/derivation';
import type { DerivedKindName } from '../../bitcoin/keys/derivation-kinds';
import { PrivateKey } from '../../bitcoin/keys/keys';
import { simpleVault } from '../../bitcoin/vault/kinds/simple';
import type { Warning } from '../../common/errors';
import { NETWORKS } from '../../common/networks';
import { chooseLocktime, issueCertificate, type IssuedCertificate, type LockRequest } from '../create/create';
import type { Content, VaultRecord } from './file/content';
import type { Wallet } from './file/wallet';
import { sharedXpubWarnings } from './policy-addresses';
import { problems, warnings } from './problems';
import {
  checkGoal,
  clashesWithStored,
  cleanLabel,
  derivedTwin,
  editRecord,
  keychainOf,
  mergeRecords,
  newRecord,
  recordOf,
  type VaultDetails,
} from './records';
import { rangeWarnings } from './restore-range';

export interface NewVault extends LockRequest, VaultDetails {
  /** `classic` unless set. */
  readonly kind?: DerivedKindName;
  /** A key straight from the random source, which the words do not cover. */
  readonly standAlone?: boolean;
}

export interface StoredVault extends IssuedCertificate {
  readonly savedId: string;
}

/** Proven spendable, but not stored yet: its address must not be shown. */
export interface DraftVault extends IssuedCertificate {
  readonly record: VaultRecord;
}

export interface VaultChange {
  readonly label?: string;
  /** `null` takes the goal away. */
  readonly goalSats?: bigint | null;
  readonly archived?: boolean;
}

/** A date gets its key from the words. A time of day or a height gets a stand-alone one, and a warning. */
export async function addVault(wallet: Wallet, request: NewVault): Promise<StoredVault> {
  return storeDraft(wallet, await draftVault(wallet, request));
}

export async function draftVault(
  wallet: Wallet,
  request: NewVault,
  keychain: Keychain = keychainOf(wallet),
): Promise<DraftVault> {
  const { network, kind = 'classic', label, goalSats } = request;
  if (!wallet.content.wordsConfirmed) throw problems.wordsNotConfirmed();
  const locktime = chooseLocktime(request, wallet.ports.clock);
  const derived = request.standAlone
    ? undefined
    : keychain.vault({ kind, network, coin: coinOf(network) }, locktime);
  const vault = derived?.vault ?? simpleVault(kind, network, locktime, PrivateKey.generate());
  const issued = await issueCertificate({ vault });
  const record = newRecord(issued, { label, goalSats, path: derived?.path, addedAt: wallet.now() });
  return { ...issued, record, warnings: [...issued.warnings, ...coverageWarnings(record)] };
}

export async function storeDraft(wallet: Wallet, { record, ...issued }: DraftVault): Promise<StoredVault> {
  await wallet.update((content) => {
    refuseSharedKey(content, record);
    content.vaults.push(record);
  });
  return { ...issued, savedId: record.id };
}

/** Test networks share their keys, so a day that one of them uses is taken on all. */
export function refuseSharedKey({ vaults }: Readonly<Content>, { id, path, network }: VaultRecord): void {
  const { isTest } = NETWORKS[network];
  const other = vaults.find((each) => each.id === id || (isTest && path !== undefined && each.path === path));
  if (!other) return;
  const [{ address }] = other.addresses;
  throw problems.vaultExists({
    vaultId: other.id,
    address,
    network: other.network,
    locktime: other.locktime,
  });
}

/** Stores a gift, a plan or an imported certificate. Storing one twice can only add its key. */
export async function keepCertificate(
  wallet: Wallet,
  given: IssuedCertificate,
  details: VaultDetails = {},
): Promise<StoredVault> {
  const { vault, gift } = given.certificate;
  const derived = derivedTwin(wallet, vault);
  // The public card of one of the wallet's own vaults gets its key back from the words.
  const issued = derived && !vault.key ? await issueCertificate({ vault: derived.vault, gift }) : given;
  const record = newRecord(issued, { ...details, path: derived?.path, addedAt: wallet.now() });
  await wallet.update((content) => {
    if (clashesWithStored(content, record)) throw problems.secondKey();
    mergeRecords(content, [record]);
  });
  const cautions = [...coverageWarnings(record), ...sharedXpubWarnings(wallet, record)];
  return { ...issued, savedId: record.id, warnings: [...issued.warnings, ...cautions] };
}

/** A vault is never deleted: anyone can still send coins to it. */
export async function changeVault(wallet: Wallet, savedId: string, change: VaultChange): Promise<void> {
  const { label, goalSats, archived } = change;
  await wallet.update((content) => {
    const record = recordOf(content, savedId);
    if (label !== undefined) editRecord(record, { label: cleanLabel(label) });
    if (goalSats !== undefined) editRecord(record, { goalSats: checkGoal(goalSats ?? undefined) });
    record.archived = archived ?? record.archived;
  });
}

function coverageWarnings(record: VaultRecord): Warning[] {
  return record.path === undefined ? [warnings.notCovered()] : rangeWarnings(record);
}
