/** A script as a list of instructions. Unlike bitcoinjs-lib's reading, it keeps how each push was written. */
import { opcodes as op, script as scripts } from 'bitcoinjs-lib';
import { equalBytes } from '../bytes';

export interface Instruction {
  readonly opcode: number;
  /** What it puts on the stack, if it is a push. */
  readonly data?: Uint8Array;
  /** As they stand in the script. */
  readonly bytes: Uint8Array;
}

const LENGTH_BYTES = new Map([
  [op.OP_PUSHDATA1, 1],
  [op.OP_PUSHDATA2, 2],
  [op.OP_PUSHDATA4, 4],
]);

const littleEndian = (bytes: Uint8Array): number => bytes.reduceRight((sum, byte) => sum * 256 + byte, 0);

/** Undefined if a push runs past the end. */
export function instructionsOf(script: Uint8Array): Instruction[] | undefined {
  const instructions: Instruction[] = [];
  for (let start = 0, end; start < script.length; start = end) {
    const opcode = script[start] ?? 0;
    const hasData = opcode <= op.OP_PUSHDATA4;
    const dataAt = start + 1 + (LENGTH_BYTES.get(opcode) ?? 0);
    const length = LENGTH_BYTES.has(opcode) ? littleEndian(script.subarray(start + 1, dataAt)) : opcode;
    end = hasData ? dataAt + length : dataAt;
    if (end > script.length) return undefined;
    const data = hasData ? script.subarray(dataAt, end) : smallNumberOf(opcode);
    instructions.push({ opcode, data, bytes: script.subarray(start, end) });
  }
  return instructions;
}

/** `OP_1NEGATE` and `OP_1` to `OP_16` lie on both sides of `OP_RESERVED`, which pushes nothing. */
function smallNumberOf(opcode: number): Uint8Array | undefined {
  return opcode > op.OP_16 || opcode === op.OP_RESERVED ? undefined : fromNumber(opcode - op.OP_RESERVED);
}

/** Nodes relay no spend that runs a push in a longer form than it needs. */
export function isShortest({ data, bytes }: Instruction): boolean {
  return !data || equalBytes(bytes, scripts.compile([data]));
}

/** Sign and magnitude, low byte first, in any length and with any padding. */
export function toNumber(bytes: Uint8Array): number {
  const magnitude = littleEndian(bytes.map((byte, at) => (at === bytes.length - 1 ? byte & 0x7f : byte)));
  return (bytes.at(-1) ?? 0) >= 0x80 ? 0 - magnitude : magnitude;
}

export function fromNumber(value: number | boolean): Uint8Array {
  return scripts.number.encode(Number(value));
}

/** Zero and negative zero are false. */
export const isTrue = (bytes: Uint8Array): boolean => toNumber(bytes) !== 0;
