import { afterEach, expect, test, vi } from 'vitest';
import { SourceError } from '../../explorer/source';
import { FakeChain, poolOver, TIP } from '../../explorer/testing/fake-chain';
import { addVault, overview } from '../../wallet/savings';
import { testWallet } from '../../wallet/savings/testing/wallets';
import { BackgroundSync } from './background-sync';

afterEach(() => void vi.useRealTimers());

async function cutOff(fault) {
  const wallet = await testWallet();
  for (const network of ['btc-regtest', 'bch-regtest'])
    await addVault(wallet, { network, lock: { until: '2031-01-01' }, standAlone: true });
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] });
  const line = { isUp: false };
  const tip = vi.fn(async () => {
    if (!line.isUp) throw new SourceError(fault, 'It failed.');
    return TIP;
  });
  const explorer = poolOver([new FakeChain().source({ tip })]);
  const closing = new AbortController();
  const ports = { signal: closing.signal, explorer: () => explorer, onChange() {}, onPasswordChanged() {} };
  const sync = new BackgroundSync(wallet, ports);
  await sync.run();
  tip.mockClear();
  return { wallet, sync, line, tip, closing };
}

test('two networks out of reach share one warning, which goes when the connection returns', async () => {
  const { wallet, sync, line } = await cutOff('unreachable');
  expect(sync.state.warnings).toMatchObject([
    {
      message: expect.stringMatching(/regtest and .*No server could be reached/),
      outage: { cause: 'unreachable' },
    },
  ]);
  line.isUp = true;
  await vi.advanceTimersByTimeAsync(15_000);
  await vi.waitFor(() => expect(overview(wallet).vaults.map(({ checked }) => checked)).toEqual([true, true]));
  expect(sync.state.warnings.filter(({ outage }) => outage)).toEqual([]);
});

test('a server that answers wrongly is not hurried', async () => {
  const { tip } = await cutOff('server-error');
  await vi.advanceTimersByTimeAsync(120_000);
  expect(tip).not.toHaveBeenCalled();
});

test('locking the wallet ends the retries', async () => {
  const { closing } = await cutOff('unreachable');
  closing.abort();
  expect(vi.getTimerCount()).toBe(0);
});
