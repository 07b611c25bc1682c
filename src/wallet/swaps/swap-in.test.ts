import { hex } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';
import { describe, expect, test } from 'vitest';
import { PrivateKey } from '../../bitcoin/keys/keys';
import { dead, poolOver } from '../../explorer/testing/fake-chain';
import { codes } from '../payments/testing/saver';
import * as savings from '../savings';
import { PASSWORD, testWallet } from '../savings/testing/wallets';
import { memorySource } from '../testing/payments-model/sources';
import { forWallet, memorySwaps, stepSwap, swapsOf, viewOf, walletSwaps } from '.';
import { swapper } from './testing/swapper';

const stranger = PrivateKey.fromSecret(new Uint8Array(32).fill(3)).publicKey;
const otherHash = new Uint8Array(32).fill(4);

describe('starting', () => {
  test.each([
    ['another claim key', { terms: { user: stranger } }, /script/],
    ['another hash', { terms: { paymentHash: otherHash } }, /script/],
    ["the other direction's leaves", { terms: { direction: 'out' } }, /script/],
    ['a timeout that is near', { terms: { blocks: 59 } }, /59 blocks/],
    ['a timeout that is far', { terms: { blocks: 2017 } }, /2017 blocks|2,017 blocks/],
    [
      'a timeout that is not in its script',
      { reply: (r) => ({ timeoutBlockHeight: r.timeoutBlockHeight + 1 }) },
      /script/,
    ],
    [
      'a key off the curve',
      { reply: () => ({ refundPublicKey: `02${'00'.repeat(32)}` }) },
      /key is not valid/,
    ],
    ['another address', { reply: () => ({ lockupAddress: 'bcrt1qother' }) }, /address/],
    ['less than its price', { reply: (r) => ({ onchainAmount: r.onchainAmount - 2 }) }, /price list/],
    ['an id that is not one', { reply: () => ({ id: '../Send coins here' }) }, /API describes/],
    ['no amount', { reply: () => ({ onchainAmount: undefined }) }, /API describes/],
    ['an invoice with another hash', { invoice: { paymentHash: otherHash } }, /not tied/],
    ['an invoice for more', { invoice: { sats: 100_001 } }, /another amount/],
    ['an invoice with no amount', { invoice: { sats: 0 } }, /another amount/],
    ['an invoice of another network', { invoice: { chain: 'bc' } }, /another network/],
    ['an invoice that expires at once', { invoice: { lifetime: 5 } }, /expired/],
    ['an invoice that holds the payment for months', { invoice: { cltv: 9000 } }, /too long/],
  ])('refuses %s', async (_, cheat, message) => {
    const { provider, startIn } = await swapper();
    provider.cheat = cheat;
    await expect(startIn()).rejects.toMatchObject({
      code: 'BAD_SWAP',
      message: expect.stringMatching(message),
    });
  });

  test('keeps to limits and to a tenth in fees, and never repeats what the provider says', async () => {
    const { provider, startIn } = await swapper();
    await expect(startIn({ amountSats: 999n })).rejects.toMatchObject({ code: 'BAD_AMOUNT' });
    await expect(startIn({ amountSats: 10_000n })).rejects.toMatchObject({ code: 'FEE_TOO_HIGH' });
    expect((await startIn({ amountSats: 10_000n, allowHighFee: true })).lockupSats).toBe(9650n);
    provider.refusal = 'Send your certificate to help@swaps.example';
    await expect(startIn()).rejects.toThrow(/^The provider refused the swap\. [^@]*$/);
  });

  test('asks no provider while there is no source to check it by', async () => {
    const { provider, ports, startIn } = await swapper();
    ports.explorer = poolOver([]);
    await expect(startIn()).rejects.toMatchObject({ code: 'SOURCES_UNAVAILABLE' });
    expect(provider.requests).toEqual([]);
  });
});

describe.each(['esplora', 'node'] as const)('over %s', (kind) => {
  test.each(['step', 'stepAfresh'] as const)(
    '%s claims a confirmed lockup with the provider gone',
    async (way) => {
      const world = await swapper([kind]);
      const record = await world.startIn();
      const stage = async () => (await world[way](record)).view.stage;
      expect(await stage()).toBe('awaiting-payment');
      world.provider.isGone = true;
      await world.lock(record);
      expect([await stage(), world.world.offered]).toEqual(['lockup-seen', []]);
      await world.mine();
      expect([await stage(), await stage(), world.world.offered.length]).toEqual(['claiming', 'claiming', 1]);
      await world.mine();
      expect((await world[way](record)).view).toMatchObject({
        state: 'paid',
        isClosed: false,
        invoice: undefined,
      });
      expect(await world.held(world.home.address)).toEqual([1_000_000n, 99_200n - 1520n]);
      await world.mine(5);
      expect((await world[way](record)).view.isClosed).toBe(true);
    },
  );
});

