import { hex } from '@scure/base';
import { describe, expect, test } from 'vitest';
import { PrivateKey } from '../../bitcoin/keys/keys';
import { ANN, BOB, codes } from '../payments/testing/saver';
import * as savings from '../savings';
import { describeSwap, memorySwaps, sendSwapOut, stepSwap, swapsOf } from '.';
import { swapper } from './testing/swapper';

const stranger = PrivateKey.fromSecret(new Uint8Array(32).fill(3)).publicKey;
const posts = ({ requests }) => requests.filter((route) => route.startsWith('POST')).length;

describe('the review', () => {
  test('accounts for every satoshi, and says how long the coins could be stuck', async () => {
    const { provider, prepareOut } = await swapper();
    const { summary } = await prepareOut(provider.newInvoice(100_000).invoice);
    expect(summary).toMatchObject({
      amountSats: 100_000n,
      providerFeeSats: 300n,
      refundTo: ANN,
      secondsStuck: 86_400,
    });
    expect(summary.lockupSats + summary.feeSats + summary.rest.valueSats).toBe(1_000_000n);
    expect(describeSwap(summary)).toMatch(/node 0[23][0-9a-f]{64}\n.*“Tea”[^]*until block 1,?145/);
  });

  test.each([
    ['another refund key', { terms: { user: stranger } }],
    ['another hash', { terms: { paymentHash: new Uint8Array(32) } }],
    ['a timeout that is far', { terms: { blocks: 2017 } }],
    ['a timeout that has passed', { terms: { blocks: 0 } }],
    ['another address', { reply: () => ({ address: BOB }) }],
    ['another key of its own', { reply: () => ({ claimPublicKey: hex.encode(stranger) }) }],
    ['more than its price', { reply: (honest) => ({ expectedAmount: honest.expectedAmount + 2 }) }],
    ['less than the invoice', { reply: () => ({ expectedAmount: 50_000 }) }],
  ])('refuses %s', async (_, cheat) => {
    const { provider, prepareOut } = await swapper();
    provider.cheat = cheat;
    await expect(prepareOut(provider.newInvoice(100_000).invoice)).rejects.toMatchObject({
      code: 'BAD_SWAP',
    });
  });

  test('refuses what it can before the invoice is used up, and uses one swap for a second review', async () => {
    const { provider, prepareOut } = await swapper();
    const refusalOf = (sats, invoice = {}, more = {}) =>
      prepareOut(provider.newInvoice(sats, invoice).invoice, more).catch((error) => error);
    const { code, values } = await refusalOf(1_000_000);
    expect(code).toBe('BAD_AMOUNT');
    expect((await refusalOf(0)).code).toBe('BAD_AMOUNT');
    expect((await refusalOf(100_000, {}, { amountSats: 5000n })).code).toBe('BAD_AMOUNT');
    expect((await refusalOf(100_000, { lifetime: 30 })).code).toBe('EXPIRED');
    expect((await refusalOf(100_000, { chain: 'bc' })).code).toBe('WRONG_NETWORK');
    expect((await refusalOf(100_000, {}, { restTo: 'nowhere' })).code).toBe('BAD_ADDRESS');
    expect((await refusalOf(4000)).code).toBe('FEE_TOO_HIGH');
    expect(posts(provider)).toBe(0);

    const { invoice } = provider.newInvoice(Number(values.maximumSats));
    const { record: earlier } = await prepareOut(invoice);
    const { record } = await prepareOut(invoice, { earlier, restTo: BOB });
    expect([record.address, record.destination, posts(provider)]).toEqual([earlier.address, BOB, 1]);
  });
});

