/** The framing that every version of PSBT shares: a magic number, then maps of keys and values. */
import { concatBytes } from '@noble/hashes/utils.js';
import { hex } from '@scure/base';

export const MAGIC = hex.decode('70736274ff');

/** By the key, in hex. A field with no key data has a key of one byte: its type. */
export type FieldMap = Map<string, Uint8Array>;

export const viewOf = ({ buffer, byteOffset, byteLength }: Uint8Array): DataView =>
  new DataView(buffer, byteOffset, byteLength);

/** Bitcoin's "compact size". Nothing in a PSBT that we take needs its eight-byte form. */
export function readCount(bytes: Uint8Array, offset = 0): { count: number; end: number } {
  const view = viewOf(bytes);
  const first = view.getUint8(offset);
  if (first === 0xff) throw new RangeError('A count is too large.');
  if (first === 0xfe) return { count: view.getUint32(offset + 1, true), end: offset + 5 };
  if (first === 0xfd) return { count: view.getUint16(offset + 1, true), end: offset + 3 };
  return { count: first, end: offset + 1 };
}

export function withLength(bytes: Uint8Array): Uint8Array {
  const { length } = bytes;
  const digits = [length, length >> 8, length >> 16, length >> 24];
  const prefix =
    length < 0xfd ? [length] : length <= 0xffff ? [0xfd, length, length >> 8] : [0xfe, ...digits];
  return concatBytes(Uint8Array.from(prefix), bytes);
}

/** The global map, then one for each input, then one for each output. */
export function* readMaps(psbt: Uint8Array): Generator<FieldMap, undefined> {
  let offset = MAGIC.length;
  const next = (): Uint8Array => {
    const { count, end } = readCount(psbt, offset);
    offset = end + count;
    if (offset > psbt.length) throw new RangeError('A field is cut short.');
    return psbt.subarray(end, offset);
  };
  while (offset < psbt.length) {
    const map: FieldMap = new Map();
    for (let key = hex.encode(next()); key; key = hex.encode(next())) {
      if (map.has(key)) throw new RangeError('A key is repeated.');
      map.set(key, next());
    }
    yield map;
  }
}

export function writeMaps(maps: readonly FieldMap[]): Uint8Array {
  const parts = maps.flatMap((map) => [
    ...[...map].flatMap(([key, value]) => [withLength(hex.decode(key)), withLength(value)]),
    Uint8Array.of(0),
  ]);
  const psbt = new Uint8Array(parts.reduce((size, { length }) => size + length, MAGIC.length));
  [MAGIC, ...parts].reduce((offset, part) => (psbt.set(part, offset), offset + part.length), 0);
  return psbt;
}
