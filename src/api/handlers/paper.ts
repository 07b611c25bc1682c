/** Certificates and gifts. A secret leaves only through the system's own save, print or confirm dialog. */
import { hex } from '@scure/base';
import * as v from 'valibot';
import { parsePublicKey, PrivateKey } from '../../bitcoin/keys/keys';
import { writeCalendar } from '../../certificate/calendar';
import type { Certificate } from '../../certificate/certificate';
import type { RecipientKey } from '../../certificate/page/key-backup';
import { waysInWords } from '../../certificate/ways-in-words';
import { cleanGift } from '../../common/gift';
import { t } from '../../common/locale';
import { createGift, unlockCertificate } from '../../wallet/create/gift';
import { checkPrintout } from '../../wallet/create/gift-printout';
import { deliver, fileName, loadPages } from '../deliver';
import { Held } from '../held';
import type { PaperMethods } from '../messages/paper';
import { problems } from '../problems';
import type { Session } from '../session';
import { viewOf } from '../views';
import { field, newVaultFields, noParams, vaultRef, type Handlers } from './handler';
import { deliveryFields, gift, longText } from './paper-fields';

function vaultFileName(what: string, { vault }: Certificate): string {
  const party = waysInWords(vault)?.party?.toLowerCase().replace(' ', '-');
  return fileName(party ? `${what}-${party}` : what, vault.network, vault.addresses[0].address);
}

const keysBySession = new WeakMap<Session, Held<RecipientKey>>();

function recipientKeys(session: Session): Held<RecipientKey> {
  const keys = keysBySession.get(session) ?? new Held<RecipientKey>('key');
  keysBySession.set(session, keys);
  return keys;
}

export const paperHandlers: Handlers<PaperMethods> = {
  'certificate.deliver': {
    params: v.strictObject({ vaultId: field.id, part: v.picklist(['full', 'public']), ...deliveryFields }),
    async run({ vaultId, part, ...delivery }, { session: { host, vaults } }) {
      const { renderCertificatePage, textOfPart } = await loadPages();
      const certificate = vaults.get(vaultId);
      const done = await deliver(host, delivery, {
        name: vaultFileName(part === 'full' ? 'certificate' : 'public-card', certificate),
        isSecret: part === 'full',
        page: () =>
          renderCertificatePage(certificate, { part, paper: delivery.paper, timeZone: host.timeZone() }),
        text: () => `${textOfPart(certificate, part)}\n`,
      });
      return { done };
    },
  },
  'certificate.saveCalendar': {
    params: vaultRef,
    async run({ vaultId }, { session: { host, vaults } }) {
      const certificate = vaults.get(vaultId);
      const name = `${vaultFileName('unlock-day', certificate)}.ics`;
      const data = writeCalendar(certificate, host.now());
      return { done: await host.saveFile({ name, mediaType: 'text/calendar', data, isSecret: false }) };
    },
  },
  'certificate.saveRecoveryKit': {
    params: noParams,
    async run(_, { session: { host } }) {
      if (!host.desktop) throw problems.desktopOnly({ what: t`Saving the recovery kit` });
      const data = await host.desktop.readRecoveryKit();
      const name = 'nestegg-recovery-kit.html';
      return { done: await host.saveFile({ name, mediaType: 'text/html', data, isSecret: false }) };
    },
  },
  'certificate.reveal': {
    params: vaultRef,
    async run({ vaultId }, { session }) {
      const { textOfPart } = await loadPages();
      const certificate = session.vaults.get(vaultId);
      await session.confirm({
        title: t`Show the secret certificate text?`,
        detail: t`Whoever sees it can take the coins at ${certificate.vault.addresses[0].address}, whenever its key can.`,
        confirmLabel: t`Show it`,
      });
      // The wallet may have locked while the question was open.
      return { text: textOfPart(session.vaults.get(vaultId), 'full') };
    },
  },
  'certificate.check': {
    params: v.strictObject({ vaultId: field.id, text: v.string() }),
    run: ({ vaultId, text }, { session }) => ({ verdict: checkPrintout(session.vaults.get(vaultId), text) }),
  },
  'certificate.unlock': {
    params: v.strictObject({ vaultId: field.id, passphrase: longText }),
    async run({ vaultId, passphrase }, { session, task }) {
      const unlocked = await unlockCertificate(session.vaults.get(vaultId), passphrase, task);
      session.vaults.replace(vaultId, unlocked);
      return viewOf(vaultId, unlocked);
    },
  },
  'gift.preview': {
    params: v.strictObject({
      network: field.network,
      gift,
      locktime: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(0xffff_ffff))),
    }),
    run: async (draft, { session }) => ({
      html: (await loadPages()).renderGiftPreview(
        { ...draft, gift: cleanGift(draft.gift) },
        session.host.timeZone(),
      ),
    }),
  },
  'gift.checkPublicKey': {
    params: v.strictObject({ publicKey: longText }),
    run({ publicKey }) {
      parsePublicKey(publicKey);
      return null;
    },
  },
  'gift.create': {
    params: v.strictObject({
      ...newVaultFields,
      gift,
      publicKey: v.optional(longText),
      deviceKey: v.optional(longText),
      passphrase: v.optional(longText),
    }),
    async run(request, { session, task }) {
      const { certificate } = await createGift(request, session.host, task);
      if (request.network === 'practice') session.practice.rewind();
      return viewOf(session.vaults.add(certificate), certificate);
    },
  },
  'giftKey.create': {
    params: v.strictObject({ network: field.network }),
    run: ({ network }, { session }) => ({
      keyId: recipientKeys(session).add({ network, key: PrivateKey.generate() }),
    }),
  },
  'giftKey.backUp': {
    params: v.strictObject({ keyId: field.id, ...deliveryFields }),
    async run({ keyId, ...delivery }, { session }) {
      const { renderKeyBackupPage, writeKeyBackup } = await import('../../certificate/page/key-backup');
      const own = recipientKeys(session).get(keyId);
      const publicKey = hex.encode(own.key.publicKey);
      const done = await deliver(session.host, delivery, {
        name: fileName('key-backup', own.network, publicKey),
        isSecret: true,
        page: () => renderKeyBackupPage(own, delivery.paper),
        text: () => writeKeyBackup(own),
      });
      return done ? { publicKey } : {};
    },
  },
};
