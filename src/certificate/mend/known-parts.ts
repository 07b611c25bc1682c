/** The parts of a script or descriptor that the rest of the page tells. */
import { hex } from '@scure/base';
import { crypto } from 'bitcoinjs-lib';
import { UNSPENDABLE_KEY } from '../../bitcoin/vault/kinds/taproot';
import { bothFormsOf } from './candidates';
import { fitsMarks, likenessOf, patch } from './likeness';
import type { Remains } from './remains';
import { isDescriptor, lockIn, pushOf } from './values';

type Keys = Pick<Remains, 'publicKeys' | 'xpubs'>;

/** Hex digits of a public key or its hash that must agree: 80 bits. */
const PROVING_SCORE = 20;

/** The longer forms come first, as they contain the shorter. */
function spellingsOf({ publicKeys, xpubs }: Keys): string[] {
  const points = publicKeys.flatMap(bothFormsOf);
  return [...points, ...points.map((point) => crypto.hash160(point))].map(hex.encode).concat(xpubs);
}

/** Whether enough of a key's public side can be read in the script to prove that key. */
export function showsKey(script: string, keys: Keys): boolean {
  // The start of an xpub is not drawn from its key. Of a public key, only its x is in every form.
  const telling = spellingsOf(keys).map((text) =>
    /^.pub/.test(text) ? text.slice(16) : text.length > 40 ? text.slice(2, 66) : text,
  );
  return telling.some((text) => likenessOf(text, script).score >= PROVING_SCORE);
}

/** The longer come first, or a piece would claim the `?` of a longer one. */
const WORDS = [
  ...[
    'wsh(and_v(v:multi(',
    'wsh(and_v(v:pk(',
    'wsh(andor(pk(',
    'wsh(or_d(pk(',
    '),and_v(v:pkh(',
    '),and_v(v:pk(',
  ],
  ...[',and_v(v:pk(', '),or_d(pk(', '),after(', '),older(', 'tr('],
];
const OPCODES = ['b17576a914', 'b17521', '88ac'];

/** Fills the `?` of each stretch that is mostly readable, and that agrees with `piece`. */
function fillFrom(text: string, piece: string): string {
  let filled = text;
  for (let at = 0; at + piece.length <= text.length; at++) {
    const stretch = filled.slice(at, at + piece.length);
    if (fitsMarks(stretch, piece) && 2 * stretch.replaceAll('?', '').length >= piece.length)
      filled = filled.slice(0, at) + piece + filled.slice(at + piece.length);
  }
  return filled;
}

/** Only a guess, like any other variant: an address must still confirm it. */
export function withKnownParts(script: string, remains: Keys & Pick<Remains, 'locks'>): string {
  const isText = isDescriptor(script);
  const isTaproot = isText && likenessOf(hex.encode(UNSPENDABLE_KEY), script).score >= PROVING_SCORE;
  const keys = spellingsOf(remains)
    .map((text) => (isTaproot && text.length === 66 ? text.slice(2) : text))
    .concat(isTaproot ? hex.encode(UNSPENDABLE_KEY) : []);
  const locks = remains.locks
    .flatMap((text) => lockIn(text) ?? [])
    .map((lock) => (isText ? `(${lock})` : `${pushOf(lock)}b1`));
  return [...locks, ...(isText ? WORDS : OPCODES)].reduce(fillFrom, keys.reduce(patch, script));
}