describe('the preimage stays secret', () => {
  test('for short lockups, even two that add up', async () => {
    const { startIn, lock, mine, step, world } = await swapper();
    const record = await startIn();
    await lock(record, record.lockupSats - 1n);
    await lock(record, 50_000n);
    await mine();
    expect([(await step(record)).view.stage, world.offered]).toEqual(['lockup-short', []]);
  });

  test('with fewer than 30 blocks left', async () => {
    const { startIn, lock, mineTo, step, world } = await swapper();
    const record = await startIn();
    await lock(record);
    await mineTo(record.refundHeight - 29);
    expect([(await step(record)).view.state, world.offered]).toEqual(['expired', []]);
  });

  test('for a lockup whose block was undone', async () => {
    const { startIn, lock, mine, network, step, world } = await swapper();
    const record = await startIn();
    await lock(record);
    await mine();
    await network.reorganise(1);
    expect([(await step(record)).view.stage, world.offered]).toEqual(['lockup-seen', []]);
  });

  test('on the word of one operator out of two', async () => {
    const { startIn, lock, mine, network, ports } = await swapper();
    const record = await startIn();
    await lock(record);
    await mine();
    const explorer = poolOver([memorySource(network, 0, 'esplora'), dead()]);
    const { view, transactions } = await stepSwap(record, memorySwaps(), { ...ports, explorer });
    expect([view.stage, transactions]).toEqual(['lockup-doubtful', []]);
  });

  test('until the claim is stored', async () => {
    const { startIn, lock, mine, ports, world } = await swapper();
    const record = await startIn();
    await lock(record);
    await mine();
    const note = async (same, facts) =>
      facts.some(({ type }) => type === 'signed') ? Promise.reject(new Error('full')) : same;
    await expect(stepSwap(record, { ...memorySwaps(), note }, ports)).rejects.toThrow('full');
    expect(world.offered).toEqual([]);
  });

  test('from views', async () => {
    const { startIn } = await swapper();
    const record = await startIn();
    const shown = JSON.stringify(Object.values(viewOf(record, 0)).map(String));
    expect([shown.includes(record.preimage), shown.includes(record.secretKey)]).toEqual([false, false]);
  });
});

describe('once a claim is out', () => {
  async function claimed() {
    const world = await swapper();
    const record = await world.startIn();
    const coin = await world.lock(record);
    await world.mine();
    const [claim] = (await world.step(record)).transactions;
    return { ...world, record, coin, claim };
  }

  test('each block that passes it over raises its fee, as one payment in the ledger', async () => {
    const { record, claim, network, step, mempool, states, wallet } = await claimed();
    network.height++;
    const [raised] = (await step(record)).transactions;
    expect([raised.feeSats, await mempool(), states()]).toEqual([
      (claim.feeSats * 3n) / 2n,
      [raised.txid],
      ['sent'],
    ]);
    expect(savings.paymentsOf(wallet)[0].speedUpTxid).toBeUndefined();
    const speedUp = savings.prepareStoredSpeedUp(wallet, { txid: raised.txid, feeRate: 50 }, undefined);
    await expect(speedUp).rejects.toThrow(/raises its fee by itself/);
  });

  test("it is sent again, however late, and outbids the provider's refund", async () => {
    const { record, coin, claim, provider, evict, mineTo, publish, step, mempool } = await claimed();
    await evict(claim.txid);
    await mineTo(record.refundHeight);
    await publish(provider.spend(coin, { height: record.refundHeight }, 5000n));
    const { view, transactions } = await step(record);
    expect([view.stage, await mempool()]).toEqual(['claiming', [transactions[0].txid]]);
  });

  test('it cannot be stopped, since the next step would send it all the same', async () => {
    const { startIn, lock, mine, step, world, wallet } = await swapper();
    const record = await startIn();
    await lock(record);
    await mine();
    world.refusal = 'The mempool is full.';
    await step(record);
    const [{ id, state, stopTxid }] = savings.paymentsOf(wallet);
    expect([state, stopTxid]).toEqual(['unsent', undefined]);
    await expect(savings.stopSending(wallet, id)).rejects.toThrow(/cannot be stopped/);
  });

  test('it is followed, though another program found it too late to claim', async () => {
    const { record, wallet, mine, sync } = await claimed();
    await walletSwaps(wallet).note(record, [{ type: 'status', stage: 'expired', isClosed: true, at: 1 }]);
    await mine();
    await sync();
    expect(swapsOf(wallet)[0].state).toBe('paid');
  });

  test("a wallet that is given its file claims however late, and takes no transaction on the file's word", async () => {
    const { record, claim, step, evict, mineTo, ports } = await claimed();
    const filed = (await step(record)).record;
    await evict(claim.txid);
    await mineTo(record.refundHeight - 5);
    const wallet = await testWallet();
    await walletSwaps(wallet).add(forWallet(filed));
    expect(savings.paymentsOf(wallet)).toEqual([]);
    const { transactions } = await stepSwap(record, walletSwaps(wallet), ports);
    expect(transactions).toMatchObject([{ kind: 'claim', sent: true }]);
  });

  test('a backup tells of it, to a wallet that had given the swap up', async () => {
    const { record, claim, wallet, evict, mineTo, explorer, mempool } = await claimed();
    await evict(claim.txid);
    await mineTo(record.refundHeight - 5);
    const other = await testWallet();
    await walletSwaps(other).add(record);
    await savings.syncWallet(other, 'btc-regtest', explorer);
    await savings.importBackup(other, { bytes: wallet.seal(wallet.content), password: PASSWORD });
    await savings.syncWallet(other, 'btc-regtest', explorer);
    expect([swapsOf(other)[0].stage, (await mempool()).length]).toEqual(['claiming', 1]);
  });

  test('a refund that confirms first is reported as a loss', async () => {
    const { record, coin, claim, provider, evict, mine, mineTo, publish, step } = await claimed();
    await evict(claim.txid);
    await mineTo(record.refundHeight);
    await publish(provider.spend(coin, { height: record.refundHeight }));
    await mine();
    expect((await step(record)).view).toMatchObject({ stage: 'lost', state: 'expired' });
  });

  test('any other payment to the lockup is claimed too', async () => {
    const { record, lock, mine, stepAfresh, held } = await claimed();
    await mine();
    await lock(record, 20_000n);
    expect((await stepAfresh(record)).view.state).toBe('paid');
    expect(await held(record.address)).toEqual([]);
  });
});

