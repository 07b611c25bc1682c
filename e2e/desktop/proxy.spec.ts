import { startSocksProxy } from '../harness/stand-ins';
import { expect, test, unlockedVault } from '../journeys/chains';
import * as user from '../journeys/steps';

test('with a proxy, every connection goes through it, and none without it', async ({ btc, launch }) => {
  const socks = await startSocksProxy();
  // Only the proxy can resolve this name.
  const source = btc.standIn.source.replace('127.0.0.1', 'explorer.invalid');
  const app = await launch({ settings: { proxy: socks.proxy }, sources: [source] });
  const { vaultId } = await unlockedVault(app, btc);
  const txid = await user.redeem(app, btc.destination.address);
  expect(await btc.chain.confirmations(txid)).toBe(0);
  expect(new Set(socks.requests)).toEqual(new Set([`explorer.invalid:${btc.standIn.port}`]));

  socks.set({ dead: true });
  await app.call('sources.add', { network: 'btc-regtest', url: btc.standIn.source });
  btc.standIn.reset();
  await expect(app.call('vault.balance', { vaultId })).rejects.toMatchObject({ code: 'SOURCES_UNAVAILABLE' });
  expect(btc.standIn.requests).toEqual([]);
  await socks.stop();
});
