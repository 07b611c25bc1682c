/**
 * Recovery words (BIP 39, English). Of the bip39 package only the list is used: its functions need Node's
 * Buffer, which a browser lacks. The tests hold this file to their results.
 */
import { pbkdf2 } from '@noble/hashes/pbkdf2.js';
import { sha256, sha512 } from '@noble/hashes/sha2.js';
import WORD_LIST from 'bip39/src/wordlists/english.json';
import { randomBytes } from './random';
import { otherLanguageOf, plainLetters } from './word-languages';
import { wordProblems } from './words-problems';

export const WORD_COUNTS = [12, 15, 18, 21, 24];
const MAX_TEXT_LENGTH = 4000;
/** No two words share their first four letters, and metal backups hold only those. */
const STUB_LENGTH = 4;
const MAX_SLIPS = 2;
const MAX_SUGGESTIONS = 4;

const toBits = (values: Iterable<number>, width: number): string =>
  Array.from(values, (value) => value.toString(2).padStart(width, '0')).join('');

const fromBits = (bits: string, width: number): number[] =>
  Array.from({ length: Math.floor(bits.length / width) }, (_, index) =>
    parseInt(bits.slice(index * width, (index + 1) * width), 2),
  );

export function wordsFromEntropy(entropy: Uint8Array): string[] {
  const checksum = toBits(sha256(entropy), 8).slice(0, entropy.length / 4);
  return fromBits(toBits(entropy, 8) + checksum, 11).flatMap((index) => WORD_LIST[index] ?? []);
}

export function generateWords(): string[] {
  return wordsFromEntropy(randomBytes(16));
}

export function seedFromWords(words: readonly string[], passphrase = ''): Uint8Array {
  return pbkdf2(sha512, words.join(' '), `mnemonic${passphrase.normalize('NFKD')}`, { c: 2048, dkLen: 64 });
}

/** Takes any case and separator, numbers (also down two columns), a heading, and words cut to four letters. */
export function readWords(text: string): string[] {
  if (text.length > MAX_TEXT_LENGTH) throw wordProblems.tooLong();
  const typed = splitWords(text);
  const language = typed.some((each) => !completeWord(each)) && otherLanguageOf(typed);
  if (language) throw wordProblems.otherLanguage({ language });
  if (!WORD_COUNTS.includes(typed.length)) throw wordProblems.wrongCount({ count: typed.length });
  const words = typed.map((each, index) => completeWord(each) ?? refuseWord(each, index + 1));

  const indexes = words.map((word) => WORD_LIST.indexOf(word));
  const entropy = Uint8Array.from(fromBits(toBits(indexes, 11), 8).slice(0, (words.length * 4) / 3));
  if (wordsFromEntropy(entropy).at(-1) !== words.at(-1)) throw wordProblems.checksum();
  return words;
}

/** The word that was meant, if it was typed in full or cut short. */
export function completeWord(text: string): string | undefined {
  return wordStartingWith(plainLetters(text).trim());
}

let wordsByStub: Map<string, string> | undefined;

/** As `completeWord`, for text that is in plain small letters already. */
export function wordStartingWith(typed: string): string | undefined {
  wordsByStub ??= new Map(WORD_LIST.map((word) => [word.slice(0, STUB_LENGTH), word]));
  const word = wordsByStub.get(typed.slice(0, STUB_LENGTH));
  return word?.startsWith(typed) ? word : undefined;
}

function splitWords(text: string): string[] {
  const body = plainLetters(text).replace(/^[^:]{0,60}\b(words|phrase|seed|mnemonic)\W?\s*:/, '');
  const entries = [...body.matchAll(/(?:(\d+)[^\p{L}\d]*)?(\p{L}+)/gu)].map(([, number, word = '']) => ({
    number: Number(number),
    word,
  }));
  const byNumber = [...entries].sort((a, b) => a.number - b.number);
  const isNumbered = byNumber.every(({ number }, index) => number === index + 1);
  return (isNumbered ? byNumber : entries).map(({ word }) => word);
}

function refuseWord(typed: string, position: number): never {
  const stub = typed.slice(0, STUB_LENGTH);
  const scored = WORD_LIST.map((word) => ({
    word,
    slips: Math.min(slipsBetween(typed.slice(0, 12), word), word.startsWith(stub) ? 1 : Infinity),
  }));
  const fewest = Math.min(MAX_SLIPS, ...scored.map(({ slips }) => slips));
  const suggestions = scored
    .filter(({ slips }) => slips === fewest)
    .map(({ word }) => word)
    .sort((a, b) => sharedStart(typed, b) - sharedStart(typed, a))
    .slice(0, MAX_SUGGESTIONS);
  // What resembles no word may be some other secret, so it is not repeated.
  const isSlip = suggestions.length > 0 && typed.length <= 10;
  throw wordProblems.unknown({ position, typed: isSlip ? typed : undefined, suggestions });
}

function sharedStart(a: string, b: string): number {
  return [...a, ''].findIndex((letter, index) => letter !== b[index]);
}

/** How many letters are wrong, missing, extra, or swapped with a neighbour. It stops counting past the limit. */
function slipsBetween(a: string, b: string, allowed = MAX_SLIPS): number {
  if (a === b) return 0;
  if (allowed === 0) return Infinity;
  const start = sharedStart(a, b);
  const after = (skipA: number, skipB: number): number =>
    slipsBetween(a.slice(start + skipA), b.slice(start + skipB), allowed - 1);
  const isSwap = a[start] === b[start + 1] && a[start + 1] === b[start];
  return 1 + Math.min(after(1, 1), after(1, 0), after(0, 1), isSwap ? after(2, 2) : Infinity);
}
