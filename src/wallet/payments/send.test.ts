import { expect, test } from 'vitest';
import { overview, paymentsOf, signAndSend, stopSending } from '../savings';
import { testWallet } from '../savings/testing/wallets';
import { ANN, BOB, saver } from './testing/saver';

const stepsOf = (wallet) =>
  paymentsOf(wallet)[0].attempts.flatMap(({ transactions }) =>
    transactions.map(({ steps }) => steps.map(({ state, note }) => note ?? state)),
  );

test('a payment is stored before it is sent, and noted after', async () => {
  const { wallet, explorer, prepare, home, reopen, states, sync } = await saver();
  let stored;
  const watching = {
    ...explorer,
    broadcast: async (each) => ((stored = stepsOf(await reopen())), explorer.broadcast(each)),
  };
  const { transactions, ...outcome } = await signAndSend(await prepare(), watching, wallet);
  expect([stored, stepsOf(wallet), states()]).toEqual([[['signed']], [['signed', 'broadcast']], ['sent']]);
  expect(outcome).toEqual({ isStored: true, willRetry: false });
  const [{ txid, feeSats }] = transactions;
  expect(paymentsOf(wallet)).toMatchObject([
    { destination: ANN, amountSats: 200_000n, feeSats, txids: [txid], savedIds: [home.id] },
  ]);
  expect(await sync()).toEqual([]);
});

test('after a refusal, only a wallet promises to try again', async () => {
  const { wallet, explorer, world, prepare, pay } = await saver();
  world.refusal = 'No.';
  const redemption = await prepare();
  const refused = { transactions: [{ sent: false, reason: 'No.' }] };
  expect(await signAndSend(redemption, explorer, undefined)).toMatchObject({
    ...refused,
    isStored: false,
    willRetry: false,
  });
  expect(await signAndSend(redemption, explorer, wallet)).toMatchObject({
    ...refused,
    isStored: true,
    willRetry: true,
  });
  expect(stepsOf(wallet)).toEqual([['signed', 'No.']]);
  world.refusal = undefined;
  await pay();
  expect(stepsOf(wallet)).toEqual([['signed', 'No.', 'broadcast']]);
});

test.each([
  [undefined, false],
  ['No.', true],
])(
  'a wallet that locks while it sends (refusal: %s) still tells what went out',
  async (refusal, willRetry) => {
    const { wallet, explorer, world, prepare } = await saver();
    world.refusal = refusal;
    const locking = { ...explorer, broadcast: (each) => (wallet.close(), explorer.broadcast(each)) };
    const outcome = await signAndSend(await prepare(), locking, wallet);
    expect(outcome).toMatchObject({ transactions: [{ sent: !refusal }], isStored: true, willRetry });
  },
);

test('a cancelled payment is not sent later, whatever else is waiting to be', async () => {
  const { wallet, explorer, world, prepare, pay, newVault, deposit, sync, states } = await saver();
  const other = await newVault();
  await deposit(500_000n, other);
  world.refusal = 'No.';
  const waiting = await pay({ vaults: [other.vault] });
  world.refusal = undefined;
  const controller = new AbortController();
  const task = {
    signal: controller.signal,
    onProgress: ({ step }) => step === 'Sending' && controller.abort(),
  };
  expect(await signAndSend(await prepare(), explorer, wallet, task)).toMatchObject({ willRetry: false });
  expect([await sync(), states(), world.offered]).toEqual([
    ['sent'],
    ['sent', 'stopped'],
    [waiting.txid, waiting.txid],
  ]);
});

test('what a source takes outranks a waiting rival at once, whatever the clock says, and never a mined one', async () => {
  const { wallet, explorer, network, world, prepare, pay, evict, sync, states } = await saver();
  const first = await prepare();
  await evict((await signAndSend(first, explorer, wallet)).transactions[0].txid);
  world.now -= 60_000;
  await pay({ destination: BOB });
  expect(states()).toEqual(['failed', 'sent']);
  await network.mine(0);
  await sync();
  await signAndSend(first, explorer, wallet);
  expect(states()).toEqual(['failed', 'paid']);
});

test('a vault from paper joins the wallet that pays from it', async () => {
  const { explorer, prepare, home } = await saver();
  const wallet = await testWallet();
  await signAndSend(await prepare(), explorer, wallet);
  expect(overview(wallet)).toMatchObject({ vaults: [{ id: home.id }], openPayments: [{ state: 'sent' }] });
});

test('a stop is noted at once, and is no news later', async () => {
  const { wallet, world, pay, sync } = await saver();
  world.refusal = 'No.';
  const { txid } = await pay();
  await expect(stopSending(wallet, 'other')).rejects.toMatchObject({ code: 'NOT_FOUND' });
  expect([await stopSending(wallet, txid), stepsOf(wallet), await sync()]).toEqual([
    true,
    [['signed', 'No.', 'stopped']],
    [],
  ]);
  world.refusal = undefined;
  await pay();
  expect(await stopSending(wallet, txid)).toBe(false);
});
