import * as v from 'valibot';
import { rescue } from '../../wallet/rescue/rescue';
import type { RescueMethods } from '../messages/rescue';
import { viewOf } from '../views';
import { field, text, type Handlers } from './handler';

export const rescueHandlers: Handlers<RescueMethods> = {
  'rescue.search': {
    params: v.strictObject({
      network: field.network,
      address: field.address,
      // The reader has the size limit, and says so in plain words.
      key: v.union([v.string(), v.instance(Uint8Array)]),
      passphrase: v.optional(text(1000)),
      fromYear: v.optional(text(200)),
      toYear: v.optional(text(200)),
    }),
    async run({ passphrase, ...request }, { session, task }) {
      const { certificate } = await rescue(
        { ...request, passphrase: async () => passphrase },
        session.host,
        task,
      );
      return viewOf(session.vaults.add(certificate), certificate);
    },
  },
};
