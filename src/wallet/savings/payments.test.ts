import { Transaction } from 'bitcoinjs-lib';
import { expect, test } from 'vitest';
import {
  addVault,
  cautionsFor,
  exportBackup,
  overview,
  prepareRelock,
  prepareStoredSpeedUp,
  sendRedemption,
  stopSending,
  vaultPage,
  vaultsOf,
  Wallet,
} from '.';
import { BTC_DESTINATION } from '../../bitcoin/testing/spends';
import { DAY } from '../../common/locks';
import { prepareRedemption } from '../redeem/prepare-redemption';
import { followRedemptions } from './redemption-steps';
import { prepareReplacement } from './speed-up';
import { PASSWORD, testPorts, testWallet, TODAY } from './testing/wallets';

const tip = { height: 900_000, medianTimePast: TODAY / 1000, warnings: [] };
const codes = (warnings) => warnings.map(({ code }) => code);

/** One unlocked vault, and a network that the test steers. */
async function setUp() {
  const wallet = await testWallet();
  const { vaultId, certificate } = await addVault(wallet, {
    network: 'btc',
    lock: { until: '2026-02-01' },
    allowPast: true,
  });
  const [{ address, outputScript }] = certificate.vault.addresses;
  const deposit = {
    txid: 'aa'.repeat(32),
    vout: 0,
    valueSats: 1_000_000n,
    height: 5,
    seenByOneSource: false,
    outputScript,
  };
  const network = {
    takes: () => false,
    reason: 'No.',
    sent: [],
    coins: [deposit],
    standing: { known: false, mayBeHidden: false },
  };
  const explorer = {
    tip: async () => tip,
    coins: async () => ({ coins: network.coins, warnings: [] }),
    withSources: async () => network.standing,
    broadcast: async ({ txid }) =>
      network.takes(txid) && network.sent.push(txid)
        ? { sent: true }
        : { sent: false, reason: network.reason },
  };
  const part = { amountSats: 200_000n, restTo: address };
  const prepare = (feeRate = 2) =>
    prepareRedemption(
      { vaults: vaultsOf(wallet, [vaultId]), destination: BTC_DESTINATION, feeRate, part },
      explorer,
    );
  return {
    wallet,
    vaultId,
    explorer,
    network,
    deposit,
    prepare,
    pay: async (task) => (await sendRedemption(wallet, await prepare(), explorer, task))[0],
    restOf: ({ txid, feeSats }) => ({
      ...deposit,
      txid,
      vout: 1,
      valueSats: 800_000n - feeSats,
      height: null,
    }),
    sync: (daysLater = 0) =>
      followRedemptions(wallet, {
        network: 'btc',
        explorer,
        tip,
        now: TODAY + daysLater * DAY * 1000,
        task: {},
      }),
    states: () => wallet.content.redemptions.map(({ state }) => state),
  };
}

test('paying again after a failure warns only if that would pay twice', async () => {
  const { wallet, network, pay, prepare, restOf } = await setUp();
  const first = await pay();
  expect(cautionsFor(wallet, await prepare())).toEqual([]);
  network.coins = [restOf(first)];
  expect(codes(cautionsFor(wallet, await prepare()))).toEqual(['PAID_BEFORE']);
});

test('an unsent payment goes out by itself, unless it was stopped or is two weeks old', async () => {
  for (const [stop, daysLater, state] of [
    [false, 13, 'broadcast'],
    [true, 0, 'stopped'],
    [false, 15, 'stopped'],
  ]) {
    const { wallet, network, pay, sync, states } = await setUp();
    const { txid } = await pay();
    if (stop) await stopSending(wallet, txid);
    network.takes = () => true;
    await sync(daysLater);
    expect([states(), network.sent.length]).toEqual([[state], state === 'stopped' ? 0 : 1]);
    await pay();
    expect(states()).toEqual(['broadcast']);
  }
});

test.each([
  ['is looking it up', 'withSources', () => true],
  ['is being refused', 'coins', () => false],
])('a payment that is stopped while a sync %s stays stopped', async (_, question, takes) => {
  const { wallet, explorer, network, pay, sync, states } = await setUp();
  const { txid } = await pay();
  const elsewhere = await Wallet.open(wallet.ports, PASSWORD);
  const answer = explorer[question];
  explorer[question] = () => stopSending(elsewhere, txid).then(answer);
  Object.assign(network, { takes, reason: 'Still no.' });
  await sync();
  await wallet.refresh();
  expect([states(), network.sent]).toEqual([['stopped'], []]);
});

test('stopping a second try does not let the first go out', async () => {
  const { wallet, explorer, network, pay, prepare, sync, states } = await setUp();
  await pay();
  const [second] = await sendRedemption(wallet, await prepare(5), explorer);
  await stopSending(wallet, second.txid);
  network.takes = () => true;
  await sync();
  expect([states(), network.sent]).toEqual([['replaced', 'stopped'], []]);
});

