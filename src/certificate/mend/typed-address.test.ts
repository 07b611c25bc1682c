import { describe, expect, test } from 'vitest';
import { testKey } from '../../bitcoin/testing/spends';
import { simpleVault } from '../../bitcoin/vault/kinds/simple';
import { marked, mistyped, spliced } from './testing/wear';
import { hashIn, outputOf, witnessOf } from './typed-address';

function sample(kind, network, locktime = 1_924_992_000) {
  const [{ address, outputScript }] = simpleVault(kind, network, locktime, testKey()).addresses;
  const { type, hash } = hashIn(outputScript);
  return {
    address,
    type,
    hashesOf: (wanted) => (wanted === type ? [new Uint8Array(hash.length).fill(9), hash] : []),
  };
}

describe.each([
  ...['btc', 'btc-signet', 'bch', 'bch-chipnet', 'bch-regtest'].map((network) => ['classic', network]),
  ...['btc', 'btc-signet', 'btc-regtest'].flatMap((network) => [
    ['segwit', network],
    ['taproot', network],
  ]),
])('a %s address on %s', (kind, network) => {
  const { address, type, hashesOf } = sample(kind, network);
  const other = sample(kind, network, 1_924_992_001).hashesOf;

  test('confirms its own script and no other, whole or damaged', () => {
    expect(witnessOf(address)).toMatchObject({ isWhole: true, types: [type] });
    const damaged = [
      marked(address, 0, 1, 20),
      mistyped(address, 0, 25),
      spliced(address, 25, 1),
      spliced(address, 9, 0, '77'),
      address.slice(0, -9),
    ];
    for (const text of [address, ...damaged]) {
      const { isWhole, isProof, addressFor } = witnessOf(text);
      expect([text, isWhole, isProof, addressFor(hashesOf), addressFor(other)]).toEqual([
        text,
        text === address,
        true,
        address,
        undefined,
      ]);
    }
  });
});

test('a CashAddr without its prefix tells its network by its checksum', () => {
  for (const network of ['bch', 'bch-regtest']) {
    const { address, hashesOf } = sample('classic', network);
    expect(witnessOf(marked(address.split(':')[1], 9).toUpperCase()).addressFor(hashesOf)).toBe(address);
  }
});

test('18 characters of the hash are a proof, and fewer only a hint that must agree', () => {
  const { address, hashesOf } = sample('segwit', 'btc');
  const judged = (text) => [witnessOf(text).isProof, witnessOf(text).addressFor(hashesOf)];
  expect(judged(address.slice(0, 22))).toEqual([true, address]);
  expect(judged(address.slice(0, 21))).toEqual([false, address]);
  expect(judged(mistyped(address.slice(0, 21), 10))).toEqual([false, undefined]);
  expect(judged(mistyped(address.slice(0, 24), 10))).toEqual([true, undefined]);
  expect(judged(mistyped(address.slice(0, 25), 10))).toEqual([true, address]);
  expect(judged('x'.repeat(25))).toEqual([false, undefined]);
});

test('the start narrows the types where it can be read', () => {
  const { address } = sample('taproot', 'btc');
  expect([9, 3].map((at) => witnessOf(marked(address, at)).types)).toEqual([['p2tr'], ['p2wsh', 'p2tr']]);
});

test('an ordinary address is whole, and confirms nothing', () => {
  const address = '1BvBMSEYstWetqTFn5Au4m4GFg7xJaNVN2';
  const witness = witnessOf(address);
  expect([witness.types, witness.addressFor(() => [outputOf(address).slice(3, -2)])]).toEqual([
    [],
    undefined,
  ]);
});
