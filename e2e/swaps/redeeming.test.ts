/** Redeeming to Lightning, against a provider that cheats or fails. Each case ends with the payee paid, or the coins back. */
import { Transaction } from 'bitcoinjs-lib';
import { expect, test } from 'vitest';
import { prepareSpeedUp } from '../../src/wallet/savings';
import { memorySwaps, prepareSwapOut, sendSwapOut } from '../../src/wallet/swaps';
import type { Switches } from '../harness/lightning';
import { startElectrum } from '../harness/stand-ins';
import { started } from '../sources/testing/support';
import { LOCKUP_OUT_SATS, setUpSwaps, SWAP_SATS, VAULT_SATS } from './support';

const rig = await setUpSwaps();
const { node, world, esplora, balance, ports, mempool, stepper, mineEmpty, mineTo, expectAbout, received } =
  rig;
const { provider, wallet, lnurl, lightning } = world;
/** For the cases in which nothing may be sent. */
const untouched = await rig.fundedVault();

const prepare = ({ vault, restTo }, to = wallet.invoice(SWAP_SATS), amountSats = SWAP_SATS) =>
  prepareSwapOut({ vaults: [vault], provider: provider.url, to, amountSats, restTo, feeRate: 2 }, ports());

/** The lockup waits in the mempool. */
async function sent(to?: string, { from = undefined, ...stepping } = {}) {
  const { vault, restTo } = from ?? (await rig.fundedVault());
  const prepared = await prepare({ vault, restTo }, to);
  let { record } = prepared;
  const store = { ...memorySwaps(), add: async (stored) => void (record = stored) };
  const { transactions } = await sendSwapOut(prepared, ports(), { store });
  return { vault, record, lockup: transactions[0], step: stepper(record, stepping) };
}

async function expectPayeePaid({ record, step }) {
  expect(await step()).toMatchObject({ state: 'paid', preimage: provider.swaps.at(-1).payment.preimage });
  expect(received(record.paymentHash)).toBe(SWAP_SATS);
}

async function expectRefund({ record, step }) {
  await mineTo(record.refundHeight - 1);
  expect(await step()).toMatchObject({ state: 'waiting', transactions: [] });
  await world.mine();
  expect(await step()).toMatchObject({ stage: 'refunding', transactions: [{ kind: 'refund', sent: true }] });
  await world.mine();
  expect(await step()).toMatchObject({ state: 'refunded' });
  expect(received(record.paymentHash)).toBe(0n);
  await expectAbout(record.destination, VAULT_SATS, 2n);
}

const refusal = (code: string, cause: RegExp) => ({ code, message: expect.stringMatching(cause) });

test.each([
  ['an invoice', () => `LIGHTNING:${wallet.invoice(SWAP_SATS).toUpperCase()}\n`],
  ['a Lightning address', () => lnurl.address],
  ['an LNURL', () => lnurl.encoded],
  ['an offer', () => `bitcoin:?lno=${wallet.offer()}`],
])('%s is paid', async (_, destination) => {
  const swap = await sent(destination());
  expect(await swap.step()).toMatchObject({ state: 'waiting', stage: 'locking' });
  await world.mine();
  await expectPayeePaid(swap);
  await expectAbout(swap.record.destination, VAULT_SATS - LOCKUP_OUT_SATS);
  await world.mine();
  expect(await balance(swap.record.address)).toBe(0n);
});

test.each<[Switches, RegExp]>([
  [{ cheat: 'leaf' }, /script does not have/],
  [{ cheat: 'hash' }, /script does not have/],
  [{ cheat: 'hidden-timeout' }, /script does not have/],
  [{ cheat: 'key' }, /address does not belong/],
  [{ cheat: 'address' }, /address does not belong/],
  [{ cheat: 'price' }, /charges 402 sat/],
  [{ timeoutBlocks: 17 }, /time out in 17 blocks/],
  [{ timeoutBlocks: 2017 }, /for 2017 blocks/],
  [{ cheat: 'offer-signer' }, /not signed by the owner of the offer/],
  [{ cheat: 'offer-amount' }, /is for 100,001 sat/],
])('with %j there is nothing to approve', async (switches, cause) => {
  provider.set(switches);
  await expect(prepare(untouched, wallet.offer())).rejects.toMatchObject(refusal('BAD_SWAP', cause));
});

