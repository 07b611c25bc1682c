/** Finds recovery words in any text, with or without a label, whole or with a slip, in English or not. */
import { OTHER_LANGUAGES, plainLetters } from '../../bitcoin/keys/word-languages';
import { readWords, WORD_COUNTS, wordStartingWith } from '../../bitcoin/keys/words';
import { wordProblems } from '../../bitcoin/keys/words-problems';
import { attempt } from '../../common/attempt';
import { NesteggError } from '../../common/errors';
import { readProblems } from '../problems';
import { itemsOf, type Finding, type FoundWords } from './findings';
import { labelBefore } from './labels';
import type { Sheet, Span } from './sheet';
import { fillsLines, isEvenlyPunctuated, isLaidOutAsSet, type Word } from './words-layout';

/** A word before a colon is a label. */
const WORD = /[\p{L}?](?:[\p{L}\p{M}\p{Cf}?]|[\d!$%&*_~^@/+](?=\p{L})){0,40}(["”]? ?:)?/gu;
const BETWEEN_WORDS = /^(?!.*\|\|)[!_\s\d\p{Pd}.,;:()"“”'>#|*•]{1,40}$/su;
/** No sentence goes far without one of these, and no list of recovery words has them. */
const PROSE = new Set(
  [
    'a i an as at be by he if in is it me my of on or so to we the and for are was not but his her our its has had',
    'with from your y e o de la el en un le et di los las que del con por una les des une che per com uma',
  ].flatMap((words) => words.split(' ')),
);

/** Two of twelve may be misspelled. */
const MIN_KNOWN = 10;
/** The fewest in one part of a set, and the fewest to name by themselves. */
const [MIN_PART, MIN_TELLING] = [6, 8];
const WORD_LABEL = /\b(?:word|palabra) ?#?(?=\d\d?\b)/gi;
const MAX_WORDS = 100;
const MAX_RUNS = 100;
/** Each phrase costs a slow hash. */
const MAX_SETS = 6;
const MAX_PHRASES = 8;

export function findWords(sheet: Sheet): Finding[] {
  const findings: Finding[] = [];
  const text = withPlainGaps(sheet.unread);
  const report = (run: readonly Word[], read: () => FoundWords): void => {
    const span = sheet.spanAt(run[0]?.from ?? 0, run.at(-1)?.to ?? 0);
    if (findings.some(({ start, end }) => start < span.end && span.start < end)) return;
    if (findings.length === MAX_RUNS) throw readProblems.tooCrowded();
    const found = run.length > MAX_WORDS ? { phrases: [], count: run.length } : read();
    const isLabelled = labelBefore(text, run[0]?.from ?? 0) === 'words' && isEvenlyPunctuated(run, text);
    const mayBeProse = !isLabelled && !isLaidOutAsSet(run, found.phrases, text);
    // Prose has a count of its own, so that it cannot crowd a set out.
    const alike = itemsOf(findings, 'words').filter((each) => each.mayBeProse === mayBeProse);
    if (alike.length >= MAX_SETS && !mayBeProse) throw readProblems.tooCrowded();
    const isTried = alike.filter(({ phrases }) => phrases.length > 0).length < MAX_SETS;
    findings.push({ ...span, words: { ...found, ...(!isTried && { phrases: [] }), mayBeProse } });
  };
  const allRows = rowsIn(text);
  const rows = allRows.filter(({ length }) => length >= MIN_KNOWN);
  const lists = rows.flatMap((row) => splitAt(row, ({ text }) => PROSE.has(text)));
  const english = [
    ...lists.flatMap((list) => runsIn(list, isRecoveryWord, Infinity)),
    // A slip can also turn one word into a word of prose.
    ...rows.flatMap((row) => runsIn(row, isRecoveryWord, 1)).filter(({ length }) => length >= 12),
  ];
  for (const run of english) report(run, () => readRun(run, text));
  for (const { name, has } of OTHER_LANGUAGES) {
    const problem = (): NesteggError => wordProblems.otherLanguage({ language: name() });
    for (const run of lists.flatMap((list) => runsIn(list, has, Infinity)))
      report(run, () => ({ phrases: [], count: run.length, problem: problem() }));
  }
  if (itemsOf(findings, 'words').some(({ mayBeProse }) => !mayBeProse)) return findings;
  const rest = findings.length > 0 ? sheet.without(findings) : sheet;
  return [...findings, ...findParts(rest === sheet ? allRows : rowsIn(withPlainGaps(rest.unread)), rest)];
}

/** One set may stand in several places, as on the two sides of a card. Only its checksum shows that. */
function findParts(rows: readonly Word[][], sheet: Sheet): Finding[] {
  const parts = rows
    .flatMap((row) => splitAt(row, ({ text }) => !isRecoveryWord(text), MIN_PART))
    .filter((part) => fillsLines(part, sheet.unread));
  const spanOf = (part: readonly Word[]): Span => sheet.spanAt(part[0]?.from ?? 0, part.at(-1)?.to ?? 0);
  const typed = parts.flat().map(({ text }) => text);
  const phrase = typed.length <= MAX_WORDS && attempt(() => readWords(typed.join(' ')));
  if (!phrase)
    return parts
      .filter(({ length }) => length >= MIN_TELLING || parts.length > 1)
      .map((part) => ({ ...spanOf(part), someWords: true }));
  const words = { phrases: [phrase], count: phrase.length };
  return parts.map((part, at) => ({ ...spanOf(part), ...(at === 0 && { words }) }));
}

/** Letter for letter, with spaces for the other things that people and programs put between the words. */
function withPlainGaps(text: string): string {
  const blank = (found: string): string => ' '.repeat(found.length);
  // "Word" is a recovery word too.
  const hasLabels = (text.match(WORD_LABEL)?.length ?? 0) >= MIN_KNOWN;
  return (hasLabels ? text.replace(WORD_LABEL, blank) : text)
    .replace(/\\[nrt]| \/ |(?<=\d ?)=|\[(?=\d\d?\])|(?<=\[\d\d?)\]/g, blank)
    .replace(/\b(?:[a-z]{3,8}\/){11,23}/gi, (words) => words.replaceAll('/', ' '));
}

export const isRecoveryWord = (text: string): boolean => wordStartingWith(text) !== undefined;

/** Words that follow one another, with only numbers and punctuation between them. */
function rowsIn(text: string): Word[][] {
  const rows: Word[][] = [];
  let row: Word[] = [];
  for (const { 0: typed, 1: colon, index: from } of text.matchAll(WORD)) {
    const last = row.at(-1);
    if (last && (colon || !BETWEEN_WORDS.test(text.slice(last.to, from)))) {
      if (row.length >= MIN_PART) rows.push(row);
      row = [];
    }
    const plain = /^[\0-\x7f]+$/.test(typed) ? typed.toLowerCase() : plainLetters(typed);
    if (!colon) row.push({ text: plain, from, to: from + typed.length });
  }
  return [...rows, row];
}

function splitAt(row: readonly Word[], isBreak: (word: Word) => boolean, fewest = MIN_KNOWN): Word[][] {
  const parts: Word[][] = [[]];
  for (const word of row) {
    if (isBreak(word)) parts.push([]);
    else parts.at(-1)?.push(word);
  }
  return parts.filter(({ length }) => length >= fewest);
}

/** Stretches of known words, with a few unknown ones among them. */
function runsIn(list: readonly Word[], isKnown: (word: string) => boolean, maxUnknown: number): Word[][] {
  const groups: number[][] = [];
  list.forEach(({ text }, at) => {
    if (!isKnown(text)) return;
    const group = groups.at(-1);
    if (group && at - (group.at(-1) ?? 0) <= 1 + Math.min(maxUnknown, 2)) group.push(at);
    else groups.push([at]);
  });
  return groups.flatMap((known) => {
    const [first = 0, last = 0] = [known[0], known.at(-1)];
    const length = last - first + 1;
    const unknown = length - known.length;
    if (known.length < MIN_KNOWN || unknown > Math.min(maxUnknown, length / 4)) return [];
    // The misspelled word may be the first or the last.
    const isOneShort = unknown === 0 && [12, 24].includes(length + 1);
    const [before, after] = isOneShort ? (list[last + 1] ? [0, 1] : [Math.min(first, 1), 0]) : [0, 0];
    return [list.slice(first - before, last + 1 + after)];
  });
}

function readRun(run: readonly Word[], text: string): FoundWords {
  const [from = 0, to] = [run[0]?.from, run.at(-1)?.to];
  // With its numbers, as they may run down two columns.
  const number = /\d{1,2}\W{0,4}$/.exec(text.slice(Math.max(0, from - 6), from))?.[0] ?? '';
  const count = run.length;
  try {
    return { phrases: [readWords(number + text.slice(from, to).replaceAll('?', 'x'))], count };
  } catch (error) {
    if (!(error instanceof NesteggError)) throw error;
    const phrases = phrasesIn(run.map((word) => word.text));
    return {
      phrases,
      count,
      problem: phrases.length === 0 || [12, 24].includes(count) ? error : undefined,
    };
  }
}

function phrasesIn(words: readonly string[]): string[][] {
  return [...WORD_COUNTS]
    .reverse()
    .flatMap((size) => words.slice(size - 1).map((_, at) => words.slice(at, at + size)))
    .filter((part) => part.every(isRecoveryWord))
    .flatMap((part) => attempt(() => [readWords(part.join(' '))]) ?? [])
    .slice(0, MAX_PHRASES);
}
