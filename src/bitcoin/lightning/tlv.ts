/** BOLT 12's wire format: records of type, length and value, and the Merkle tree that is signed. */
import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { bech32, hex } from '@scure/base';
import * as ecc from 'tiny-secp256k1';

/** An onion message holds no more. */
const MAX_BYTES = 65_535;
const ALPHABET = 'qpzry9x8gf2tvdw0s3jn54khce6mua7l';

export interface TlvRecord {
  readonly type: bigint;
  readonly typeBytes: Uint8Array;
  readonly value: Uint8Array;
  /** Type, length and value, as they were written. */
  readonly bytes: Uint8Array;
}

/** Everything here throws this on bad bytes. The readers put a sentence in its place. */
export class Malformed extends Error {}

export function demand(condition: unknown): asserts condition {
  if (!condition) throw new Malformed();
}

export const toUnsigned = (bytes: Uint8Array): bigint => BigInt(`0x0${hex.encode(bytes)}`);

export class ByteReader {
  at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get isDone(): boolean {
    return this.at === this.bytes.length;
  }

  take(count: number): Uint8Array {
    demand(count <= this.bytes.length - this.at);
    return this.bytes.subarray(this.at, (this.at += count));
  }

  number(size: 1 | 2 | 4): number {
    return Number(toUnsigned(this.take(size)));
  }

  /** BOLT 1's number of 1, 3, 5 or 9 bytes, in its shortest form only. */
  bigSize(): bigint {
    const first = this.number(1);
    if (first < 0xfd) return BigInt(first);
    const size = 2 ** (first - 0xfc);
    const value = toUnsigned(this.take(size));
    demand(value >= (size === 2 ? 0xfdn : 1n << BigInt(size * 4)));
    return value;
  }
}

export function readList<T>(bytes: Uint8Array, readOne: (reader: ByteReader) => T): T[] {
  const reader = new ByteReader(bytes);
  const list: T[] = [];
  while (!reader.isDone) list.push(readOne(reader));
  return list;
}

export function readPoint(bytes: Uint8Array): string {
  demand(ecc.isPointCompressed(bytes));
  return hex.encode(bytes);
}

/** A number without its leading zero bytes. */
export function readTruncated(bytes: Uint8Array, maxSize: 4 | 8): bigint {
  demand(bytes.length <= maxSize && bytes[0] !== 0);
  return toUnsigned(bytes);
}

/** A `+` joins the parts of a text that was split. */
export function joinParts(text: string): string {
  demand(text.length <= 2 * MAX_BYTES && [text.toLowerCase(), text.toUpperCase()].includes(text));
  return text.toLowerCase().replace(/(?<=[a-z0-9])\+\s*(?=[a-z0-9])/g, '');
}

/** The text is bech32 without a checksum. */
export function readRecords(text: string, prefix: 'lno1' | 'lni1'): TlvRecord[] {
  demand(text.startsWith(prefix));
  const words = Array.from(text.slice(prefix.length), (character) => ALPHABET.indexOf(character));
  const stream = !words.includes(-1) && bech32.fromWordsUnsafe(words);
  demand(stream);
  const records = readList(stream, (reader): TlvRecord => {
    const start = reader.at;
    const type = reader.bigSize();
    const typeBytes = stream.subarray(start, reader.at);
    const value = reader.take(Number(reader.bigSize()));
    return { type, typeBytes, value, bytes: stream.subarray(start, reader.at) };
  });
  demand(records.every(({ type }, index) => type > (records[index - 1]?.type ?? -1n)));
  return records;
}

function taggedHasher(tag: Uint8Array): (message: Uint8Array) => Uint8Array {
  const tagHash = sha256(tag);
  return (message) => sha256(concatBytes(tagHash, tagHash, message));
}

/** What the `signature` record of an invoice signs. */
export function invoiceDigest(records: readonly TlvRecord[]): Uint8Array {
  const signed = records.filter(({ type }) => type < 240n || type > 1000n);
  demand(signed[0]);
  const leaf = taggedHasher(utf8ToBytes('LnLeaf'));
  const nonce = taggedHasher(concatBytes(utf8ToBytes('LnNonce'), signed[0].bytes));
  const branch = taggedHasher(utf8ToBytes('LnBranch'));
  const join = (a: Uint8Array, b: Uint8Array): Uint8Array =>
    branch(hex.encode(a) < hex.encode(b) ? concatBytes(a, b) : concatBytes(b, a));

  let level = signed.map(({ bytes, typeBytes }) => join(leaf(bytes), nonce(typeBytes)));
  while (level.length > 1) {
    level = level.flatMap((node, index, nodes) => {
      const right = nodes[index + 1];
      return index % 2 ? [] : [right ? join(node, right) : node];
    });
  }
  const [root] = level;
  demand(root);
  return taggedHasher(utf8ToBytes('lightninginvoicesignature'))(root);
}
