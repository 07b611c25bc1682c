import * as v from 'valibot';
import { checkFields } from '../../certificate/mend/check';
import { MAX_TYPED_FIELD_LENGTH, MAX_TYPED_FIELDS, TYPED_FIELD_NAMES } from '../../common/typed-fields';
import { mend, pageOf } from '../../wallet/rescue/mend';
import { rescue } from '../../wallet/rescue/rescue';
import type { RescueMethods } from '../messages/rescue';
import { viewOf } from '../views';
import { field, text, type Handlers } from './handler';

const typedField = v.strictObject({
  name: v.picklist(TYPED_FIELD_NAMES),
  text: text(MAX_TYPED_FIELD_LENGTH),
});
const wornPage = {
  input: field.textOrFile,
  // The form adds an empty field for each that the page lacks.
  fields: v.pipe(v.array(typedField), v.maxLength(MAX_TYPED_FIELDS + TYPED_FIELD_NAMES.length)),
};

export const rescueHandlers: Handlers<RescueMethods> = {
  'rescue.split': {
    params: v.strictObject({ input: field.textOrFile }),
    run: (request) => pageOf(request).fields,
  },

  'rescue.check': {
    params: v.strictObject(wornPage),
    run: (request) => checkFields(pageOf(request)),
  },

  'rescue.mend': {
    params: v.strictObject({
      ...wornPage,
      network: v.optional(field.network),
      passphrase: v.optional(text(1000)),
    }),
    async run({ passphrase, ...request }, { session, task }) {
      const { certificate, isConfirmed, warnings } = await mend(
        { ...request, passphrase: async () => passphrase },
        session.host,
        task,
      );
      return { vault: viewOf(session.vaults.add(certificate), certificate), isConfirmed, warnings };
    },
  },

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
