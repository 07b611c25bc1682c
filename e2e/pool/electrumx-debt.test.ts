/** ElectrumX charges as much for one unknown txid as for 200 addresses. A stand-in keeps its accounts, on a fake clock. */
import { afterEach, expect, test, vi } from 'vitest';
import { openExplorer } from '../../src/explorer';
import { findTransaction } from '../../src/explorer/history/transactions';
import { settled } from '../../src/explorer/testing/fake-chain';
import { BchChain, startElectrum } from '../harness/stand-ins';
import { freshAddress, started } from '../sources/testing/support';

afterEach(() => void vi.useRealTimers());

test('made-up txids do not run up the debt for which it bans a client', async () => {
  const chain = new BchChain();
  const server = await started(startElectrum(chain, { flavour: 'electrumx' }));
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'] });
  server.costs.debt = 0;
  const transport = { socketSchemes: ['tcp'], connect: (request) => server.connectInMemory(request, 50) };
  const sources = [{ url: server.source }];
  const explorer = openExplorer({ network: 'bch-regtest', mode: 'own', sources, transport, now: Date.now });
  const watched = freshAddress(chain);
  for (let serial = 0; serial < 150; serial++) {
    const status = await settled(findTransaction(explorer, String(serial).padStart(64, 'a'), watched));
    expect(status.known).toBe(false);
  }
  explorer.close();
  expect(server.costs.refusals).toEqual([]);
  expect(server.costs.peak).toBeLessThan(5_500);
});
