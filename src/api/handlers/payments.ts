/** Paying from the wallet's vaults. What is prepared here is sent with `redeem.send`. */
import * as v from 'valibot';
import { hasCode } from '../../common/errors';
import type { Task } from '../../common/task';
import { prepareRedemption } from '../../wallet/redeem/prepare-redemption';
import type { Redemption } from '../../wallet/redeem/redemption';
import {
  networkOfTransaction,
  prepareRelock,
  prepareStoredSpeedUp,
  stopSending,
  vaultsOf,
  type Wallet,
} from '../../wallet/savings';
import type { RedemptionView } from '../messages/redeem';
import type { PaymentMethods } from '../messages/savings';
import { problems } from '../savings/problems';
import type { Session } from '../session';
import { redemptionViewOf } from '../views';
import { field, newVaultFields, type Call, type Handlers } from './handler';
import { partField, speedUpFields } from './redeem';
import { details, savedIds, txid } from './savings-fields';

const spending = {
  savedIds,
  feeRate: v.number(),
  allowHighFee: field.flag,
};

export async function prepared(
  { session: { savings }, task }: Call,
  prepare: (wallet: Wallet, task: Task) => Promise<Redemption>,
): Promise<RedemptionView> {
  const redemption = await savings.change(task, async (wallet, task) => {
    const drafted = await prepare(wallet, task);
    // The review warns of what other windows and commands have paid too.
    await wallet.refresh();
    return drafted;
  });
  return redemptionViewOf(savings.hold(redemption), redemption, savings.wallet);
}

function spend(
  session: Session,
  request: Parameters<typeof prepareRedemption>[0],
  task: Task,
): Promise<Redemption> {
  return prepareRedemption(request, session.explorer(request.vaults[0].network), task);
}

export const paymentHandlers: Handlers<PaymentMethods> = {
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
          const request = { savedIds, into, ...fee };
          const { redemption, vault } = await prepareRelock(
            wallet,
            request,
            call.session.explorer(network),
            task,
          );
          void call.session.savings.sync({ savedIds: [vault.savedId] });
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
        const network = networkOfTransaction(wallet, request.txid);
        if (!network) throw problems.noSuchRedemption();
        return prepareStoredSpeedUp(wallet, request, call.session.explorer(network), task);
      }),
  },
};
