/** Decides which stretches of hex or opcodes are scripts of any shape. One that can be walked beats one that cannot. */
import { hex } from '@scure/base';
import { opcodes as op } from 'bitcoinjs-lib';
import { instructionsOf } from '../../bitcoin/script/instructions';
import { walkProblems } from '../../bitcoin/script/problems';
import { isBalanced } from '../../bitcoin/script/walk';
import { scriptShape } from '../../bitcoin/vault/kinds/script';
import { attempt } from '../../common/attempt';
import { readProblems } from '../problems';
import type { Finding } from './findings';
import { readingsInHex, type Reading } from './scripts-in-hex';
import { scriptsInOpcodes } from './scripts-in-opcodes';
import type { Sheet, Span } from './sheet';

/** A walk can take a tenth of a second. */
const MAX_WALKS = 24;
/** A number on the line before a plain lock may happen to be opcodes. */
const MAX_STRAY_DIGITS = 8;

export const overlaps = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end;

const lengthOf = ({ start, end }: Span): number => end - start;

/** Whole, with a key or its hash, and a signature check. Other hex is hardly ever all of that. */
function looksLikeScript({ bytes }: Reading): boolean {
  const instructions = instructionsOf(bytes) ?? [];
  const namesKey = instructions.some(
    ({ data }, at) =>
      (data?.length === 20 && instructions[at - 1]?.opcode === op.OP_HASH160) ||
      (data?.length === 33 && (data[0] === 2 || data[0] === 3)) ||
      (data?.length === 65 && data[0] === 4),
  );
  const checksSignature = instructions.some(
    ({ opcode }) => opcode >= op.OP_CHECKSIG && opcode <= op.OP_CHECKMULTISIGVERIFY,
  );
  return namesKey && checksSignature && isBalanced(instructions);
}

/** `known` are the places where a template has matched, which knows its own script's slips best. */
export function findGeneralScripts(sheet: Sheet, known: readonly Span[]): Finding[] {
  const verdicts = new Map<string, boolean>();
  const canWalk = ({ bytes }: Reading): boolean => {
    const name = hex.encode(bytes);
    if (!verdicts.has(name)) {
      if (verdicts.size === MAX_WALKS) throw readProblems.tooCrowded();
      verdicts.set(name, attempt(() => scriptShape('btc', bytes, undefined)) !== undefined);
    }
    return verdicts.get(name) === true;
  };

  const choose = (all: readonly Reading[], mayBeAmbiguous: boolean): Finding[] => {
    const isKnown = (reading: Reading): boolean =>
      known
        .filter((span) => overlaps(span, reading))
        .reduce((rest, span) => rest - lengthOf(span), lengthOf(reading)) <= MAX_STRAY_DIGITS;
    const whole = all.filter(looksLikeScript).sort((a, b) => lengthOf(b) - lengthOf(a));
    const fresh = withoutRepeats(whole).filter((reading) => !isKnown(reading));
    const isBeside = fresh.some((reading) => known.some((span) => overlaps(span, reading)));
    const walked = fresh.length > 1 || isBeside ? fresh.filter(canWalk) : fresh;
    const readings = walked.length > 0 || isBeside ? walked : fresh;
    const [first, second] = readings;
    if (!first) return [];
    const copies = whole.filter(({ bytes }) => hex.encode(bytes) === hex.encode(first.bytes));
    const isAmbiguous = mayBeAmbiguous && second?.start === first.start && second.end === first.end;
    const script = { readings: readings.map(({ bytes }) => bytes), isAmbiguous };
    return [...new Map(copies.map(({ start, end }) => [start, { start, end, script }])).values()];
  };

  const written = scriptsInOpcodes(sheet).flatMap(({ start, end, readings, isAmbiguous, unknownOpcode }) =>
    unknownOpcode && !known.some((span) => overlaps(span, { start, end }))
      ? [{ start, end, unsupported: () => walkProblems.unknownOpcode({ opcode: unknownOpcode }) }]
      : choose(readings, isAmbiguous),
  );
  return [...written, ...readingsInHex(sheet).flatMap((readings) => choose(readings, false))];
}

/** One of each, and none that is another over and over, as where a mail quotes itself. */
function withoutRepeats(readings: readonly Reading[]): Reading[] {
  const byName = new Map(readings.map((reading) => [hex.encode(reading.bytes), reading]));
  const names = [...byName.keys()];
  const isRepeat = (whole: string): boolean =>
    names.some((name) => name !== whole && !whole.replaceAll(name, ''));
  return [...byName].flatMap(([name, reading]) => (isRepeat(name) ? [] : [reading]));
}
