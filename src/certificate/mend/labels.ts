/** Where the labels of a line stand. Their words are the ordinary reader's, in English and Spanish. */
import type { TypedFieldName } from '../../common/typed-fields';
import type { Label } from '../read/findings';
import { labelBefore } from '../read/labels';

export type LineName = TypedFieldName | 'server key' | 'delegate key';

export const isArkKey = (name: LineName): name is 'server key' | 'delegate key' =>
  name === 'server key' || name === 'delegate key';

export interface PlacedLabel {
  readonly name: LineName;
  readonly start: number;
  readonly end: number;
}

const NAME_OF: Partial<Record<Label, LineName>> = {
  'secret key': 'key',
  script: 'script',
  descriptor: 'script',
  address: 'address',
  'server key': 'server key',
  'delegate key': 'delegate key',
};

/** The reader takes a lock only as a number. Here a date counts too, and so do the words before one. */
const BEFORE_LOCK = /\b(?:lock ?time|bloqueo|locked until|bloqueada hasta(?: el)?|unlocks|date|fecha)\b/gi;

const MAX_WORDS = 3;

/** In order. A label that an apostrophe or a comma follows is part of a sentence. */
export function labelsIn(line: string): PlacedLabel[] {
  const words = [...line.matchAll(/[\p{L}\d?]+/gu)];
  const named = words.flatMap(({ 0: word, index }, at): PlacedLabel[] => {
    const end = index + word.length;
    const label = labelBefore(line, end);
    const name = label && NAME_OF[label];
    const starts = words.slice(Math.max(0, at + 1 - MAX_WORDS), at + 1).map((each) => each.index);
    const start = starts.reverse().find((from) => labelBefore(line.slice(from), end - from) === label);
    // The reader takes a CashAddr's prefix for a label too, but it belongs to the address.
    const isPrefix = /^b(?:itc|ch)/i.test(line.slice(start, end));
    return name && start !== undefined && !isPrefix ? [{ name, start, end }] : [];
  });
  const locks = [...line.matchAll(BEFORE_LOCK)].map(({ 0: text, index }): PlacedLabel => ({
    name: 'locktime',
    start: index,
    end: index + text.length,
  }));
  return [...named, ...locks]
    .filter(({ end }) => !/[’'>,.]/.test(line.charAt(end)))
    .sort((a, b) => a.end - b.end);
}
