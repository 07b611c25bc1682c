import { hex } from '@scure/base';
import * as v from 'valibot';
import { PrivateKey } from '../../bitcoin/keys/keys';
import { parsePartyKey } from '../../bitcoin/policy/party-key';
import { past2038Advice } from '../../bitcoin/vault/kinds/past-2038';
import { MAX_SHARED_KEYS, planVault } from '../../bitcoin/vault/kinds/plans';
import { partyName } from '../../bitcoin/vault/kinds/templates';
import { renewalNotice } from '../../bitcoin/locks/delays';
import { waysOf } from '../../bitcoin/vault/ways';
import { writeRenewalCalendar } from '../../certificate/calendar';
import { NesteggError, problem } from '../../common/errors';
import { t } from '../../common/locale';
import { checkClocks } from '../../wallet/redeem/balance';
import { createPlan, type IssuedPlan } from '../../wallet/create/create-plan';
import { planTermsOf } from '../../wallet/create/plan-terms';
import { checkSuccessor, renewPlan } from '../../wallet/create/renew-plan';
import { prepareRedemption } from '../../wallet/redeem/prepare-redemption';
import type { ClocksView, PlanForm, PlanMethods, PlanView } from '../messages/plans';
import type { Session } from '../session';
import { redemptionViewOf, viewOf, wayViewsOf } from '../views';
import { field, text, vaultRef, type Call, type Handlers } from './handler';

const problems = {
  notRenewable: problem('UNSUPPORTED', () => t`Only an inheritance plan can be renewed.`),
  noClock: problem('NO_FUNDS', () => t`No clock is running yet: it starts with the first deposit.`),
};

const draftFields = {
  network: field.network,
  plan: v.variant('kind', [
    v.strictObject({ kind: v.literal('guardian'), lock: field.lock }),
    v.strictObject({ kind: v.literal('take-back'), lock: field.lock, takeBackLock: field.lock }),
    v.strictObject({ kind: v.literal('inheritance'), delay: text(200) }),
    v.strictObject({ kind: v.literal('heir'), lock: field.lock, heirLock: field.lock }),
    v.strictObject({ kind: v.literal('dated-inheritance'), heirLock: field.lock }),
    v.strictObject({ kind: v.literal('shared'), lock: field.lock, threshold: v.number() }),
  ]),
  keys: v.pipe(v.array(v.nullable(text(2000))), v.maxLength(MAX_SHARED_KEYS)),
};

/** The owner's way comes first, since it has no waiting period. */
const OWNERS_WAY = 0;

/** Stands in for the keys that are still to be made, and says whose key a refusal is about. */
function previewKeys({ network, plan, keys }: PlanForm): string[] {
  return keys.map((key, position) => {
    try {
      return key === null ? hex.encode(PrivateKey.generate().publicKey) : parsePartyKey(key, network);
    } catch (error) {
      if (!(error instanceof NesteggError)) throw error;
      throw new NesteggError(error.code, `${partyName(plan.kind, position)}: ${error.message}`, { position });
    }
  });
}

function hold({ parties, warnings }: IssuedPlan, session: Session): PlanView {
  return {
    parties: parties.map(({ party, certificate }) => ({
      name: party,
      vault: viewOf(session.vaults.add(certificate), certificate),
    })),
    warnings,
  };
}

async function clocksOf(vaultId: string, { session, task }: Call): Promise<ClocksView> {
  const { vault } = session.vaults.get(vaultId);
  const ways = waysOf(vault);
  const delay = ways.find((way) => way.delay)?.delay;
  if (!delay) return { coins: [] };
  const search = { ...task, range: session.ranges.get(vaultId) };
  const coins = (await checkClocks(vault, session.explorer(vault.network), search))
    .map((coin) => ({
      ...coin,
      secondsLeft: Math.min(...coin.secondsLeft.filter((_, index) => ways[index]?.delay)),
    }))
    .sort((a, b) => a.secondsLeft - b.secondsLeft);
  if (vault.kind !== 'inheritance' || !coins[0]) return { coins };
  const notice = renewalNotice(delay);
  return { coins, secondsUntilRenewal: Math.max(0, coins[0].secondsLeft - notice) };
}

export const planHandlers: Handlers<PlanMethods> = {
  'plan.preview': {
    params: v.strictObject(draftFields),
    run(draft, { session }) {
      const terms = planTermsOf({ ...draft, allowPast: true, allowDistant: true }, session.host);
      const vault = planVault(draft.network, terms, previewKeys(draft));
      const advice = past2038Advice(vault);
      return {
        ways: wayViewsOf(vault),
        ...(advice && { past2038: { message: advice.warning.message, heights: advice.offer?.heights } }),
      };
    },
  },

  'plan.create': {
    params: v.strictObject({ ...draftFields, allowPast: field.flag, allowDistant: field.flag }),
    async run(request, { session }) {
      const plan = await createPlan(request, session.host);
      if (request.network === 'practice') session.practice.rewind();
      return hold(plan, session);
    },
  },

  'plan.postpone': {
    params: v.strictObject({
      vaultId: field.id,
      heirLock: field.lock,
      newHeirKey: field.flag,
      allowPast: field.flag,
      allowDistant: field.flag,
    }),
    async run({ vaultId, ...request }, { session }) {
      const plan = await renewPlan(session.vaults.get(vaultId), request, session.host);
      // A key that came out of the wallet must be forgotten when it locks, which it may have done meanwhile.
      const [{ address }] = session.vaults.get(vaultId).vault.addresses;
      if (session.savings.wallet?.content.vaults.some(({ addresses }) => addresses[0].address === address))
        session.savings.lend([plan.vault]);
      return hold(plan, session);
    },
  },

  'plan.clocks': { params: vaultRef, run: ({ vaultId }, call) => clocksOf(vaultId, call) },

  'plan.saveReminder': {
    params: vaultRef,
    async run({ vaultId }, call) {
      const { host, vaults } = call.session;
      const { coins, secondsUntilRenewal } = await clocksOf(vaultId, call);
      if (!coins[0] || secondsUntilRenewal === undefined) throw problems.noClock();
      const now = Math.floor(host.now() / 1000);
      const times = { remindAt: now + Math.floor(secondsUntilRenewal), opensAt: now + coins[0].secondsLeft };
      const data = writeRenewalCalendar(vaults.get(vaultId), times, host.now());
      const file = { name: 'nestegg-renewal.ics', mediaType: 'text/calendar', data, isSecret: false };
      return { saved: await host.saveFile(file) };
    },
  },

  'plan.prepareRenewal': {
    params: v.strictObject({
      vaultId: field.id,
      feeRate: v.number(),
      allowHighFee: field.flag,
      intoVaultId: v.optional(field.id),
    }),
    async run({ vaultId, intoVaultId, ...fee }, { session, task }) {
      const { vault } = session.vaults.get(vaultId);
      const next = intoVaultId === undefined ? undefined : session.vaults.get(intoVaultId).vault;
      if (next) checkSuccessor(vault, next);
      else if (vault.kind !== 'inheritance') throw problems.notRenewable();
      const destination = (next ?? vault).addresses[0].address;
      const redemption = await prepareRedemption(
        { ...fee, vaults: [vault], destination, way: OWNERS_WAY, allowOwnAddress: true },
        session.explorer(vault.network),
        task,
      );
      return redemptionViewOf(session.redemptions.add(redemption), redemption, session.savings.wallet);
    },
  },
};
