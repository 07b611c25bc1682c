import * as v from 'valibot';
import { parseDestination } from '../../bitcoin/destination';
import { prepareRedemption } from '../../wallet/prepare-redemption';
import { describeRedemption } from '../../wallet/redemption';
import type { RedeemMethods } from '../messages/redeem';
import { problems } from '../problems';
import { redemptionViewOf } from '../views';
import { field, type Handlers } from './handler';

const redemptionRef = v.strictObject({ redemptionId: field.id });

export const redeemFields = { destination: field.address, feeRate: v.number(), allowHighFee: field.flag };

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
    params: v.strictObject({ vaultId: field.id, ...redeemFields }),
    async run({ vaultId, ...request }, { session, task }) {
      const { vault } = session.vaults.get(vaultId);
      const redemption = await prepareRedemption(
        { vaults: [vault], ...request },
        session.explorer(vault.network),
        task,
      );
      return redemptionViewOf(session.redemptions.add(redemption), redemption);
    },
  },

  'redeem.send': {
    params: redemptionRef,
    async run({ redemptionId }, { session, task }) {
      const redemption = session.redemptions.get(redemptionId);
      if (!redemption.isSigned) {
        const detail = describeRedemption(redemption.summary);
        await session.confirm({ title: 'Send these coins?', detail, confirmLabel: 'Sign and send' });
        await redemption.sign(task);
      }
      return { transactions: await redemption.broadcast(session.explorer(redemption.summary.network), task) };
    },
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
