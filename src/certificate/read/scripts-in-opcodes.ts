/** Assembles a script that is written as opcodes, the way Core, bitcoinjs, bitcore, Esplora, btcd or bitcoinj do. */
import { concatBytes } from '@noble/hashes/utils.js';
import { hex } from '@scure/base';
import { opcodes as op, script as scripts } from 'bitcoinjs-lib';
import { fromNumber } from '../../bitcoin/script/instructions';
import { isKnownOpcode } from '../../bitcoin/script/walk';
import { isLineBreak, type Reading } from './scripts-in-hex';
import type { Sheet, Span } from './sheet';

export interface WrittenScript extends Span {
  /** Likeliest first. A number beside the script may or may not be part of it. */
  readonly readings: readonly Reading[];
  /** Nothing shows whether its numbers are decimal or hex. */
  readonly isAmbiguous: boolean;
  /** As it was written, since the chains give some opcodes different names. */
  readonly unknownOpcode?: string;
}

interface Word extends Span {
  readonly text: string;
}

const WORD = /PUSHDATA\d?\(\d+\)|\d{1,3}(?:,\d{3})+\b|-?\w+/g;
const SIGNATURE_CHECK = /CHECK(?:MULTI|DATA)?SIG/i;
const DATA = /^(?:-?[\d,]+|(?:0x)?[0-9a-f]+)$/i;
const DECIMAL = /^(?:0|-?[1-9]\d{0,9})$/;
const BYTES = /^(?:0x)?((?:[0-9a-f]{2})+)$/i;
const ANNOUNCEMENT = /^(?:OP_PUSHBYTES_|OP_DATA_|PUSHDATA\d?\()([1-9]\d*)\)?$|^OP_PUSHDATA([12])$/i;
const KEY_OR_HASH = /^(?:0x)?(?:[0-9a-f]{40}|[0-9a-f]{64}|0[23][0-9a-f]{64}|04[0-9a-f]{128})$/i;

