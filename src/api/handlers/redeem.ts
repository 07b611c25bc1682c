import * as v from 'valibot';
import { parseDestination } from '../../bitcoin/spend/destination';
import { prepareRedemption } from '../../wallet/redeem/prepare-redemption';
import type { Redemption } from '../../wallet/redeem/redemption';
import { prepareSpeedUp } from '../../wallet/savings';
import type { RedeemMethods, RedemptionView } from '../messages/redeem';
import { problems } from '../problems';
import { abandon, confirmAndSend } from '../savings/sending';
import type { Session } from '../session';
import { redemptionViewOf } from '../views';
import { field, type Handlers } from './handler';

const redemptionRef = v.strictObject({ redemptionId: field.id });

const redeemFields = { destination: field.address, feeRate: v.number(), allowHighFee: field.flag };

export const partField = v.optional(
  v.strictObject({ amountSats: v.pipe(v.bigint(), v.minValue(0n)), restTo: field.address }),
);

export const speedUpFields = { feeRate: v.union([v.number(), v.literal('fast')]), allowHighFee: field.flag };

function hold(session: Session, vaultId: string, redemption: Redemption): RedemptionView {
  // The vault may be of a wallet that has locked meanwhile.
  session.vaults.get(vaultId);
  return redemptionViewOf(session.redemptions.add(redemption), redemption, session.savings.wallet);
}

export const redeemHandlers: Handlers<RedeemMethods> = {
  'redeem.feeRates': {
    params: v.strictObject({ network: field.network }),
    run: ({ network }, { session, task }) => session.explorer(network).feeRates(task),
  },

  'redeem.checkDestination': {
    params: v.strictObject({ network: field.network, destination: field.address }),
    run: ({ network, destination }) => ({ address: parseDestination(destination, network).address }),
  },

  'redeem.prepare': {
    params: v.strictObject({ vaultId: field.id, ...redeemFields, part: partField }),
    async run({ vaultId, ...request }, { session, task }) {
      const { vault } = session.vaults.get(vaultId);
      const redemption = await prepareRedemption(
        { vaults: [vault], ...request, range: session.ranges.get(vaultId) },
        session.explorer(vault.network),
        task,
      );
      return hold(session, vaultId, redemption);
    },
  },

  'redeem.prepareSpeedUp': {
    params: v.strictObject({ vaultId: field.id, ...speedUpFields }),
    async run({ vaultId, ...fee }, { session, task }) {
      const { vault } = session.vaults.get(vaultId);
      const explorer = session.explorer(vault.network);
      return hold(session, vaultId, await prepareSpeedUp({ vaults: [vault], ...fee }, explorer, task));
    },
  },

  'redeem.send': {
    params: redemptionRef,
    run: ({ redemptionId }, { session, task }) => confirmAndSend(session, redemptionId, task),
  },

  'redeem.abandon': {
    params: redemptionRef,
    run: ({ redemptionId }, { session, task }) => abandon(session, redemptionId, task).then(() => null),
  },

  'redeem.save': {
    params: redemptionRef,
    async run({ redemptionId }, { session }) {
      const redemption = session.redemptions.get(redemptionId);
      if (!redemption.isSigned) throw problems.notSigned();
      const data = redemption.unsent.map(({ hex }) => `${hex}\n`).join('');
      const file = { name: 'nestegg-signed-transaction.txt', mediaType: 'text/plain', data, isSecret: false };
      return { saved: await session.host.saveFile(file) };
    },
  },
};
