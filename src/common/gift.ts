/** What a giver writes on a certificate. All of it is the user's text, and is only ever shown as text. */
import { problem } from './errors';
import { t } from './locale';

export const GIFT_DESIGNS = ['classic', 'garden', 'stars', 'confetti'] as const;
export type GiftDesign = (typeof GIFT_DESIGNS)[number];

export interface Gift {
  readonly recipient: string;
  readonly giver: string;
  readonly occasion: string;
  readonly message: string;
  readonly design: GiftDesign;
  readonly suggestedSats?: bigint;
  /** The day at whose start it opens, written 2031-12-31. Show it only through `provenDay`. */
  readonly day?: string;
}

/** From one form: enough for every birthday until a lock counts as too distant. */
export const MAX_GIFTS = 25;

/** In UTF-16 code units. They keep the page whole, and its QR code coarse enough to scan. */
export const GIFT_LIMITS = { recipient: 60, giver: 60, occasion: 40, message: 280 } as const;

/** `same`: this vault, with its key if the original has one. The two `deposit` verdicts are for a public code. */
export type PrintoutVerdict = 'same' | 'key-missing' | 'other-vault' | 'deposit' | 'other-deposit';

type GiftField = keyof typeof GIFT_LIMITS;

const MIN_PASSPHRASE_LENGTH = 8;

const TOO_LONG: Readonly<Record<GiftField, (limit: number) => string>> = {
  recipient: (limit) =>
    t`The recipient's name is too long for the page: it has room for ${limit} characters.`,
  giver: (limit) => t`The giver's name is too long for the page: it has room for ${limit} characters.`,
  occasion: (limit) => t`The occasion is too long for the page: it has room for ${limit} characters.`,
  message: (limit) => t`The message is too long for the page: it has room for ${limit} characters.`,
};

const problems = {
  tooLong: problem('TOO_LARGE', (v: { field: GiftField; limit: number }) => TOO_LONG[v.field](v.limit)),
  shortPassphrase: problem(
    'BAD_INPUT',
    () =>
      t`A passphrase needs at least ${MIN_PASSPHRASE_LENGTH} characters. Four unrelated words make a good one.`,
  ),
  paddedPassphrase: problem(
    'BAD_INPUT',
    () =>
      t`The passphrase starts or ends with a space, which nobody would see when it is written down. Remove it.`,
  ),
};

/** Text as it can be printed: composed letters, plain line breaks, no control codes and no half characters. */
function cleanText(gift: Gift, field: GiftField): string {
  const text = gift[field]
    .normalize('NFC')
    .replace(/\r\n?|[\u0085\u2028\u2029]/g, '\n')
    .replace(field === 'message' ? /\t/g : /[\t\n]/g, ' ')
    .replace(/(?!\n)[\p{Cc}\p{Cs}\uFEFF]/gu, '')
    .trim();
  if (text.length > GIFT_LIMITS[field]) throw problems.tooLong({ field, limit: GIFT_LIMITS[field] });
  return text;
}

export function cleanGift(gift: Gift): Gift {
  return {
    recipient: cleanText(gift, 'recipient'),
    giver: cleanText(gift, 'giver'),
    occasion: cleanText(gift, 'occasion'),
    message: cleanText(gift, 'message'),
    design: gift.design,
    ...(gift.suggestedSats ? { suggestedSats: gift.suggestedSats } : {}),
    ...(gift.day ? { day: gift.day } : {}),
  };
}

export function checkNewPassphrase(passphrase: string): string {
  if (passphrase !== passphrase.trim()) throw problems.paddedPassphrase();
  if ([...passphrase].length < MIN_PASSPHRASE_LENGTH) throw problems.shortPassphrase();
  return passphrase;
}

/**
 * The day on which someone turns `age`; both days are written 2031-12-31. In a year with no 29 February that
 * birthday is 1 March, so that the gift never opens early. Undefined if `born` is no day.
 */
export function birthdayAt(born: string, age: number): string | undefined {
  const day = new Date(`${born}T00:00:00Z`);
  if (Number.isNaN(day.getTime()) || day.toISOString().slice(0, 10) !== born) return undefined;
  day.setUTCFullYear(day.getUTCFullYear() + age);
  return day.toISOString().slice(0, 10);
}
