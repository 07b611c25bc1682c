/** Tells a set of recovery words from a sentence or a list that happens to be made of them, by how it is written. */
import { WORD_COUNTS } from '../../bitcoin/keys/words';

export interface Word {
  readonly text: string;
  /** In the original. */
  readonly from: number;
  readonly to: number;
}

/** Any set, or a usual one with a word too few or too many. */
const SET_LENGTHS: readonly number[] = [...WORD_COUNTS, 11, 13, 23, 25];

/** `phrases` are the stretches of `run` whose checksum holds, as it does for one in sixteen by chance. */
export function isLaidOutAsSet(
  run: readonly Word[],
  phrases: readonly (readonly string[])[],
  text: string,
): boolean {
  if (phrases.length === 0) {
    const standsClear = fillsLines(run, text) && !isSentence(run, text);
    return SET_LENGTHS.includes(run.length) && isEvenlyPunctuated(run, text) && standsClear;
  }
  return phrases.some((phrase) => {
    if (phrase.length === run.length) return isEvenlyPunctuated(run, text) || !isSentence(run, text);
    const first = run.findIndex((_, at) =>
      phrase.every((word, step) => word.startsWith(run[at + step]?.text ?? ' ')),
    );
    const words = first < 0 ? run : run.slice(first, first + phrase.length);
    return isEvenlyPunctuated(words, text) && startsOrEndsLine(words, text).includes(true);
  });
}

/** A sentence can have as many recovery words in a row, but they seldom fill its lines. */
export function fillsLines(words: readonly Word[], text: string): boolean {
  return !startsOrEndsLine(words, text).includes(false);
}

function startsOrEndsLine(words: readonly Word[], text: string): [boolean, boolean] {
  const [from = 0, to = 0] = [words[0]?.from, words.at(-1)?.to];
  const [before, after] = [text.slice(Math.max(0, from - 9), from), text.slice(to, to + 9)];
  return [!/\p{L}[^\r\n:]*$/u.test(before), !/^.*\p{L}/u.test(after)];
}

/** Within a line, a comma or a stop follows every word or none. */
export function isEvenlyPunctuated(words: readonly Word[], text: string): boolean {
  const gaps = words.slice(1).map(({ from }, at) => text.slice(words[at]?.to, from));
  const marked = gaps.filter((gap) => !/[\r\n\d]/.test(gap)).map((gap) => /[.,;!]/.test(gap));
  return new Set(marked).size <= 1;
}

function isSentence(words: readonly Word[], text: string): boolean {
  const [from = 0, to = 0] = [words[0]?.from, words.at(-1)?.to];
  return /^\p{Lu}\p{Ll}*,?\s+\p{Ll}.*[.!?]$/su.test(text.slice(from, to + 1));
}
