/** ElectrumX charges as much for one unknown txid as for 200 addresses. A stand-in keeps its accounts, on a fake clock. */
import { afterEach, expect, test, vi } from 'vitest';
import { openExplorer } from '../../src/explorer';
import { fetchTransaction, findTransaction } from '../../src/explorer/history/transactions';
import { settled } from '../../src/explorer/testing/fake-chain';
import { BchChain, startElectrum } from '../harness/stand-ins';
import { freshAddress, started } from '../sources/testing/support';

afterEach(() => void vi.useRealTimers());

test.each([
  [
    'a coin',
    (explorer, txid, watched) => findTransaction(explorer, txid, watched).then(({ known }) => known),
  ],
  ['a history', (explorer, txid) => fetchTransaction(explorer, txid).then(Boolean)],
])('txids made up in %s do not run up the debt for which it bans a client', async (_, isKnown) => {
  const chain = new BchChain();
  const server = await started(startElectrum(chain, { flavour: 'electrumx' }));
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'] });
  server.costs.debt = 0;
  const transport = { socketSchemes: ['tcp'], connect: (request) => server.connectInMemory(request, 50) };
  const sources = [{ url: server.source }];
  const explorer = openExplorer({ network: 'bch-regtest', mode: 'own', sources, transport, now: Date.now });
  const watched = freshAddress(chain);
  for (let serial = 0; serial < 150; serial++) {
    expect(await settled(isKnown(explorer, String(serial).padStart(64, 'a'), watched))).toBe(false);
  }
  const { txid } = await chain.fund(watched.outputScript, 50_000);
  expect((await settled(explorer.coins([watched]))).coins).toMatchObject([{ txid }]);
  explorer.close();
  expect(server.costs.refusals).toEqual([]);
  expect(server.costs.peak).toBeLessThan(3_000);
});
