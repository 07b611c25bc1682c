import * as v from 'valibot';
import { parseDestination } from '../../bitcoin/spend/destination';
import { PrivateKey } from '../../bitcoin/keys/keys';
import { simpleVault, typicalVsize } from '../../bitcoin/vault/kinds/simple';
import { parseLock } from '../../bitcoin/locks/locks';
import { readCertificate } from '../../certificate/read';
import { writeCertificate } from '../../certificate/write';
import { problem, toErrorInfo } from '../../common/errors';
import { SIMPLE_KINDS } from '../../common/kinds';
import { t } from '../../common/locale';
import { NETWORKS } from '../../common/networks';
import { suggestPassword } from '../../wallet/create/suggest-password';
import { runJob } from '../../wallet/jobs/run';
import { checkDeposits, checkLock } from '../../wallet/redeem/balance';
import { createVault } from '../../wallet/create/create';
import { MAX_RANGE } from '../../wallet/redeem/holdings';
import { previewOf } from '../lock-preview';
import type { VaultMethods } from '../messages/vaults';
import { problems } from '../problems';
import { viewOf } from '../views';
import { field, noParams, newVaultFields, text, vaultRef, type Handlers } from './handler';

const noDescriptor = problem('UNSUPPORTED', () => t`This kind of vault has no descriptor.`);

const wholeNumber = (max: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(max));

export const vaultHandlers: Handlers<VaultMethods> = {
  'lock.preview': {
    params: v.strictObject({ network: field.network, lock: field.lock }),
    run({ network, lock }, { session: { host } }) {
      const locktime = parseLock(lock, host.timeZone(), host.now());
      return previewOf(locktime, network, host.now());
    },
  },

  'password.suggest': { params: noParams, run: suggestPassword },

  'password.judge': {
    params: v.strictObject({ secret: text(10_000), kind: v.picklist(['password', 'passphrase']) }),
    run: (params, { session, task }) => runJob(session.host.workers, 'password.judge', params, task),
  },

  'vault.kinds': {
    params: v.strictObject({ network: field.network, locktime: v.optional(wholeNumber(0xffff_ffff)) }),
    run: ({ network, locktime }) =>
      SIMPLE_KINDS.map((kind) => {
        const percentSaved = Math.round(100 * (1 - typicalVsize(kind) / typicalVsize('classic')));
        try {
          if (locktime) simpleVault(kind, network, locktime, PrivateKey.generate());
          return { kind, percentSaved };
        } catch (error) {
          return { kind, percentSaved, problem: toErrorInfo(error).message };
        }
      }),
  },

  'vault.create': {
    params: v.strictObject({ ...newVaultFields, deviceKey: v.optional(text(2000)) }),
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
      const original = session.vaults.get(vaultId);
      // A signature names no network, so one that was confirmed for test coins would move real ones.
      if (NETWORKS[network].isTest !== NETWORKS[original.vault.network].isTest) throw problems.testAndReal();
      const certificate = readCertificate(writeCertificate(original), { network });
      return viewOf(session.vaults.add(certificate), certificate);
    },
  },

  'vault.balance': {
    params: vaultRef,
    run({ vaultId }, { session, task, update }) {
      const { vault } = session.vaults.get(vaultId);
      const range = session.ranges.get(vaultId);
      return checkDeposits(vault, session.explorer(vault.network), { ...task, range }, update);
    },
  },

  'vault.lockState': {
    params: vaultRef,
    run({ vaultId }, { session, task }) {
      const { vault } = session.vaults.get(vaultId);
      const search = { ...task, range: session.ranges.get(vaultId) };
      return checkLock(vault, session.explorer(vault.network), search);
    },
  },

  'vault.setRange': {
    params: v.strictObject({ vaultId: field.id, range: wholeNumber(MAX_RANGE) }),
    run({ vaultId, range }, { session }) {
      if (session.vaults.get(vaultId).vault.addressesAt) session.ranges.set(vaultId, range);
      return null;
    },
  },

  'vault.saveDescriptor': {
    params: vaultRef,
    async run({ vaultId }, { session }) {
      const { recipe, addresses } = session.vaults.get(vaultId).vault;
      if (recipe.type !== 'descriptor') throw noDescriptor();
      const name = `nestegg-descriptor-${addresses[0].address.slice(-6)}.txt`;
      const file = { name, mediaType: 'text/plain', data: `${recipe.descriptor}\n`, isSecret: false };
      return { saved: await session.host.saveFile(file) };
    },
  },

  'address.balance': {
    params: v.strictObject({ network: field.network, address: field.address }),
    run: ({ network, address }, { session, task, update }) =>
      checkDeposits(parseDestination(address, network), session.explorer(network), task, update),
  },
};
