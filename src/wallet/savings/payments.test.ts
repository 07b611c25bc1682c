/** Ways to pay twice or count a coin twice, through the whole wallet. e2e/savings/payments.test.ts has more. */
import { expect, test } from 'vitest';
import {
  exportBackup,
  importBackup,
  overview,
  paymentsOf,
  stopSending,
  vaultPage,
  Wallet,
  walletFromBackup,
} from '.';
import { problems } from '../../explorer/problems';
import { ANN, BOB, saver } from '../payments/testing/saver';
import { PASSWORD, testPorts } from './testing/wallets';

async function backupOf(wallet) {
  let bytes;
  await exportBackup(wallet, async (saved) => Boolean((bytes = saved)));
  return { bytes, password: PASSWORD };
}

test("a payment that takes an evicted one's coins says so, and is no speed-up of it", async () => {
  const { wallet, pay, cautions, evict, sync } = await saver();
  await evict((await pay()).txid);
  expect(await cautions({ destination: BOB })).toEqual(['REPLACES_PAYMENT']);
  await pay({ destination: BOB });
  expect(await sync()).toEqual(['failed']);
  expect(paymentsOf(wallet)).toMatchObject([
    { destination: BOB, state: 'sent', attempts: [{}] },
    { destination: ANN, state: 'failed', attempts: [{}] },
  ]);
});

test.each([0, 1])(
  'two transactions are one payment, and stopping by the id of number %i stops both',
  async (index) => {
    const { wallet, world, deposit, prepare, send, sync, mempool } = await saver();
    const pending = await deposit();
    world.refusal = 'No.';
    const txids = (await send(await prepare())).map(({ txid }) => txid);
    expect([txids.length, paymentsOf(wallet)]).toMatchObject([2, [{ amountSats: 200_000n, txids }]]);
    await stopSending(wallet, txids[index]);
    world.refusal = undefined;
    await sync();
    expect(await mempool()).toEqual([pending.txid]);
  },
);

test('refusals and resends in turn do not move the four-week limit', async () => {
  const { world, pay, evict, sync, states } = await saver();
  const { txid } = await pay();
  const days = [];
  for (let day = 9; day <= 108; day += 9) {
    await evict(txid);
    Object.assign(world, { offered: [], refusal: day % 2 ? 'No.' : undefined });
    await sync(9);
    if (world.offered.length > 0) days.push(day);
  }
  expect([days, states()]).toEqual([[9, 18, 27], ['stopped']]);
});

test.each(['damage and repair', 'merging an earlier backup'])('a stop survives %s', async (mishap) => {
  const { wallet, ports, world, pay, sync, states, mempool } = await saver();
  world.refusal = 'No.';
  const { txid } = await pay();
  const backup = await backupOf(wallet);
  await stopSending(wallet, txid);
  if (mishap === 'damage and repair') {
    ports.storage.slots.current = ports.storage.slots.current.subarray(0, 300);
    await wallet.repair();
  } else await importBackup(wallet, backup);
  world.refusal = undefined;
  await sync();
  expect([states(), await mempool()]).toEqual([['stopped'], []]);
});

test('a balance that was corrected is checked again, though no count of transactions changes', async () => {
  const { wallet, network, explorer, home, newVault, pay, sync, evict, totalSats } = await saver();
  const other = await newVault();
  await network.mine(0, 6);
  await sync();
  const { txid, feeSats } = await pay({ part: { amountSats: 200_000n, restTo: other.address } });
  await evict(txid);
  // The look at the payment goes unanswered, so it still counts as out.
  const { withSources } = explorer;
  explorer.withSources = () => ((explorer.withSources = withSources), Promise.reject(problems.offline()));
  await sync(0, { savedIds: [home.id, other.id] });
  expect([totalSats(), vaultPage(wallet, home.id).card.confirmedSats]).toEqual([800_000n - feeSats, 0n]);
  await wallet.update(({ payments }) => (payments[0].stoppedAt = 0));
  await sync();
  expect([totalSats(), vaultPage(wallet, other.id).card.pendingSats]).toEqual([1_000_000n, 0n]);
});

test('a backup sends nothing, however it is opened, and merging it stops nothing', async () => {
  const { wallet, world, pay, states } = await saver();
  await pay();
  world.refusal = 'No.';
  await pay({ destination: BOB });
  const backup = await backupOf(wallet);
  const ports = testPorts();
  ports.storage.slots.current = backup.bytes;
  for (const copy of [await Wallet.open(ports, PASSWORD), await walletFromBackup(testPorts(), backup)]) {
    expect(paymentsOf(copy)).toMatchObject([{ state: 'stopped' }, { state: 'stopped' }]);
    expect(overview(copy).openRedemptions).toEqual([]);
  }
  await importBackup(wallet, backup);
  expect(states()).toEqual(['sent', 'unsent']);
});

test.each(['the wallet', 'paper'])(
  'a rest that %s moves to another vault counts once, whichever is checked',
  async (payer) => {
    const { wallet, network, home, newVault, prepare, send, fromPaper, evict, sync, totalSats } = await saver(
      Array(4).fill('esplora'),
    );
    const other = await newVault();
    await network.mine(0, 6);
    await sync();
    const redemption = await prepare({ part: { amountSats: 200_000n, restTo: other.address } });
    const [{ txid, feeSats }] = await (payer === 'paper' ? fromPaper : send)(redemption);
    await evict(txid, [0, 1]);
    await sync(0, { savedIds: [other.id] });
    expect([totalSats(), vaultPage(wallet, home.id).card.confirmedSats]).toEqual([800_000n - feeSats, 0n]);
    await evict(txid);
    await sync(29, { savedIds: [home.id] });
    expect(totalSats()).toBe(1_000_000n);
  },
);
