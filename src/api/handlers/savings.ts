/** The vaults in the wallet: adding, finding and changing them. */
import * as v from 'valibot';
import { issueCertificate } from '../../wallet/create/create';
import {
  addLadder,
  addVault,
  certificateOf,
  changeVault,
  keepCertificate,
  labelTransaction,
  LADDER_INTERVALS,
  ladderDates,
  vaultPage,
} from '../../wallet/savings';
import type { SavingsMethods } from '../messages/savings';
import { viewOf } from '../views';
import { field, newVaultFields, type Handlers } from './handler';
import { details, label, savedId, txid } from './savings-fields';

const ladder = v.strictObject({
  ...newVaultFields,
  ...details,
  every: v.picklist(LADDER_INTERVALS),
  count: v.number(),
});

export const savingsHandlers: Handlers<SavingsMethods> = {
  'savings.sync': {
    params: v.strictObject({ savedId: v.optional(savedId) }),
    run: ({ savedId }, { session }) =>
      session.savings.sync(savedId ? { savedIds: [savedId] } : { thorough: true }).then(() => null),
  },
  'savings.add': {
    params: v.strictObject({ ...newVaultFields, ...details, standAlone: field.flag }),
    async run(request, { session, task }) {
      const { savedId, warnings } = await session.savings.change(task, (wallet) => addVault(wallet, request));
      return { savedId, warnings };
    },
  },
  'savings.keep': {
    params: v.strictObject({ vaultId: field.id, ...details }),
    async run({ vaultId, ...details }, { session, task }) {
      const certificate = session.vaults.get(vaultId);
      const kept = await session.savings.change(task, async (wallet) =>
        keepCertificate(wallet, await issueCertificate(certificate), details),
      );
      return { savedId: kept.savedId, warnings: kept.warnings };
    },
  },
  'savings.ladderDates': {
    params: ladder,
    run: (request, { session }) => ladderDates(request, session.host),
  },
  'savings.addLadder': {
    params: ladder,
    async run(request, { session: { savings }, task }) {
      const { ladderId, rungs, warnings } = await savings.change(task, (wallet, task) =>
        addLadder(wallet, request, task),
      );
      void savings.sync();
      const existed = rungs.filter((rung) => rung.existed).length;
      return { ladderId, added: rungs.length - existed, existed, warnings };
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
};