test.each([
  ['amount', refusal('BAD_SWAP', /another amount or purpose/)],
  ['metadata', refusal('BAD_SWAP', /another amount or purpose/)],
  ['offline', refusal('SOURCES_UNAVAILABLE', /may be offline/)],
] as const)('a Lightning address with the fault "%s" makes no swap', async (fault, error) => {
  lnurl.fault = fault;
  await expect(prepare(untouched, lnurl.address)).rejects.toMatchObject(error);
  expect(provider.swaps).toEqual([]);
});

test('an amount that would leave only dust is refused, with the most that can be sent', async () => {
  const small = await rig.fundedVault(LOCKUP_OUT_SATS + 700n);
  const { code, values } = await prepare(small).catch((error) => error);
  expect([code, provider.swaps]).toEqual(['BAD_AMOUNT', []]);
  const { summary } = await prepare(small, wallet.offer(), values.maximumSats);
  expect(summary.rest.valueSats).toBeLessThan(600n);
});

test('an offer whose owner is offline makes no swap', async () => {
  const offer = wallet.offer();
  lightning.disconnect();
  await expect(prepare(untouched, offer)).rejects.toMatchObject(
    refusal('SOURCES_UNAVAILABLE', /may be offline/),
  );
});

test('a provider that finds no route beforehand is quoted in our own words', async () => {
  provider.set({ refusal: 'could not find route to pay invoice' });
  await expect(prepare(untouched)).rejects.toMatchObject(refusal('UNSUPPORTED', /no route to the receiver/));
});

test.each([
  ['no-route', /no route/, () => lightning.stranger.invoice(SWAP_SATS)],
  ['expired', /expired/, () => provider.set({ secondsAhead: 100_000 })],
  ['amount-refused', /refused/, () => void (wallet.refusesPayments = true)],
  ['receiver-offline', /offline/, () => lightning.disconnect()],
])('the failure %s is explained, and refunded', async (failure, words, arrange) => {
  const swap = await sent(arrange() || undefined);
  await world.mine();
  expect(await swap.step()).toMatchObject({
    stage: 'failed',
    failure,
    message: expect.stringMatching(words),
  });
  await expectRefund(swap);
});

test('a false preimage is no payment', async () => {
  provider.set({ payment: 'false-preimage' });
  const swap = await sent();
  await world.mine();
  expect(await swap.step()).toMatchObject({ state: 'waiting', warnings: [{ code: 'SWAP_UNPROVEN' }] });
  await expectRefund(swap);
});

const SOURCES = [
  ['Esplora', async () => esplora],
  ['Electrum', () => started(startElectrum(node))],
  ['a node', async () => node],
] as const;

test.each(SOURCES)('through %s, a refund needs only the first record, and no provider', async (_, source) => {
  const swap = await sent(undefined, { sources: [await source()], forgets: true });
  provider.set({ gone: true });
  await expectRefund(swap);
});

test.each(SOURCES)(
  'through %s, the claim of a provider that has gone proves the payment',
  async (_, source) => {
    const swap = await sent(undefined, { sources: [await source()], forgets: true });
    await world.mine();
    provider.set({ gone: true });
    await expectPayeePaid(swap);
  },
);

test('a provider that pays in silence, and claims ahead of our refund, has paid', async () => {
  provider.set({ defersClaim: true });
  const swap = await sent();
  await world.mine();
  provider.set({ gone: true });
  await mineTo(swap.record.refundHeight);
  expect(await swap.step()).toMatchObject({ stage: 'refunding' });
  const [{ lockup, coin, preimage }] = provider.swaps;
  await node.rpc('generateblock', 'raw(51)', [lockup.claim(coin, Buffer.from(preimage, 'hex'))]);
  await expectPayeePaid(swap);
});

