/**
 * BBQr (bbqr.org), written from its specification: Coinkite's package names no licence, and inflates without a
 * limit. The tests hold this to that package.
 */
import { concatBytes } from '@noble/hashes/utils.js';
import { base32nopad, hex } from '@scure/base';
import { Inflate } from 'fflate';
import { attempt } from '../../common/attempt';
import { equalBytes } from '../bytes';
import { airProblems, MAX_MESSAGE_BYTES, MAX_PARTS } from './problems';
import type { Message, Series } from './series';

/** `B$`, the encoding, the file type and the count, which all parts share. */
const SHARED_HEADER = 6;
/** Deflate grows at most about a thousandfold, so one step cannot overshoot the limit by much. */
const INFLATE_STEP = 512;

const base36 = (value: number): string => value.toString(36).toUpperCase().padStart(2, '0');

/** `P` is a PSBT, and `U` text. It is not deflated: devices need a 1 kB window, which fflate cannot keep to. */
export function writeBbqr(fileType: 'P' | 'U', bytes: Uint8Array, maxPartBytes: number): string[] {
  const parts = Math.max(1, Math.ceil(bytes.length / maxPartBytes));
  if (parts > MAX_PARTS) throw airProblems.tooLarge();
  // Five bytes fill eight characters, and only the last part may end between them.
  const size = 5 * Math.ceil(bytes.length / parts / 5);
  const count = Math.ceil(bytes.length / size);
  return Array.from({ length: count }, (_, index) => {
    const body = base32nopad.encode(bytes.subarray(index * size, (index + 1) * size));
    return `B$2${fileType}${base36(count)}${base36(index)}${body}`;
  });
}

export class BbqrSeries implements Series {
  readonly count: number;
  private readonly header: string;
  private readonly parts = new Map<number, Uint8Array>();
  private size = 0;

  constructor(text: string) {
    this.header = text.slice(0, SHARED_HEADER);
    this.count = parseInt(this.header.slice(4), 36);
    this.add(text);
  }

  get have(): number {
    return this.parts.size;
  }

  add(text: string): boolean {
    if (!text.startsWith('B$')) return false;
    if (text.length > 2 * MAX_MESSAGE_BYTES) throw airProblems.tooLarge();
    const [, encoding, count = '', place = '', body = ''] =
      /^B\$([H2Z])[A-Z]([\dA-Z]{2})([\dA-Z]{2})(.+)$/.exec(text) ?? [];
    const index = parseInt(place, 36);
    const data = attempt(() =>
      encoding === 'H' ? hex.decode(body.toLowerCase()) : base32nopad.decode(body),
    );
    if (!data || !(index < parseInt(count, 36))) throw airProblems.damaged();
    if (!text.startsWith(this.header)) return false;
    const known = this.parts.get(index);
    if (known) return equalBytes(known, data);
    if (this.size + data.length > MAX_MESSAGE_BYTES) throw airProblems.tooLarge();
    this.size += data.length;
    this.parts.set(index, data);
    return true;
  }

  join(): Message {
    const parts = [...this.parts].sort(([a], [b]) => a - b).map(([, data]) => data);
    // BBQr has no checksum, so uneven parts are its only sign of one that was cut short.
    if (new Set(parts.slice(0, -1).map(({ length }) => length)).size > 1) throw airProblems.damaged();
    const joined = concatBytes(...parts);
    return { type: 'bytes', bytes: this.header.startsWith('B$Z') ? inflate(joined) : joined };
  }
}

function inflate(deflated: Uint8Array): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Inflate((chunk) => {
    size += chunk.length;
    chunks.push(chunk);
  });
  for (let at = 0; at < deflated.length; at += INFLATE_STEP) {
    try {
      stream.push(deflated.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= deflated.length);
    } catch {
      throw airProblems.damaged();
    }
    if (size > MAX_MESSAGE_BYTES) throw airProblems.tooLarge();
  }
  return concatBytes(...chunks);
}