describe('sending', () => {
  test('moves nothing unless the swap is stored', async () => {
    const { provider, prepareOut, ports, world } = await swapper();
    const prepared = await prepareOut(provider.newInvoice(100_000).invoice);
    const store = { ...memorySwaps(), add: () => Promise.reject(new Error('full')) };
    await expect(sendSwapOut(prepared, ports, { store })).rejects.toThrow('full');
    await expect(sendSwapOut(prepared, ports, {})).rejects.toMatchObject({ code: 'BAD_INPUT' });
    expect(world.offered).toEqual([]);
  });

  test('locks coins for one invoice only once', async () => {
    const { sendOut, prepareOut, deposit, mine, ports, wallet } = await swapper();
    const { invoice } = await sendOut();
    await deposit();
    await mine();
    await expect(sendSwapOut(await prepareOut(invoice), ports, { wallet })).rejects.toThrow(
      /already has a swap/,
    );
  });

  test('locks nothing for an invoice whose preimage a claim of its own has shown', async () => {
    const { startIn, lock, mine, step, provider, prepareOut, ports, wallet } = await swapper();
    const record = await startIn();
    await lock(record);
    await mine();
    await step(record);
    const { invoice } = provider.newInvoice(100_000, {}, hex.decode(record.preimage));
    await expect(sendSwapOut(await prepareOut(invoice), ports, { wallet })).rejects.toThrow(/already/);
  });

  test('a speed-up, stored or from paper, takes its fee from the rest alone', async () => {
    const { sendOut, wallet, explorer, home, send, fromPaper, held, step } = await swapper();
    const { record, coin } = await sendOut(499_500);
    expect(savings.paymentsOf(wallet)[0].note).toMatch(/Lightning swap/);
    await send(await savings.prepareStoredSpeedUp(wallet, { txid: coin.txid, feeRate: 10 }, explorer));
    await fromPaper(await savings.prepareSpeedUp({ vaults: [home.vault], feeRate: 30 }, explorer));
    expect(await held(record.address)).toEqual([record.lockupSats]);
    expect((await step(record)).view.stage).toBe('locking');
    const tooMuch = savings.prepareSpeedUp(
      { vaults: [home.vault], feeRate: 4000, allowHighFee: true },
      explorer,
    );
    await expect(tooMuch).rejects.toThrow(/fee/);
  });

  test('a saved lockup that did not go out is sent later, but only to a provider that still waits', async () => {
    const { provider, prepareOut, ports, world, stepAfresh } = await swapper();
    let saved;
    const store = { ...memorySwaps(), add: async (record) => void (saved = record) };
    world.refusal = 'The mempool is full.';
    await sendSwapOut(await prepareOut(provider.newInvoice(100_000).invoice), ports, { store });
    world.refusal = undefined;
    provider.isGone = true;
    expect((await stepAfresh(saved)).view.stage).toBe('unsent');
    provider.isGone = false;
    expect((await stepAfresh(saved)).transactions).toMatchObject([{ kind: 'lockup', sent: true }]);
  });

  test('the wallet stops an unsent lockup once its invoice has expired', async () => {
    const { sendOut, world, sync, states, mempool, wallet } = await swapper();
    world.refusal = 'The mempool is full.';
    await sendOut();
    world.refusal = undefined;
    await sync(1);
    expect([states(), await mempool(), swapsOf(wallet)[0].state]).toEqual([['stopped'], [], 'expired']);
  });
});

describe('the ledger sends a dropped lockup again', () => {
  async function dropped(invoice = {}) {
    const base = await swapper();
    const { provider, prepareOut, ports, wallet, explorer, send, evict } = base;
    const prepared = await prepareOut(provider.newInvoice(100_000, invoice).invoice);
    const [{ txid }] = (await sendSwapOut(prepared, ports, { wallet })).transactions;
    const [faster] = await send(await savings.prepareStoredSpeedUp(wallet, { txid, feeRate: 9 }, explorer));
    await evict(faster.txid);
    return { ...base, ...prepared };
  }
  const LASTING = { lifetime: 30 * 86_400 };

  test('while its swap can still be paid', async () => {
    const { sync, states } = await dropped();
    await sync();
    expect(states()).toEqual(['sent']);
  });

  test('but not once the invoice has expired, even if the swap cannot be checked', async () => {
    const { record, world, wallet, explorer, states, mempool } = await dropped();
    world.now = record.invoiceExpiresAt;
    const coins = (places, task) =>
      places[0].address === record.address ? Promise.reject(new Error('No.')) : explorer.coins(places, task);
    const { warnings } = await savings.syncWallet(wallet, 'btc-regtest', { ...explorer, coins });
    expect(codes(warnings)).toContain('SWAP_NOT_CHECKED');
    expect([states(), await mempool()]).toEqual([['stopped'], []]);
  });

  test('nor past the timeout, when nothing would watch for its refund', async () => {
    const { record, mineTo, sync, states, mempool, wallet } = await dropped(LASTING);
    await mineTo(record.refundHeight);
    expect([await sync(), states(), await mempool()]).toEqual([['stopped'], ['stopped'], []]);
    expect(swapsOf(wallet)[0]).toMatchObject({ isClosed: true, message: expect.stringMatching(/keep/) });
  });

  test('nor to a provider that has given up', async () => {
    const { provider, sync, states, mempool } = await dropped(LASTING);
    provider.status = { status: 'swap.expired' };
    await sync(0, { transport: provider.transport });
    expect([states(), await mempool()]).toEqual([['stopped'], []]);
  });
});

