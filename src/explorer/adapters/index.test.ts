import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkSourceUrl, createSource, isReachableWith } from './index';

const signal = new AbortController().signal;
const TXID = 'ab'.repeat(32);
const watched = { address: 'bcrt1q', outputScript: Uint8Array.of(0x51) };

function refusalOf(text) {
  try {
    return void checkSourceUrl(text);
  } catch (error) {
    expect(error.code).toBe('BAD_SOURCE');
    return error.message;
  }
}

describe('checkSourceUrl', () => {
  test.each([
    [' Esplora+HTTPS://Example.COM:443/api/\r\n', 'esplora+https://example.com/api'],
    [
      '\ufeffbitcore+https://example.com/api/BCH/mainnet\u200b',
      'bitcore+https://example.com/api/BCH/mainnet',
    ],
    ['core+http://[::1]:8332/', 'core+http://[::1]:8332'],
    ['electrum+ssl://Example.com', 'electrum+ssl://example.com:50002'],
    ['electrum+tcp://example.com/', 'electrum+tcp://example.com:50001'],
    ['electrum+tcp://example.com:80', 'electrum+tcp://example.com:80'],
    ['electrum+ssl://example.com:443', 'electrum+ssl://example.com:443'],
    ['electrum+wss://example.com:50004', 'electrum+wss://example.com:50004'],
  ])('reads %j', (text, normal) => expect(checkSourceUrl(text)).toBe(normal));

  test.each([
    ['', 'kind of server'],
    ['https://example.com/api', 'kind of server'],
    ['constructor+https://example.com', 'kind of server'],
    ['electrum+https://example.com', 'electrum+ssl://'],
    ['esplora+file:///example', 'esplora+https://'],
    ['esplora+https://', 'host name or port'],
    ['esplora+https://exa mple.com', 'host name or port'],
    ['electrum+ssl://example.com:99999', 'host name or port'],
    ['electrum+ssl://example.com:0', 'host name or port'],
    ['electrum+ssl://example.com/api', 'a host and a port only'],
    [`esplora+https://example.com/${'a'.repeat(500)}`, 'at most 500'],
    ['core+http://me:hunter2@example.com', 'password'],
    ['core+http://me:12/hunter2#@example.com', 'password'],
    ['esplora+https://example.com/api?key=hunter2', '“?”'],
  ])('refuses %j, and does not repeat it', (text, cause) => {
    expect(refusalOf(text)).toContain(cause);
    expect(refusalOf(text)).not.toContain('hunter2');
  });

  test('either refuses a text or gives a spelling that it leaves alone', () => {
    const prefix = fc.constantFrom('esplora+https://', 'electrum+ssl://', 'electrum+ws://', '');
    fc.assert(
      fc.property(
        prefix,
        fc.oneof(
          fc.string(),
          fc.domain(),
          fc.webUrl().map((url) => url.split('://')[1]),
        ),
        (start, rest) => {
          if (refusalOf(start + rest)) return;
          const normal = checkSourceUrl(start + rest);
          expect(checkSourceUrl(normal)).toBe(normal);
        },
      ),
    );
  });
});

test('a browser reaches neither raw sockets nor a node', () => {
  const urls = ['esplora+https', 'electrum+wss', 'electrum+ssl', 'electrum+tcp', 'core+http'].map(
    (kind) => `${kind}://a.invalid`,
  );
  const reachable = (socketSchemes) => urls.map((url) => isReachableWith(url, { socketSchemes }));
  expect(reachable(['ws', 'wss'])).toEqual([true, true, false, false, false]);
  expect(reachable(['tcp', 'ssl', 'ws', 'wss'])).toEqual([true, true, true, true, true]);
});

function answering(api, reply) {
  const http = async ({ url }) => ({ status: 200, headers: {}, ...reply(url) });
  return createSource({ url: `${api}+https://a.invalid`, user: 'me' }, 'btc-regtest', { http });
}

describe.each(['esplora', 'haskoin', 'bitcore', 'core'])('%s', (api) => {
  const ask = (reply) => {
    const source = answering(api, () => reply);
    return [
      source.tip(signal),
      source.coins(watched, signal),
      source.transactionStatus(TXID, watched, signal),
      source.broadcast('00', signal),
    ];
  };

  test('turns any unexpected reply into a short, clean SourceError', async () => {
    const body = fc.oneof(
      fc.json(),
      fc.string({ unit: 'binary', maxLength: 900, size: 'max' }),
      fc.constant('<html>\x1b[2J'),
    );
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(200, 301, 400, 403, 404, 500, 502), body, async (status, body) => {
        for (const { reason, value } of await Promise.allSettled(ask({ status, body }))) {
          if (reason) expect(reason.name).toBe('SourceError');
          else expect(value.outcome ?? 'rejected').toBe('rejected');
          expect(reason?.message ?? value.reason ?? '').toMatch(/^\P{Cc}{0,260}$/u);
        }
      }),
      { numRuns: 40 },
    );
  });

  test.each([
    ['120', 120_000],
    ['Thu, 01 Jan 2015 00:00:00 GMT', 0],
    ['soon', undefined],
  ])('reads a 429 with Retry-After: %s', async (header, retryAfterMs) => {
    for (const { reason } of await Promise.allSettled(
      ask({ status: 429, headers: { 'retry-after': header }, body: '' }),
    )) {
      expect(reason).toMatchObject({ fault: 'throttled', retryAfterMs });
    }
  });
});

test.each([
  { value: -1 },
  { value: 1.5 },
  { value: 3e15 },
  { value: '5' },
  { txid: '../..' },
  { vout: -1 },
  { status: { confirmed: true } },
])('a coin with %o spoils the reply', async (fault) => {
  const coins = (changes) =>
    answering('esplora', () => ({
      body: JSON.stringify([
        { txid: TXID, vout: 0, value: 5, status: { confirmed: false, block_height: null }, ...changes },
      ]),
    })).coins(watched, signal);
  expect((await coins({})).coins).toHaveLength(1);
  await expect(coins(fault)).rejects.toMatchObject({ fault: 'bad-reply' });
});

test.each(['esplora', 'haskoin', 'bitcore'])(
  '%s does not get its own words shown in an error',
  async (api) => {
    const source = answering(api, () => ({ status: 502, body: 'Enter your key at wallet-update.example' }));
    await expect(source.broadcast('00', signal)).rejects.toMatchObject({ message: 'It answered HTTP 502.' });
  },
);

test('a fee target that Esplora leaves out takes the nearest sooner one', async () => {
  const source = answering('esplora', () => ({ body: '{"144":1,"3":9,"10":4}' }));
  expect(await source.feeRates(signal)).toEqual({ fast: 9, normal: 9, slow: 4 });
});

test('Bitcore’s conflicting and expired coins are left out, and a full list is incomplete', async () => {
  const coin = (mintHeight) => ({ mintTxid: TXID, mintIndex: 0, mintHeight, spentHeight: -2, value: 5 });
  const listing = (coins) =>
    answering('bitcore', () => ({ body: JSON.stringify(coins) })).coins(watched, signal);
  expect(await listing([coin(-3), coin(-5)])).toEqual({ coins: [], complete: true });
  expect((await listing(Array(50_000).fill(coin(1)))).complete).toBe(false);
});

test('a Haskoin list that is shorter than its own count is incomplete', async () => {
  const source = answering('haskoin', (url) => ({ body: url.endsWith('/balance') ? '{"utxo":3}' : '[]' }));
  expect(await source.coins(watched, signal)).toEqual({ coins: [], complete: false });
});
