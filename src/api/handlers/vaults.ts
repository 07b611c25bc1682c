import * as v from 'valibot';
import { parseDestination } from '../../bitcoin/destination';
import { checkNewLock, estimateUnlockTime, parseLock } from '../../bitcoin/locks';
import { readCertificate } from '../../certificate/read';
import { writeCertificate } from '../../certificate/write';
import { hasCode } from '../../common/errors';
import { checkBalance, checkLock } from '../../wallet/balance';
import { createVault } from '../../wallet/create';
import type { VaultMethods } from '../messages/vaults';
import { viewOf } from '../views';
import { field, newVaultFields, vaultRef, type Handlers } from './handler';

export const vaultHandlers: Handlers<VaultMethods> = {
  'lock.preview': {
    params: v.strictObject({ network: field.network, lock: field.lock }),
    run({ network, lock }, { session: { host } }) {
      const locktime = parseLock(lock, host.timeZone());
      const preview = { locktime, unlocksAt: estimateUnlockTime(locktime, network) };
      try {
        checkNewLock(locktime, network, host.now() / 1000, {});
        return preview;
      } catch (error) {
        const code = (['LOCK_IN_PAST', 'LOCK_TOO_FAR'] as const).find((concern) => hasCode(error, concern));
        if (!code || !hasCode(error, code)) throw error;
        return { ...preview, concern: { code, message: error.message } };
      }
    },
  },

  'vault.create': {
    params: v.strictObject(newVaultFields),
    async run(request, { session }) {
      const { certificate } = await createVault(request, session.host);
      if (request.network === 'practice') session.practice.rewind();
      return viewOf(session.vaults.add(certificate), certificate);
    },
  },

  'vault.view': {
    params: vaultRef,
    run: ({ vaultId }, { session }) => viewOf(vaultId, session.vaults.get(vaultId)),
  },

  'vault.onNetwork': {
    params: v.strictObject({ vaultId: field.id, network: field.network }),
    run({ vaultId, network }, { session }) {
      const certificate = readCertificate(writeCertificate(session.vaults.get(vaultId)), { network });
      return viewOf(session.vaults.add(certificate), certificate);
    },
  },

  'vault.balance': {
    params: vaultRef,
    run({ vaultId }, { session, task, update }) {
      const { vault } = session.vaults.get(vaultId);
      return checkBalance(vault, session.explorer(vault.network), task, update);
    },
  },

  'vault.lockState': {
    params: vaultRef,
    run({ vaultId }, { session, task }) {
      const { vault } = session.vaults.get(vaultId);
      return checkLock(vault, session.explorer(vault.network), task);
    },
  },

  'address.balance': {
    params: v.strictObject({ network: field.network, address: field.address }),
    run: ({ network, address }, { session, task, update }) =>
      checkBalance(parseDestination(address, network), session.explorer(network), task, update),
  },
};
