import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { hex } from '@scure/base';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NesteggError } from '../../common/errors';
import { checkOffer, readInvoice, readOffer, readOfferInvoice } from '.';
import {
  bytesOf,
  CREATED_AT,
  pointOf,
  secretOf,
  writeBolt12Invoice,
  writeRecords,
  writeStream,
  type Records,
} from './testing/write';

const [owner, firstHop, lastHop, provider] = [1, 2, 3, 4].map(secretOf);
const hop = (secret) => concatBytes(pointOf(secret), bytesOf(2, 2), bytesOf(0xabcd));
const pathOf = (start: Uint8Array, ...hops: Uint8Array[]) =>
  concatBytes(start, pointOf(secretOf(9)), bytesOf(hops.length), ...hops.map(hop));
const PATH = pathOf(pointOf(provider), firstHop, lastHop);
const REGTEST = hex.decode('06226e46111a0b59caaf126043eb5bbf28c34f3a5e332a1fc7b2b73cf188910f');
const KEYED: Records = { 10: utf8ToBytes('Tea'), 16: PATH, 22: pointOf(owner) };
const BLINDED: Records = { 16: PATH };
const TERMS = { amountMsat: 50_000_000n, nowSeconds: CREATED_AT };

const offerOf = (records: Records) => readOffer(writeRecords('lno', records), 'btc');
const invoiceOf = (records: Records, signer = owner) =>
  writeBolt12Invoice(
    {
      ...{ 0: secretOf(7), 88: pointOf(provider), 160: PATH, 164: bytesOf(CREATED_AT), 168: secretOf(0xaa) },
      162: concatBytes(new Uint8Array(8), bytesOf(144, 2), new Uint8Array(18)),
      170: bytesOf(TERMS.amountMsat),
      ...records,
    },
    signer,
  );
const refusal = (code: string, cause = /./) =>
  expect.objectContaining({ code, message: expect.stringMatching(cause) });

test('an offer is read whole or in parts, in either case', () => {
  const records = {
    ...KEYED,
    8: bytesOf(1500),
    14: bytesOf(CREATED_AT),
    18: utf8ToBytes('Ana\n'),
    33: owner,
  };
  const text = writeRecords('lno', records);
  expect(readOffer(`${text.slice(0, 30)}+\n ${text.slice(30)}`.toUpperCase(), 'btc')).toEqual({
    ...{ text, network: 'btc', amountMsat: 1500n, description: 'Tea', issuer: 'Ana', expiresAt: CREATED_AT },
    signers: [hex.encode(pointOf(owner))],
  });
});

test('without a key, the last hop of any path may sign, even of one that starts at a channel', () => {
  const { signers } = offerOf({ 16: concatBytes(PATH, pathOf(new Uint8Array(9), owner)) });
  expect(signers).toEqual([lastHop, owner].map((secret) => hex.encode(pointOf(secret))));
});

test.each<[string, Records, string]>([
  ['no key or path', { 10: utf8ToBytes('Tea') }, 'BAD_ADDRESS'],
  ['a key off the curve', { 22: Uint8Array.of(2, ...new Uint8Array(32)) }, 'BAD_ADDRESS'],
  ['a path with no hop', { 16: pathOf(pointOf(owner)) }, 'BAD_ADDRESS'],
  ['a path cut short', { 16: PATH.slice(0, -1) }, 'BAD_ADDRESS'],
  ['an amount and no description', { ...BLINDED, 8: bytesOf(1) }, 'BAD_ADDRESS'],
  ['a padded amount', { ...KEYED, 8: bytesOf(1, 2) }, 'BAD_ADDRESS'],
  ['a description that is not UTF-8', { ...KEYED, 10: bytesOf(0xff) }, 'BAD_ADDRESS'],
  ['an unknown even record', { ...KEYED, 78: owner }, 'BAD_ADDRESS'],
  ['an invoice’s record', { ...KEYED, 89: owner }, 'BAD_ADDRESS'],
  ['a required feature', { ...KEYED, 12: bytesOf(4) }, 'UNSUPPORTED'],
  ['a price in dollars', { ...KEYED, 6: utf8ToBytes('USD'), 8: bytesOf(100) }, 'UNSUPPORTED'],
  ['another chain', { ...KEYED, 2: REGTEST }, 'WRONG_NETWORK'],
])('an offer with %s is refused', (_, records, code) => {
  expect(() => offerOf(records)).toThrow(refusal(code));
});

