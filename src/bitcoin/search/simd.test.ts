import { expect, test } from 'vitest';
import { add, assemble, choose, constant, not, or, rotateLeft, rotateRight, Routine } from './simd';
import { shiftRight, swapBytes, xor } from './simd';

const X = [0x8000_0001, 0x1234_5678, 0xffff_ffff, 0];
const Y = [0x8000_0000, 0x0f0f_0f0f, 1, 0xdead_beef];

/** Runs an expression of two words. The result goes to word 8, the first whose offset takes two bytes. */
function lanesOf(expression) {
  const routine = new Routine(2);
  routine.store(1, 8, expression(routine.load(0, 0), routine.load(0, 1)));
  const { run, memory } = new WebAssembly.Instance(
    new WebAssembly.Module(assemble({ idle: new Routine(1), run: routine })),
  ).exports;
  const words = new Uint32Array(memory.buffer);
  words.set([...X, ...Y]);
  run(0, 64);
  return [...words.slice(16 + 32, 16 + 36)];
}

test.each([
  ['add', (x, y) => add(x, y, y), (x, y) => x + y + y],
  ['or', or, (x, y) => x | y],
  ['xor', xor, (x, y) => x ^ y],
  ['not', not, (x) => ~x],
  ['constant', () => constant(0xfedc_ba98), () => 0xfedc_ba98],
  ['choose', (x, y) => choose(constant(0xffff), x, y), (x, y) => (x & 0xffff) | (y & ~0xffff)],
  ['shiftRight', (x) => shiftRight(x, 3), (x) => x >>> 3],
  ['rotateLeft', (x) => rotateLeft(x, 5), (x) => (x << 5) | (x >>> 27)],
  ['rotateRight', (x) => rotateRight(x, 5), (x) => (x >>> 5) | (x << 27)],
  ['swapBytes', swapBytes, (x) => Buffer.from(Uint32Array.of(x).buffer).readUInt32BE()],
])('%s does in each lane what JavaScript does', (_, expression, plain) => {
  expect(lanesOf(expression)).toEqual(X.map((x, lane) => plain(x, Y[lane]) >>> 0));
});
