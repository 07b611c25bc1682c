/** Several gifts at once, and the list of those that were given. */
import * as v from 'valibot';
import { readCertificate } from '../../certificate/read';
import { writeCertificate } from '../../certificate/write';
import { MAX_GIFTS } from '../../common/gift';
import { SIMPLE_KINDS } from '../../common/kinds';
import { createGifts } from '../../wallet/create/gift';
import { giftLockOf } from '../../wallet/create/gift-lock';
import { openEach } from '../../wallet/open';
import { deliver, fileName, loadPages } from '../deliver';
import { giftsOf } from '../gift-list';
import { previewOf } from '../lock-preview';
import type { GiftMethods } from '../messages/gifts';
import { viewOf } from '../views';
import { field, newVaultFields, noParams, type Handlers } from './handler';
import { deliveryFields, gift, longText } from './paper-fields';

const { lock, ...sharedFields } = newVaultFields;
const giftRef = v.strictObject({ giftId: field.id });
const ids = (limit: number): v.GenericSchema<string[]> =>
  v.pipe(v.array(field.id), v.minLength(1), v.maxLength(limit));

/** As many certificates as the reader takes from one file. */
const MAX_ADDED = 100;

export const giftHandlers: Handlers<GiftMethods> = {
  'gift.previewLock': {
    params: v.strictObject({ network: field.network, lock, kind: v.picklist(SIMPLE_KINDS) }),
    run({ network, lock, kind }, { session: { host } }) {
      const { locktime, day } = giftLockOf(lock, kind, host);
      return { ...previewOf(locktime, network, host.now()), day };
    },
  },
  'gifts.create': {
    params: v.strictObject({
      ...sharedFields,
      gifts: v.pipe(v.array(v.strictObject({ lock, gift })), v.minLength(1)),
      passphrase: v.optional(longText),
    }),
    async run({ gifts, ...shared }, { session, task }) {
      const requests = gifts.map((each) => ({ ...shared, ...each }));
      const issued = await createGifts(requests, session.host, task);
      if (shared.network === 'practice') session.practice.rewind();
      return issued.map(({ certificate }) => viewOf(session.vaults.add(certificate), certificate));
    },
  },
  'gifts.deliver': {
    params: v.strictObject({ vaultIds: ids(MAX_GIFTS), ...deliveryFields }),
    async run({ vaultIds: [firstId = '', ...laterIds], ...delivery }, { session: { host, vaults } }) {
      const { renderCertificatePages } = await loadPages();
      const certificates = [vaults.get(firstId), ...laterIds.map((id) => vaults.get(id))] as const;
      const { network, addresses } = certificates[0].vault;
      const options = { part: 'full', paper: delivery.paper, timeZone: host.timeZone() } as const;
      const done = await deliver(host, delivery, {
        name: fileName(`${certificates.length}-certificates`, network, addresses[0].address),
        isSecret: true,
        page: () => renderCertificatePages(certificates, options),
        text: () => certificates.map((each) => `${writeCertificate(each)}\n`).join('\n'),
      });
      return { done };
    },
  },
  'gifts.openFile': {
    params: v.strictObject({ input: field.textOrFile }),
    async run({ input }, { session: { host, vaults }, task }) {
      const certificates = await openEach(input, host.workers, task);
      return certificates.map((each) => viewOf(vaults.add(each), each));
    },
  },
  'gifts.list': { params: noParams, run: (_, { session }) => giftsOf(session).list() },
  'gifts.check': { params: noParams, run: (_, { session, task }) => giftsOf(session).check(task) },
  'gifts.add': {
    params: v.strictObject({ vaultIds: ids(MAX_ADDED) }),
    run: ({ vaultIds }, { session }) => giftsOf(session).add(vaultIds.map((id) => session.vaults.get(id))),
  },
  'gifts.remove': { params: giftRef, run: ({ giftId }, { session }) => giftsOf(session).remove(giftId) },
  'gifts.open': {
    params: giftRef,
    run({ giftId }, { session }) {
      const { vault, gift } = readCertificate(giftsOf(session).recordOf(giftId).card);
      return viewOf(session.vaults.add({ vault, gift }), { vault, gift });
    },
  },
};
