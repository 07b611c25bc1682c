/** The 32 bytes of a key as programs print them. With no checksum, each is only tried, as bare hex is. */
import { base64nopad, hex } from '@scure/base';
import { attempt } from '../../common/attempt';
import type { Finding } from './findings';
import { labelBefore } from './labels';
import { findMailHeaders } from './leftovers';
import { overlaps } from './scripts-general';
import type { Sheet, Span } from './sheet';

interface Form {
  readonly pattern: RegExp;
  readonly toHex: (text: string) => string;
}

const byteInHex = (digits: string): string => Number(digits).toString(16).padStart(2, '0');

const FORMS: readonly Form[] = [
  {
    // As OpenSSL prints it, with a zero in front of a high byte.
    pattern: /(?<!\w|\b\w\w:\s{0,9})(?:[0-9a-f]{2}:\s{0,9}){31,32}[0-9a-f]{2}(?![\w:])/gi,
    toHex: (text) => text.replace(/[\s:]/g, '').replace(/^00(?=.{64})/, ''),
  },
  {
    pattern: /\[\s{0,9}(?:\d{1,3},\s{0,9}){31}\d{1,3}\s{0,9}\]/g,
    toHex: (text) => (text.match(/\d+/g) ?? []).map(byteInHex).join(''),
  },
  { pattern: /\b\d{70,78}\b/g, toHex: (text) => BigInt(text).toString(16).padStart(64, '0') },
  {
    // Without padding or a sign it may as well be a damaged key or address, which `leftovers.ts` tells apart.
    pattern:
      /(?<![\w+/-])(?:[\w+/-]{43}=|(?=\w{0,42}[+/_-])(?=\S{0,42}\d)(?=\S{0,40}[a-z][A-Z])[\w+/-]{43})(?![\w=+/-])/g,
    toHex: base64ToHex,
  },
];

/** In either alphabet, padded or not. */
export function base64ToHex(text: string): string {
  return hex.encode(base64nopad.decode(text.replace('=', '').replaceAll('-', '+').replaceAll('_', '/')));
}

/** Links and the headers of a mail are full of hashes. */
function isInLinkOrHeader(sheet: Sheet, span: Span, headers: readonly Span[]): boolean {
  const from = sheet.offsetOf(span.start);
  const lead = sheet.unread.slice(Math.max(0, from - 200), from + 2);
  return /:\/\/\S*$/.test(lead) || headers.some((header) => overlaps(header, span));
}

export function findKeyForms(sheet: Sheet): Finding[] {
  const headers = findMailHeaders(sheet);
  return FORMS.flatMap(({ pattern, toHex }) =>
    sheet.findInUnread(pattern).flatMap(({ start, end, text }): Finding[] => {
      const isLabelled = labelBefore(sheet.unread, sheet.offsetOf(start)) === 'secret key';
      const value = attempt(() => toHex(text).toLowerCase());
      if (value?.length !== 64) return isLabelled ? [{ start, end, damage: 'key' }] : [];
      if (isLabelled) return [{ start, end, labelled: { label: 'secret key', value } }];
      return isInLinkOrHeader(sheet, { start, end }, headers) ? [] : [{ start, end, unread: value }];
    }),
  );
}
