/** The descriptors that a damaged one may have been. Its checksum only narrows them down; an address decides. */
import { checksum } from '@bitcoinerlab/descriptors-core';
import { BASE58 } from '../../bitcoin/search/keys/pattern';
import { fitsMarks } from './likeness';
import { countMarks, fillsOf, HEX_DIGITS, slipsOf } from './variants';

const CHECKSUM_DIGITS = 'qpzry9x8gf2tvdw0s3jn54khce6mua7l';
const CHECKSUM_LENGTH = 8;
/** What stands outside keys. */
const SYNTAX = `${HEX_DIGITS}(),:_/*'[]<>;{}hiklmnoprstuvw`;

/** For each half of the unknown characters. */
const MAX_SUMS = 2 ** 17;
/** Each checksum reads the whole text. This many take a few seconds. */
const maxChecksums = (body: string): number => 15_000_000 / body.length;

/** Leaves a text's checksum out, with its `#`, or with what may be left of that. */
export function partsOf(descriptor: string): { body: string; sum: string } {
  const [, body = descriptor, sum = ''] =
    /^(.*)#(.*)$/.exec(descriptor) ?? /^(.*[)?])[^()]([^()]{8})$/.exec(descriptor) ?? [];
  return { body, sum: sum.toLowerCase() };
}

/** Within a key, only that key's digits can stand. */
function alphabetAt(body: string, at: number): string {
  const [before, after] = [
    /[\w?]*$/.exec(body.slice(Math.max(0, at - 120), at))?.[0],
    /^[\w?]*/.exec(body.slice(at))?.[0],
  ];
  const word = `${before}${after}`;
  if (word.length > 80 && /[A-Z]/.test(word)) return BASE58;
  const isNumberOrKey = /^[\da-f?]+$/.test(word) && /\d/.test(word);
  // One at the edge of a number may be the bracket or comma beside it.
  return isNumberOrKey ? `${HEX_DIGITS}${before && /[^?]/.test(after ?? '') ? '' : '(),'}` : SYNTAX;
}

function numberOf(sum: string): bigint {
  return [...sum].reduce((value, digit) => value * 32n + BigInt(CHECKSUM_DIGITS.indexOf(digit)), 0n);
}

type Change = readonly [at: number, character: string];

interface Choice {
  readonly changes: readonly Change[];
  /** What the changes do to the checksum. */
  readonly effect: bigint;
}

function changed(body: string, changes: readonly Change[]): string {
  return changes.reduce((text, [at, character]) => text.slice(0, at) + character + text.slice(at + 1), body);
}

const combine = (groups: readonly Choice[][]): Choice[] =>
  groups.reduce(
    (all, group) =>
      all.flatMap((a) =>
        group.map((b) => ({ changes: [...a.changes, ...b.changes], effect: a.effect ^ b.effect })),
      ),
    [{ changes: [], effect: 0n }],
  );

const sizeOf = (groups: readonly { length: number }[]): number =>
  groups.reduce((all, { length }) => all * length, 1);

/**
 * The checksum is linear, so the effects of changes add up, and two halves of the unknowns can meet in the
 * middle. But it takes the classes of three neighbours together, so those are tried together unless all are hex.
 */
function fillsWithSum(body: string, sum: string): string[] {
  const holes = [...body.matchAll(/\?/g)].map(({ index }) =>
    [...alphabetAt(body, index)].map((character): Choice => ({ changes: [[index, character]], effect: 0n })),
  );
  const sets = new Map<string, Choice[][]>();
  for (const hole of holes) {
    const [at] = hole[0]?.changes[0] as Change;
    const name = hole.length < SYNTAX.length ? `hex ${at}` : `three ${Math.floor(at / 3)}`;
    sets.set(name, [...(sets.get(name) ?? []), hole]);
  }
  const sizes = [...sets.values()].map((set) => ({ length: sizeOf(set) }));
  const middle = sizes.length >> 1;
  const isTooMany = [sizes.slice(0, middle), sizes.slice(middle)].some((half) => sizeOf(half) > MAX_SUMS);
  if (isTooMany || sizes.some(({ length }) => length > maxChecksums(body))) return [];

  const blank = body.replaceAll('?', '0');
  const blankSum = numberOf(checksum(blank));
  const groups = [...sets.values()].map((set) =>
    combine(set).map(({ changes }) => ({
      changes,
      effect: numberOf(checksum(changed(blank, changes))) ^ blankSum,
    })),
  );
  const firstHalves = new Map<bigint, Choice[]>();
  for (const half of combine(groups.slice(0, middle)))
    firstHalves.set(half.effect, [...(firstHalves.get(half.effect) ?? []), half]);
  const wanted = numberOf(sum) ^ blankSum;
  return combine(groups.slice(middle)).flatMap(({ changes, effect }) =>
    (firstHalves.get(wanted ^ effect) ?? []).map((half) => changed(blank, [...half.changes, ...changes])),
  );
}

/** One by one, against what can be read of the checksum. */
function* fillsWithoutSum(body: string, sum: string, limit: number): Generator<string> {
  const alphabets = [...body.matchAll(/\?/g)].map(({ index }) => alphabetAt(body, index));
  for (const fill of fillsOf(body, [...new Set(alphabets.join(''))].join(''), limit)) {
    if (sum.length !== CHECKSUM_LENGTH || fitsMarks(sum, checksum(fill))) yield fill;
  }
}

/** With little or no checksum, each try must be compiled. */
const MAX_UNCHECKED = 400;

/** Bodies, without a checksum. */
export function* descriptorVariantsOf(body: string, sum: string): Generator<string> {
  const isSumWhole = new RegExp(`^[${CHECKSUM_DIGITS}]{${CHECKSUM_LENGTH}}$`).test(sum);
  const isSumUseful = sum.length === CHECKSUM_LENGTH && countMarks(sum) <= CHECKSUM_LENGTH / 2;
  const fills = (text: string): Iterable<string> =>
    isSumWhole
      ? fillsWithSum(text, sum)
      : fillsWithoutSum(text, sum, isSumUseful ? maxChecksums(body) : MAX_UNCHECKED);
  yield* fills(body);
  // The slip may be in the checksum itself.
  yield* fillsWithoutSum(body, '', MAX_UNCHECKED);
  if (!isSumUseful || countMarks(body) > (isSumWhole ? 1 : 0)) return;
  for (const slip of slipsOf(body)) yield* fills(slip);
}
