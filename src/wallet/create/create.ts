/** Making a vault. It needs no network, and no address leaves here before its certificate has been spent on trial. */
import { equalBytes } from '../../bitcoin/bytes';
import { proveSpendable } from '../../bitcoin/verify/check';
import { insist } from '../../bitcoin/verify/interpreter';
import { parsePublicKey, PrivateKey } from '../../bitcoin/keys/keys';
import { deviceVault } from '../../bitcoin/policy/device-vault';
import { policyProblems } from '../../bitcoin/policy/problems';
import { simpleVault } from '../../bitcoin/vault/kinds/simple';
import { checkNewLock, parseLock, type LockAllowances } from '../../bitcoin/locks/locks';
import { plainKeyOf } from '../../bitcoin/vault/protected-key';
import { secretsOf, withKey, type Vault } from '../../bitcoin/vault/vault';
import type { Certificate } from '../../certificate/certificate';
import { readCertificate } from '../../certificate/read';
import { writeCertificate } from '../../certificate/write';
import type { Warning } from '../../common/errors';
import type { SimpleKind } from '../../common/kinds';
import type { LockChoice } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import { deviceWarnings } from '../device/cautions';
import { problems, warnings } from '../problems';

export interface Clock {
  /** In milliseconds. */
  now(): number;
  timeZone(): string;
}

export interface LockRequest extends LockAllowances {
  readonly network: NetworkId;
  readonly lock: LockChoice;
}

export interface VaultRequest extends LockRequest {
  /** `classic` unless given. */
  readonly kind?: SimpleKind;
  /** Someone else's, in hex. Without it, the vault gets a fresh key. */
  readonly publicKey?: string;
  /** A hardware wallet's xpub, as it exports it, in place of `publicKey`. The kind is then `segwit`. */
  readonly deviceKey?: string;
}

export interface IssuedCertificate {
  readonly certificate: Certificate;
  readonly text: string;
  readonly warnings: readonly Warning[];
}

export function chooseLocktime(request: LockRequest, clock: Clock): number {
  const locktime = parseLock(request.lock, () => clock.timeZone(), clock.now());
  checkNewLock(locktime, request.network, clock.now() / 1000, request);
  return locktime;
}

/** Not yet proven: it must go through `issueCertificate` before its address is shown. */
export function draftVault(request: VaultRequest, clock: Clock): Vault {
  const locktime = chooseLocktime(request, clock);
  if (request.deviceKey !== undefined) {
    if (request.publicKey !== undefined) throw policyProblems.twoKeys();
    if ((request.kind ?? 'segwit') !== 'segwit') throw policyProblems.segwitOnly();
    return deviceVault(request.network, locktime, request.deviceKey);
  }
  const owner = request.publicKey === undefined ? PrivateKey.generate() : parsePublicKey(request.publicKey);
  return simpleVault(request.kind ?? 'classic', request.network, locktime, owner);
}

export function createVault(request: VaultRequest, clock: Clock): Promise<IssuedCertificate> {
  return issueCertificate({ vault: draftVault(request, clock) });
}

/**
 * Writes the certificate's text and proves that this text alone redeems the address. A protected key is
 * opened, as it was written, with `unlockKey`, unless the certificate has been unlocked already.
 */
export async function issueCertificate(
  certificate: Certificate,
  unlockKey?: (readBack: Certificate & { readonly protectedKey: string }) => Promise<PrivateKey>,
): Promise<IssuedCertificate> {
  const { text, vault: reread, protectedKey } = writeAndReadBack(certificate);
  const key =
    protectedKey &&
    ((await unlockKey?.({ vault: reread, protectedKey })) ?? plainKeyOf(protectedKey, certificate.vault));
  if (protectedKey && !key) throw problems.passphraseFirst();
  const vault = key ? withKey(reread, key) : reread;
  const keysGiven = Math.max(secretsOf(certificate.vault).length, certificate.protectedKey ? 1 : 0);
  insist(secretsOf(vault).length === keysGiven, 'the certificate lacks its key');

  const isProven = await proveSpendable(vault, certificate.vault.addresses[0].address);
  const [caveat = keysGiven > 0 ? warnings.partTrialSpend() : warnings.noTrialSpend()] =
    deviceWarnings(vault);
  return { certificate, text, warnings: isProven ? [] : [caveat] };
}

/** The certificate's text, and what a reader makes of it. Throws unless that is the same vault. */
export function writeAndReadBack(certificate: Certificate): Certificate & { readonly text: string } {
  const { network, addresses, script } = certificate.vault;
  const text = writeCertificate(certificate);
  const { vault, protectedKey } = readCertificate(text);
  insist(
    vault.network === network && vault.addresses[0].address === addresses[0].address,
    'the certificate names another address',
  );
  insist(equalBytes(vault.script.bytes, script.bytes), 'the certificate holds another script');
  return { text, vault, protectedKey };
}
