import { expect, test } from 'vitest';
import { prepareRelock, prepareStoredSpeedUp, stopSending, vaultsOf } from '../savings';
import { BOB, codes, saver } from './testing/saver';

test('each vault is opened once, and at least one is needed', async () => {
  const { wallet, home, newVault } = await saver();
  const { id } = await newVault();
  expect(vaultsOf(wallet, [home.id, id, home.id])).toHaveLength(2);
  expect(() => vaultsOf(wallet, [])).toThrow('not in this wallet');
});

test('locking again stores the new vault only once the move is possible', async () => {
  const { wallet, explorer, home, newVault } = await saver();
  const empty = await newVault();
  const relock = ({ id }, feeRate = 2) =>
    prepareRelock(wallet, { savedIds: [id], into: { lock: { until: '2030-01-01' } }, feeRate }, explorer);
  await expect(relock(empty)).rejects.toMatchObject({ code: 'NO_FUNDS' });
  expect(wallet.content.vaults).toHaveLength(2);
  const { redemption } = await relock(home);
  expect(redemption.summary).toMatchObject({
    destination: wallet.content.vaults[2].addresses[0].address,
    feeRate: 2,
  });
  await expect(relock(empty)).rejects.toMatchObject({ code: 'VAULT_EXISTS' });
});

test('a stored payment is sped up while it is on its way, and not after', async () => {
  const { wallet, explorer, network, world, pay, send, evict, states } = await saver();
  const speedUp = (txid, feeRate) => prepareStoredSpeedUp(wallet, { txid, feeRate }, explorer);
  const first = await pay();
  await expect(speedUp('other', 9)).rejects.toThrow('not in this wallet');
  await evict(first.txid);
  world.refusal = 'No.';
  const [second] = await send(await speedUp(first.txid, 9));
  expect((await speedUp(second.txid, 20)).summary.amountSats).toBe(200_000n);
  await stopSending(wallet, second.txid);
  await expect(speedUp(second.txid, 20)).rejects.toThrow('No transaction from this vault is waiting');

  world.refusal = undefined;
  const [third] = await send(await speedUp(first.txid, 20));
  await network.mine(0);
  expect(states()).toEqual(['sent']);
  await expect(speedUp(third.txid, 30)).rejects.toThrow('No transaction from this vault is waiting');
});

test('a parent is hurried through its child, which pays for it even while the network lacks both', async () => {
  const { wallet, explorer, pay, evict, world, sync } = await saver();
  const speedUp = ({ txid }) => prepareStoredSpeedUp(wallet, { txid, feeRate: 20 }, explorer);
  const [parent, child] = [await pay(), await pay({ destination: BOB })];
  await expect(speedUp(parent)).rejects.toThrow('later payment');
  const { summary } = await speedUp(child);
  await evict(parent.txid);
  world.refusal = 'No.';
  await sync();
  expect([codes(summary.warnings), (await speedUp(child)).summary]).toEqual([['PAYS_FOR_EARLIER'], summary]);
  await stopSending(wallet, child.txid);
  expect((await speedUp(parent)).summary.warnings).toEqual([]);
});

test('a parent that was mined since the last sync is not paid for', async () => {
  const { wallet, explorer, network, pay } = await saver(['node']);
  await pay();
  await network.mine(0);
  const { txid } = await pay({ destination: BOB });
  expect((await prepareStoredSpeedUp(wallet, { txid, feeRate: 20 }, explorer)).summary.warnings).toEqual([]);
});
