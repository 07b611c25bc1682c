/** Making a plan: one vault, and for each party a certificate that holds only their own key. */
import { proveSpendable } from '../../bitcoin/verify/check';
import { parseDelay } from '../../bitcoin/locks/delays';
import { insist } from '../../bitcoin/verify/interpreter';
import { keysForParties } from '../../bitcoin/policy/party-key';
import { planVault, type PlanTerms } from '../../bitcoin/vault/kinds/plans';
import { partyName } from '../../bitcoin/vault/kinds/templates';
import { openVault, secretsOf, withKey, type Vault } from '../../bitcoin/vault/vault';
import type { Certificate } from '../../certificate/certificate';
import type { Warning } from '../../common/errors';
import type { PlanChoice } from '../../common/kinds';
import type { LockChoice } from '../../common/locks';
import { chooseLocktime, writeAndReadBack, type Clock, type LockRequest } from './create';
import { broughtKeyWarnings } from '../device/cautions';

export interface PlanRequest extends Omit<LockRequest, 'lock'> {
  readonly plan: PlanChoice;
  /** In the order of the plan's roles: a party's public key or xpub, or `null` to make them a fresh key here. */
  readonly keys: readonly (string | null)[];
}

export interface PartyCertificate {
  readonly party: string;
  /** Without a key for a party who brought their own. */
  readonly certificate: Certificate;
  readonly text: string;
}

export interface IssuedPlan {
  /** Watch-only. */
  readonly vault: Vault;
  readonly parties: readonly PartyCertificate[];
  readonly warnings: readonly Warning[];
}

export async function createPlan(request: PlanRequest, clock: Clock): Promise<IssuedPlan> {
  const { network } = request;
  const terms = planTermsOf(request, clock);
  const keys = keysForParties(request.keys, network);
  const vault = planVault(
    network,
    terms,
    keys.map(({ expression }) => expression),
  );

  const issued = keys.map(({ secret }, position) => {
    const certificate = { vault: secret ? withKey(vault, secret) : vault };
    const readBack = writeAndReadBack(certificate);
    insist(secretsOf(readBack.vault).length === (secret ? 1 : 0), 'a certificate has the wrong keys');
    return { party: partyName(vault.kind, position), certificate, readBack };
  });
  // The trial spends use only what the parties will have: the keys as read from their certificates.
  const together = openVault(
    network,
    vault.recipe,
    issued.flatMap(({ readBack }) => secretsOf(readBack.vault)),
  );
  const isProven = await proveSpendable(together, vault.addresses[0].address);
  return {
    vault,
    parties: issued.map(({ party, certificate, readBack: { text } }) => ({ party, certificate, text })),
    warnings: isProven ? [] : broughtKeyWarnings(vault),
  };
}

export function planTermsOf(request: Omit<PlanRequest, 'keys'>, clock: Clock): PlanTerms {
  const { plan } = request;
  const locktimeOf = (lock: LockChoice): number => chooseLocktime({ ...request, lock }, clock);
  switch (plan.kind) {
    case 'inheritance':
      return { kind: plan.kind, delay: parseDelay(plan.delay) };
    case 'guardian':
      return { kind: plan.kind, locktime: locktimeOf(plan.lock) };
    case 'shared':
      return { kind: plan.kind, locktime: locktimeOf(plan.lock), threshold: plan.threshold };
    case 'take-back':
      return {
        kind: plan.kind,
        locktime: locktimeOf(plan.lock),
        takeBackLocktime: locktimeOf(plan.takeBackLock),
      };
  }
}
