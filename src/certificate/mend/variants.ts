/** The texts that a damaged one may have been. */

export const DIGITS = '0123456789';
export const HEX_DIGITS = `${DIGITS}abcdef`;

/** A slip can be at any place, and each try reads the whole text, so the work grows with the length squared. */
const MAX_SLIPPED_LENGTH = 700;

export const countMarks = (text: string): number => text.split('?').length - 1;

/** Every way to fill each `?` from the alphabet, or none if there are more than `limit`. */
export function* fillsOf(text: string, alphabet: string, limit: number): Generator<string> {
  const [first = '', ...pieces] = text.split('?');
  const count = alphabet.length ** pieces.length;
  if (count > limit) return;
  for (let index = 0; index < count; index++) {
    let [filled, rest] = [first, index];
    for (const piece of pieces) {
      filled += alphabet.charAt(rest % alphabet.length) + piece;
      rest = Math.floor(rest / alphabet.length);
    }
    yield filled;
  }
}

/** Undoes one added, swapped, wrong or missing character. A `?` stands where the right one is unknown. */
export function slipsOf(text: string): string[] {
  if (text.length > MAX_SLIPPED_LENGTH) return [];
  const slips = Array.from({ length: text.length + 1 }, (_, at) => {
    const [before, here, next] = [text.slice(0, at), text.charAt(at), text.charAt(at + 1)];
    return [
      before + text.slice(at + 1),
      before + next + here + text.slice(at + 2),
      `${before}?${text.slice(at + 1)}`,
      `${before}?${text.slice(at)}`,
    ];
  });
  return [...new Set(slips.flat())].filter((slip) => slip !== text);
}

/** The fills of the text, then those of its slips. Each of the two is left out if it has more than `limit`. */
export function* variantsOf(text: string, alphabet: string, limit: number): Generator<string> {
  yield* fillsOf(text, alphabet, limit);
  const slips = slipsOf(text);
  for (const slip of slips) yield* fillsOf(slip, alphabet, limit / slips.length);
}
