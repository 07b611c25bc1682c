/** The transport here is a table of replies: no request leaves the test. */
import { sha256 } from '@noble/hashes/sha2.js';
import { utf8ToBytes } from '@noble/hashes/utils.js';
import { expect, test } from 'vitest';
import { readLightningDestination } from '../../bitcoin/lightning';
import { CREATED_AT, PLAIN_FIELDS, writeBolt11 } from '../../bitcoin/lightning/testing/write';
import { resolveLightningAddress } from './lightning-address';

const metadata = '[["image/png;base64",7],["text/plain","Pay\\nAna"]]';
const TERMS = {
  tag: 'payRequest',
  callback: 'https://api.example/i?u=1',
  minSendable: 1000,
  maxSendable: 1e8,
  metadata,
};
const hashed = (prefix: string, text = metadata) =>
  writeBolt11(prefix, [...PLAIN_FIELDS.slice(0, 2), ['h', sha256(utf8ToBytes(text))]]);
const json = (body: unknown, status = 200) => ({ status, headers: {}, body: JSON.stringify(body) });
const redirect = (location: string) => ({ status: 302, headers: { location }, body: '' });
const refusal = (code: string, cause: RegExp) => ({ code, message: expect.stringMatching(cause) });

function resolve(replies, { to = 'ana@pay.example', usesProxy = false, task = {}, ...changes } = {}) {
  const asked: string[] = [];
  const http = async ({ url }) => replies[asked.push(url) - 1] ?? Promise.reject(new Error('No answer'));
  const request = { network: 'btc', amountMsat: 100_000_000n, nowSeconds: CREATED_AT, ...changes };
  const { address } = readLightningDestination(to, request.network);
  return { asked, result: resolveLightningAddress({ ...request, address }, { http, usesProxy }, task) };
}

test.each([hashed('lnbc1m'), writeBolt11('lnbc1m')])('an address gives its invoice: %#', async (pr) => {
  const { asked, result } = resolve([redirect('https://wallet.example/ana'), json(TERMS), json({ pr })]);
  expect(await result).toMatchObject({ text: pr, description: 'Pay Ana' });
  expect(asked).toEqual([
    'https://pay.example/.well-known/lnurlp/ana',
    'https://wallet.example/ana',
    'https://api.example/i?u=1&amount=100000000',
  ]);
});

test.each([
  'http://api.example/',
  'https://127.0.0.1/',
  'http://localhost:8332/',
  'https://localhost./',
  'https://0x7f.1/',
  'https://2130706433/',
  'https://192.168.1.1/',
  'https://[::ffff:10.0.0.1]/',
  'https://router/',
  'https://printer.local./',
  'https://nas.home.arpa/',
  'https://user:secret@api.example/',
  'ftp://api.example/',
])('neither a callback nor a redirect leads to %s', async (url) => {
  for (const reply of [json({ ...TERMS, callback: url }), redirect(url)]) {
    const { asked, result } = resolve([reply]);
    await expect(result).rejects.toMatchObject(refusal('BAD_ADDRESS', /unencrypted or private/));
    expect(asked).toHaveLength(1);
  }
});

test.each([
  ['ana@127.0.0.1:9000', 'btc', 'http://127.0.0.1:9000/i', 0],
  ['ana@127.0.0.1:9000', 'btc-regtest', 'http://127.0.0.1:9000/i', 2],
  ['ana@127.0.0.1:9000', 'btc-regtest', 'http://127.0.0.1:9001/i', 1],
  ['ana@pay.example', 'btc-regtest', 'http://127.0.0.1:9000/i', 1],
])('%s on %s, calling back to %s, is asked %i times', async (to, network, callback, count) => {
  const { asked, result } = resolve([json({ ...TERMS, callback })], { to, network });
  await expect(result).rejects.toThrow();
  expect(asked).toHaveLength(count);
});

test('an onion address is asked only through a proxy', async () => {
  const replies = [json({ ...TERMS, callback: 'http://abc.onion/i' }), json({ pr: hashed('lnbc1m') })];
  const direct = resolve(replies, { to: 'ana@abc.onion' });
  await expect(direct.result).rejects.toThrow(/through Tor/);
  expect(direct.asked).toEqual([]);
  expect(await resolve(replies, { to: 'ana@abc.onion', usesProxy: true }).result).toMatchObject({
    kind: 'bolt11',
  });
});

test.each([
  ['no answer', [], refusal('SOURCES_UNAVAILABLE', /no answer/)],
  ['a server error', [json({}, 502)], refusal('SOURCES_UNAVAILABLE', /no answer/)],
  ['endless redirects', Array(9).fill(redirect('/again')), refusal('SOURCES_UNAVAILABLE', /no answer/)],
  ['an unknown name', [json({ status: 'ERROR' }, 404)], refusal('BAD_ADDRESS', /Check the spelling/)],
  ['a withdrawal', [json({ ...TERMS, tag: 'withdrawRequest' })], refusal('BAD_ADDRESS', /takes payments/)],
  ['no description', [json({ ...TERMS, metadata: '[]' })], refusal('BAD_ADDRESS', /takes payments/)],
  [
    'a lower limit',
    [json({ ...TERMS, maxSendable: 99_999_000 })],
    refusal('BAD_AMOUNT', /1 sat to 99,999 sat/),
  ],
  [
    'a higher least',
    [json({ ...TERMS, minSendable: 2e8, maxSendable: 1e19 })],
    refusal('BAD_AMOUNT', /from 200,000/),
  ],
])('%s is explained', async (_, replies, error) => {
  await expect(resolve(replies).result).rejects.toMatchObject(error);
});

test.each([
  [{ pr: hashed('lnbc2m') }, {}, refusal('BAD_SWAP', /another amount/)],
  [{ pr: hashed('lnbc') }, {}, refusal('BAD_SWAP', /another amount/)],
  [{ pr: hashed('lnbc1m', '[]') }, {}, refusal('BAD_SWAP', /purpose/)],
  [{ pr: hashed('lntb1m') }, {}, refusal('WRONG_NETWORK', /another network/)],
  [{ pr: 'lnbc1' }, {}, refusal('BAD_SWAP', /damaged/)],
  [{ pr: hashed('lnbc1m') }, { nowSeconds: CREATED_AT + 3600 }, refusal('BAD_SWAP', /expired/)],
  [{ status: 'ERROR', reason: 'Pay Eve' }, {}, refusal('SOURCES_UNAVAILABLE', /^(?!.*Eve).*offline/)],
])('a wrong invoice is refused: %#', async (reply, changes, error) => {
  await expect(resolve([json(TERMS), json(reply)], changes).result).rejects.toMatchObject(error);
});

test('it can be cancelled', async () => {
  const controller = new AbortController();
  const { result } = resolve([new Promise(() => {})], { task: { signal: controller.signal } });
  controller.abort();
  await expect(result).rejects.toMatchObject({ code: 'CANCELLED' });
});
