/** A cut-off copy of a script can join the whole one beside it, and the two then read as a script at another address. */
import { isLineBreak } from './scripts-in-hex';
import type { Sheet, Span } from './sheet';

const isInHex = (text: string): boolean => /^[0-9a-f]+$/i.test(text);

/** More than scripts repeat by design, and more than a lock time or a key that is stated beside one. */
function isTelling(part: string): boolean {
  if (isInHex(part)) return /.b[12]75/i.test(part) || (part.length >= 12 && /[a-f]/i.test(part));
  return /[\da-f]{20}|\d(?:OP_)?(?:CHECK|CLTV|CSV|NOP|HODL)/i.test(part) && /OP_|CHECK|DROP/i.test(part);
}

/** From `limit` down, the first length that passes. */
function longest(limit: number, passes: (length: number) => boolean): number | undefined {
  for (let length = Math.floor(limit); length > 0; length--) if (passes(length)) return length;
  return undefined;
}

const textOf = (sheet: Sheet, { start, end }: Span): string => sheet.text.slice(start, end).toLowerCase();

/** The beginnings of `scripts` that stand just before or after them. A script may have taken its own copy in. */
export function cutCopiesOf(sheet: Sheet, scripts: readonly Span[]): Span[] {
  const wholes = [...scripts, ...scripts.flatMap((script) => afterRestart(sheet, script) ?? [])];
  return wholes
    .flatMap((whole) => copiesBeside(sheet, whole))
    .filter((copy) => !scripts.some(({ start, end }) => start < copy.start && copy.end < end));
}

function afterRestart(sheet: Sheet, script: Span): Span | undefined {
  const text = textOf(sheet, script);
  const length = longest((text.length - 1) / 2, (at) => text.startsWith(text.slice(0, at), at));
  return length ? { start: script.start + length, end: script.end } : undefined;
}

function copiesBeside(sheet: Sheet, whole: Span): Span[] {
  const { start, end } = whole;
  const text = textOf(sheet, whole);
  const before = textOf(sheet, { start: Math.max(0, start - text.length), end: start });
  const after = textOf(sheet, { start: end, end: end + text.length });
  // A second whole copy begins with every cut one.
  const above = before !== text && longest(text.length - 1, (at) => before.endsWith(text.slice(0, at)));
  const below = after !== text && longest(text.length - 1, (at) => after.startsWith(text.slice(0, at)));
  const isOneWord = sheet.originalOf(whole).length === text.length;
  const isApart = (at: number): boolean => isLineBreak(sheet, at) || (isOneWord && sheet.isBoundary(at));
  // What follows the copy may begin, by chance, as the script goes on.
  const belowToGap = below && longest(below, (at) => sheet.isBoundary(end + at));
  return [
    ...(above && isApart(start) && sheet.isBoundary(start - above)
      ? [{ start: start - above, end: start }]
      : []),
    ...(belowToGap && isApart(end) && isLastOnLine(sheet, end + belowToGap)
      ? [{ start: end, end: end + belowToGap }]
      : []),
  ].filter((copy) => isTelling(textOf(sheet, copy)));
}

function isLastOnLine(sheet: Sheet, end: number): boolean {
  return isLineBreak(sheet, end) || !/\w/.test(sheet.text[end] ?? '');
}

/** It begins or ends with the same stretch twice, or ends as it begins. */
export function repeatsItself(sheet: Sheet, script: Span): boolean {
  const text = textOf(sheet, script);
  const repeats = (length: number): boolean => {
    const [head, tail] = [text.slice(0, length), text.slice(-length)];
    return (
      ((text.startsWith(head, length) || head === tail) && isTelling(head)) ||
      (text.endsWith(tail, text.length - length) && isTelling(tail))
    );
  };
  return longest(text.length / 2, repeats) !== undefined;
}
