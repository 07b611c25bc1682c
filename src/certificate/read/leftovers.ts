/**
 * The last recogniser. It takes whatever data the others left, so nothing that looks like a key, script or address
 * goes unreported. A label or a telling start says which field is damaged; the rest is reported as unread.
 */
import { keyFromMini } from '../../bitcoin/keys/mini-key';
import { readProblems } from '../problems';
import type { Finding, Items, Label } from './findings';
import { HEX_LABELS, labelBefore } from './labels';
import type { Sheet } from './sheet';
import { dataShare, isHex, stretchesOf, waysToSplit, type Stretch } from './stretches';

/** Without a label, anything shorter could as well be a reference number. */
const MIN_LENGTH = 26;
const MIN_LABELLED_LENGTH = 12;
/** The longest script, in hex. */
const MAX_LENGTH = 20_000;
const MAX_LEFTOVERS = 2000;

const KEY_START = /^(?:K[w-z]|L[1-5]|c[M-W]|5[HJK]|9[1-3]|6P)/;
const ADDRESS_SHAPES = [/^(?:3|2[MN]).{29,36}$/i, /^(?:bc|tb|bcrt)1.{22,66}$/i, /^[qp][qpzr].{38,42}$/i];

export function findLeftovers(sheet: Sheet): Finding[] {
  const findings = stretchesOf(sheet).flatMap((stretch) => {
    const whole = identify(stretch, sheet);
    if (stretch.tokens.length === 1 || (whole && isTelling(whole))) return whole ?? [];
    const clearer = waysToSplit(stretch, sheet.unread)
      .map((parts) => parts.flatMap((part) => identify(part, sheet) ?? []))
      .find((named) => named.some(isTelling));
    return clearer ?? whole ?? [];
  });
  if (findings.length > MAX_LEFTOVERS) throw readProblems.tooCrowded();
  return findings;
}

/** It says which field it is, or may be a key in hex. */
const isTelling = ({ unread }: Finding): boolean =>
  unread === undefined || (unread.length === 64 && isHex(unread));

function identify(stretch: Stretch, sheet: Sheet): Finding | undefined {
  if (stretch.text.length < MIN_LABELLED_LENGTH && !stretch.text.includes('???')) return undefined;
  const text = stretch.text.replace(/^0x/, '');
  if (text.length > MAX_LENGTH || dataShare(stretch) < 0.25) return undefined;
  const span = sheet.spanAt(stretch.from, stretch.to);
  const key = keyFromMini(text);
  if (key) return { ...span, key: { key } };

  // A stray sign can cut the first few characters off from the rest.
  const cutOff = /\w{1,11}[/+@,;'&]$/.exec(sheet.unread.slice(Math.max(0, stretch.from - 12), stretch.from));
  const label = labelBefore(sheet.unread, stretch.from - (cutOff?.[0].length ?? 0));
  const byLabel = label && underLabel(label, text);
  if (byLabel) return { ...span, ...byLabel };
  if (text.length < MIN_LENGTH || isInLinkOrBase64(stretch, sheet.unread)) return undefined;
  // Prose with dates, times and technical names can come near a half.
  if (dataShare(stretch) < 0.6) return undefined;
  const damage = damageByShape(text);
  return damage ? { ...span, damage } : { ...span, unread: isHex(text) ? text.toLowerCase() : text };
}

function underLabel(label: Label, text: string): Partial<Items> | undefined {
  if (HEX_LABELS.includes(label) && isHex(text) && [64, 66].includes(text.length))
    return { labelled: { label, value: text.toLowerCase() } };
  if (label === 'secret key') return { damage: keyDamage(text) };
  // Whole bytes may yet prove to be the script, by hashing to the address.
  if (label === 'script') return isHex(text) && text.length % 2 === 0 ? undefined : { damage: label };
  return label === 'address' || label === 'descriptor' ? { damage: label } : undefined;
}

function damageByShape(text: string): Items['damage'] | undefined {
  // Hex has no telling start, with or without a few unreadable digits.
  if (text.replace(/[0-9a-f?]/gi, '').length <= 2) return undefined;
  const isKeyLength = text.length >= 49 && text.length <= 53;
  const isKey = hasBothCases(text)
    ? (KEY_START.test(text) && text.length <= 60) || isKeyLength || /^S.{28,30}$/.test(text)
    : new RegExp(KEY_START, 'i').test(text) && text.length >= 46 && text.length <= 60;
  if (isKey || /^(?:.prv|nsec1)/i.test(text)) return keyDamage(text);
  return ADDRESS_SHAPES.some((shape) => shape.test(text)) ? 'address' : undefined;
}

/** A phone capitalises the first letter of each line. */
export function keyDamage(text: string): Items['damage'] {
  const lacksCase = [/[A-Z]/g, /[a-z]/g].some((letters) => (text.match(letters)?.length ?? 0) <= 2);
  const needsCase = text.length >= 22 && text.replace(/[0-9a-f?]/gi, '').length > 2 && !/^nsec1/i.test(text);
  return lacksCase && needsCase ? 'key in one case' : 'key';
}

/** Words and hex keep mostly to one case. */
function hasBothCases(text: string): boolean {
  return [/[A-Z]/g, /[a-z]/g].every((letters) => (text.match(letters)?.length ?? 0) >= text.length / 8);
}

function isInLinkOrBase64({ from, to }: Stretch, text: string): boolean {
  const [before, after] = [text.slice(Math.max(0, from - 200), from), text.slice(to, to + 1)];
  return /[+/@]$|[?&][\w-]+=$|:\/\/\S*$/.test(before) || /[+/=@]/.test(after);
}

/** The headers and part marks of a mail are full of identifiers, and none is a vault's. */
const MAIL_HEADER =
  /^(?:(?:Received|Message-ID|References|In-Reply-To|Thread-Index|Content-(?:Type|ID)|DKIM-Signature|(?:X|ARC|Authentication|Received)-[\w-]{1,60}):.*(?:\r?\n[ \t].*){0,50}|--[\w=.+-]{16,80}\r?$)/gim;

export function findMailHeaders(sheet: Sheet): Finding[] {
  if (!/^(?:MIME-Version|Received|Message-ID):/im.test(sheet.original)) return [];
  return sheet.findInUnread(MAIL_HEADER).map(({ start, end }) => ({ start, end }));
}
