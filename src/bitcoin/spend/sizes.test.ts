import { CompactSize } from '@scure/btc-signer';
import { script as scripts, Transaction } from 'bitcoinjs-lib';
import { expect, test } from 'vitest';
import { dustLimitSats, feeFor, inputWeight, lengthPrefix, maxVsize, pushBytes } from './sizes';

test.each([0, 75, 76, 252, 253, 255, 256, 0x1234])('%d bytes are counted and pushed', (count) => {
  expect(lengthPrefix(count)).toEqual(CompactSize.encode(BigInt(count)));
  expect(pushBytes(count)).toBe(scripts.compile([new Uint8Array(count)]).length);
});

test('the well-known inputs weigh 148 and 68 vB', () => {
  expect(inputWeight({ scriptSigBytes: 107, witnessBytes: 0 })).toBe(148 * 4);
  expect(inputWeight({ scriptSigBytes: 0, witnessBytes: 108 })).toBe(68 * 4);
});

test.each([
  [1, 0, 1],
  [253, 0, 2],
  [0, 1, 1],
  [0, 2, 253],
  [1, 1, 1],
  [2, 1, 1],
  [3, 1, 1],
  [7, 2, 1],
])(
  '%d plain inputs, %d with a witness and %d outputs have the size in bitcoinjs-lib',
  (plain, segwit, outputs) => {
    const transaction = new Transaction();
    const inputs = Array.from({ length: plain + segwit }, (_, index) => {
      transaction.addInput(new Uint8Array(32), index, 0, new Uint8Array(index < plain ? 260 : 0));
      if (index < plain) return { scriptSigBytes: 260, witnessBytes: 0 };
      transaction.setWitness(index, [new Uint8Array(65)]);
      return { scriptSigBytes: 0, witnessBytes: 67 };
    });
    const outputScripts = Array(outputs).fill(new Uint8Array(22));
    for (const script of outputScripts) transaction.addOutput(script, 1n);
    expect(maxVsize(inputs, outputScripts)).toBe(transaction.virtualSize());
  },
);

test.each([
  [220, 1.1, 242n],
  [221, 1.1, 244n],
  [100, 0.1, 10n],
  [100, 1, 100n],
  [67.25, 2, 136n],
  [1, 1.000_001, 2n],
])('%d vB at %d sat/vB are rounded up exactly', (vsize, rate, fee) => expect(feeFor(vsize, rate)).toBe(fee));

test('dust limits are those of the nodes', () => {
  const outputScripts = [
    [0x76, 0xa9, 25],
    [0xa9, 20, 23],
    [0, 20, 22],
    [0x51, 32, 34],
    [0xaa, 32, 35],
  ].map(([a, b, length]) => Uint8Array.of(a, b, ...Array(length - 2).fill(1)));
  expect(outputScripts.map(dustLimitSats)).toEqual([546n, 540n, 294n, 330n, 576n]);
});
