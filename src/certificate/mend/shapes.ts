/** What a damaged value looks like, and so which field it is where no label tells, and where it ends. */
import type { TypedFieldName } from '../../common/typed-fields';
import { countReadable } from './likeness';

/** How each key and address starts, in any case, and how long it then is. */
const SHAPES: readonly (readonly [TypedFieldName, RegExp, number])[] = [
  ['key', /^(?:k[w-z?]|l[1-5?]|c[m-w?])/i, 52],
  ['key', /^(?:5[hjk?]|9[1-3?])/i, 51],
  ['key', /^6[p?]/i, 58],
  ['key', /^[xt]prv/i, 111],
  ['address', /^bcrt/i, 64],
  ['address', /^(?:bc|tb)[1l?]/i, 62],
  ['address', /^bitcoinc/i, 54],
  ['address', /^bchtest/i, 50],
  ['address', /^bchreg/i, 49],
  ['address', /^p[pqrz]/i, 42],
  ['address', /^3/, 34],
  ['address', /^2[mn?]/i, 35],
];

/** A missing or added character, or two. */
export const LENGTH_PLAY = 2;

export function usualLengthOf(field: TypedFieldName, text: string): number | undefined {
  return SHAPES.find(([name, start]) => name === field && start.test(text))?.[2];
}

export function isMostlyHex(text: string): boolean {
  return (text.match(/[\da-f?]/gi)?.length ?? 0) >= 0.85 * text.length;
}

/** For a value without gaps, which may go on in the next line. */
export function fieldByStart(text: string): TypedFieldName | undefined {
  if (/^[\w?]{2,4}\([\w?:,([]{12}|^[\w?]{0,12} ?OP_[A-Z]|\((?:0[23])?[\da-f?]{40}/.test(text))
    return 'script';
  if (!/^[\w?:]{12}/.test(text) || countReadable(text) === 0) return undefined;
  if (isMostlyHex(text))
    return /^[\da-f?]{8}/i.test(text) && /b[12]75|76a914|88ac|ad0[1-4]\w+b1$/i.test(text)
      ? 'script'
      : undefined;
  return SHAPES.find(([, start]) => start.test(text))?.[0];
}

/** For a value without gaps that is all there. Its start may be lost. */
export function fieldByLength(text: string): TypedFieldName | undefined {
  if (!/^[\w?:]+$/.test(text) || !/[\d?]|[A-Z]{2}/.test(text) || isMostlyHex(text)) return undefined;
  const near = SHAPES.filter(([, , length]) => Math.abs(length - text.length) <= LENGTH_PLAY);
  const byStart = near.find(([, start]) => start.test(text));
  // A CashAddr is about as long as a key.
  return byStart?.[0] ?? (text.includes(':') && near[0] ? 'address' : near[0]?.[0]);
}

const isWord = (token: string): boolean => /^[(“"]?\p{L}[\p{Ll}’']{0,15}[.,:;)”"]{0,2}$/u.test(token);

/** A sentence, as against a value. A key in one case has groups of letters too, but those are of one length. */
export function isProse(text: string): boolean {
  const opening = text
    .replace(/^(?:bitcoincash|bchtest|bchreg):/i, '')
    .split(/\s+/)
    .filter(Boolean)
    .slice(0, 6);
  const isInGroups =
    opening.length > 2 && new Set(opening.slice(0, -1).map(({ length }) => length)).size === 1;
  return (
    !isInGroups &&
    2 * opening.filter(isWord).length >= Math.max(1, opening.length) &&
    opening.every(({ length }) => length <= 30)
  );
}
