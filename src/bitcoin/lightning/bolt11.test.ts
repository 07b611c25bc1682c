import { utf8ToBytes } from '@noble/hashes/utils.js';
import { bech32, hex } from '@scure/base';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NesteggError } from '../../common/errors';
import { checkUnexpired, readBolt11, readInvoice, satsFor } from '.';
import {
  CREATED_AT,
  PLAIN_FIELDS,
  pointOf,
  secretOf,
  wordsOf,
  writeBolt11,
  type Field,
} from './testing/write';

const withFields = (...more: Field[]) => writeBolt11('lnbc1m', [...PLAIN_FIELDS, ...more]);
const without = (letter: string) => PLAIN_FIELDS.filter(([name]) => name !== letter);
const refusal = (code: string, cause = /./) =>
  expect.objectContaining({ code, message: expect.stringMatching(cause) });

test('an invoice has its defaults, in either case', () => {
  const text = withFields();
  expect(readInvoice(text.toUpperCase(), 'btc')).toEqual({
    ...{ kind: 'bolt11', text, amountMsat: 100_000_000n, description: 'Tea', minFinalCltv: 18 },
    ...{ payee: hex.encode(pointOf(secretOf(1))), paymentHash: 'aa'.repeat(32) },
    ...{ createdAt: CREATED_AT, expiresAt: CREATED_AT + 3600 },
  });
});

test.each([
  ['', undefined],
  ['0m', undefined],
  ['2', 200_000_000_000n],
  ['11u', 1_100_000n],
  ['1n', 100n],
  ['10p', 1n],
])('the amount "%s" is %s msat', (amount, msat) => {
  expect(readBolt11(writeBolt11(`lnbc${amount}`), 'btc').amountMsat).toBe(msat);
});

test('a fraction of a satoshi rounds up', () => {
  expect([0n, 1n, 1000n, 1001n].map(satsFor)).toEqual([0n, 1n, 1n, 2n]);
});

test.each([
  ['lnbc', 'btc'],
  ['lntb', 'btc-testnet4'],
  ['lntbs', 'btc-signet'],
  ['lnbcrt', 'btc-regtest'],
] as const)('%s is for %s alone', (prefix, own) => {
  const read = (network) => () => readBolt11(writeBolt11(`${prefix}1m`), network);
  for (const network of ['btc', 'btc-testnet4', 'btc-signet', 'btc-regtest']) {
    if (network === own) expect(read(network)).not.toThrow();
    else expect(read(network)).toThrow(refusal('WRONG_NETWORK'));
  }
  for (const network of ['bch', 'practice']) expect(read(network)).toThrow(refusal('UNSUPPORTED'));
});

test.each([
  ['a tenth of a millisatoshi', writeBolt11('lnbc11p')],
  ['more than all coins', writeBolt11('lnbc21000001')],
  ['an unknown unit', writeBolt11('lnbc1x')],
  ['no hash', writeBolt11('lnbc', without('p'))],
  ['no secret', writeBolt11('lnbc', without('s'))],
  ['no description', writeBolt11('lnbc', without('d'))],
  ['a description and a hash of one', withFields(['h', secretOf(2)])],
  ['a short hash', writeBolt11('lnbc', [['p', new Uint8Array(31)], ...without('p')])],
  ['two hashes', withFields(['p', secretOf(2)])],
  ['two expiries', withFields(['x', [1]], ['x', [2]])],
  ['an endless delay', withFields(['c', wordsOf(2n ** 32n)])],
  ['its end cut off', withFields().slice(0, -1)],
  ['mixed case', withFields().replace('lnbc', 'LNBC')],
])('an invoice with %s is damaged', (_, text) => {
  expect(() => readBolt11(text, 'btc')).toThrow(refusal('BAD_ADDRESS', /damaged/));
});

test('a named payee must be the signer', () => {
  expect(() => readBolt11(withFields(['n', pointOf(secretOf(1))]), 'btc')).not.toThrow();
  expect(() => readBolt11(withFields(['n', pointOf(secretOf(2))]), 'btc')).toThrow(/not signed by its payee/);
});

test('only an unknown feature that is required is refused', () => {
  const read = (bits: bigint) => () =>
    readBolt11(withFields(['9', wordsOf(bits)], ['r', [1]], ['r', [2]]), 'btc');
  expect(read((1n << 8n) | (1n << 14n) | (1n << 99n))).not.toThrow();
  expect(read(1n << 100n)).toThrow(refusal('UNSUPPORTED', /number 100/));
});

test('an expiry is checked apart from reading, and is always a date', () => {
  const invoice = readBolt11(withFields(['x', wordsOf(60)]), 'btc');
  expect(() => checkUnexpired(invoice, CREATED_AT + 59)).not.toThrow();
  expect(() => checkUnexpired(invoice, CREATED_AT + 60)).toThrow(refusal('EXPIRED'));
  const { expiresAt } = readBolt11(withFields(['x', wordsOf(2n ** 200n)]), 'btc');
  expect(new Date(expiresAt * 1000).getUTCFullYear()).toBe(275_760);
});

test('a description cannot forge a line of a review', () => {
  const text = writeBolt11('lnbc', [...without('d'), ['d', utf8ToBytes('Té\nFee: 0\u001b[2K\u202e sat')]]);
  expect(readBolt11(text, 'btc').description).toBe('Té Fee: 0 [2K sat');
});

test('with any word changed and the checksum mended, it is refused or is no longer the payee’s', () => {
  const { prefix, words } = bech32.decode(withFields(), false);
  const { payee } = readBolt11(withFields(), 'btc');
  fc.assert(
    fc.property(fc.nat(words.length - 1), fc.integer({ min: 1, max: 31 }), (at, change) => {
      const text = bech32.encode(prefix, words.with(at, words[at] ^ change), false);
      try {
        return readBolt11(text, 'btc').payee !== payee;
      } catch (error) {
        return error instanceof NesteggError;
      }
    }),
  );
});
