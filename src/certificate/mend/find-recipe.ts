/** Finds the script or descriptor that a worn page held. It may take seconds, so it runs in a worker. */
import { checksum } from '@bitcoinerlab/descriptors-core';
import { LAST_TIME_LOCK } from '../../bitcoin/locks/locks';
import { startsOfDay } from '../../common/gift-day';
import { DAY } from '../../common/locks';
import { bothFormsOf, candidateOf, fromKey, fromReader, type Candidate } from './candidates';
import { descriptorVariantsOf, partsOf } from './descriptor-variants';
import { withKnownParts } from './known-parts';
import { countReadable, fitsMarks, isWithin, likenessOf } from './likeness';
import type { MendedRecipe, Remains } from './remains';
import { witnessOf, type Witness } from './typed-address';
import { isDescriptor, lockIn, lockOfScript, midnightsOf } from './values';
import { DIGITS, HEX_DIGITS, variantsOf } from './variants';
import { proveWhole } from './whole-descriptor';

/** A few seconds each. A damaged address must be spelt out and compared for each try, and Taproot needs the curve. */
const MAX_TRIES = { whole: 16 ** 5, damaged: 16 ** 4, ark: 16 ** 2, locks: 10 ** 4, days: 10 };
/** In hex digits. A longer script gets fewer tries. */
const USUAL_LENGTH = 300;
/** Scripts have been able to hold a lock since this day. */
const FIRST_DAY = Date.UTC(2015, 11) / 1000;
/** In a script that nothing else confirms. */
const MAX_SLIPS = 4;
/** A script with no more readable characters than this is like any other. */
const MIN_TELLING = 12;

/** The script's own comes first, so that a line that disagrees with it is noticed. */
function wholeLocksOf({ scripts, locks }: Remains): number[] {
  return [...new Set([...scripts.map(lockOfScript), ...locks.map(lockIn)])].filter(
    (lock) => lock !== undefined,
  );
}

function* fromKeys(
  { publicKeys }: Remains,
  locktimes: Iterable<number>,
  hasBothForms = true,
): Generator<Candidate> {
  const makers = (hasBothForms ? publicKeys.flatMap(bothFormsOf) : publicKeys).map(fromKey);
  if (makers.length === 0) return;
  for (const locktime of locktimes) for (const make of makers) yield* make(locktime);
}

function* lockVariantsOf({ locks }: Remains): Generator<number> {
  for (const text of locks) {
    for (const variant of variantsOf(text, DIGITS, MAX_TRIES.locks)) {
      const lock = lockIn(variant);
      if (lock !== undefined) yield lock;
    }
  }
}

/** A gift's card gives only its day, which starts at another moment in each time zone. */
function dayStartsOf({ locks }: Remains): number[] {
  const starts = locks.flatMap((text) => midnightsOf(text, MAX_TRIES.days)).flatMap(startsOfDay);
  return [...new Set(starts)].filter((start) => start <= LAST_TIME_LOCK);
}

function* everyDay(): Generator<number> {
  for (let day = FIRST_DAY; day <= LAST_TIME_LOCK; day += DAY) yield day;
}

/** As typed, and with the parts that are known put right. */
function readingsOf(remains: Remains): { text: string; sum?: string }[] {
  return remains.scripts.flatMap((script) => {
    const { body, sum } = isDescriptor(script) ? partsOf(script) : { body: script, sum: undefined };
    return [...new Set([withKnownParts(body, remains), body])].map((text) => ({ text, sum }));
  });
}

/** Likeliest and cheapest first. */
function* allCandidates(remains: Remains, { isWhole }: Witness): Generator<Candidate> {
  const readings = readingsOf(remains);
  if (remains.arkLines) yield fromReader(remains.arkLines);
  for (const { text } of readings) if (!text.includes('?')) yield candidateOf(text, remains.arkLines);
  yield* fromKeys(remains, wholeLocksOf(remains));
  yield* fromKeys(remains, dayStartsOf(remains), false);
  yield* fromKeys(remains, lockVariantsOf(remains), false);
  const tries = remains.arkLines ? MAX_TRIES.ark : MAX_TRIES[isWhole ? 'whole' : 'damaged'];
  for (const { text, sum } of readings) {
    const limit = tries / Math.ceil(text.length / USUAL_LENGTH);
    for (const variant of sum === undefined
      ? variantsOf(text, HEX_DIGITS, limit)
      : descriptorVariantsOf(text, sum))
      yield candidateOf(variant, remains.arkLines);
  }
  // A whole address goes to the far faster search of the rescue instead.
  if (!isWhole) yield* fromKeys(remains, everyDay(), false);
}

/** With no address to tell guesses apart, nothing is guessed: only what whole fields say, if the rest agrees. */
function* plainCandidates(remains: Remains): Generator<Candidate> {
  const { scripts, kinds } = remains;
  const remade = [...fromKeys(remains, wholeLocksOf(remains).slice(0, 1))];
  const isLike = (script: string, { text }: Candidate): boolean =>
    isWithin(MAX_SLIPS, script, text()) &&
    (!isDescriptor(script) || isWithin(1, partsOf(script).sum, partsOf(text()).sum));
  const telling = scripts.filter((script) => countReadable(script) > MIN_TELLING);
  if (telling.length === 0) {
    yield* kinds.flatMap((kind) => remade.filter((candidate) => candidate.kind === kind));
    return;
  }
  const alike = remade.filter((candidate) => telling.every((script) => isLike(script, candidate)));
  const scoreOf = ({ text }: Candidate): number => likenessOf(telling[0] as string, text()).score;
  yield* alike
    .sort((a, b) => scoreOf(b) - scoreOf(a))
    .map((candidate) => ({ ...candidate, kind: undefined }));
  for (const { text, sum } of readingsOf(remains)) {
    if (!text.includes('?') && (!sum || fitsMarks(sum, checksum(text))))
      yield candidateOf(text, remains.arkLines);
  }
}

export function findRecipe(remains: Remains): MendedRecipe | undefined {
  const witness = remains.address === undefined ? undefined : witnessOf(remains.address);
  const isConfirmed = witness?.isProof ?? false;
  for (const { text, hashesOf, kind } of witness?.isProof
    ? allCandidates(remains, witness)
    : plainCandidates(remains)) {
    const address = witness?.addressFor(hashesOf);
    if (address && witness?.isProof)
      return { ...proveWhole(text(), remains.scripts, witness), address, isConfirmed };
    if (address || !witness) return { text: text(), address, isConfirmed, kind };
  }
  return undefined;
}
