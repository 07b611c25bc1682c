/** The printed certificate: one self-contained page with no script, the same in every host. */
import { withoutKeys } from '../../bitcoin/vault/vault';
import type { Gift } from '../../common/gift';
import { provenDay } from '../../common/gift-day';
import { t } from '../../common/locale';
import type { NetworkId } from '../../common/networks';
import type { Certificate } from '../certificate';
import { writeCertificate } from '../write';
import { DESIGNS } from './designs';
import { factsOf } from './facts';
import { greetingStyles, publicPart } from './public-part';
import { MAX_CODE_LENGTH } from './qr';
import { publicFootnote, secretPart } from './secret-part';
import { renderSheet, renderSheets, sheetScope, type Paper, type Sheet } from './sheet';

export interface PageOptions {
  /** `public` is the card to share, with no key in any form. */
  readonly part: 'full' | 'public';
  readonly paper: Paper;
  readonly timeZone: string;
}

export function renderCertificatePage(certificate: Certificate, options: PageOptions): string {
  return renderSheet(sheetOf(certificate, options));
}

/** One document, in which each certificate has a sheet to itself. */
export function renderCertificatePages(
  [first, ...later]: readonly [Certificate, ...Certificate[]],
  options: PageOptions,
): string {
  const sheetAt = (certificate: Certificate, index: number): Sheet =>
    sheetOf(certificate, options, `${sheetScope(index)} `);
  return renderSheets([sheetAt(first, 0), ...later.map((each, index) => sheetAt(each, index + 1))]);
}

function sheetOf(certificate: Certificate, { part, paper, timeZone }: PageOptions, scope?: string): Sheet {
  const { gift } = certificate;
  const facts = factsOf(certificate);
  const isFull = part === 'full';
  const text = textOfPart(certificate, part);
  return {
    ...lookOf(gift, scope),
    title: isFull ? t`Nestegg certificate` : t`Nestegg public card`,
    paper,
    embeddedText: text,
    body: [
      publicPart(isFull ? facts : { ...facts, role: undefined }, gift, timeZone),
      isFull
        ? secretPart(facts, text, firstThatFits(text, textOfPart({ ...certificate, gift: undefined }, part)))
        : publicFootnote(facts, text, firstThatFits(textOfPart({ vault: certificate.vault }, part))),
    ],
  };
}

/** Beside a long descriptor a greeting may not fit in the code, and then stays in print alone. */
function firstThatFits(...texts: readonly string[]): string | undefined {
  return texts.find((text) => text.length <= MAX_CODE_LENGTH);
}

export function textOfPart(certificate: Certificate, part: PageOptions['part']): string {
  const { vault, gift } = certificate;
  return writeCertificate(part === 'full' ? certificate : { vault: withoutKeys(vault), gift });
}

export interface GiftDraft {
  readonly gift: Gift;
  readonly network: NetworkId;
  readonly locktime?: number;
}

/** The public part of a gift that does not exist yet. It has nothing to scan or pay. */
export function renderGiftPreview({ gift, network, locktime }: GiftDraft, timeZone: string): string {
  const look = lookOf(gift);
  return renderSheet({
    ...look,
    title: t`Preview`,
    paper: 'A4',
    extraStyles: `${look.extraStyles}html{overflow:hidden}main{margin:0;padding:4mm;width:198mm}.translated{display:none}`,
    body: publicPart(
      {
        network,
        locktime,
        day: provenDay(gift.day, locktime),
        address: '•'.repeat(32),
        awaitsConfirmation: false,
      },
      gift,
      timeZone,
    ),
  });
}

function lookOf(gift?: Gift, scope?: string): Pick<Sheet, 'ink' | 'userText' | 'extraStyles'> {
  if (!gift) return { ink: DESIGNS.saver.ink };
  return {
    ink: DESIGNS[gift.design].ink,
    userText: gift.occasion + gift.recipient + gift.message + gift.giver,
    extraStyles: greetingStyles(gift, scope),
  };
}
