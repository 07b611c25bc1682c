import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { hex } from '@scure/base';
import { crypto, opcodes, script as scripts } from 'bitcoinjs-lib';
import { testKey } from '../../testing/spends';

const SHORT_NAMES = { CLTV: 'CHECKLOCKTIMEVERIFY', CSV: 'CHECKSEQUENCEVERIFY' };
const keys = new Map();

/** Test key `A` is key 1, `B` is key 2, and so on. A small letter is its uncompressed form. */
export function keyNamed(letter) {
  const isCompressed = letter === letter.toUpperCase();
  if (!keys.has(letter)) keys.set(letter, testKey(letter.toUpperCase().charCodeAt(0) - 64, isCompressed));
  return keys.get(letter);
}

/** The value behind `sha256(name)` and its like. */
export const hiddenValue = (name) => crypto.sha256(utf8ToBytes(name));

function chunkOf(word) {
  const [, hash, name] = /^(\w+)\((\w+)\)$/.exec(word) ?? [];
  if (hash) return crypto[hash](name.length === 1 ? keyNamed(name).publicKey : hiddenValue(name));
  if (word.startsWith('0x')) return hex.decode(word.slice(2));
  if (/^-?\d+$/.test(word)) return scripts.number.encode(Number(word));
  if (word.length === 1) return keyNamed(word).publicKey;
  const opcode = opcodes[`OP_${SHORT_NAMES[word] ?? word}`];
  if (opcode === undefined) throw new Error(`No opcode is called ${word}.`);
  return opcode;
}

/**
 * Words are numbers, `0x` data, opcodes without their `OP_`, test keys by letter, `hash160(A)` or `sha256(secret)`
 * for the hash of a key or a hidden value, and `raw:` for bytes that go in as they are.
 */
export const assemble = (text) =>
  concatBytes(
    ...text
      .trim()
      .split(/\s+/)
      .map((word) =>
        word.startsWith('raw:') ? hex.decode(word.slice(4)) : scripts.compile([chunkOf(word)]),
      ),
  );