test('nor does it bring back a first try that went out and was dropped', async () => {
  const { wallet, explorer, network, pay, prepare, sync, states } = await setUp();
  network.takes = () => true;
  const first = await pay();
  network.takes = () => false;
  const [second] = await sendRedemption(wallet, await prepare(5), explorer);
  await stopSending(wallet, second.txid);
  network.takes = () => true;
  await sync();
  expect([states(), network.sent]).toEqual([['stopped', 'stopped'], [first.txid]]);
});

test('paying again as before outranks a try that came in between', async () => {
  const { wallet, explorer, network, pay, prepare, sync } = await setUp();
  network.takes = () => true;
  const first = await pay();
  network.takes = () => false;
  await sendRedemption(wallet, await prepare(5), explorer);
  await pay();
  network.takes = () => true;
  await sync();
  expect(network.sent).toEqual([first.txid, first.txid]);
});

test('stopping a payment leaves one of the same coins to someone else', async () => {
  const { wallet, vaultId, explorer, pay, states } = await setUp();
  const first = await pay();
  const request = {
    vaults: vaultsOf(wallet, [vaultId]),
    destination: '3J98t1WpEZ73CNmQviecrnyiWrnqRhWNLy',
    feeRate: 2,
  };
  await sendRedemption(wallet, await prepareRedemption(request, explorer), explorer);
  await stopSending(wallet, first.txid);
  expect(states()).toEqual(['replaced', 'signed']);
});

test("stopping by the first try's id stops the second", async () => {
  const { wallet, explorer, network, pay, prepare, sync, states } = await setUp();
  const first = await pay();
  await sendRedemption(wallet, await prepare(5), explorer);
  await stopSending(wallet, first.txid);
  network.takes = () => true;
  await sync();
  expect([states(), network.sent]).toEqual([['replaced', 'stopped'], []]);
});

test.each([5, 29])(
  'two payments in a row that a node has lost sight of are not called unpaid, %i days on',
  async (days) => {
    const { wallet, vaultId, network, pay, restOf, sync } = await setUp();
    network.takes = () => true;
    network.coins = [restOf(await pay())];
    await pay();
    Object.assign(network, { takes: () => false, coins: [], standing: { known: false, mayBeHidden: true } });
    expect((await sync(days)).map(({ state }) => state)).not.toContain('stopped');
    expect(vaultPage(wallet, vaultId).redemptions).toMatchObject([
      { mayHaveBeenPaid: true },
      { mayHaveBeenPaid: true },
    ]);
  },
);

test.each([
  [27, 'broadcast', 2],
  [29, 'stopped', 1],
])('a payment found dropped %i days after it went out ends up %s', async (daysLater, state, sendings) => {
  const { network, pay, sync, states } = await setUp();
  network.takes = () => true;
  await pay();
  await sync(daysLater);
  expect([states(), network.sent.length]).toEqual([[state], sendings]);
});

test('paying again warns after a payment that was stopped, or that a node lost sight of', async () => {
  for (const isStopped of [true, false]) {
    const { wallet, network, pay, prepare, restOf, sync } = await setUp();
    const first = await pay();
    if (isStopped) await stopSending(wallet, first.txid);
    expect(cautionsFor(wallet, await prepare())).toEqual([]);
    Object.assign(network, { coins: [restOf(first)], standing: { known: false, mayBeHidden: true } });
    await sync();
    expect(codes(cautionsFor(wallet, await prepare()))).toEqual(['PAID_BEFORE']);
  }
});

test('a cancelled payment is not sent later, and is still followed if it went out', async () => {
  const { wallet, explorer, network, prepare, sync, states } = await setUp();
  network.takes = () => true;
  const controller = new AbortController();
  await sendRedemption(wallet, await prepare(), explorer, {
    signal: controller.signal,
    onProgress: ({ step }) => step === 'Sending' && controller.abort(),
  });
  await sync();
  expect([states(), network.sent]).toEqual([['stopped'], []]);
  network.standing = { known: true, height: null };
  await sync();
  expect(states()).toEqual(['broadcast']);
});

test('a backup that is opened as a wallet sends nothing', async () => {
  const { wallet, pay } = await setUp();
  await pay();
  const ports = testPorts();
  await exportBackup(wallet, async (bytes) => Boolean((ports.storage.slots.current = bytes)));
  expect([
    overview(await Wallet.open(ports, PASSWORD)).openRedemptions.length,
    overview(wallet).openRedemptions.length,
  ]).toEqual([0, 1]);
});

