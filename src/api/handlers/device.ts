import * as v from 'valibot';
import { estimateHeight } from '../../bitcoin/locks/height-estimate';
import { parseDeviceKey } from '../../bitcoin/policy/device-vault';
import { requirePolicy } from '../../bitcoin/policy/policy';
import type { Vault } from '../../bitcoin/vault/vault';
import { keyTextOf } from '../../wallet/device/read-key';
import { checkTrial, makeTrial, trialParties } from '../../wallet/device/trial';
import type { DeviceMethods } from '../messages/device';
import { field, vaultRef, type Handlers } from './handler';

const wholeNumber = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(0xffff_ffff));
const partyFields = { vaultId: field.id, position: wholeNumber };

/** Short, since a device may name the policy after its file. */
const stemOf = ({ addresses: [{ address }] }: Vault): string => `nestegg-${address.slice(-6)}`;

export const deviceHandlers: Handlers<DeviceMethods> = {
  'device.readKey': {
    params: v.strictObject({ network: field.network, input: field.textOrFile }),
    run: async ({ network, input }) => ({
      key: parseDeviceKey(await keyTextOf(input), network).replace(/(pub\w+)\/0\/0$/, '$1'),
    }),
  },

  'device.heightFor': {
    params: v.strictObject({ network: field.network, locktime: wholeNumber }),
    run: ({ network, locktime }) => ({ height: estimateHeight(locktime, network) }),
  },

  'device.savePolicy': {
    params: vaultRef,
    async run({ vaultId }, { session }) {
      const { vault } = session.vaults.get(vaultId);
      const data = `${requirePolicy(vault).descriptor}\n`;
      const file = { name: `${stemOf(vault)}.txt`, mediaType: 'text/plain', data, isSecret: false };
      return { saved: await session.host.saveFile(file) };
    },
  },

  'device.parties': {
    params: vaultRef,
    run: ({ vaultId }, { session }) => trialParties(session.vaults.get(vaultId).vault),
  },

  'device.trial': {
    params: v.strictObject(partyFields),
    run: ({ vaultId, position }, { session }) => makeTrial(session.vaults.get(vaultId).vault, position),
  },

  'device.saveTrial': {
    params: v.strictObject(partyFields),
    async run({ vaultId, position }, { session }) {
      const { vault } = session.vaults.get(vaultId);
      const name = `${stemOf(vault)}-trial-${position + 1}.psbt`;
      const data = makeTrial(vault, position).psbt;
      const file = { name, mediaType: 'application/octet-stream', data, isSecret: false };
      return { saved: await session.host.saveFile(file) };
    },
  },

  'device.checkTrial': {
    params: v.strictObject({ ...partyFields, reply: field.textOrFile }),
    async run({ vaultId, position, reply }, { session }) {
      await checkTrial(session.vaults.get(vaultId).vault, position, reply);
      return { verified: true };
    },
  },
};
