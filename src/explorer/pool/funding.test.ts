import { Transaction } from 'bitcoinjs-lib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { transactionPaying, VAULT } from '../testing/fake-chain';
import { checkedFunding, FundingCache } from './funding';

const { txid, raw } = transactionPaying([VAULT.outputScript, 1000n]);

it('reads the outputs of a transaction, with or without its witness', () => {
  const withWitness = Transaction.fromBuffer(raw);
  withWitness.setWitness(0, [Uint8Array.of(1)]);
  for (const bytes of [raw, withWitness.toBuffer()]) {
    expect(checkedFunding(bytes, txid).outputs).toEqual([
      { valueSats: 1000n, scriptField: VAULT.outputScript },
    ]);
  }
});

it('refuses a transaction with any byte changed, cut off or added', () => {
  const damage = fc.property(fc.nat(raw.length - 1), fc.integer({ min: 1, max: 255 }), (at, bits) => {
    const changed = raw.map((byte, index) => (index === at ? byte ^ bits : byte));
    for (const bytes of [changed, raw.slice(0, at), Uint8Array.of(...raw, bits)]) {
      expect(checkedFunding(bytes, txid)).toBeUndefined();
    }
  });
  fc.assert(damage);
});

it('refuses 64 bytes, and more money than exists, although the txid matches', () => {
  const short = transactionPaying([new Uint8Array(4), 1n]);
  expect(short.raw).toHaveLength(64);
  expect(checkedFunding(short.raw, short.txid)).toBeUndefined();
  const rich = transactionPaying([VAULT.outputScript, 2_100_000_000_000_001n]);
  expect(checkedFunding(rich.raw, rich.txid)).toBeUndefined();
});

it('forgets the oldest transactions when the cache is full', () => {
  const cache = new FundingCache(1400);
  const txids = ['a', 'b', 'c', 'd'];
  txids.forEach((each) => cache.add(each, checkedFunding(raw, txid)));
  expect(txids.filter((each) => cache.get(each))).toEqual(['c', 'd']);
});
