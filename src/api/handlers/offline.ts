import * as v from 'valibot';
import { totalSats } from '../../bitcoin/spend/drafts';
import { t } from '../../common/locale';
import { findGivenCoins } from '../../wallet/offline/given-coins';
import { makeReceipt } from '../../wallet/offline/make-receipt';
import { prepareOffline } from '../../wallet/offline/prepare-offline';
import { readAllDeposits } from '../../wallet/offline/read-deposits';
import { describeRedemption } from '../../wallet/redeem/redemption';
import type { OfflineMethods } from '../messages/offline';
import { redemptionViewOf } from '../views';
import { field, vaultRef, type Handlers } from './handler';

/** Far more files than anyone picks by hand. One file may hold any number of deposits. */
export const depositsField = v.pipe(v.array(field.textOrFile), v.maxLength(2000));

const givenFields = { vaultId: field.id, deposits: depositsField };

export const offlineHandlers: Handlers<OfflineMethods> = {
  'offline.saveReceipt': {
    params: vaultRef,
    async run({ vaultId }, { session, task }) {
      const { vault } = session.vaults.get(vaultId);
      const search = { ...task, range: session.ranges.get(vaultId) };
      const { text, ...view } = await makeReceipt(
        vault,
        session.explorer(vault.network),
        session.host.now(),
        search,
      );
      const name = `nestegg-deposit-receipt-${vault.addresses[0].address.slice(-6)}.json`;
      const file = { name, mediaType: 'application/json', data: text, isSecret: false };
      return { ...view, saved: await session.host.saveFile(file) };
    },
  },

  'offline.read': {
    params: v.strictObject(givenFields),
    async run({ vaultId, deposits }, { session, task }) {
      const { vault } = session.vaults.get(vaultId);
      const search = { ...task, range: session.ranges.get(vaultId) };
      const { coins, warnings } = await findGivenCoins(
        [vault],
        await readAllDeposits(deposits, task),
        search,
      );
      return { coinCount: coins.length, totalSats: totalSats(coins), warnings };
    },
  },

  'offline.prepare': {
    params: v.strictObject({
      ...givenFields,
      destination: field.address,
      feeRate: v.number(),
      allowHighFee: field.flag,
    }),
    async run({ vaultId, deposits: inputs, ...request }, { session, task }) {
      const { vault } = session.vaults.get(vaultId);
      const deposits = await readAllDeposits(inputs, task);
      const redemption = await prepareOffline(
        { ...request, vaults: [vault], deposits, range: session.ranges.get(vaultId) },
        session.host.now(),
        task,
      );
      // The vault may be of a wallet that has locked meanwhile.
      session.vaults.get(vaultId);
      return redemptionViewOf(session.redemptions.add(redemption), redemption, session.savings.wallet);
    },
  },

  'offline.sign': {
    params: v.strictObject({ redemptionId: field.id }),
    async run({ redemptionId }, { session, task }) {
      const view = redemptionViewOf(
        redemptionId,
        session.redemptions.get(redemptionId),
        session.savings.wallet,
      );
      const detail = [
        describeRedemption(view),
        ...view.warnings.map(({ message }) => message),
        t`Anyone who has the signed transaction can send it, and that cannot be undone.`,
      ].join('\n\n');
      await session.confirm({ title: t`Sign this transaction?`, detail, confirmLabel: t`Sign` });
      // The wallet may have locked while the question was open.
      return { transactions: await session.redemptions.get(redemptionId).sign(task) };
    },
  },
};
