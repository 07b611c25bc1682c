/**
 * The gift as one word of base64. Scanners garble raw UTF-8 and mail programs rewrite quotes and spaces, but
 * base64 passes through both, and nothing that a giver writes can be taken for a key or an address.
 */
import { base64nopad } from '@scure/base';
import { MAX_SATS } from '../common/amounts';
import { GIFT_DESIGNS, GIFT_LIMITS, type Gift } from '../common/gift';
import { midnightOf } from '../common/gift-day';
import { attempt } from '../common/attempt';

const SEPARATOR = '\x1f';

/** The day goes last, where readers that know only six fields pass over it. */
export function packGift({ design, suggestedSats, recipient, giver, occasion, message, day }: Gift): string {
  const text = [
    design,
    String(suggestedSats || ''),
    recipient,
    giver,
    occasion,
    message,
    ...(day ? [day] : []),
  ]
    .map((field) => field.replaceAll(SEPARATOR, ' '))
    .join(SEPARATOR);
  // Most Asian scripts take a third less room in UTF-16.
  const [utf8, utf16] = [new TextEncoder().encode(text), encodeUtf16(`\ufeff${text}`)];
  return base64nopad.encode(utf16.length < utf8.length ? utf16 : utf8);
}

/** Undefined when it is damaged. It never throws: a gift must not stand between anyone and the coins. */
export function unpackGift(packed: string): Gift | undefined {
  const text = attempt(() => {
    const bytes = base64nopad.decode(packed);
    return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8', { fatal: true }).decode(bytes);
  });
  const [design, sats = '', recipient = '', giver = '', occasion = '', message, day = ''] =
    text?.split(SEPARATOR) ?? [];
  if (message === undefined || !/^\d{0,16}$/.test(sats) || BigInt(sats) > MAX_SATS) return undefined;
  return {
    recipient: recipient.slice(0, GIFT_LIMITS.recipient),
    giver: giver.slice(0, GIFT_LIMITS.giver),
    occasion: occasion.slice(0, GIFT_LIMITS.occasion),
    message: message.slice(0, GIFT_LIMITS.message),
    // A later version may have more designs.
    design: GIFT_DESIGNS.find((known) => known === design) ?? GIFT_DESIGNS[0],
    ...(sats && { suggestedSats: BigInt(sats) }),
    ...(midnightOf(day) !== undefined && { day }),
  };
}

function encodeUtf16(text: string): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let index = 0; index < text.length; index++) view.setUint16(2 * index, text.charCodeAt(index), true);
  return new Uint8Array(view.buffer);
}
