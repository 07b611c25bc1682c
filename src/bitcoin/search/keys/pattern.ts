/** What a search for a damaged key tries, as plain data. A pattern is most of a secret: it stays in the host. */

export const BASE58 = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz';

/** The bytes behind a key's text: a payload, then four bytes of its double SHA-256. */
export interface Layout {
  readonly payloadBytes: number;
  /** The payload ends in the byte 1, as a compressed key's does. */
  readonly hasFlag: boolean;
}

export interface Pattern {
  readonly layout: Layout;
  /** For each place in the text, the characters that may stand there. */
  readonly places: readonly string[];
}

/** 58⁵ is under 2³², so the last five characters lie in the checksum. They are worked out, not tried. */
export const TAIL_LENGTH = 5;

/** 58ⁿ is a multiple of 2ⁿ, so only the last 40 characters bear on the last 40 bits: the flag and the checksum. */
export const FLAG_BITS = 40;

const product = (places: readonly string[]): number => places.reduce((all, { length }) => all * length, 1);

/** About how many candidates must be hashed, once those with a wrong flag are left out. */
export function hashesOf({ layout, places }: Pattern): number {
  const all = product(places.slice(0, -TAIL_LENGTH));
  if (!layout.hasFlag) return all;
  const nearFlag = places.slice(-FLAG_BITS, -TAIL_LENGTH);
  const bitsReached = nearFlag.map(({ length }) => length > 1).lastIndexOf(true) + 1;
  return all / Math.min(256, 2 ** bitsReached, product(nearFlag));
}

/** Halves a pattern from the left until each part is at most `size` hashes. */
function* partsOf(pattern: Pattern, size: number): Generator<Pattern> {
  if (hashesOf(pattern) <= size) return yield pattern;
  const at = pattern.places.findIndex(({ length }) => length > 1);
  const choices = pattern.places[at] as string;
  const middle = choices.length >> 1;
  for (const half of [choices.slice(0, middle), choices.slice(middle)]) {
    const places = pattern.places.map((place, index) => (index === at ? half : place));
    yield* partsOf({ ...pattern, places }, size);
  }
}

/** Setting a pattern up takes about as long as this many hashes. */
const SETUP_HASHES = 2000;

export function workOf(patterns: readonly Pattern[]): number {
  return patterns.reduce((sum, pattern) => sum + hashesOf(pattern) + SETUP_HASHES, 0);
}

/**
 * Pieces of work of up to about `size` hashes, in the order given: large patterns are cut, and small ones joined.
 * The first pieces are small, so that an easy answer does not wait for the hard work beside it.
 */
export function* batchesOf(patterns: readonly Pattern[], size: number): Generator<Pattern[]> {
  let [batch, work, enough]: [Pattern[], number, number] = [[], 0, SETUP_HASHES];
  for (const pattern of patterns) {
    for (const part of partsOf(pattern, size)) {
      batch.push(part);
      work += workOf([part]);
      if (work < enough) continue;
      yield batch;
      [batch, work, enough] = [[], 0, Math.min(2 * enough, size / 2)];
    }
  }
  if (batch.length > 0) yield batch;
}
