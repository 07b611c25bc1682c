import { describe, expect, it, vi } from 'vitest';
import { NETWORK_IDS } from '../common/networks';
import { operatorOf } from './built-in';
import { openExplorer } from './index';
import { settled, timed, useFakeClock, VAULT, watchedOf } from './testing/fake-chain';

useFakeClock();

const BROWSER = ['ws', 'wss'];
const OWN = { url: 'esplora+http://127.0.0.1:3002/api' };

/** Its transport only records what it is asked for. */
function open(network, mode, sources = [], socketSchemes = ['tcp', 'ssl', 'ws', 'wss']) {
  const refuse = vi.fn().mockRejectedValue(new Error('Refused.'));
  const transport = { http: refuse, connect: refuse, socketSchemes };
  const explorer = openExplorer({ network, mode, sources, transport, now: Date.now });
  return { explorer, contacted: () => refuse.mock.calls.map(([{ url }]) => new URL(url).host) };
}

describe('the built-in sources', () => {
  it.each(NETWORK_IDS)('of %s open without any traffic', (network) => {
    const { explorer, contacted } = open(network, 'public');
    expect(explorer.health().every(({ builtIn, state }) => builtIn && state === 'untried')).toBe(true);
    expect(contacted()).toEqual([]);
  });

  it.each(['btc', 'bch'])('of %s have three operators or more in a browser too', (network) => {
    const health = open(network, 'public', [], BROWSER).explorer.health();
    expect(new Set(health.map(({ operator }) => operator)).size).toBeGreaterThanOrEqual(3);
    expect(health.filter(({ url }) => !/\+(https|wss):/.test(url))).toEqual([]);
  });

  it.each(['btc-regtest', 'bch-regtest', 'practice'])('do not exist for %s', async (network) => {
    await expect(open(network, 'public').explorer.tip()).rejects.toMatchObject({
      code: 'SOURCES_UNAVAILABLE',
    });
  });

  it("are joined by the user's, and not doubled by them", () => {
    const { explorer } = open('btc-mutinynet', 'public', [
      OWN,
      OWN,
      { url: 'esplora+https://mutinynet.com/api' },
    ]);
    expect(explorer.health().map(({ operator }) => operator)).toEqual(['mutinynet.com', '127.0.0.1:3002']);
  });
});

it("never falls back from the user's own server", async () => {
  const { explorer, contacted } = open('btc', 'own', [OWN]);
  await expect(settled(explorer.tip())).rejects.toMatchObject({ code: 'SOURCES_UNAVAILABLE' });
  expect(new Set(contacted())).toEqual(new Set(['127.0.0.1:3002']));
  await expect(open('btc', 'own').explorer.tip()).rejects.toThrow(/only your own server/);
});

it('looks up hundreds of addresses within the limits of the built-in operators', async () => {
  const BLOCK_1 = '00000086d6b2636cb2a392d45edc4ec544a10024d30141c9adf4bfd9de533b53';
  const http = vi.fn(async ({ url }) => ({
    status: 200,
    headers: {},
    body: url.endsWith('/utxo') ? '[]' : BLOCK_1,
  }));
  const transport = { http, connect: vi.fn(), socketSchemes: BROWSER };
  const explorer = openExplorer({
    network: 'btc-signet',
    mode: 'public',
    sources: [],
    transport,
    now: Date.now,
  });
  const { result, ms } = await timed(
    explorer.coins(Array.from({ length: 250 }, (_, index) => watchedOf(index))),
  );
  const requestsTo = (host: string) => http.mock.calls.filter(([{ url }]) => url.includes(host)).length;
  expect(result.coins).toEqual([]);
  expect(requestsTo('mempool.space')).toBeLessThanOrEqual(20 + (2 * ms) / 1000);
  expect(requestsTo('blockstream.info')).toBeLessThanOrEqual(100 + ms / 6000);
  expect(ms).toBeLessThan(5 * 60_000);
});

it('sends nothing when offline, and says why', async () => {
  const { explorer, contacted } = open('btc', 'offline', [OWN]);
  for (const question of [() => explorer.tip(), () => explorer.coins([VAULT]), () => explorer.feeRates()]) {
    await expect(question()).rejects.toMatchObject({
      code: 'SOURCES_UNAVAILABLE',
      message: expect.stringMatching(/offline/),
    });
  }
  expect(await explorer.broadcast({ txid: 'ab', hex: '00', from: VAULT })).toMatchObject({ sent: false });
  expect(await explorer.probe()).toEqual([]);
  expect(contacted()).toEqual([]);
});

it.each([
  ['electrum+ssl://Electrum.Blockstream.info.:50002', 'Blockstream'],
  ['esplora+https://blockstream.info:8443/other', 'Blockstream'],
  ['esplora+https://notblockstream.info/api', 'notblockstream.info'],
  ['electrum+tcp://127.0.0.1:50001', '127.0.0.1:50001'],
  ['core+http://[::1]:8332', '[::1]:8332'],
])('takes the operator of %s to be %s', (url, operator) => {
  expect(operatorOf(url)).toBe(operator);
});
