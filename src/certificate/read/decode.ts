/** From a file's bytes to text, whichever way an editor saved it. */
import { readProblems } from '../problems';

export const MAX_TEXT_LENGTH = 1_000_000;
/** A saved page of several gifts is longer: the drawings on each sheet take about 90 kB at most. */
const MAX_PAGE_LENGTH = 4_000_000;
const OWN_PAGE = /<meta\s+name="?nestegg-certificate/i;
/** A QR code or an ornament. The page's head holds the certificates as text. */
const DRAWING = /<svg\b[^]*?(?:<\/svg>|$)/g;

export function decodeText(input: string | Uint8Array): string {
  const whole = typeof input === 'string' ? input : decodeFile(input);
  if (whole.length <= MAX_TEXT_LENGTH) return whole;
  const isOwnPage = whole.length <= MAX_PAGE_LENGTH && OWN_PAGE.test(whole.slice(0, 1000));
  const text = isOwnPage ? whole.replace(DRAWING, '') : whole;
  if (text.length > MAX_TEXT_LENGTH) throw readProblems.tooLarge();
  return text;
}

function decodeFile(input: Uint8Array): string {
  if (startsWith(input, 'BEB') && (input[3] ?? 9) < 9) throw readProblems.encryptedDescriptor();
  if (startsWith(input, '%PDF-')) throw readProblems.pdf();
  if (startsWith(input, 'psbt\xff')) throw readProblems.psbt();
  if (startsWith(input, 'PK\x03\x04') || startsWith(input, '\xd0\xcf\x11\xe0')) throw readProblems.archive();
  const utf16 = utf16Of(input);
  if (input.length > MAX_PAGE_LENGTH * (utf16 ? 2 : 1)) throw readProblems.tooLarge();
  return utf16 ? new TextDecoder(utf16).decode(input) : decodeEightBit(input);
}

export function startsWith(bytes: Uint8Array, signature: string, offset = 0): boolean {
  return [...signature].every((letter, index) => bytes[offset + index] === letter.charCodeAt(0));
}

/** UTF-8, or else the code page that older Windows programs save in. */
export function decodeEightBit(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes);
  const isUtf8 = !text.includes('\ufffd') || /[^\0-\x7f\ufffd]{2}|[“”]/.test(text);
  return isUtf8 ? text : new TextDecoder('windows-1252').decode(bytes);
}

function utf16Of(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (startsWith(bytes, '\xff\xfe')) return 'utf-16le';
  if (startsWith(bytes, '\xfe\xff')) return 'utf-16be';
  // Without a byte-order mark, the zero halves of ASCII characters give it away.
  const sample = bytes.subarray(0, 4096);
  const zerosAt = (parity: number): number => sample.filter((byte, at) => !byte && at % 2 === parity).length;
  const surplus = zerosAt(1) - zerosAt(0);
  if (Math.abs(surplus) <= sample.length / 32) return undefined;
  return surplus > 0 ? 'utf-16le' : 'utf-16be';
}
