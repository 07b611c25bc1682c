/** Making a vault. It needs no network, and no address leaves here before its certificate has been spent on trial. */
import { equalBytes } from '../bitcoin/bytes';
import { proveSpendable } from '../bitcoin/check';
import { insist } from '../bitcoin/interpreter';
import { parsePublicKey, PrivateKey } from '../bitcoin/keys';
import { checkNewLock, parseLock, type LockAllowances } from '../bitcoin/locks';
import { classicVault, withKey } from '../bitcoin/vault';
import type { Certificate } from '../certificate/certificate';
import { readCertificate } from '../certificate/read';
import { writeCertificate } from '../certificate/write';
import type { Warning } from '../common/errors';
import type { LockChoice } from '../common/locks';
import type { NetworkId } from '../common/networks';
import { warnings } from './problems';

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
  /** Someone else's, in hex. Without it, the vault gets a fresh key. */
  readonly publicKey?: string;
}

export interface IssuedCertificate {
  readonly certificate: Certificate;
  readonly text: string;
  readonly warnings: readonly Warning[];
}

export function chooseLocktime(request: LockRequest, clock: Clock): number {
  const locktime = parseLock(request.lock, clock.timeZone());
  checkNewLock(locktime, request.network, clock.now() / 1000, request);
  return locktime;
}

export function createVault(request: VaultRequest, clock: Clock): Promise<IssuedCertificate> {
  const locktime = chooseLocktime(request, clock);
  const owner = request.publicKey === undefined ? PrivateKey.generate() : parsePublicKey(request.publicKey);
  return issueCertificate({ vault: classicVault(request.network, locktime, owner) });
}

/**
 * Writes the certificate's text and proves that this text alone redeems the address. A protected key is
 * opened, as it was written, with `unlockKey`.
 */
export async function issueCertificate(
  certificate: Certificate,
  unlockKey?: (readBack: Certificate & { readonly protectedKey: string }) => Promise<PrivateKey>,
): Promise<IssuedCertificate> {
  const { vault } = certificate;
  const [{ address }] = vault.addresses;
  const text = writeCertificate(certificate);
  const { vault: reread, protectedKey } = readCertificate(text);
  insist(
    reread.network === vault.network && reread.addresses[0].address === address,
    'the certificate names another address',
  );
  insist(equalBytes(reread.script.bytes, vault.script.bytes), 'the certificate holds another script');
  if (!vault.key && !certificate.protectedKey)
    return { certificate, text, warnings: [warnings.noTrialSpend()] };

  const key = protectedKey && (await unlockKey?.({ vault: reread, protectedKey }));
  await proveSpendable(key ? withKey(reread, key) : reread, address);
  return { certificate, text, warnings: [] };
}
