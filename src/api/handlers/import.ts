import * as v from 'valibot';
import { MAX_FRAME_SIDE } from '../../common/import-limits';
import { addKey, openInput } from '../../wallet/open';
import { scanFrame, scanPicture } from '../../wallet/pictures/scan';
import type { ImportMethods } from '../messages/import';
import { openResumable } from '../resumable';
import { viewOf } from '../views';
import { field, type Handlers } from './handler';

const wanted = v.picklist(['secret', 'address']);
const wordsPassphrase = v.optional(v.pipe(v.string(), v.maxLength(10_000)));
const side = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(MAX_FRAME_SIDE));
export const frameField = v.pipe(
  v.strictObject({ width: side, height: side, data: v.instance(Uint8ClampedArray) }),
  v.check(({ width, height, data }) => data.length === 4 * width * height),
);

export const importHandlers: Handlers<ImportMethods> = {
  'import.open': {
    params: v.strictObject({
      input: field.textOrFile,
      network: v.optional(field.network),
      wordsPassphrase,
      mayResume: field.flag,
    }),
    async run({ input, network, wordsPassphrase, mayResume }, { session, task }) {
      const work = mayResume && (await openResumable(input, session, task));
      if (work) return work;
      const found = await openInput(input, { network, wordsPassphrase, workers: session.host.workers }, task);
      if ('vault' in found) {
        const { description, warnings, ...certificate } = found;
        return { vault: viewOf(session.vaults.add(certificate), certificate), description, warnings };
      }
      const usual = network ?? session.settings.current.network;
      const [likeliest = usual] = found.networks.includes(usual) ? [usual] : found.networks;
      return { address: found.address, network: likeliest };
    },
  },

  'vault.addKey': {
    params: v.strictObject({ vaultId: field.id, input: field.textOrFile, wordsPassphrase }),
    async run({ vaultId, input, wordsPassphrase }, { session: { vaults, host }, task }) {
      const { warnings, ...certificate } = await addKey(
        vaults.get(vaultId),
        input,
        host.workers,
        task,
        wordsPassphrase,
      );
      vaults.replace(vaultId, certificate);
      return { ...viewOf(vaultId, certificate), ...(warnings.length > 0 && { warnings }) };
    },
  },

  'scan.picture': {
    params: v.strictObject({ picture: field.bytes, wanted }),
    run: ({ picture, wanted }, { session, task }) => scanPicture(picture, wanted, session.host.workers, task),
  },

  'scan.frame': {
    params: v.strictObject({ frame: frameField, wanted }),
    run: async ({ frame, wanted }, { session, task }) =>
      (await scanFrame(frame, wanted, session.host.workers, task)) ?? null,
  },
};
