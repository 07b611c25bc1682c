/** Making a plan: one vault, and for each party a certificate that holds only their own key. */
import { proveSpendable } from '../../bitcoin/verify/check';
import { insist } from '../../bitcoin/verify/interpreter';
import { keysForParties } from '../../bitcoin/policy/party-key';
import { past2038Warnings } from '../../bitcoin/vault/kinds/past-2038';
import { planVault } from '../../bitcoin/vault/kinds/plans';
import { partyName } from '../../bitcoin/vault/kinds/templates';
import { openVault, secretsOf, withKey, type Vault } from '../../bitcoin/vault/vault';
import type { Certificate } from '../../certificate/certificate';
import type { Warning } from '../../common/errors';
import { writeAndReadBack, type Clock } from './create';
import { planTermsOf, type TermsRequest } from './plan-terms';
import { broughtKeyWarnings } from '../device/cautions';

export interface PlanRequest extends TermsRequest {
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
    warnings: [...(isProven ? [] : broughtKeyWarnings(vault)), ...past2038Warnings(vault)],
  };
}
