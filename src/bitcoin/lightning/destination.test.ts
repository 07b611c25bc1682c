import { utf8ToBytes } from '@noble/hashes/utils.js';
import { bech32 } from '@scure/base';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NesteggError } from '../../common/errors';
import { readLightningDestination, recogniseLightning } from '.';
import { pointOf, secretOf, writeBolt11, writeRecords } from './testing/write';

const invoice = writeBolt11('lnbc1m');
const offer = writeRecords('lno', { 22: pointOf(secretOf(1)) });
const lnurlOf = (url: string) => bech32.encode('lnurl', bech32.toWords(utf8ToBytes(url)), false);
const lnurl = lnurlOf('https://pay.example/Till?id=A');
const onChain = 'bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4';

test.each([
  ['invoice', invoice],
  ['offer', offer],
  ['address', lnurl],
  ['address', 'ana.b+tips@pay.example'],
])('an %s is the same however it is pasted', (kind, text) => {
  for (const pasted of [
    ` ${text}\r\n`,
    `\ufeff${text}\u200b`,
    `LIGHTNING:${text.toUpperCase()}`,
    `lightning://${text}`,
    `Lightning: ${text}`,
    `“${text}”.`,
    `<${text}>`,
    `⚡️ ${text}`,
    `bitcoin:?${kind === 'offer' ? 'lno' : 'lightning'}=${text}`,
    `BITCOIN:?LABEL=Tea&amp;LIGHTNING=${encodeURIComponent(text).toUpperCase()}`,
    `https://shop.example/pay?lightning=${text}`,
  ])
    expect(readLightningDestination(pasted, 'btc'), pasted).toMatchObject({ kind, [kind]: { text } });
});

test('wrapped lines, and the plus signs of a split offer, are joined', () => {
  expect(recogniseLightning(invoice.replace(/.{60}/g, '$&\n'))?.text).toBe(invoice);
  expect(recogniseLightning(offer.replace(/.{25}/g, '$&+\n'))?.text).toBe(offer);
});

test('a URI gives its amount, and its invoice before its offer', () => {
  expect(recogniseLightning(`bitcoin:?lno=${offer}&amount=.0012`)?.askedSats).toBe(120_000n);
  expect(recogniseLightning(`bitcoin:?lno=${offer}&amount=1,5`)?.askedSats).toBeUndefined();
  expect(recogniseLightning(`bitcoin:?lno=${offer}&lightning=${invoice}`)?.kind).toBe('invoice');
});

test.each([
  '',
  onChain,
  `bitcoin:${onChain}?lightning=${invoice}`,
  `bitcoin:?bc=${onChain}&lno=${offer}`,
  `bitcoin:?lno=${offer}&req-unknown=1`,
  'pay ana@pay.example',
  'ana@pay.example bob@pay.example',
  'ana@pay.example/../x',
  `lnbc1${'q'.repeat(9000)}`,
])('this is no Lightning destination: %#', (text) => {
  expect(readLightningDestination(text, 'btc')).toBeUndefined();
});

test.each([
  ['₿Ana@Pay.Example', 'ana@pay.example', 'https://pay.example/.well-known/lnurlp/ana'],
  ['ana@pаy.example', 'ana@xn--py-7kc.example', 'https://xn--py-7kc.example/.well-known/lnurlp/ana'],
  ['ana@abc.onion', 'ana@abc.onion', 'http://abc.onion/.well-known/lnurlp/ana'],
  [lnurl, 'pay.example', 'https://pay.example/Till?id=A'],
  ['LNURLP://pay.example/Till?id=A', 'pay.example', 'https://pay.example/Till?id=A'],
])('%s is shown as %s', (text, name, url) => {
  expect(readLightningDestination(text, 'btc')).toMatchObject({ address: { name, url } });
});

test.each([lnurl.slice(0, -1), lnurlOf('not a link at all'), invoice.slice(0, -1), offer.slice(0, -2)])(
  'a damaged destination says so: %#',
  (text) => expect(() => readLightningDestination(text, 'btc')).toThrow(/damaged or incomplete/),
);

test('Bitcoin Cash has no Lightning', () => {
  expect(() => readLightningDestination('ana@pay.example', 'bch')).toThrow(/not available for Bitcoin Cash/);
});

test('any text is read, passed over, or refused in our own words', () => {
  const starts = fc.constantFrom('', 'lnbc1', 'lno1', 'lnurl1', 'lnurlp://', 'a@', 'bitcoin:?lno=');
  const rests = fc.oneof(fc.string(), fc.stringMatching(/^[qpzry9x8gf2t+.]{20,200}$/, { size: 'max' }));
  fc.assert(
    fc.property(starts, rests, (start, rest) => {
      try {
        readLightningDestination(start + rest, 'btc');
      } catch (error) {
        expect(error).toBeInstanceOf(NesteggError);
      }
    }),
  );
});
