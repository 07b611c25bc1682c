import { Transaction } from 'bitcoinjs-lib';
import { expect, test } from 'vitest';
import { legacyDigester } from './legacy-digests';

test.each([1, 252, 253])("the digests of %d inputs are bitcoinjs-lib's, in any order", (count) => {
  const unsigned = new Transaction();
  for (let index = 0; index < count; index++) unsigned.addInput(new Uint8Array(32).fill(index), index, 5);
  unsigned.addOutput(Uint8Array.of(0x51), 9000n);
  const digest = legacyDigester(unsigned);
  for (const index of [0, count >> 1, count - 1, count - 1, 0]) {
    const script = new Uint8Array(index === 0 ? 30 : 300).fill(0x51);
    expect(digest(index, script)).toEqual(unsigned.hashForSignature(index, script, 1));
  }
});
