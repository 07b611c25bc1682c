/** What a giver writes on a certificate. All of it is the user's text, and is only ever shown as text. */

export const GIFT_DESIGNS = ['classic', 'garden', 'stars', 'confetti'] as const;
export type GiftDesign = (typeof GIFT_DESIGNS)[number];

export interface Gift {
  readonly recipient: string;
  readonly giver: string;
  readonly occasion: string;
  readonly message: string;
  readonly design: GiftDesign;
  readonly suggestedSats?: bigint;
}

/** In UTF-16 code units. They keep the page whole, and its QR code coarse enough to scan. */
export const GIFT_LIMITS = { recipient: 60, giver: 60, occasion: 40, message: 280 } as const;
