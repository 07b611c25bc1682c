/** What the model test lacks: a second program, a wrong clock, a liar, the other chain and a failing disk. */
import { Transaction } from 'bitcoinjs-lib';
import { expect, test } from 'vitest';
import { SourceError } from '../../explorer/source';
import { poolOver } from '../../explorer/testing/fake-chain';
import { entryOf, sourceKnowing, spending } from '../../explorer/testing/mempools';
import { cautionsFor, signAndSend, stopSending, syncWallet } from '../savings';
import { memorySource } from '../testing/payments-model/sources';
import { refuseNewCautions } from './cautions';
import { noteSent } from './send';
import { addressNumbered, BOB, codes, saver } from './testing/saver';
import { begun, DAY_MS } from './testing/story';

test.each([
  ['pays the same payee', true, 'pays it a second time'],
  ['pays another with the same coins', false, 'would be cancelled'],
])('nothing is sent if another program %s while the review is open', async (_, isSamePayee, caution) => {
  const { wallet, explorer, world, prepare, newVault, deposit, reopen, states } = await saver();
  const other = await newVault();
  await deposit(500_000n, other);
  const redemption = await prepare();
  const shown = cautionsFor(wallet, redemption);
  const theirs = await prepare(isSamePayee ? { vaults: [other.vault] } : { destination: BOB });
  await signAndSend(theirs, explorer, await reopen());

  const recheck = (newest) => refuseNewCautions(newest, redemption, shown);
  await expect(signAndSend(redemption, explorer, wallet, { recheck })).rejects.toThrow(caution);
  expect([states(), world.offered.length]).toEqual([['sent'], 1]);
  expect(() => refuseNewCautions(wallet, redemption, cautionsFor(wallet, redemption))).not.toThrow();
});

test('a caution that was shown of one payment does not stand for another', async () => {
  const { wallet, explorer, network, prepare, pay, newVault, deposit, reopen, sync, states } = await saver();
  const [second, third] = [await newVault(), await newVault()];
  for (const vault of [second, third]) await deposit(500_000n, vault);
  await pay();
  const redemption = await prepare({ vaults: [second.vault] });
  const shown = cautionsFor(wallet, redemption);
  expect(codes(shown)).toEqual(['PAID_BEFORE']);
  const recheck = (newest) => refuseNewCautions(newest, redemption, shown);
  await network.mine(0);
  await sync();
  expect(() => recheck(wallet)).not.toThrow();

  await signAndSend(await prepare({ vaults: [third.vault] }), explorer, await reopen());
  await expect(signAndSend(redemption, explorer, wallet, { recheck })).rejects.toThrow('a second time');
  expect(states()).toEqual(['paid', 'sent']);
});

test('a caution that a payment may have gone out does not stand for the news that it has', async () => {
  const { wallet, world, prepare, pay, newVault, deposit, spread, sync } = await saver();
  const other = await newVault();
  await deposit(500_000n, other);
  world.refusal = 'No reply.';
  const { txid, hex } = await pay();
  await stopSending(wallet, txid);
  const redemption = await prepare({ vaults: [other.vault] });
  const shown = cautionsFor(wallet, redemption);
  expect(shown).toMatchObject([{ message: expect.stringContaining('may have gone out') }]);
  expect(() => refuseNewCautions(wallet, redemption, shown)).not.toThrow();

  await spread(entryOf(Transaction.fromHex(hex)));
  await sync();
  expect(() => refuseNewCautions(wallet, redemption, shown)).toThrow('a second time');
});

test('a retry is no caution against itself, whether it waits, is out, is spent from or is confirmed', async () => {
  const { wallet, world, network, prepare, send, pay, sync, states } = await saver();
  const redemption = await prepare();
  const retry = () => refuseNewCautions(wallet, redemption, [], { isRetry: true });
  world.refusal = 'No.';
  await send(redemption);
  expect(retry).not.toThrow();
  world.refusal = undefined;
  await sync();
  await pay({ destination: BOB });
  expect(retry).not.toThrow();
  await network.mine(0);
  await sync();
  expect(retry).not.toThrow();
  expect(states()).toEqual(['paid', 'paid']);
});

test('a payment to a corrected address warns that the stopped one went out unseen', async () => {
  const { wallet, world, network, pay, spread, sync, cautions } = await saver();
  world.refusal = 'No reply.';
  const { txid, hex } = await pay();
  await stopSending(wallet, txid);
  await spread(entryOf(Transaction.fromHex(hex)));
  const isWarned = async () => (await cautions({ destination: BOB })).includes('PAID_BEFORE');
  expect(await isWarned()).toBe(true);
  await network.mine(0, 6);
  await sync();
  expect(await isWarned()).toBe(true);
  await sync(1);
  expect(await isWarned()).toBe(false);
});

test('a clock that is set back, or was fast at the approval, sends nothing', () => {
  const resendsAfter = (ms: number) => begun().after(ms).resends();
  expect([-DAY_MS, -DAY_MS - 1, -3650 * DAY_MS].map(resendsAfter)).toEqual([['first'], [], []]);
});

test('spending a coin from before the fork leaves its payment on the other chain as it is', () => {
  const story = begun().seen('first');
  const onCash = { ...story.draft('cash', 'a', { bob: 990 }), network: 'bch' as const };
  story.book.graph.push(onCash);
  noteSent(story.book, 'bch', [onCash.txid], story.now);
  expect([story.states(), onCash.lastSeen]).toEqual([['sent'], story.now]);
});

test.each(['makes up a rival', 'denies the deposit'])(
  'a source that %s while the others are down cannot have a payment called failed',
  async (lie) => {
    const { wallet, network, pay, sync, states } = await saver();
    const [deposit] = network.confirmed;
    await pay();
    const rival = spending([{ txid: deposit.txid, vout: 0 }], [[addressNumbered(9), 999_000n]], 1001);
    const { tip, summaries } = memorySource(network, 0, 'esplora');
    const liar = sourceKnowing(() => (lie === 'makes up a rival' ? [deposit, rival] : []), {
      tip,
      summaries,
    });
    const fail = () => Promise.reject(new SourceError('unreachable', 'Down.'));
    const down = Object.fromEntries(
      Object.entries(liar).map(([name, value]) => [name, typeof value === 'function' ? fail : value]),
    );
    await syncWallet(wallet, 'btc-regtest', poolOver([liar, { ...liar, ...down }]));
    expect([states(), wallet.content.graph.length]).toEqual([['unknown'], 1]);
    expect(await sync()).toEqual(['sent']);
  },
);

test('on a full disk nothing is sent, and no stop is claimed', async () => {
  const { wallet, ports, world, pay, sync, states } = await saver();
  const { exclusively } = ports.storage;
  const fillDisk = () =>
    (ports.storage.exclusively = (work) =>
      exclusively((writer) => work({ ...writer, write: () => Promise.reject(new Error('Full.')) })));
  fillDisk();
  await expect(pay()).rejects.toThrow('Full.');
  expect([states(), world.offered]).toEqual([[], []]);

  ports.storage.exclusively = exclusively;
  world.refusal = 'No.';
  const { txid } = await pay();
  fillDisk();
  await expect(stopSending(wallet, txid)).rejects.toThrow('Full.');
  await expect(sync()).rejects.toThrow('Full.');
  expect([states(), world.offered]).toEqual([['unsent'], [txid]]);
});
