/**
 * Just enough of a WebAssembly assembler to write branch-free code on four 32-bit lanes at once. An expression
 * is the bytes that leave its value on the stack, so one that is used twice should go through `keep` first.
 */

export type Code = readonly number[];

export const LANES = 4;
/** In memory a word is a vector: lane 0's four bytes, then lane 1's, and so on. */
export const WORD_BYTES = 4 * LANES;

const [I32, V128, FUNCTION] = [0x7f, 0x7b, 0x60];
const [LOCAL_GET, LOCAL_SET, I32_CONST, END] = [0x20, 0x21, 0x41, 0x0b];
const SECTION = { types: 1, functions: 3, memory: 5, exports: 7, code: 10 };
const EXPORT = { function: 0, memory: 2 };
const VECTOR_OP = {
  load: 0x00,
  store: 0x0b,
  constant: 0x0c,
  shuffle: 0x0d,
  not: 0x4d,
  or: 0x50,
  xor: 0x51,
  select: 0x52,
  shiftLeft: 0xab,
  shiftRight: 0xad,
  add: 0xae,
};
/** As a power of two. */
const ALIGNMENT = 4;

const leb128 = (n: number): Code => (n < 0x80 ? [n] : [0x80 | (n & 0x7f), ...leb128(n >>> 7)]);
const join = (...parts: Code[]): Code => ([] as number[]).concat(...parts);
const sized = (bytes: Code): Code => join(leb128(bytes.length), bytes);
const list = (items: Code[]): Code => join(leb128(items.length), ...items);
const section = (id: number, items: Code[]): Code => join([id], sized(list(items)));
const name = (text: string): Code => sized([...new TextEncoder().encode(text)]);
const inEachLane = (bytes: (lane: number) => Code): Code => [0, 1, 2, 3].flatMap(bytes);

const apply = (op: number, ...operands: Code[]): Code => join(...operands, [0xfd], leb128(op));
const chain =
  (op: number) =>
  (...operands: Code[]): Code =>
    operands.reduce((left, right) => apply(op, left, right));

export const add = chain(VECTOR_OP.add);
export const or = chain(VECTOR_OP.or);
export const xor = chain(VECTOR_OP.xor);
export const not = (x: Code): Code => apply(VECTOR_OP.not, x);
/** Bit by bit, `mask ? ones : zeros`. */
export const choose = (mask: Code, ones: Code, zeros: Code): Code =>
  apply(VECTOR_OP.select, ones, zeros, mask);
export const shiftRight = (x: Code, bits: number): Code => apply(VECTOR_OP.shiftRight, x, [I32_CONST, bits]);
export const shiftLeft = (x: Code, bits: number): Code => apply(VECTOR_OP.shiftLeft, x, [I32_CONST, bits]);
export const rotateLeft = (x: Code, bits: number): Code => or(shiftLeft(x, bits), shiftRight(x, 32 - bits));
export const rotateRight = (x: Code, bits: number): Code => rotateLeft(x, 32 - bits);

export function constant(word: number): Code {
  const bytes = [0, 8, 16, 24].map((shift) => (word >>> shift) & 0xff);
  return join(
    apply(VECTOR_OP.constant),
    inEachLane(() => bytes),
  );
}

export function swapBytes(x: Code): Code {
  const order = inEachLane((lane) => [3, 2, 1, 0].map((byte) => 4 * lane + byte));
  return join(apply(VECTOR_OP.shuffle, x, x), order);
}

/** Words are counted from the address in the parameter of this number, or from the start of the memory. */
type Base = number | 'memory';

const addressOf = (base: Base): Code => (base === 'memory' ? [I32_CONST, 0] : [LOCAL_GET, base]);

/** The body of a function whose parameters are all addresses in memory. */
export class Routine {
  private readonly statements: Code[] = [];
  private locals = 0;

  constructor(readonly parameters: number) {}

  /** Works a value out once. */
  keep(value: Code): Code {
    const local = leb128(this.parameters + this.locals++);
    this.statements.push(join(value, [LOCAL_SET], local));
    return join([LOCAL_GET], local);
  }

  load(base: Base, word: number): Code {
    return this.keep(join(apply(VECTOR_OP.load, addressOf(base)), [ALIGNMENT], leb128(word * WORD_BYTES)));
  }

  store(base: Base, word: number, value: Code): void {
    this.statements.push(
      join(apply(VECTOR_OP.store, addressOf(base), value), [ALIGNMENT], leb128(word * WORD_BYTES)),
    );
  }

  encode(): Code {
    return sized(join(list([join(leb128(this.locals), [V128])]), ...this.statements, [END]));
  }
}

/** A module that exports the routines, and one page of `memory`. */
export function assemble(named: Readonly<Record<string, Routine>>): Uint8Array<ArrayBuffer> {
  const routines = Object.values(named);
  const types = routines.map(({ parameters }) => [FUNCTION, ...sized(Array(parameters).fill(I32)), 0]);
  const indexes = routines.map((_, index) => [index]);
  const bodies = routines.map((routine) => routine.encode());
  const exported = Object.keys(named).map((key, index) => join(name(key), [EXPORT.function, index]));
  return Uint8Array.from(
    join(
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(SECTION.types, types),
      section(SECTION.functions, indexes),
      section(SECTION.memory, [[0, 1]]),
      section(SECTION.exports, [...exported, join(name('memory'), [EXPORT.memory, 0])]),
      section(SECTION.code, bodies),
    ),
  );
}