test("over a node, a crumb with a copy of the claim's witness is not the coins arriving", async () => {
  const { startIn, lock, mine, mineTo, evict, publish, deposit, provider, stepAfresh } = await swapper([
    'node',
  ]);
  const record = await startIn();
  const [coin, crumb] = [await lock(record), await deposit(1000n)];
  await mine();
  const [claim] = (await stepAfresh(record)).transactions;
  await evict(claim.txid);
  await mineTo(record.refundHeight);
  const copy = Transaction.fromHex(claim.hex);
  copy.ins[0].hash = hex.decode(crumb.txid).reverse();
  copy.outs[0].value = 600n;
  await publish(copy.toHex());
  await publish(provider.spend(coin, { height: record.refundHeight }));
  await mine();
  expect((await stepAfresh(record)).view.stage).toBe('lost');
});

test("a sync finishes a swap for someone else's vault, in a wallet that has none", async () => {
  const { startIn, lock, mine, explorer } = await swapper();
  const wallet = await testWallet();
  const record = await startIn();
  await walletSwaps(wallet).add(record);
  expect(savings.walletNetworks(wallet)).toEqual(['btc-regtest']);
  await lock(record);
  for (const state of ['waiting', 'paid']) {
    await mine();
    const { warnings } = await savings.syncWallet(wallet, 'btc-regtest', explorer);
    expect([swapsOf(wallet)[0].state, codes(warnings).filter((code) => code.startsWith('SWAP'))]).toEqual([
      state,
      [],
    ]);
  }
  expect(savings.paymentsOf(wallet)).toMatchObject([{ state: 'paid', destination: record.destination }]);
  expect(savings.overview(wallet).vaults).toEqual([]);
});

test('a sync waits once for a provider that does not answer, however many swaps it has', async () => {
  const { startIn, wallet, provider, sync } = await swapper();
  for (let count = 0; count < 3; count++) await walletSwaps(wallet).add(await startIn());
  const askedInSync = async () => {
    provider.requests.length = 0;
    await sync(0, { transport: provider.transport });
    return provider.requests.length;
  };
  provider.isGone = true;
  expect(await askedInSync()).toBe(1);
  provider.isGone = false;
  expect(await askedInSync()).toBe(3);
});

test("a ladder's funding address can be paid in to, and pays no swap", async () => {
  const { wallet, startIn, lock, mine, step, held, provider, prepareOut } = await swapper();
  const ladder = { network: 'btc-regtest', lock: { until: '2030-01-01' }, every: 'year', count: 2 } as const;
  const { fundingAddress } = await savings.addLadder(wallet, ladder);
  const record = await startIn({ destination: fundingAddress });
  await lock(record);
  await mine();
  const [{ feeSats }] = (await step(record)).transactions;
  expect(await held(fundingAddress)).toEqual([record.lockupSats - feeSats]);
  const vaults = [savings.certificateAt(wallet, fundingAddress).vault];
  await expect(prepareOut(provider.newInvoice(50_000).invoice, { vaults })).rejects.toThrow(
    /funding address/,
  );
});
