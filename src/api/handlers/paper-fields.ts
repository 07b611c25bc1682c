import * as v from 'valibot';
import { MAX_SATS } from '../../common/amounts';
import { GIFT_DESIGNS } from '../../common/gift';
import { text } from './handler';

// Wider than the page's limits, so that `cleanGift` gets to say which text is too long.
export const longText = text(10_000);

export const gift = v.strictObject({
  recipient: longText,
  giver: longText,
  occasion: longText,
  message: longText,
  design: v.picklist(GIFT_DESIGNS),
  suggestedSats: v.optional(v.pipe(v.bigint(), v.minValue(0n), v.maxValue(MAX_SATS))),
  day: v.optional(text(10)),
});

export const deliveryFields = {
  outlet: v.picklist(['print', 'pdf', 'html', 'text']),
  paper: v.picklist(['A4', 'Letter']),
};
