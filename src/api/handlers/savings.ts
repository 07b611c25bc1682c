/** The vaults in the wallet: adding, finding, changing and spending them. */
import * as v from 'valibot';
import { hasCode } from '../../common/errors';
import type { Task } from '../../common/task';
import { issueCertificate } from '../../wallet/create/create';
import { prepareRedemption } from '../../wallet/redeem/prepare-redemption';
import type { Redemption } from '../../wallet/redeem/redemption';
import {
  addLadder,
  addVault,
  certificateOf,
  changeVault,
  findRedemption,
  keepCertificate,
  labelTransaction,
  LADDER_INTERVALS,
  ladderDates,
  prepareRelock,
  prepareStoredSpeedUp,
  stopSending,
  vaultPage,
  vaultsOf,
  type Wallet,
} from '../../wallet/savings';
import type { RedemptionView } from '../messages/redeem';
import type { SavingsMethods } from '../messages/savings';
import { problems } from '../savings/problems';
import type { Session } from '../session';
import { redemptionViewOf, viewOf } from '../views';
import { field, newVaultFields, text, type Call, type Handlers } from './handler';
import { partField, speedUpFields } from './redeem';

const MAX_VAULTS_AT_ONCE = 10_000;

const savedId = text(200);
const txid = v.pipe(v.string(), v.regex(/^[0-9a-f]{64}$/));
// Wider than the wallet's limits, so that it gets to say what is wrong.
const label = text(10_000);
const details = { label: v.optional(label), goalSats: v.optional(v.bigint()) };
const ladder = v.strictObject({
  ...newVaultFields,
  ...details,
  every: v.picklist(LADDER_INTERVALS),
  count: v.number(),
});
const spending = {
  savedIds: v.pipe(v.array(savedId), v.maxLength(MAX_VAULTS_AT_ONCE)),
  feeRate: v.number(),
  allowHighFee: field.flag,
};

async function prepared(
  { session: { savings }, task }: Call,
  prepare: (wallet: Wallet, task: Task) => Promise<Redemption>,
): Promise<RedemptionView> {
  const redemption = await savings.change(task, prepare);
  return redemptionViewOf(savings.hold(redemption), redemption, savings.wallet);
}

function spend(
  session: Session,
  request: Parameters<typeof prepareRedemption>[0],
  task: Task,
): Promise<Redemption> {
  return prepareRedemption(request, session.explorer(request.vaults[0].network), task);
}

export const savingsHandlers: Handlers<SavingsMethods> = {
  'savings.sync': {
    params: v.strictObject({ savedId: v.optional(savedId) }),
    run: ({ savedId }, { session }) =>
      session.savings.sync(savedId ? { vaultIds: [savedId] } : { thorough: true }).then(() => null),
  },
  'savings.add': {
    params: v.strictObject({ ...newVaultFields, ...details, standAlone: field.flag }),
    async run(request, { session, task }) {
      const { vaultId, warnings } = await session.savings.change(task, (wallet) => addVault(wallet, request));
      return { savedId: vaultId, warnings };
    },
  },
  'savings.keep': {
    params: v.strictObject({ vaultId: field.id, ...details }),
    async run({ vaultId, ...details }, { session, task }) {
      const certificate = session.vaults.get(vaultId);
      const kept = await session.savings.change(task, async (wallet) =>
        keepCertificate(wallet, await issueCertificate(certificate), details),
      );
      return { savedId: kept.vaultId, warnings: kept.warnings };
    },
  },
  'savings.ladderDates': {
    params: ladder,
    run: (request, { session }) => ladderDates(request, session.host),
  },
  'savings.addLadder': {
    params: ladder,
    async run(request, { session: { savings }, task }) {
      const { rungs, warnings } = await savings.change(task, (wallet, task) =>
        addLadder(wallet, request, task),
      );
      void savings.sync();
      const existed = rungs.filter((rung) => rung.existed).length;
      return { added: rungs.length - existed, existed, warnings };
    },
  },
  'savings.page': {
    params: v.strictObject({ savedId }),
    run: ({ savedId }, { session }) => vaultPage(session.savings.opened.wallet, savedId),
  },
  'savings.open': {
    params: v.strictObject({ savedId }),
    run({ savedId }, { session: { savings, vaults } }) {
      const certificate = certificateOf(savings.opened.wallet, savedId);
      savings.lend([certificate.vault]);
      return viewOf(vaults.add(certificate), certificate);
    },
  },
  'savings.change': {
    params: v.strictObject({
      savedId,
      label: v.optional(label),
      goalSats: v.nullish(v.bigint()),
      archived: field.flag,
    }),
    run: ({ savedId, ...change }, { session, task }) =>
      session.savings.change(task, (wallet) => changeVault(wallet, savedId, change)).then(() => null),
  },
  'savings.noteTransaction': {
    params: v.strictObject({ txid, label }),
    run: ({ txid, label }, { session, task }) =>
      session.savings.change(task, (wallet) => labelTransaction(wallet, txid, label)).then(() => null),
  },
  'savings.prepare': {
    params: v.strictObject({
      ...spending,
      destination: field.address,
      part: partField,
    }),
    run: ({ savedIds, ...request }, call) =>
      prepared(call, (wallet, task) =>
        spend(call.session, { vaults: vaultsOf(wallet, savedIds), ...request }, task),
      ),
  },
  'savings.prepareRelock': {
    params: v.strictObject({
      ...spending,
      into: v.omit(v.strictObject({ ...newVaultFields, ...details }), ['network']),
    }),
    run: ({ savedIds, into, ...fee }, call) =>
      prepared(call, async (wallet, task) => {
        const vaults = vaultsOf(wallet, savedIds);
        const [{ network }] = vaults;
        try {
          const request = { vaultIds: savedIds, into, ...fee };
          const { redemption, vault } = await prepareRelock(
            wallet,
            request,
            call.session.explorer(network),
            task,
          );
          void call.session.savings.sync({ vaultIds: [vault.vaultId] });
          return redemption;
        } catch (error) {
          if (!hasCode(error, 'VAULT_EXISTS') || error.values['network'] !== network) throw error;
          return spend(call.session, { vaults, destination: String(error.values['address']), ...fee }, task);
        }
      }),
  },
  'savings.stopSending': {
    params: v.strictObject({ txid }),
    async run(request, { session, task }) {
      await session.savings.change(task, (wallet) => stopSending(wallet, request.txid));
      return null;
    },
  },
  'savings.prepareSpeedUp': {
    params: v.strictObject({ txid, ...speedUpFields }),
    run: (request, call) =>
      prepared(call, (wallet, task) => {
        const stored = findRedemption(wallet.content, request.txid);
        if (!stored) throw problems.noSuchRedemption();
        return prepareStoredSpeedUp(wallet, request, call.session.explorer(stored.network), task);
      }),
  },
};