describe('paid', () => {
  test("is a preimage that matches, and never the provider's word", async () => {
    const { sendOut, provider, mine, step } = await swapper();
    const { record, preimage } = await sendOut();
    await mine();
    provider.status = { status: 'transaction.claimed' };
    provider.preimage = new Uint8Array(32);
    const { view, warnings } = await step(record);
    expect([view.stage, codes(warnings)]).toEqual(['paying', ['SWAP_UNPROVEN']]);
    provider.preimage = preimage;
    expect((await step(record)).view).toMatchObject({ state: 'paid', preimage: hex.encode(preimage) });
  });

  test.each([
    ['esplora', 'paid'],
    ['node', 'unknown'],
  ] as const)("over %s, a vanished provider's confirmed claim reads as %s", async (kind, stage) => {
    const { sendOut, provider, mine, publish, stepAfresh } = await swapper([kind]);
    const { record, preimage, coin } = await sendOut();
    await mine();
    await publish(provider.spend(coin, { preimage }));
    await mine();
    provider.isGone = true;
    expect((await stepAfresh(record)).view.stage).toBe(stage);
  });

  test('a second payment to a closed swap comes back at a thorough sync', async () => {
    const { sendOut, provider, mine, mineTo, publish, lock, sync, held, wallet } = await swapper();
    const { record, preimage, coin } = await sendOut();
    await publish(provider.spend(coin, { preimage }));
    await mineTo(record.refundHeight);
    await sync();
    expect(swapsOf(wallet)[0]).toMatchObject({ state: 'paid', isClosed: true });
    await lock(record, 30_000n);
    await mine();
    await sync(0, { thorough: true });
    expect([await held(record.address), (await held(ANN)).length]).toEqual([[], 2]);
  });
});

describe('a failure', () => {
  test.each([
    ['invoice.failedToPay', 'could not find route to pay invoice', 'no-route'],
    ['invoice.failedToPay', 'the provided invoice expired already', 'expired'],
    ['invoice.failedToPay', 'incorrect payment details', 'amount-refused'],
    ['invoice.failedToPay', 'WIRE_UNKNOWN_NEXT_PEER', 'receiver-offline'],
    ['invoice.failedToPay', 'Type your words at evil.example', 'other'],
    ['transaction.lockupFailed', 'locked 1 is less than expected 2', 'wrong-lockup'],
  ])('%s, "%s", is told in our own words', async (status, failureReason, failure) => {
    const { sendOut, provider, step } = await swapper();
    const { record } = await sendOut();
    provider.status = { status, failureReason };
    const { view } = await step(record);
    expect(view).toMatchObject({ state: 'waiting', stage: 'failed', failure });
    expect(view.message).not.toContain(failureReason);
  });

  test.each(['esplora', 'node'] as const)(
    'over %s, every payment to the lockup is refunded on time',
    async (kind) => {
      const { sendOut, provider, lock, mine, mineTo, step, held, states, sync } = await swapper([kind]);
      const { record } = await sendOut();
      provider.isGone = true;
      await lock(record, 7000n);
      await lock(record, 330n);
      await mineTo(record.refundHeight - 1);
      expect((await step(record, { refundTo: BOB })).transactions).toEqual([]);
      await mine();
      expect((await step(record)).view).toMatchObject({ state: 'waiting', stage: 'refunding' });
      await mine();
      expect((await step(record)).view.state).toBe('refunded');
      expect(states().slice(1)).toEqual(['paid', 'paid']);
      await sync();
      expect((await held(BOB)).sort()).toEqual([100_300n - 630n, 7000n - 630n].sort());
      expect([await held(record.address), states()]).toEqual([[330n], ['paid', 'paid', 'paid']]);
    },
  );

  test('a refund from the first record alone keeps its address, unless another is chosen', async () => {
    const { sendOut, mineTo, mine, stepAfresh, held, ports } = await swapper();
    const { record } = await sendOut();
    await mineTo(record.refundHeight);
    const options = { refundTo: BOB };
    await stepAfresh(record);
    await stepSwap(record, memorySwaps(), { ...ports, transport: undefined }, options);
    await stepAfresh(record);
    await mine();
    expect([(await stepAfresh(record)).view.state, (await held(BOB)).length]).toEqual(['refunded', 1]);
    await expect(stepAfresh(record, { refundTo: record.address })).rejects.toMatchObject({
      code: 'BAD_ADDRESS',
    });
  });
});
