/**
 * Renewing an inheritance by date. The date is part of the address, so the coins move to a new plan, whose
 * certificates must be kept first. Nothing here moves a coin.
 */
import { hex } from '@scure/base';
import { estimateUnlockTime } from '../../bitcoin/locks/locks';
import { keysForParties } from '../../bitcoin/policy/party-key';
import { past2038Warnings } from '../../bitcoin/vault/kinds/past-2038';
import { planVault } from '../../bitcoin/vault/kinds/plans';
import { partyName } from '../../bitcoin/vault/kinds/templates';
import type { Secret } from '../../bitcoin/vault/recipe';
import { signersOf, type Signer } from '../../bitcoin/vault/spend-path';
import { heldKey, openVault, secretsOf, withoutKeys, type Vault } from '../../bitcoin/vault/vault';
import { insist } from '../../bitcoin/verify/interpreter';
import type { Certificate } from '../../certificate/certificate';
import { problem, warning, type Warning } from '../../common/errors';
import { t } from '../../common/locale';
import { formatLock, isHeightLock, type LockChoice } from '../../common/locks';
import { deviceWarnings } from '../device/cautions';
import { chooseLocktime, issueCertificate, type Clock, type LockRequest } from './create';
import type { IssuedPlan } from './create-plan';

const [OWNER, HEIR] = [0, 1];

const problems = {
  notDated: problem('UNSUPPORTED', () => t`Only an inheritance by date can be renewed to a later date.`),
  notOwner: problem('KEY_MISMATCH', () => t`This is the heir’s certificate. Only the owner can renew.`),
  notLater: problem(
    'BAD_DATE',
    (v: { lock: string }) => t`A renewal must end later than the present plan does, which is ${v.lock}.`,
  ),
  notSuccessor: problem(
    'BAD_CERTIFICATE',
    () => t`That is not a renewal of this plan: it must be an inheritance by date with the same owner’s key.`,
  ),
};

const newPapers = warning('NEW_PAPERS', (v: { ownerHasKey: boolean; heirHasKey: boolean }) =>
  [
    t`New papers are needed: the old certificates alone cannot spend the renewed coins. Keep the owner’s, and give the heir theirs.`,
    !v.ownerHasKey &&
      t`The owner’s holds no key, so they must keep the key that they have, and their old certificate if the key is on it.`,
    !v.heirHasKey &&
      t`The heir’s holds no key, so they must keep the key that they have, and their old certificate if the key is on it.`,
  ]
    .filter(Boolean)
    .join(' '),
);

const otherHeir = warning(
  'OTHER_HEIR',
  () =>
    t`The new plan has another key for the heir. Go on only if you made it yourself, or know whose it is.`,
);

export interface RenewalRequest extends Omit<LockRequest, 'lock' | 'network'> {
  readonly heirLock: LockChoice;
  /** Makes the heir a fresh key, so that their new certificate is enough by itself. */
  readonly newHeirKey?: boolean;
}

/** Each new certificate holds its party's key if `old` does. */
export async function renewPlan(
  old: Certificate,
  request: RenewalRequest,
  clock: Clock,
): Promise<IssuedPlan> {
  const { network } = old.vault;
  requireOwner(old.vault);
  const heirLocktime = chooseLocktime({ ...request, network, lock: request.heirLock }, clock);
  const [ownerKey = '', heirKey = ''] = keyExpressionsOf(old.vault);
  const fresh = request.newHeirKey ? keysForParties([ownerKey, null], network)[HEIR] : undefined;
  const terms = { kind: 'dated-inheritance', heirLocktime } as const;
  const vault = planVault(network, terms, [ownerKey, fresh?.expression ?? heirKey]);
  checkSuccessor(old.vault, vault);

  const heirSecrets = fresh?.secret ? [fresh.secret] : secretsAt(old.vault, HEIR);
  const ownerSecrets = secretsAt(old.vault, OWNER);
  const certificates: Certificate[] = [
    { vault: openVault(network, vault.recipe, ownerSecrets), protectedKey: old.protectedKey },
    { vault: openVault(network, vault.recipe, heirSecrets) },
  ];
  const parties = [];
  for (const [position, certificate] of certificates.entries()) {
    const { text } = await issueCertificate(certificate);
    parties.push({ party: partyName(vault.kind, position), certificate, text });
  }
  const isAllTried = ownerSecrets.length > 0 && heirSecrets.length > 0;
  return {
    vault,
    parties,
    warnings: [
      newPapers({ ownerHasKey: ownerSecrets.length > 0, heirHasKey: heirSecrets.length > 0 }),
      ...(isAllTried ? [] : deviceWarnings(vault)),
      ...past2038Warnings(vault),
    ],
  };
}

/** Throws unless `next` leaves the coins with the same owner, for longer. Warns if it changes the heir. */
export function checkSuccessor(vault: Vault, next: Vault): Warning[] {
  requireOwner(vault);
  const isSame = next.kind === vault.kind && next.network === vault.network;
  if (!isSame || signerAt(next, OWNER).id !== signerAt(vault, OWNER).id) throw problems.notSuccessor();
  requireOwner(next);
  const locks = [vault, next].map(({ script }) => script.locktime);
  // A height and a date compare only by estimate, and not at all on a chain with no steady pace.
  const isMixed = new Set(locks.map(isHeightLock)).size > 1;
  const [before, after] = isMixed ? locks.map((lock) => estimateUnlockTime(lock, vault.network)) : locks;
  if (before !== undefined && after !== undefined && after <= before)
    throw problems.notLater({ lock: formatLock(vault.script.locktime, 'UTC') });
  return signerAt(next, HEIR).id === signerAt(vault, HEIR).id ? [] : [otherHeir()];
}

/** A certificate with no key passes: the owner's may be on a device. */
function requireOwner(vault: Vault): void {
  if (vault.kind !== 'dated-inheritance') throw problems.notDated();
  if (secretsOf(vault).length > 0 && secretsAt(vault, OWNER).length === 0) throw problems.notOwner();
}

function signerAt({ addresses: [{ paths }] }: Vault, position: number): Signer {
  const signer = paths.flatMap(signersOf).find((each) => each.position === position);
  insist(signer, 'the plan lacks a party');
  return signer;
}

function secretsAt(vault: Vault, position: number): Secret[] {
  const signer = signerAt(vault, position);
  return secretsOf(vault).filter((secret) =>
    heldKey({ ...withoutKeys(vault), otherKeys: [secret] }, signer, vault.addresses[0].type),
  );
}

function keyExpressionsOf(vault: Vault): string[] {
  return vault.recipe.type === 'descriptor'
    ? [...vault.recipe.descriptor.matchAll(/pk\(([^()]*)\)/g)].map(([, key = '']) => key)
    : [OWNER, HEIR].map((position) => hex.encode(signerAt(vault, position).publicKey ?? new Uint8Array()));
}
