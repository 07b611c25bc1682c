import { RawWitness } from '@scure/btc-signer';
import { expect, test } from 'vitest';
import { readWitness } from './witness';

test('reads the stack that @scure/btc-signer wrote', () => {
  const stack = [new Uint8Array(), Uint8Array.of(1, 2), new Uint8Array(300).fill(9)];
  expect(readWitness(RawWitness.encode(stack)).map((item) => Uint8Array.from(item))).toEqual(stack);
});

test('refuses a stack that is cut short, or has bytes left over', () => {
  expect(() => readWitness(Uint8Array.of(2, 1, 7))).toThrow();
  expect(() => readWitness(Uint8Array.of(1, 1, 7, 7))).toThrow();
});
