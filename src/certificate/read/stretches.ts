/** Tells data from prose, with no idea of what the data is: a stretch is one long word, or groups that belong together. */
import type { Sheet } from './sheet';

interface Token {
  readonly text: string;
  /** In the original. */
  readonly from: number;
  readonly to: number;
}

export interface Stretch extends Token {
  readonly tokens: readonly Token[];
}

/** People write `?` for what they cannot read, and a scanner U+FFFD. */
const TOKEN = /[A-Za-z0-9?\ufffd][A-Za-z0-9?\ufffd\p{Cf}]{0,9999}/gu;
/** Gaps, mail quoting, dashes between groups, marks for what cannot be read, and what a scanner makes of a blot. */
const JOINT = /^[\s\0>\p{Pd}\p{L}_*#.…!$%^~`´°·•]{1,12}$/u;

/** A longer word is never a group. */
const MAX_GROUP_LENGTH = 6;
/** Groups of one length may all happen to look like words. Of uneven ones, only so many in a row. */
const MAX_WORDLIKE_GROUPS = 4;
/** No sentence has so many words of one length in a row, with digits among them. */
const MIN_GROUPS = 6;

export const isHex = (text: string): boolean => /^[0-9a-f]+$/i.test(text);

function isData(text: string): boolean {
  if (/[?\ufffd]./.test(text) && !/^\?[a-z]+$/.test(text)) return true;
  if (!/[a-z]/i.test(text)) return false;
  if (/\d/.test(text) || text.length >= 24) return true;
  // As in "nLockTime".
  const isWords = /^[a-z]*(?:[A-Z][a-z]{2,})*\??$|^[A-Z]+\??$/.test(text);
  return !isWords || (text.length >= 3 && !/[aeiouy]/i.test(text));
}

const isNumber = (text: string): boolean => /^\d+$/.test(text);

export function stretchesOf({ unread }: Sheet): Stretch[] {
  const stretches: Stretch[] = [];
  let chain: Token[] = [];
  const endChain = (): void => {
    for (const tokens of splitAtProse(chain, unread)) stretches.push(stretchOf(tokens));
    chain = [];
  };
  for (const { 0: word, index: from } of unread.matchAll(TOKEN)) {
    const last = chain.at(-1);
    if (last && last.to < from && !JOINT.test(unread.slice(last.to, from))) endChain();
    chain.push({ text: word.replace(/\p{Cf}/gu, ''), from, to: from + word.length });
  }
  endChain();
  return stretches;
}

/** Two fields can stand on two lines or side by side, and a word like "P2SH" can lead into one. */
export function waysToSplit({ tokens }: Stretch, original: string): Stretch[][] {
  const lines: Token[][] = [];
  tokens.forEach((token, at) => {
    const last = tokens[at - 1];
    if (!last || /[\r\n]/.test(original.slice(last.to, token.from))) lines.push([]);
    lines.at(-1)?.push(token);
  });
  const words = tokens.filter(({ text }) => text.length > MAX_GROUP_LENGTH).map((token) => [token]);
  return [lines, words, [tokens.slice(1)]].map((parts) => parts.map(stretchOf));
}

function stretchOf(tokens: readonly Token[]): Stretch {
  const text = tokens.map(({ text }) => text).join('');
  return { text, from: tokens[0]?.from ?? 0, to: tokens.at(-1)?.to ?? 0, tokens };
}

/** How much of a stretch no word would hold, from 0 to 1. */
export function dataShare({ text, tokens }: Stretch): number {
  const groups = tokens.filter((token) => token.text.length === tokens[1]?.text.length).length;
  const isInGroups = groups >= MIN_GROUPS && groups >= 0.75 * tokens.length;
  if (isInGroups || (isHex(text) && !isNumber(text))) return 1;
  return tokens.reduce((sum, token) => sum + (isData(token.text) ? token.text.length : 0), 0) / text.length;
}

function splitAtProse(chain: readonly Token[], original: string): Token[][] {
  const ranges: { first: number; last: number }[] = [];
  let wordlike = Infinity;
  chain.forEach(({ text }, at) => {
    const open = ranges.at(-1);
    if (isData(text)) {
      if (open && wordlike <= MAX_WORDLIKE_GROUPS) open.last = at;
      else ranges.push({ first: at, last: at });
      wordlike = 0;
    } else if (text.length > MAX_GROUP_LENGTH) wordlike = Infinity;
    else if (!isHex(text) && text.length !== chain[at - 1]?.text.length) wordlike++;
  });
  return ranges.map(({ first, last }) => {
    const isAllHex = chain.slice(first, last + 1).every(({ text }) => isHex(text));
    /** The first and last groups may look like words too. They share a line and a length with their neighbours. */
    const reach = (from: number, step: 1 | -1): number => {
      const size = chain[from]?.text.length ?? 0;
      for (let at = from; ; at += step) {
        const [inner, outer] = [chain[at], chain[at + step]];
        if (!inner || !outer || size > MAX_GROUP_LENGTH || isData(outer.text)) return at;
        const gap = step > 0 ? original.slice(inner.to, outer.from) : original.slice(outer.to, inner.from);
        const isLastGroup = step > 0 && outer.text.length < size && inner.text.length === size;
        const fits = outer.text.length === size || isLastGroup;
        if (!fits || (isAllHex ? !isHex(outer.text) : /[\r\n.]/.test(gap))) return at;
      }
    };
    return chain.slice(reach(first, -1), reach(last, 1) + 1);
  });
}
