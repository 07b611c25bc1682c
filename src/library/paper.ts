/** The library's functions that use no network. */
import { secretsOf, type Vault } from '../bitcoin/vault/vault';
import { renderCertificatePage } from '../certificate/page';
import type { Warning } from '../common/errors';
import type { Clock } from '../wallet/create/create';
import { createPlan as issuePlan, type IssuedPlan } from '../wallet/create/create-plan';
import { createGift } from '../wallet/create/gift';
import { renewPlan as issueRenewal } from '../wallet/create/renew-plan';
import { openCertificateText } from '../wallet/open';
import { vaultFacts } from '../wallet/vault-facts';
import {
  checked,
  checkedText,
  guarded,
  lockOf,
  NewPlan,
  NewVault,
  PageOptions,
  ReadOptions,
  Renewal,
} from './arguments';
import type * as Api from './nestegg';

const clock: Clock = {
  now: () => Date.now(),
  timeZone: () => Intl.DateTimeFormat().resolvedOptions().timeZone,
};

/** No certificate names the practice network, and the schemas refuse it. */
function viewOf(vault: Vault, warnings: readonly Warning[]): Api.Vault {
  return { ...vaultFacts(vault), network: vault.network as Api.Network, warnings };
}

export const createVault: typeof Api.createVault = guarded(async (given) => {
  const request = checked(NewVault, given);
  const { certificate, text, warnings } = await createGift({ ...request, lock: lockOf(request) }, clock);
  return { ...viewOf(certificate.vault, warnings), certificate: text };
});

function planViewOf({ vault, parties, warnings }: IssuedPlan): Awaited<ReturnType<typeof Api.createPlan>> {
  return {
    ...viewOf(vault, warnings),
    parties: parties.map(({ party, text, certificate }) => ({
      party,
      certificate: text,
      hasKey: secretsOf(certificate.vault).length > 0,
    })),
  };
}

export const createPlan: typeof Api.createPlan = guarded(async (given) =>
  planViewOf(await issuePlan(checked(NewPlan, given), clock)),
);

export const renewPlan: typeof Api.renewPlan = guarded(async (text, given) => {
  const renewal = checked(Renewal, given);
  return planViewOf(await issueRenewal(await openCertificateText(checkedText(text), {}), renewal, clock));
});

export const readCertificate: typeof Api.readCertificate = guarded(async (text, options = {}) => {
  const { vault, gift, protectedKey, warnings } = await openCertificateText(
    checkedText(text),
    checked(ReadOptions, options),
  );
  const keyIsProtected = protectedKey !== undefined;
  return {
    ...viewOf(vault, warnings),
    hasKey: keyIsProtected || secretsOf(vault).length > 0,
    keyIsProtected,
    gift: gift && {
      recipient: gift.recipient,
      giver: gift.giver,
      occasion: gift.occasion,
      message: gift.message,
      design: gift.design,
    },
  };
});

export const renderCertificate: typeof Api.renderCertificate = guarded(async (text, options = {}) => {
  const { network, timeZone = clock.timeZone(), ...page } = checked(PageOptions, options);
  const found = await openCertificateText(checkedText(text), { network });
  return renderCertificatePage(found, { ...page, timeZone });
});