test('a refund that blocks pass over raises its fee, and can be sent elsewhere', async () => {
  provider.set({ payment: 'withheld' });
  const { record, step } = await sent();
  await mineTo(record.refundHeight);
  const [first] = (await step()).transactions;
  await mineEmpty();
  const [second] = (await step()).transactions;
  expect(second.feeSats).toBeGreaterThan(first.feeSats);
  expect(await mempool()).toEqual([second.txid]);
  const { address: refundTo } = await rig.newVault();
  const [third] = (await step({ refundTo })).transactions;
  await world.mine();
  expect(await step()).toMatchObject({ state: 'refunded' });
  expect(await balance(refundTo)).toBe(LOCKUP_OUT_SATS - third.feeSats);
});

test('a speed-up leaves the lockup whole, and the swap follows it', async () => {
  const swap = await sent();
  await swap.step();
  const { explorer } = ports();
  const faster = await prepareSpeedUp({ vaults: [swap.vault], feeRate: 30 }, explorer);
  await faster.sign();
  const [{ txid, hex }, ...others] = await faster.broadcast(explorer);
  expect([others, await mempool()]).toEqual([[], [txid]]);
  expect(Transaction.fromHex(hex).outs[0]).toEqual(Transaction.fromHex(swap.lockup.hex).outs[0]);
  expect(await swap.step()).toMatchObject({ stage: 'locking' });
  await world.mine();
  await expectPayeePaid(swap);
});

test('a speed-up that the rest cannot pay for is refused, and takes nothing from the lockup', async () => {
  const swap = await sent(undefined, { from: await rig.fundedVault(LOCKUP_OUT_SATS + 2000n) });
  const faster = prepareSpeedUp({ vaults: [swap.vault], feeRate: 30, allowHighFee: true }, ports().explorer);
  await expect(faster).rejects.toMatchObject(refusal('FEE_TOO_HIGH', /would leave/));
  await world.mine();
  await expectPayeePaid(swap);
});

test('a lockup stays one output when it takes several coins, and its rest returns to the vault', async () => {
  const { vault, address } = await rig.fundedVault(60_000n);
  await node.fundMany([60_000, 60_000].map((sats) => ({ outputScript: rig.scriptOf(address), sats })));
  await world.mine();
  const swap = await sent(undefined, { from: { vault, restTo: address } });
  const { explorer } = ports();
  const faster = await prepareSpeedUp({ vaults: [vault], feeRate: 4 }, explorer);
  await faster.sign();
  await faster.broadcast(explorer);
  expect(await mempool()).not.toContain(swap.lockup.txid);
  expect(await node.coins(rig.scriptOf(swap.record.address))).toMatchObject([{ sats: LOCKUP_OUT_SATS }]);
  await world.mine();
  await expectPayeePaid(swap);
  await expectAbout(address, 180_000n - LOCKUP_OUT_SATS, 2n);
});

test('a lockup that a reorganisation undoes, and the network forgets, is sent again', async () => {
  const swap = await sent();
  await node.mine();
  expect(await swap.step()).toMatchObject({ stage: 'paying' });
  await node.reorganise();
  await node.evict(swap.lockup.txid);
  expect(await swap.step()).toMatchObject({
    transactions: [{ kind: 'lockup', txid: swap.lockup.txid, sent: true }],
  });
  await world.mine();
  await expectPayeePaid(swap);
});

test('a lockup that is paid twice is paid out once, and the rest comes back', async () => {
  const swap = await sent();
  await world.mine();
  await node.fund(rig.scriptOf(swap.record.address), LOCKUP_OUT_SATS);
  await world.mine();
  await expectPayeePaid(swap);
  await mineTo(swap.record.refundHeight);
  expect(await swap.step()).toMatchObject({ state: 'paid', transactions: [{ kind: 'refund', sent: true }] });
  await world.mine();
  await expectAbout(swap.record.destination, VAULT_SATS, 2n);
});
