/** The gift in a certificate. Whatever is wrong with it, nothing here throws. */
import * as v from 'valibot';
import { MAX_SATS } from '../../common/amounts';
import { GIFT_DESIGNS, GIFT_LIMITS, type Gift } from '../../common/gift';
import { attempt } from './attempt';
import { QUOTES, Sheet } from './sheet';

const text = (limit: number): v.GenericSchema<unknown, string> =>
  v.pipe(
    v.optional(v.string(), ''),
    v.transform((value) => value.slice(0, limit)),
  );

const GiftFields = v.object({
  to: text(GIFT_LIMITS.recipient),
  from: text(GIFT_LIMITS.giver),
  occasion: text(GIFT_LIMITS.occasion),
  message: text(GIFT_LIMITS.message),
  sats: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(Number(MAX_SATS)))),
  // A later version may have more designs.
  design: v.fallback(v.picklist(GIFT_DESIGNS), GIFT_DESIGNS[0]),
});

export function readGift(fields: unknown): Gift | undefined {
  const parsed = v.safeParse(GiftFields, fields);
  if (!parsed.success) return undefined;
  const { to, from, occasion, message, sats, design } = parsed.output;
  return {
    recipient: to,
    giver: from,
    occasion,
    message,
    design,
    ...(sats && { suggestedSats: BigInt(sats) }),
  };
}

/** The fields of a gift that is no longer JSON, because its lines were wrapped or its quotes curled. */
export function salvageGiftFields(original: string): object | undefined {
  const sheet = Sheet.of(original);
  const names = sheet.find(/[{,]"(to|from|occasion|message|sats|design)":/g);
  if (names.length === 0 || !sheet.text.endsWith('}}')) return undefined;
  const entries = names.map(({ end: start, groups: [name] }, index) => {
    const end = names[index + 1]?.start ?? sheet.text.length - 2;
    const squeezed = sheet.text.slice(start, end);
    if (name === 'sats') return [name, Number(squeezed)];
    if (name === 'design') return [name, squeezed.slice(1, -1)];
    return [name, /^".*"$/.test(squeezed) ? unescape(sheet.originalOf({ start, end }).slice(1, -1)) : null];
  });
  return Object.fromEntries(entries) as object;
}

const ESCAPE = new RegExp(`\\\\(?:u[0-9a-f]{4}|[nrt\\\\]|([${QUOTES}]))`, 'g');

function unescape(value: string): string {
  return value
    .replace(/\u00a0/g, ' ')
    .replace(/ ?\r?\n[> ]*/g, ' ')
    .replace(ESCAPE, (escape, quote?: string) =>
      quote ? '"' : (attempt(() => JSON.parse(`"${escape}"`) as string) ?? escape),
    );
}
