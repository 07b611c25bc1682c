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
      key: field.textOrFile,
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
