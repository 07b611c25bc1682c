/** A gift's greeting, typed from the top of its page. It is the giver's own text, so no field is looked for in it. */
import { GIFT_DESIGNS, GIFT_LIMITS, type Gift } from '../../common/gift';
import { fieldByStart } from './shapes';

const OPENING = /^(?:A gift of|Un regalo de) .{1,40}?(?:( for| para)\b:? ?(.*))?$/i;
const FROM = /^(?:From|De)(?::? *$|: *(.+))/i;
/** What the page prints next, or what someone who leaves that out would type. */
const AFTER =
  /^(?:Locked until|Bloqueada hasta|Who can spend|Quién puede|Deposit address|Dirección|Address|Secret key|Clave secreta|Script|Descriptor)\b|[\w?]{30}|(?:[\w?]{4}[ -]){8}/i;

/** A word in which capitals or digits are mixed with small letters, as in a key. */
const MIXED = /[a-z][A-Z\d]|\d[a-zA-Z]|[A-Z]{2}[a-z]|\w\?\w/;

/** More words than a greeting has room for. */
const MAX_GROUPS = GIFT_LIMITS.message;

/** The greeting is printed on the public half, so a key must end it however it is grouped, wrapped or labelled. */
function startsField(line: string): boolean {
  const groups = line.split(/[\s\p{Pd}]+/u).slice(0, MAX_GROUPS);
  const startsKey = (_: string, at: number): boolean =>
    fieldByStart(groups.slice(at).join('')) === 'key' &&
    groups.slice(at, at + 4).filter((group) => MIXED.test(group)).length > 1;
  return AFTER.test(line) || groups.filter((group) => MIXED.test(group)).length > 4 || groups.some(startsKey);
}

/** `rest` is the text without the greeting. */
export function splitGreeting(text: string): { gift?: Gift; rest: string } {
  const lines = text.split('\n').map((line) => line.trim());
  const first = lines.findIndex((line) => OPENING.test(line));
  if (first < 0) return { rest: text };
  const [, hasRecipient, sameLine] = OPENING.exec(lines[first] as string) as RegExpExecArray;
  const length = lines.slice(first + 1).findIndex(startsField);
  const end = length < 0 ? lines.length : first + 1 + length;
  const written = [sameLine ?? '', ...lines.slice(first + 1, end)].filter(Boolean);
  const recipient = (hasRecipient && written.shift()) || '';
  const from = written.map((line) => FROM.test(line)).lastIndexOf(true);
  const giver = from < 0 ? '' : (FROM.exec(written[from] as string)?.[1] ?? written[from + 1] ?? '');
  const above = lines[first - 1] ?? '';
  const isOccasion =
    above.length <= GIFT_LIMITS.occasion && !startsField(above) && !/^(?:TEST|SOLO|PRACTICE)/.test(above);
  const gift = {
    recipient: recipient.slice(0, GIFT_LIMITS.recipient),
    giver: giver.slice(0, GIFT_LIMITS.giver),
    occasion: isOccasion ? above : '',
    message: written
      .slice(0, from < 0 ? undefined : from)
      .join('\n')
      .slice(0, GIFT_LIMITS.message),
    design: GIFT_DESIGNS[0],
  };
  return {
    gift,
    rest: [...lines.slice(0, isOccasion ? Math.max(0, first - 1) : first), ...lines.slice(end)].join('\n'),
  };
}
