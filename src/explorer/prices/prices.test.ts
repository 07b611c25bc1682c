import { expect, it, vi } from 'vitest';
import { settled, timed, useFakeClock } from '../testing/fake-chain';
import { fetchPrice } from './prices';

useFakeClock();

const REPLIES = {
  'https://api.coinbase.com/v2/exchange-rates?currency=BCH':
    '{"data":{"currency":"BCH","rates":{"EUR":"500.5"}}}',
  'https://api.coingecko.com/api/v3/simple/price?ids=bitcoin-cash&vs_currencies=eur':
    '{"bitcoin-cash":{"eur":502}}',
  'https://bitpay.com/api/rates/BCH': '[{"code":"USD","rate":1},{"code":"EUR","rate":504}]',
  'https://api.kraken.com/0/public/Ticker?pair=BCHEUR':
    '{"error":[],"result":{"XBCHZEUR":{"c":["999999","0.1"]}}}',
};

/** An address without a reply hangs. */
function answering(replies) {
  const http = vi.fn(
    ({ url }) =>
      new Promise((resolve) => url in replies && resolve({ status: 200, headers: {}, body: replies[url] })),
  );
  return { http, socketSchemes: [], connect: vi.fn() };
}

it('takes the median, so a wild price changes little', async () => {
  expect(await settled(fetchPrice('BCH', 'eur', answering(REPLIES)))).toBe(503);
});

it.each(Object.keys(REPLIES).map((url, index) => [url, [500.5, 502, 504, 999999][index]]))(
  'reads %s, and stops waiting for the others',
  async (url, price) => {
    expect(await timed(fetchPrice('BCH', 'EUR', answering({ [url]: REPLIES[url] })))).toEqual({
      result: price,
      ms: 5000,
    });
  },
);

it.each([
  '<html>',
  'null',
  '{"bitcoin-cash":{"eur":-1}}',
  '{"bitcoin-cash":{"eur":""}}',
  '{"bitcoin-cash":{"eur":1e999}}',
])('has no price when every reply is %s', async (body) => {
  const replies = Object.fromEntries(Object.keys(REPLIES).map((url) => [url, body]));
  expect(await settled(fetchPrice('BCH', 'EUR', answering(replies)))).toBeNull();
});

it('asks nothing for what is not a currency, or when cancelled', async () => {
  const transport = answering(REPLIES);
  expect(await fetchPrice('BCH', 'EUR&x=1', transport)).toBeNull();
  expect(await fetchPrice('BCH', 'EUR', transport, { signal: AbortSignal.abort() })).toBeNull();
  expect(transport.http).not.toHaveBeenCalled();
});
