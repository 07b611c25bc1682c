/**
 * Uniform Resources (BCR-2020-005), written from the standard: the usual library needs Node's Buffer, and sets no
 * limit on what a part may claim. The tests hold this to that library.
 */
import { decode, encode } from 'cborg';
import { attempt } from '../../common/attempt';
import { crc32, fromBytewords, toBytewords } from './bytewords';
import { FountainSolver, fragmentsIn, xorOf } from './fountain';
import { airProblems, MAX_MESSAGE_BYTES, MAX_PARTS } from './problems';
import type { Message, Series } from './series';

const BYTE_STRING_TYPES = ['crypto-psbt', 'psbt', 'bytes'];
/** One round of the plain fragments and two of mixed ones, so that a loop rarely has to come round again. */
const ROUNDS = 3;

export function writeUr(type: 'crypto-psbt' | 'bytes', bytes: Uint8Array, maxPartBytes: number): string[] {
  const message = encode(bytes);
  const prefix = `UR:${type.toUpperCase()}/`;
  const count = Math.ceil(message.length / maxPartBytes);
  if (count > MAX_PARTS) throw airProblems.tooLarge();
  if (count === 1) return [prefix + toBytewords(message)];
  const size = Math.ceil(message.length / count);
  const checksum = crc32(message);
  return Array.from({ length: ROUNDS * count }, (_, index) => {
    const number = index + 1;
    const fragments = fragmentsIn(number, count, checksum).map((at) =>
      message.subarray(at * size, (at + 1) * size),
    );
    const data = xorOf(new Uint8Array(size), fragments);
    return `${prefix}${number}-${count}/${toBytewords(encode([number, count, message.length, checksum, data]))}`;
  });
}

interface Part {
  readonly type: string;
  readonly number: number;
  readonly count: number;
  readonly length: number;
  readonly checksum: number;
  readonly data: Uint8Array;
}

function readPart(text: string): Part {
  const [, name = '', place, letters = ''] = /^UR:([A-Z\d-]+)\/(?:(\d+-\d+)\/)?([A-Z]+)$/.exec(text) ?? [];
  if (letters.length > 2 * MAX_MESSAGE_BYTES) throw airProblems.tooLarge();
  const type = name.toLowerCase();
  const body = fromBytewords(letters);
  if (!body) throw airProblems.damaged();
  if (!place) return { type, number: 1, count: 1, length: body.length, checksum: crc32(body), data: body };

  const fields: unknown = attempt((): unknown => decode(body));
  if (!isPartFields(fields)) throw airProblems.damaged();
  const [number, count, length, checksum, data] = fields;
  const capacity = count * data.length;
  if (count > MAX_PARTS || length > MAX_MESSAGE_BYTES) throw airProblems.tooLarge();
  const fits = length > 0 && length <= capacity && capacity <= 2 * MAX_MESSAGE_BYTES;
  if (place !== `${number}-${count}` || number === 0 || !fits) throw airProblems.damaged();
  return { type, number, count, length, checksum, data };
}

function isPartFields(fields: unknown): fields is [number, number, number, number, Uint8Array] {
  return (
    Array.isArray(fields) &&
    fields.length === 5 &&
    fields.slice(0, 4).every((field) => typeof field === 'number' && field === field >>> 0) &&
    fields[4] instanceof Uint8Array
  );
}

const identify = ({ type, count, length, checksum, data }: Part): string =>
  [type, count, length, checksum, data.length].join();

export class UrSeries implements Series {
  readonly count: number;
  private readonly first: Part;
  private readonly solver = new FountainSolver();

  constructor(text: string) {
    this.first = readPart(text);
    this.count = this.first.count;
    this.add(text);
  }

  get have(): number {
    return this.solver.rank;
  }

  add(text: string): boolean {
    if (!text.startsWith('UR:')) return false;
    const part = readPart(text);
    if (identify(part) !== identify(this.first)) return false;
    if (this.have < this.count)
      this.solver.add(fragmentsIn(part.number, part.count, part.checksum), part.data);
    return true;
  }

  join(): Message {
    const { type, length, checksum } = this.first;
    const cbor = this.solver.solve().subarray(0, length);
    if (crc32(cbor) !== checksum) throw airProblems.damaged();
    if (!BYTE_STRING_TYPES.includes(type)) return { type, bytes: cbor };
    const bytes = attempt((): unknown => decode(cbor));
    if (!(bytes instanceof Uint8Array)) throw airProblems.damaged();
    return { type: 'bytes', bytes };
  }
}
