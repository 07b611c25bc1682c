/** The 32 bytes of a key as programs print them. With no checksum, each is only tried, as bare hex is. */
import { base64, hex } from '@scure/base';
import { attempt } from '../../common/attempt';
import type { Finding } from './findings';
import { labelBefore } from './labels';
import type { Sheet } from './sheet';

interface Form {
  readonly pattern: RegExp;
  readonly toHex: (text: string) => string;
  /** Mails and links are full of it. */
  readonly needsLabel?: boolean;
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
    pattern: /(?<![\w+/])[A-Za-z0-9+/]{43}=(?![\w=])/g,
    toHex: (text) => hex.encode(base64.decode(text)),
    needsLabel: true,
  },
];

export function findKeyForms(sheet: Sheet): Finding[] {
  return FORMS.flatMap(({ pattern, toHex, needsLabel }) =>
    sheet.findInUnread(pattern).flatMap(({ start, end, text }): Finding[] => {
      const isLabelled = labelBefore(sheet.unread, sheet.offsetOf(start)) === 'secret key';
      const value = attempt(() => toHex(text).toLowerCase());
      if (value?.length !== 64) return isLabelled ? [{ start, end, damage: 'key' }] : [];
      if (isLabelled) return [{ start, end, labelled: { label: 'secret key', value } }];
      return needsLabel ? [] : [{ start, end, unread: value }];
    }),
  );
}