test.each([
  ['out of order', [0x16, 33, ...pointOf(owner), 0x0a, 0]],
  ['repeated', [0x16, 33, ...pointOf(owner), 0x16, 33, ...pointOf(provider)]],
  ['padded in their type', [0xfd, 0, 0x16, 33, ...pointOf(owner)]],
])('records that are %s are refused', (_, bytes) => {
  expect(() => readOffer(writeStream('lno', Uint8Array.from(bytes)), 'btc')).toThrow(/damaged/);
});

test('an offer that names no chain is for the main one alone', () => {
  expect(() => readOffer(writeRecords('lno', KEYED), 'btc-regtest')).toThrow(refusal('WRONG_NETWORK'));
});

test('an offer’s expiry and least amount are checked before anyone is asked', () => {
  const offer = offerOf({ ...KEYED, 8: bytesOf(TERMS.amountMsat), 14: bytesOf(CREATED_AT) });
  expect(() => checkOffer(offer, TERMS)).not.toThrow();
  expect(() => checkOffer(offer, { ...TERMS, nowSeconds: CREATED_AT + 1 })).toThrow(refusal('EXPIRED'));
  expect(() => checkOffer(offer, { ...TERMS, amountMsat: 1000n })).toThrow(
    refusal('BAD_AMOUNT', /50,000 sat/),
  );
});

test.each([
  [KEYED, owner],
  [BLINDED, lastHop],
])('an invoice answers its offer: %#', (records, signer) => {
  const text = invoiceOf(records, signer);
  const invoice = readOfferInvoice(offerOf(records), text, TERMS);
  expect(invoice).toMatchObject({
    ...{ kind: 'bolt12', payee: hex.encode(pointOf(signer)), paymentHash: 'aa'.repeat(32) },
    ...{ amountMsat: TERMS.amountMsat, expiresAt: CREATED_AT + 7200, minFinalCltv: 144 },
  });
  expect(readInvoice(text, 'btc')).toEqual(invoice);
});

test.each([
  ['the provider', KEYED, provider],
  ['the last hop, where the offer has a key', KEYED, lastHop],
  ['the start of the path', BLINDED, provider],
  ['an earlier hop', BLINDED, firstHop],
])('an invoice signed by %s is refused', (_, records, signer) => {
  expect(() => readOfferInvoice(offerOf(records), invoiceOf(records, signer), TERMS)).toThrow(
    refusal('BAD_SWAP', /not signed by the owner/),
  );
});

test.each<[string, Records, RegExp, Uint8Array?]>([
  ['the owner’s name and another’s signature', { 176: pointOf(owner) }, /damaged/, provider],
  ['another description', { 10: utf8ToBytes('Cake') }, /another offer/],
  ['a field of the offer left out', { 16: undefined }, /another offer/],
  ['a field added to the offer', { 4: owner }, /another offer/],
  ['an experimental field added to the offer', { 1_000_000_001: owner }, /another offer/],
  ['another amount', { 170: bytesOf(TERMS.amountMsat - 1n) }, /49999999 msat/],
  ['another amount than its request', { 82: bytesOf(1) }, /damaged/],
  ['another chain', { 80: REGTEST }, /another network/],
  ['an expiry that has passed', { 164: bytesOf(CREATED_AT - 60), 166: bytesOf(60) }, /expired/],
  ['no hash', { 168: undefined }, /damaged/],
  ['no path', { 160: undefined }, /damaged/],
  ['a required feature', { 174: bytesOf(1) }, /damaged/],
])('an invoice with %s is refused', (_, changes, cause, signer = owner) => {
  expect(() => readOfferInvoice(offerOf(KEYED), invoiceOf({ ...KEYED, ...changes }, signer), TERMS)).toThrow(
    refusal('BAD_SWAP', cause),
  );
});

test('any records are read, or refused in our own words', () => {
  const types = fc.constantFrom(...'2 6 8 10 12 14 16 22 80 82 160 162 164 166 168 170 174 176'.split(' '));
  fc.assert(
    fc.property(fc.dictionary(types, fc.uint8Array({ maxLength: 40 }), { maxKeys: 2 }), (changes) => {
      for (const read of [
        () => offerOf({ ...KEYED, ...changes }),
        () => readInvoice(invoiceOf(changes), 'btc'),
      ]) {
        try {
          read();
        } catch (error) {
          expect(error).toBeInstanceOf(NesteggError);
        }
      }
    }),
    { numRuns: 60 },
  );
});