test("two evicted payments resume when one spends the other's rest, and the first cannot be sped up", async () => {
  const { wallet, explorer, network, deposit, pay, restOf, sync, states } = await setUp();
  network.takes = () => true;
  const parent = await pay();
  network.coins = [restOf(parent)];
  const child = await pay();
  await expect(prepareStoredSpeedUp(wallet, { txid: parent.txid, feeRate: 9 }, explorer)).rejects.toThrow(
    'later payment',
  );

  Object.assign(network, {
    sent: [],
    coins: [deposit],
    takes: (txid) => txid === parent.txid || network.sent.length > 0,
  });
  await sync();
  expect([states(), network.sent]).toEqual([
    ['broadcast', 'broadcast'],
    [parent.txid, child.txid],
  ]);
});

test.each([0, 15])(
  'a payment that a node has lost sight of is not called unpaid, %i days on',
  async (days) => {
    const { wallet, vaultId, network, pay, sync } = await setUp();
    await pay();
    Object.assign(network, { coins: [], standing: { known: false, mayBeHidden: true } });
    await sync(days);
    expect(vaultPage(wallet, vaultId).redemptions).toMatchObject([{ mayHaveBeenPaid: true }]);
  },
);

test("one operator's word, where there are others, does not end the watch", async () => {
  const { wallet, network, pay, sync } = await setUp();
  await pay();
  for (const isUnchecked of [true, false]) {
    network.standing = { known: true, height: 100, isUnchecked };
    await sync();
    expect(wallet.content.redemptions).toMatchObject([{ state: 'confirmed', settled: !isUnchecked }]);
  }
});

test('a speed-up from paper hurries the later payment, and leaves the one whose rest it spends', async () => {
  const { wallet, vaultId, explorer, network, deposit, pay, restOf } = await setUp();
  network.takes = () => true;
  const parent = await pay();
  network.coins = [restOf(parent)];
  const child = await pay();
  const spends = [
    { transaction: Transaction.fromHex(parent.hex), coins: [deposit] },
    { transaction: Transaction.fromHex(child.hex), coins: [restOf(parent)] },
  ];
  const speedUp = (found) =>
    prepareReplacement({ vaults: vaultsOf(wallet, [vaultId]), feeRate: 20 }, found, explorer);
  expect((await speedUp(spends)).drafts).toMatchObject([{ inputs: [{ txid: parent.txid }] }]);
  await expect(speedUp([spends[0], { ...spends[1], coins: [] }])).rejects.toThrow('later payment');

  // Where the rest went to another vault, only the wallet knows of the later payment.
  expect(codes(cautionsFor(wallet, await speedUp([spends[0]])))).toContain('UNDOES_PAYMENT');
  expect(codes(cautionsFor(wallet, await speedUp(spends)))).not.toContain('UNDOES_PAYMENT');
});

test.each([
  [5, 'that rival'],
  [3, 'the child'],
])(
  'beside a payment and its child at 2 sat/vB, and a rival at %i, a speed-up from paper hurries %s',
  async (rate, which) => {
    const { wallet, vaultId, explorer, network, deposit, pay, prepare, restOf } = await setUp();
    network.takes = () => true;
    const old = await pay();
    const [live] = await (await prepare(rate)).sign();
    network.coins = [restOf(old)];
    const child = await pay();
    const spends = [old, child, live].map((each) => ({
      transaction: Transaction.fromHex(each.hex),
      coins: [each === child ? restOf(old) : deposit],
    }));
    const { drafts } = await prepareReplacement(
      { vaults: vaultsOf(wallet, [vaultId]), feeRate: 20 },
      spends,
      explorer,
    );
    expect(drafts).toMatchObject([{ inputs: [{ txid: which === 'the child' ? old.txid : deposit.txid }] }]);
  },
);

test('a speed-up from paper leaves an old version of that payment alone too', async () => {
  const { wallet, vaultId, explorer, network, deposit, pay, prepare, restOf } = await setUp();
  network.takes = () => true;
  const old = await pay();
  const [parent] = await sendRedemption(wallet, await prepare(5), explorer);
  network.coins = [restOf(parent)];
  const child = await pay();
  const spends = [old, parent, child].map((each) => ({
    transaction: Transaction.fromHex(each.hex),
    coins: [each === child ? restOf(parent) : deposit],
  }));
  const { drafts } = await prepareReplacement(
    { vaults: vaultsOf(wallet, [vaultId]), feeRate: 20 },
    spends,
    explorer,
  );
  expect(drafts).toMatchObject([{ inputs: [{ txid: parent.txid }] }]);
});

test.each([
  ['2030-01-01', []],
  ['2030-01-01T10:00Z', ['NOT_COVERED_BY_WORDS']],
])('locking again until %s', async (until, expected) => {
  const { wallet, vaultId, explorer } = await setUp();
  const { redemption } = await prepareRelock(
    wallet,
    { vaultIds: [vaultId], into: { lock: { until } }, feeRate: 2 },
    explorer,
  );
  expect(codes(cautionsFor(wallet, redemption))).toEqual(expected);
});