/** A few short words, so that no key or set of recovery words is taken for one. */
const COMMENT = /(?<=^|\s)(?:\/\/|#)(?:[^\w\r\n]{0,9}\w{1,19}\b){0,8}[^\w\r\n]{0,9}$/gm;
/** Comments, which are blanked out, and the commas and quotes of a list. */
const BETWEEN_WORDS = /^(?:"?,?\|*"?)$/;
const MAX_GAP = 400;

const OPCODES = new Map<string, number>([
  ...Object.entries(op).flatMap(([name, value]) =>
    typeof value === 'number' ? [[name, value] as const] : [],
  ),
  ['OP_CLTV', op.OP_CHECKLOCKTIMEVERIFY],
  ['OP_HODL', op.OP_CHECKLOCKTIMEVERIFY],
  ['OP_CSV', op.OP_CHECKSEQUENCEVERIFY],
  ['OP_PUSHBYTES_0', op.OP_0],
  ['OP_PUSHNUM_NEG1', op.OP_1NEGATE],
]);

const isPrefixed = (text: string): boolean => /^OP_\w{1,30}$/i.test(text);

function opcodeOf(text: string): number | undefined {
  const name = text.toUpperCase().replace(/^OP_PUSHNUM_(?=\d)/, 'OP_');
  return /^\d+$/.test(name) ? undefined : OPCODES.get(isPrefixed(name) ? name : `OP_${name}`);
}

export function scriptsInOpcodes(sheet: Sheet): WrittenScript[] {
  if (!SIGNATURE_CHECK.test(sheet.text)) return [];
  // "if", "not" and "drop" are opcodes only for someone who writes the others so too.
  const takesSmallLetters = /(?<!op_)check(?:multi)?sig/.test(sheet.text);
  const isOpcode = (text: string): boolean =>
    isPrefixed(text) || (opcodeOf(text) !== undefined && (takesSmallLetters || text === text.toUpperCase()));
  const runs: Word[][] = [];
  const code = sheet.without(commentsIn(sheet));
  const follows = (last: Word | undefined, { start }: Word): boolean =>
    last !== undefined &&
    start - last.end <= MAX_GAP &&
    BETWEEN_WORDS.test(code.text.slice(last.end, start)) &&
    // What an earlier recogniser took is no comment.
    !sheet.text.slice(last.end, start).includes('|');
  for (const word of rejoined(code, code.findWords(WORD))) {
    if (!isOpcode(word.text) && !DATA.test(word.text) && !ANNOUNCEMENT.test(word.text)) continue;
    const run = runs.at(-1);
    if (run && follows(run.at(-1), word)) run.push(word);
    else runs.push([word]);
  }
  return runs
    .filter((words) =>
      [SIGNATURE_CHECK, KEY_OR_HASH].every((sign) => words.some(({ text }) => sign.test(text))),
    )
    .map((words) => writtenScript(words, isOpcode));
}

/** A line with an opcode on it may be script that was commented out. */
function commentsIn(sheet: Sheet): Span[] {
  return [...sheet.unread.matchAll(COMMENT)]
    .filter(({ 0: text }) => !/OP_|CHECK|\d{3}/.test(text) || /[a-z]{3}/.test(text.replace(/OP_\w+/g, '')))
    .map(({ 0: text, index }) => sheet.spanAt(index, index + text.length));
}

/** Undoes a line break in the middle of an opcode, a key or a hash. */
function rejoined(sheet: Sheet, words: readonly Word[]): Word[] {
  const whole: Word[] = [];
  for (let at = 0; at < words.length; at++) {
    let [best, joined] = [words[at], words[at]];
    for (const [index, next] of words
      .slice(at + 1, at + 5)
      .map((word, step) => [at + step + 1, word] as const)) {
      if (joined?.end !== next.start || !isLineBreak(sheet, next.start)) break;
      // With one word to a line, "2" and "SWAP" are not OP_2SWAP, nor are "OP_1" and "6" OP_16.
      const standsAlone = opcodeOf(joined.text) !== undefined || DECIMAL.test(joined.text);
      const areTwoWords =
        standsAlone && (DATA.test(next.text) || (!isPrefixed(joined.text) && opcodeOf(next.text)));
      joined = { start: joined.start, end: next.end, text: joined.text + next.text };
      if (KEY_OR_HASH.test(joined.text) || (opcodeOf(joined.text) && !areTwoWords))
        [best, at] = [joined, index];
    }
    if (best) whole.push(best);
  }
  return whole;
}

function writtenScript(words: readonly Word[], isOpcode: (text: string) => boolean): WrittenScript {
  const texts = words.map(({ text }) => text);
  const unknownOpcode = texts.find((text) => {
    const opcode = opcodeOf(text);
    const isPush = ANNOUNCEMENT.test(text) || (opcode !== undefined && opcode <= op.OP_16);
    return isOpcode(text) && !isPush && (opcode === undefined || !isKnownOpcode(opcode));
  });
  // Core writes short pushes in decimal, and bitcoinjs as their bytes.
  const inner = texts.slice(1, -1);
  const isHexStyle = [texts[0] ?? '', ...inner].some(
    (text) => /^[0-9a-f]{2,8}$/i.test(text) && !DECIMAL.test(text) && !isOpcode(text),
  );
  const styles = isHexStyle ? [false, true] : [true, false];
  const isSpare = (text = ''): boolean => !isOpcode(text) && !KEY_OR_HASH.test(text);
  const trims = (edge: readonly string[]): number[] =>
    [0, 1, 2].filter((count) => edge.slice(0, count).every(isSpare));
  const readings = trims(texts).flatMap((head) =>
    trims([...texts].reverse()).flatMap((tail) => {
      const kept = words.slice(head, words.length - tail);
      const span = { start: kept[0]?.start ?? 0, end: kept.at(-1)?.end ?? 0 };
      return styles.flatMap((isDecimal) => {
        const bytes = assemble(texts.slice(head, words.length - tail), isOpcode, isDecimal);
        return bytes ? [{ ...span, bytes }] : [];
      });
    }),
  );
  return {
    start: words[0]?.start ?? 0,
    end: words.at(-1)?.end ?? 0,
    readings,
    isAmbiguous: !isHexStyle,
    unknownOpcode: unknownOpcode?.toUpperCase(),
  };
}

function assemble(
  texts: readonly string[],
  isOpcode: (text: string) => boolean,
  isDecimal: boolean,
): Uint8Array | undefined {
  const parts: Uint8Array[] = [];
  for (let at = 0; at < texts.length; at++) {
    const [text = '', next = ''] = texts.slice(at, at + 2);
    const announced = announcedPush(text, next);
    const part = announced ?? (isOpcode(text) ? bareOpcode(text) : barePush(text, isDecimal));
    if (!part) return undefined;
    parts.push(part);
    if (announced) at++;
  }
  return concatBytes(...parts);
}

/** A length and then its bytes. They go in as written, since a shorter form would have another address. */
function announcedPush(text: string, next: string): Uint8Array | undefined {
  const digits = BYTES.exec(next)?.[1];
  if (!digits) return undefined;
  const data = hex.decode(digits.toLowerCase());
  const [, stated, lengthBytes] = ANNOUNCEMENT.exec(text) ?? [];
  const isBareLength = /^0x/i.test(next) && /^(?:\d{1,2}|0x[0-9a-f]{2})$/i.test(text);
  if (!lengthBytes && Number(stated ?? (isBareLength ? text : NaN)) !== data.length) return undefined;
  const [low, high] = [data.length & 0xff, data.length >> 8];
  if (lengthBytes === '2' || high > 0) return Uint8Array.of(op.OP_PUSHDATA2, low, high, ...data);
  return Uint8Array.of(...(lengthBytes || low >= op.OP_PUSHDATA1 ? [op.OP_PUSHDATA1] : []), low, ...data);
}

function bareOpcode(text: string): Uint8Array | undefined {
  const opcode = opcodeOf(text);
  return opcode === undefined || ANNOUNCEMENT.test(text) ? undefined : Uint8Array.of(opcode);
}

function barePush(text: string, isDecimal: boolean): Uint8Array | undefined {
  const number = text.replaceAll(',', '');
  if (isDecimal && DECIMAL.test(number) && Math.abs(Number(number)) < 2 ** 32)
    return scripts.compile([fromNumber(Number(number))]);
  const digits = BYTES.exec(text)?.[1];
  return digits ? scripts.compile([hex.decode(digits.toLowerCase())]) : undefined;
}
