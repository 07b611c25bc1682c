/** Finds a text inside another in spite of slips, and weighs how much their agreement proves. */

export interface Likeness {
  /** One for each character that agrees, nothing for a `?` on either side, and `SLIP` for each slip. */
  readonly score: number;
  /** Where in the larger text. */
  readonly start: number;
  readonly end: number;
}

/** A wrong, missing or added character could be anywhere, so it takes away more than its own worth. */
const SLIP = -2;

export const countReadable = (text: string): number => text.replaceAll('?', '').length;

function worthOf(a: string, b: string): number {
  if (a === '?' || b === '?') return 0;
  return a === b ? 1 : SLIP;
}

/** The stretch of `text` that is most like all of `part`. Of equal ones, the first. */
export function likenessOf(part: string, text: string): Likeness {
  const scores = new Int32Array(text.length + 1);
  const starts = scores.map((_, at) => at);
  for (const character of part) {
    let [cornerScore, cornerStart] = [scores[0] as number, 0];
    scores[0] = cornerScore + SLIP;
    for (let at = 1; at <= text.length; at++) {
      const [aboveScore, aboveStart] = [scores[at] as number, starts[at] as number];
      const paired = cornerScore + worthOf(character, text.charAt(at - 1));
      const best = Math.max(paired, aboveScore + SLIP, (scores[at - 1] as number) + SLIP);
      if (best === paired) starts[at] = cornerStart;
      else if (best !== aboveScore + SLIP) starts[at] = starts[at - 1] as number;
      scores[at] = best;
      cornerScore = aboveScore;
      cornerStart = aboveStart;
    }
  }
  const score = scores.reduce((most, each) => Math.max(most, each));
  // A wrong last character scores as a missing one does. It belongs to the stretch.
  const first = scores.indexOf(score);
  const end = scores[first + 1] === score && starts[first + 1] === starts[first] ? first + 1 : first;
  return { score, start: starts[end] as number, end };
}

/** Whether `typed` is all or part of `known`, but for its `?` and so many slips. */
export function isWithin(slips: number, typed: string, known: string): boolean {
  return likenessOf(typed, known).score >= countReadable(typed) + slips * (SLIP - 1);
}

/** Whether `typed` is `known` but for its `?`. */
export function fitsMarks(typed: string, known: string): boolean {
  return typed.length === known.length && [...typed].every((each, at) => each === '?' || each === known[at]);
}

/** Writes `known` over the stretch of `text` that is plainly a damaged copy of it, if there is one. */
export function patch(text: string, known: string): string {
  const { score, start, end } = likenessOf(known, text);
  return score >= known.length / 3 ? text.slice(0, start) + known + text.slice(end) : text;
}

/** The one name that a word is, or else is one slip or some `?` away from. */
export function nameFor<Name extends string>(word: string, names: readonly Name[]): Name | undefined {
  const fitting = names.filter((name) => fitsMarks(word.toLowerCase(), name.toLowerCase()));
  const isNear = (name: string): boolean =>
    name.length > 4 &&
    Math.abs(name.length - word.length) <= 1 &&
    isWithin(1, name.toLowerCase(), word.toLowerCase());
  const [name, other] = fitting.length > 0 ? fitting : names.filter(isNear);
  return other ? undefined : name;
}
