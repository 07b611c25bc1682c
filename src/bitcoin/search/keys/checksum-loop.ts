/** The inner loop of a key's search: adds a number to rows of a table, and hashes each sum as Base58Check does. */
import { sha256 } from '@noble/hashes/sha2.js';
import { prepareSha256, sha256Routine, SHA256_WORDS } from '../hash-routines';
import { add, assemble, choose, constant, LANES, not, or, Routine } from '../simd';
import { shiftLeft, shiftRight, WORD_BYTES, xor, type Code } from '../simd';
import { addToRows, rowOf, widthOf } from './limbs';
import type { Layout } from './pattern';

/**
 * For the rows from `first` up to `end`. A row's gap is the payload's true checksum less the sum's last limb,
 * modulo 2³². `found` hears of each gap up to `slack`. A layout's flag is hashed as 1, whatever the sum holds.
 */
export type Scan = (addend: Uint32Array, first: number, end: number) => void;

export type ChecksumLoop = (
  table: Uint32Array,
  slack: number,
  found: (row: number, gap: number) => void,
) => Scan;

/** One sum at a time. Far slower, but it runs anywhere, and takes a payload of any length. */
export function plainChecksumLoop(layout: Layout): ChecksumLoop {
  const width = widthOf(layout);
  const bytes = new Uint8Array(4 * width);
  const view = new DataView(bytes.buffer);
  const payload = bytes.subarray(-4 - layout.payloadBytes, -4);
  return (table, slack, found) => (addend, first, end) => {
    for (let row = first; row < end; row++) {
      addToRows(rowOf(table, row, width), addend).forEach((limb, at) => view.setUint32(4 * at, limb));
      if (layout.hasFlag) payload[payload.length - 1] = 1;
      const checksum = new DataView(sha256(sha256(payload)).buffer).getUint32(0);
      const gap = (checksum - view.getUint32(bytes.length - 4)) >>> 0;
      if (gap <= slack) found(row, gap);
    }
  };
}

interface Kernel {
  readonly memory: WebAssembly.Memory;
  readonly sum: (addend: number, rows: number, block: number) => void;
  readonly sha256: (state: number, block: number, result: number) => void;
}

const BLOCK_WORDS = 16;
const BLOCK_BYTES = BLOCK_WORDS * WORD_BYTES;

// Places in the kernel's memory.
const START = SHA256_WORDS.start * WORD_BYTES;
const DIGEST = SHA256_WORDS.free * WORD_BYTES;
const ADDEND = DIGEST + BLOCK_BYTES;
const SECOND_BLOCK = ADDEND + BLOCK_BYTES;
const FIRST_BLOCK = SECOND_BLOCK + BLOCK_BYTES;
const LAST_LIMB = FIRST_BLOCK + BLOCK_BYTES;
const TABLE = LAST_LIMB + WORD_BYTES;

const PAGE_BYTES = 65_536;
const MAX_ONE_BLOCK_BYTES = 55;

/** `(addend, rows, block)`: adds, then stores the payload as the start of a block, and the last limb after it. */
function sumRoutine(layout: Layout): Routine {
  const [NUMBER, ROWS, BLOCK] = [0, 1, 2];
  const routine = new Routine(3);
  const limbs: Code[] = [];
  let carry = constant(0);
  for (let at = widthOf(layout) - 1; at >= 0; at--) {
    const [a, b] = [routine.load(NUMBER, at), routine.load(ROWS, at)];
    const sum = routine.keep(add(a, b, carry));
    carry = routine.keep(shiftRight(choose(xor(a, b), not(sum), a), 31));
    limbs.unshift(sum);
  }
  routine.store(BLOCK, BLOCK_WORDS, limbs.pop() as Code);
  if (layout.hasFlag) limbs.push(routine.keep(choose(constant(0xff), constant(1), limbs.pop() as Code)));

  // The payload does not fill its first limb, so it moves left. SHA-256's closing 1 bit follows it.
  const spareBits = 32 * limbs.length - 8 * layout.payloadBytes;
  limbs.forEach((limb, at) => {
    const next = limbs[at + 1] ?? constant(0x8000_0000);
    routine.store(BLOCK, at, or(shiftLeft(limb, spareBits), shiftRight(next, 32 - spareBits)));
  });
  return routine;
}

/** Four sums at once. Undefined without WebAssembly's vector instructions, or for a payload that does not suit. */
export function fastChecksumLoop(layout: Layout): ChecksumLoop | undefined {
  if (layout.payloadBytes > MAX_ONE_BLOCK_BYTES || layout.payloadBytes % 4 === 0) return undefined;
  const code = assemble({ sum: sumRoutine(layout), sha256: sha256Routine() });
  if (!WebAssembly.validate(code)) return undefined;
  const { memory, sum, sha256 } = new WebAssembly.Instance(new WebAssembly.Module(code))
    .exports as unknown as Kernel;
  const width = widthOf(layout);
  prepareSha256(memory);

  return (table, slack, found) => {
    const lacking = TABLE + width * WORD_BYTES + table.byteLength - memory.buffer.byteLength;
    if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE_BYTES));
    const lanesAt = (place: number, words = 1): Uint32Array =>
      new Uint32Array(memory.buffer, place, words * LANES);
    // The rest of SHA-256's padding: a 1 bit after the digest, and each message's length in bits.
    lanesAt(FIRST_BLOCK + 15 * WORD_BYTES).fill(8 * layout.payloadBytes);
    lanesAt(SECOND_BLOCK + 8 * WORD_BYTES).fill(0x8000_0000);
    lanesAt(SECOND_BLOCK + 15 * WORD_BYTES).fill(256);
    const rows = new Uint32Array(memory.buffer, TABLE);
    for (let row = 0, from = 0; from < table.length; row++) {
      const lane = row % LANES;
      for (let at = 0; at < width; at++)
        rows[(row - lane) * width + at * LANES + lane] = table[from++] as number;
    }
    const addendLanes = lanesAt(ADDEND, width);

    const [checksums, lastLimbs] = [lanesAt(DIGEST), lanesAt(LAST_LIMB)];
    return (addend, first, end) => {
      const count = checksums.length;
      addend.forEach((limb, at) => addendLanes.fill(limb, at * count, (at + 1) * count));
      for (let batch = first - (first % count); batch < end; batch += count) {
        sum(ADDEND, TABLE + 4 * batch * width, FIRST_BLOCK);
        sha256(START, FIRST_BLOCK, SECOND_BLOCK);
        sha256(START, SECOND_BLOCK, DIGEST);
        for (let lane = 0; lane < count; lane++) {
          const gap = ((checksums[lane] as number) - (lastLimbs[lane] as number)) >>> 0;
          if (gap <= slack && batch + lane >= first && batch + lane < end) found(batch + lane, gap);
        }
      }
    };
  };
}
