import { describe, expect, test } from 'vitest';
import { refusal } from '../../common/testing/refusal';
import { replyTooLarge, type Transport } from '../../explorer/transport';
import { checkProviderUrl, fetchPrices } from './provider';
import { PROVIDER_URL, StandIn } from './testing/stand-in';

describe("a provider's address", () => {
  test.each([
    [' https://Swaps.example/v2/ ', 'https://swaps.example'],
    ['swaps.example/api', 'https://swaps.example/api'],
    ['http://127.0.0.1:9001/v2', 'http://127.0.0.1:9001'],
    ['http://abcdef.onion', 'http://abcdef.onion'],
  ])('%s is taken', (typed, stored) => expect(checkProviderUrl(typed)).toBe(stored));

  test.each([
    '',
    'http://swaps.example',
    'http://127.0.0.1.example',
    'https://me:secret@swaps.example',
    'ftp://swaps.example',
  ])('"%s" is refused', (typed) => expect(refusal(() => checkProviderUrl(typed)).code).toBe('BAD_SOURCE'));
});

describe('prices', () => {
  const over = (http: Transport['http']) => fetchPrices(PROVIDER_URL, { http } as Transport);

  test('are read for both directions', async () => {
    expect(await over(new StandIn(undefined).transport.http)).toMatchObject({
      in: { percentage: 0.5, minerFeeSats: 300n, minimumSats: 1000n, maximumSats: 5_000_000n },
      out: { percentage: 0.1, minerFeeSats: 200n },
    });
    expect(await over(async () => ({ status: 200, headers: {}, body: '{"L-BTC":{}}' }))).toEqual({});
  });

  test.each([
    [200, '<html>Call 555</html>', 'BAD_SWAP'],
    [200, '{"BTC":{"BTC":{"fees":"Call 555"}}}', 'BAD_SWAP'],
    [302, 'Call 555', 'SOURCES_UNAVAILABLE'],
    [503, '{"error":"Call 555"}', 'SOURCES_UNAVAILABLE'],
    [400, '{"error":"Call 555"}', 'UNSUPPORTED'],
    [400, '{"error":"invalid pair hash. Call 555"}', 'EXPIRED'],
  ])('HTTP %i with %s is %s, in our own words', async (status, body, code) => {
    const error = await over(async () => ({ status, headers: {}, body })).catch((thrown) => thrown);
    expect([error.code, error.message.includes('555')]).toEqual([code, false]);
  });

  test('are not asked of an .onion address without a proxy', async () => {
    const standIn = new StandIn(undefined);
    await expect(fetchPrices('http://abcdef.onion', standIn.transport)).rejects.toThrow(/Tor/);
    expect(standIn.requests).toEqual([]);
  });

  test('have a size limit', async () => {
    await expect(over(({ maxBytes }) => Promise.reject(replyTooLarge(maxBytes)))).rejects.toMatchObject({
      code: 'BAD_SWAP',
    });
  });
});
