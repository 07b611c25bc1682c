/**
 * A text with its gaps squeezed out and its quotes made plain. No key, script or address depends on a gap,
 * so patterns run on the squeezed text, where wrapped lines, mail quoting and groups of four have vanished.
 */
import { readProblems } from '../problems';

/** A stretch of the squeezed text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Match extends Span {
  readonly text: string;
  readonly groups: readonly (string | undefined)[];
}

interface FindOptions {
  /** One match hides no other. */
  readonly overlap?: boolean;
  readonly accept?: (span: Span) => boolean;
}

const GAPS = /[\s\p{Cf}\0<>[\]]+/gu;
const ANY_QUOTE = /['“”„‟‘’«»″\u0093\u0094]/g;

/** Each match costs a checksum, so this bounds the time that any text can take. */
const MAX_MATCHES = 2000;

export class Sheet {
  #unread?: string;

  private constructor(
    readonly original: string,
    readonly text: string,
    private readonly offsets: Uint32Array,
  ) {}

  static of(original: string): Sheet {
    const text = original.replace(GAPS, '');
    const offsets = new Uint32Array(text.length + 1).fill(original.length);
    for (let at = 0, kept = 0; kept < text.length; at++) {
      if (original[at] === text[kept]) offsets[kept++] = at;
    }
    return new Sheet(original, toPlainLetters(text), offsets);
  }

  /** Where a squeezed position lies in the original. */
  offsetOf(position: number): number {
    return this.offsets[position] ?? this.original.length;
  }

  positionOf(offset: number, from = 0): number {
    let [low, high] = [from, this.text.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.offsetOf(middle) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The span of a stretch of the original. */
  spanAt(from: number, to: number): Span {
    return { start: this.positionOf(from), end: this.positionOf(to) };
  }

  /** The original with its gaps, letter for letter, but with `|` for all that is blanked out. */
  get unread(): string {
    if (this.#unread !== undefined) return this.#unread;
    const parts: string[] = [];
    let done = 0;
    for (const { 0: blank, index } of this.text.matchAll(/\|{1,9999}/g)) {
      const [from, to] = [this.offsetOf(index), this.offsetOf(index + blank.length - 1) + 1];
      parts.push(this.original.slice(done, from), this.original.slice(from, to).replace(/[^\r\n]/g, '|'));
      done = to;
    }
    return (this.#unread = toNarrowLetters(parts.join('') + this.original.slice(done)));
  }

  /** Every match of a global pattern that needs the gaps. */
  findInUnread(pattern: RegExp): Match[] {
    const matches: Match[] = [];
    for (const found of this.unread.matchAll(pattern)) {
      const [text, ...groups] = found;
      matches.push({ ...this.spanAt(found.index, found.index + text.length), text, groups });
      if (matches.length > MAX_MATCHES) throw readProblems.tooCrowded();
    }
    return matches;
  }

  originalOf({ start, end }: Span): string {
    return this.original.slice(this.offsetOf(start), this.offsetOf(end - 1) + 1);
  }

  /** Whether no word of the original runs across this position. */
  isBoundary(position: number, wordLetter = /[a-z0-9]/i): boolean {
    const touches = this.offsetOf(position - 1) + 1 === this.offsetOf(position);
    const around = [this.text[position - 1], this.text[position]];
    return !touches || !around.every((letter) => letter && wordLetter.test(letter));
  }

  /** Every match of a global pattern. */
  find(pattern: RegExp, { overlap, accept }: FindOptions = {}): Match[] {
    const matches: Match[] = [];
    const search = new RegExp(pattern);
    for (let found; (found = search.exec(this.text));) {
      const span = { start: found.index, end: search.lastIndex };
      if (accept?.(span) ?? true) matches.push({ ...span, text: found[0], groups: found.slice(1) });
      if (matches.length > MAX_MATCHES) throw readProblems.tooCrowded();
      if (overlap) search.lastIndex = found.index + 1;
    }
    return matches;
  }

  /** For a pattern that needs the gaps, and so runs on the original. What is blanked out does not count. */
  findWords(pattern: RegExp): Match[] {
    let start = 0;
    return [...this.original.matchAll(pattern)].flatMap(({ 0: text, index }) => {
      start = this.positionOf(index, start);
      return this.text.startsWith(text, start) ? [{ start, end: start + text.length, text, groups: [] }] : [];
    });
  }

  /** Blanks out what has been recognised, so that nothing is read twice. */
  without(spans: readonly Span[]): Sheet {
    const parts: string[] = [];
    let done = 0;
    for (const { start, end } of [...spans].sort((a, b) => a.start - b.start)) {
      if (end > done) parts.push(this.text.slice(done, start).padEnd(end - done, '|'));
      done = Math.max(done, end);
    }
    return new Sheet(this.original, parts.join('') + this.text.slice(done), this.offsets);
  }
}

/** East Asian keyboards type the full-width forms. */
function toNarrowLetters(text: string): string {
  return text.replace(/[！-～]/g, (wide) => wide.normalize('NFKC'));
}

/** Letter for letter, so that positions hold. */
function toPlainLetters(text: string): string {
  return toNarrowLetters(text)
    .replace(ANY_QUOTE, '"')
    .replace(/\p{Pd}/gu, (dash) => '-'.repeat(dash.length));
}
