/** From a key as it was typed to the patterns that it may have been, likeliest and cheapest first. */
import { BASE58, hashesOf, type Layout, type Pattern } from './pattern';

export const MAX_UNREADABLE = 5;

/** Some twenty minutes on two cores. Only a key in one case comes near it. */
const MAX_HASHES = 2 ** 34;
/** For each sort of slip that nothing in the text points to. A few seconds. */
const MAX_GUESSED_HASHES = 2 ** 25;
const MAX_UNLIKELY_HASHES = 2 ** 18;

interface KeyForm extends Layout {
  readonly length: number;
  /** The characters that its first places can hold. */
  readonly start: readonly string[];
  /** How many times as long one hash takes as in the fast loop. */
  readonly slowness: number;
}

const COMPRESSED = { length: 52, payloadBytes: 34, hasFlag: true, slowness: 1 };
const UNCOMPRESSED = { length: 51, payloadBytes: 33, hasFlag: false, slowness: 1 };

/** WIF for real and for test networks, BIP 38, and BIP 32. */
const FORMS: readonly KeyForm[] = [
  { ...COMPRESSED, start: ['KL', 'wxyz12345'] },
  { ...COMPRESSED, start: ['c', 'MNPQRSTUVW'] },
  { ...UNCOMPRESSED, start: ['5', 'HJK'] },
  { ...UNCOMPRESSED, start: ['9', '123'] },
  { length: 58, payloadBytes: 39, hasFlag: false, slowness: 1, start: ['6', 'P'] },
  { length: 111, payloadBytes: 78, hasFlag: false, slowness: 32, start: ['xt', 'p', 'r', 'v'] },
];

/** Base 58 leaves these four out because they look like others. */
const LOOKALIKES: Readonly<Record<string, string>> = { 0: 'oDQ', O: 'oDQ', I: '1iJL', l: '1iL' };

type Places = readonly string[];

/** A phone capitalises the first letter, so that one does not count. */
export function isInOneCase(typed: string): boolean {
  const rest = typed.slice(1);
  return /[a-z]/i.test(rest) && (rest === rest.toLowerCase() || rest === rest.toUpperCase());
}

function choicesFor(character: string, isOneCase: boolean): string {
  const forms = isOneCase ? [character.toUpperCase(), character.toLowerCase()] : [character];
  const valid = [...BASE58].filter((digit) => forms.includes(digit)).join('');
  return valid || (LOOKALIKES[character] ?? BASE58);
}

/** Characters that may have been anything: `?`, and whatever else no key holds or resembles. */
export function countUnreadable(typed: string): number {
  return [...typed].filter((character) => choicesFor(character, false) === BASE58).length;
}

const splice = (places: Places, at: number, count: number, ...added: string[]): Places => [
  ...places.slice(0, at),
  ...added,
  ...places.slice(at + count),
];

const oneWrong = (places: Places, from = 0): Places[] =>
  places.slice(from).map((_, index) => splice(places, from + index, 1, BASE58));

/** Each gives the texts that one sort of slip would have turned into these places. */
const SLIPS: readonly { readonly extra: number; readonly undo: (places: Places) => Places[] }[] = [
  { extra: 1, undo: (places) => places.map((_, at) => splice(places, at, 1)) },
  { extra: -1, undo: (places) => [...places, ''].map((_, at) => splice(places, at, 0, BASE58)) },
  // Two neighbours swapped.
  {
    extra: 0,
    undo: (places) => places.slice(1).map((next, at) => splice(places, at, 2, next, places[at] as string)),
  },
  { extra: 0, undo: (places) => oneWrong(places) },
  { extra: 0, undo: (places) => oneWrong(places).flatMap((once, at) => oneWrong(once, at + 1)) },
];

/** Leaves out the characters that the form cannot start with, and the readings that are then empty. */
function patternsOf({ payloadBytes, hasFlag, start }: KeyForm, readings: readonly Places[]): Pattern[] {
  return readings.flatMap((places) => {
    const first = start.map((allowed, at) =>
      [...allowed].filter((digit) => places[at]?.includes(digit)).join(''),
    );
    if (first.includes('')) return [];
    return { layout: { payloadBytes, hasFlag }, places: splice(places, 0, first.length, ...first) };
  });
}

/** Empty when the text is too far from any key, or would take too long. */
export function patternsFor(typed: string): Pattern[] {
  if (countUnreadable(typed) > MAX_UNREADABLE) return [];
  const isOneCase = isInOneCase(typed);
  const places = [...typed].map((character) => choicesFor(character, isOneCase));
  // Where the start fits one form, the others get little time: they would need a slip in the start itself.
  const likely = FORMS.filter(({ start }) =>
    start.every((allowed, at) => [...allowed].some((digit) => places[at]?.includes(digit))),
  );
  const stage = (extra: number, readings: () => Places[], limit: number): Pattern[] =>
    FORMS.filter(({ length }) => length + extra === places.length).flatMap((form) => {
      const patterns = patternsOf(form, readings());
      const hashes = patterns.reduce((sum, pattern) => sum + hashesOf(pattern), 0);
      const isUnlikely = likely.length > 0 && !likely.includes(form);
      return hashes * form.slowness <= (isUnlikely ? MAX_UNLIKELY_HASHES : limit) ? patterns : [];
    });

  const suspects = places.map((choices, at) => (choices === LOOKALIKES[typed.charAt(at)] ? BASE58 : choices));
  const hasSuspects = suspects.join() !== places.join();
  return [
    ...stage(0, () => [places], MAX_HASHES),
    ...stage(0, () => (hasSuspects ? [suspects] : []), 58 ** MAX_UNREADABLE),
    ...SLIPS.flatMap(({ extra, undo }) => stage(extra, () => undo(places), MAX_GUESSED_HASHES)),
  ];
}
