/** The fields of a printed page's lines, with or without their labels, however they were wrapped. */
import type { TypedFieldName } from '../../common/typed-fields';
import { isArkKey, labelsIn, type LineName } from './labels';
import { fieldByLength, fieldByStart, isMostlyHex, isProse, LENGTH_PLAY, usualLengthOf } from './shapes';
import { isDescriptor, lockIn, squeeze } from './values';

export interface Entry {
  readonly name: LineName;
  readonly text: string;
}

interface Piece {
  readonly label?: LineName;
  readonly text: string;
}

const MAX_LABEL_WORDS = 3;

/** Under a script, the page repeats it in words, which start with its lock time. */
const IN_WORDS = /(?:^|\s)([\d?]{1,10}) OP_CHECKL[^<]{0,60}<public.*/;
const DATE = /[\d?]{1,2} (?:de )?\p{L}{3,10},? (?:del? )?[\d?]{4}(?:, [\d?]{1,2}(?::[\d?]{2}){1,2} UTC)?/u;

/** Each line, cut again at each label. */
function piecesOf(line: string): Piece[] {
  const [words, lock] = IN_WORDS.exec(line) ?? [];
  const text = words ? line.replace(words, '') : line;
  const labels = labelsIn(text);
  const pieces = labels.map(({ name, end }, index) => ({
    label: name,
    text: text.slice(end, labels[index + 1]?.start).replace(/^\s*(?:\([\w? -]{3,12}\))?[\s:=]*/, ''),
  }));
  const all = [
    { text: text.slice(0, labels[0]?.start) },
    ...pieces,
    ...(lock ? [{ label: 'locktime', text: lock } as const] : []),
  ];
  return all
    .map((piece): Piece => ({ ...piece, text: piece.text.trim() }))
    .filter(({ label, text }) => label ?? text);
}

/** "1924992000, Unix time for 1 January 2031, 00:00 UTC, on Bitcoin" says the same thing twice. */
function locksIn(text: string): string[] {
  const whole = text.replace(/[.;]$/, '');
  if (lockIn(whole.replaceAll('?', '1')) !== undefined) return [whole];
  const [date] = DATE.exec(text) ?? [];
  const [, number] =
    /^(?:el )?(?:block |bloque )?([\d?][\w?]*(?:[ ,.][\d?]{3,4})*)(?![\w?/-])/.exec(
      date ? text.replace(date, '|') : text,
    ) ?? [];
  const locks = [number, date].filter((lock) => lock !== undefined);
  return locks.length > 0 || isProse(text) || !/[\d?]/.test(text) ? locks : [whole];
}

/** Leaves out a remark after a key or an address. */
function withoutRemark(name: LineName, text: string): string {
  if (name !== 'key' && name !== 'address') return text.replace(/[;.]$/, '');
  const usual = usualLengthOf(name, squeeze(text).replace(/^["“]/, '')) ?? Infinity;
  let kept = '';
  for (const token of text.split(/\s+/)) {
    if (kept && (token.startsWith('(') || (squeeze(kept).length >= usual && token.length > 1))) break;
    kept += ` ${token}`;
  }
  return kept.trim().replace(/^["“]|[;.,"”]+$/g, '');
}

function goesOn({ name, text }: Entry, line: string): boolean {
  const [sofar, next] = [squeeze(text), squeeze(line)];
  if (name === 'locktime') return false;
  if (isArkKey(name)) return isMostlyHex(next) && sofar.length + next.length <= 66;
  if (name !== 'script') {
    const usual = usualLengthOf(name, sofar) ?? (name === 'key' ? 52 : 62);
    const length = sofar.length + next.length;
    const isNearer = Math.abs(length - usual) < Math.abs(sofar.length - usual);
    return (
      isNearer &&
      length <= usual + LENGTH_PLAY &&
      /^[\w?]+$/.test(next) &&
      (length === usual || !isProse(line))
    );
  }
  if (isDescriptor(sofar)) {
    const isClosed = sofar.split('(').length <= sofar.split(')').length;
    if (/#.{7}/.test(sofar)) return /#.{7}$/.test(sofar) && next.length === 1;
    return (
      sofar.includes('#') ||
      next.startsWith('#') ||
      (!isClosed && !isProse(line) && !fieldByLength(next)) ||
      /[()]/.test(next)
    );
  }
  if (/OP_/.test(sofar)) return !/CHECKSIG$/.test(sofar) && (/OP_|SIG$/.test(next) || isMostlyHex(next));
  const [firstGroup = ''] = line.split(' ');
  const isHex = isMostlyHex(next) && !/[g-z].*[g-z]/i.test(firstGroup.slice(0, 8));
  return (
    isHex &&
    !(
      /^.{2,12}b17576a914.{40}88ac$/i.test(sofar) ||
      (/(?:ac|b1)$/i.test(sofar) && lockIn(line) !== undefined)
    )
  );
}

/** The field that both the start and the length of a value speak for. */
function plainField(text: string): TypedFieldName | undefined {
  const field = fieldByStart(text);
  return field === (field === 'script' && text.length > 50 ? 'script' : fieldByLength(text))
    ? field
    : undefined;
}

/** What a line without a label holds. */
function unlabelled(text: string): Entry[] {
  if (lockIn(text) !== undefined && squeeze(text).length > 4) return [{ name: 'locktime', text }];
  const tokens = text.split(' ');
  const unbroken = tokens.flatMap((token) => {
    const name = plainField(token);
    return name && (name !== 'script' || !text.includes('OP_')) ? { name, text: token } : [];
  });
  if (unbroken.length > 1) return unbroken;

  // A label that is damaged, or not one of ours, may come first.
  const rests = tokens.slice(0, MAX_LABEL_WORDS + 1).map((_, at) => tokens.slice(at).join(' '));
  const value = rests.find((rest) => !isProse(rest) && plainField(squeeze(rest))) ?? text;
  const name = isProse(value) ? undefined : (fieldByLength(squeeze(value)) ?? fieldByStart(squeeze(value)));
  return name ? [{ name, text: value }] : unbroken;
}

export function splitLines(text: string): Entry[] {
  const entries: Entry[] = [];
  let waiting: Piece['label'];
  let isOpen = false;
  for (const piece of text.split('\n').flatMap(piecesOf)) {
    const [label, last] = [piece.label ?? waiting, entries.at(-1)];
    // A label may stand on a line of its own.
    waiting = piece.text ? undefined : piece.label;
    if (waiting) continue;
    if (!label && isOpen && last && goesOn(last, piece.text)) {
      entries[entries.length - 1] = { ...last, text: `${last.text} ${piece.text}` };
      continue;
    }
    const found = label ? labelled(label, piece.text) : unlabelled(piece.text);
    entries.push(...found);
    isOpen = found.length > 0;
  }
  return entries;
}

function labelled(name: LineName, text: string): Entry[] {
  if (name === 'locktime') return locksIn(text).map((lock) => ({ name, text: lock }));
  const value = withoutRemark(name, text);
  return isProse(value) || !/^[\w?]/.test(value) ? unlabelled(text) : [{ name, text: value }];
}
