/** Paying in, against a provider that cheats or fails. Each case ends with coins in the vault, or the payer repaid. */
import { Transaction } from 'bitcoinjs-lib';
import { expect, test } from 'vitest';
import { startSwapIn } from '../../src/wallet/swaps';
import type { Switches } from '../harness/lightning';
import { startElectrum } from '../harness/stand-ins';
import { started } from '../sources/testing/support';
import { LOCKUP_IN_SATS, network, setUpSwaps, SWAP_SATS } from './support';

const { node, world, esplora, balance, newVault, ports, mempool, stepper, mineEmpty, mineTo, expectAbout } =
  await setUpSwaps();
const { provider } = world;

async function start(switches: Switches = {}) {
  provider.set(switches);
  const { address: destination } = await newVault();
  return startSwapIn({ network, provider: provider.url, destination, amountSats: SWAP_SATS }, ports());
}

/** The invoice is paid, and the provider has done what it is going to do before the next block. */
async function paid(switches: Switches = {}, stepping = {}) {
  const record = await start(switches);
  return { record, payment: await world.pay(record.invoice), step: stepper(record, stepping) };
}

async function expectInVault({ record, payment, step }) {
  await world.mine();
  expect(await step()).toMatchObject({ state: 'paid', stage: 'claimed' });
  expect(payment).toMatchObject({ state: 'paid', preimage: record.preimage });
  await expectAbout(record.destination, LOCKUP_IN_SATS);
}

async function expectPayerRepaid({ record, payment, step }) {
  await mineTo(record.refundHeight);
  await world.mine();
  expect(await step()).toMatchObject({ state: 'expired', isClosed: true, transactions: [], txids: [] });
  expect(payment.state).toBe('failed');
  expect(await balance(record.destination)).toBe(0n);
}

test.each([
  ['Esplora', async () => esplora],
  ['Electrum', () => started(startElectrum(node))],
  ['a node', async () => node],
])(
  'through %s, a lockup is claimed once it has confirmed, from the first record alone',
  async (_, source) => {
    const swap = await paid({}, { sources: [await source()], forgets: true });
    expect(await swap.step()).toMatchObject({ stage: 'lockup-seen', transactions: [] });
    await world.mine();
    expect(swap.payment.state).toBe('pending');
    const { transactions } = await swap.step();
    expect(transactions).toMatchObject([{ kind: 'claim', sent: true }]);
    expect(await swap.step()).toMatchObject({ state: 'waiting', stage: 'claiming' });
    expect(await mempool()).toEqual([transactions[0].txid]);
    await expectInVault(swap);
  },
);

test.each<[Switches, RegExp]>([
  [{ cheat: 'leaf' }, /script does not have/],
  [{ cheat: 'hash' }, /script does not have/],
  [{ cheat: 'hidden-timeout' }, /script does not have/],
  [{ cheat: 'key' }, /address does not belong/],
  [{ cheat: 'address' }, /address does not belong/],
  [{ cheat: 'price' }, /charges 802 sat/],
  [{ cheat: 'invoice-hash' }, /not tied to this swap/],
  [{ cheat: 'invoice-amount' }, /another amount/],
  [{ timeoutBlocks: 59 }, /time out in 59 blocks/],
  [{ timeoutBlocks: 2017 }, /for 2017 blocks/],
])('with %j there is no invoice to pay', async (switches, cause) => {
  await expect(start(switches)).rejects.toMatchObject({
    code: 'BAD_SWAP',
    message: expect.stringMatching(cause),
  });
});

test.each<[Switches, string]>([
  [{ percentage: 10 }, 'FEE_TOO_HIGH'],
  [{ refusal: 'insufficient liquidity' }, 'UNSUPPORTED'],
  [{ gone: true }, 'SOURCES_UNAVAILABLE'],
])('with %j the swap is refused as %s', async (switches, code) => {
  await expect(start(switches)).rejects.toMatchObject({ code });
});

test('a lockup that is one satoshi short is left alone', async () => {
  const swap = await paid({ lockup: 'short' });
  await world.mine();
  expect(await swap.step()).toMatchObject({ stage: 'lockup-short', transactions: [] });
  await expectPayerRepaid(swap);
});

test('a provider that takes the payment and locks nothing cannot keep it', async () => {
  const swap = await paid({ lockup: 'withheld' });
  await world.mine();
  expect(await swap.step()).toMatchObject({ state: 'waiting', transactions: [] });
  await expectPayerRepaid(swap);
});

test('a lockup that confirms with 29 blocks left is left alone, and one with 30 is claimed', async () => {
  const late = await paid({ lockup: 'withheld' });
  await world.mine();
  const inTime = await paid();
  await mineTo(late.record.refundHeight - 30);
  provider.set({ lockup: undefined });
  await world.mine();
  expect(await balance(late.record.address)).toBe(LOCKUP_IN_SATS);
  expect(await late.step()).toMatchObject({ state: 'expired', transactions: [] });
  expect(await inTime.step()).toMatchObject({ stage: 'claiming' });
  await expectInVault(inTime);
  await expectPayerRepaid(late);
});

test('one source that calls a waiting lockup confirmed is not believed over another', async () => {
  const swap = await paid({}, { sources: [esplora, await started(startElectrum(node))] });
  esplora.set({ fakeConfirmations: true });
  expect(await swap.step()).toMatchObject({ state: 'waiting', transactions: [] });
  await world.mine();
  await swap.step();
  await expectInVault(swap);
});

test('a lockup that a reorganisation undoes, and its sender then spends elsewhere, reveals nothing', async () => {
  const swap = await paid();
  await world.mine();
  await node.reorganise();
  expect(await swap.step()).toMatchObject({ stage: 'lockup-seen', transactions: [] });
  const rival = Transaction.fromHex(await node.rpc('getrawtransaction', provider.swaps[0].coin.txid));
  rival.outs.shift();
  await node.send(rival.toHex());
  await world.mine();
  expect(await swap.step()).toMatchObject({ state: 'waiting', transactions: [] });
  await expectPayerRepaid(swap);
});

test('a claim that a reorganisation undoes, and the network forgets, is sent again', async () => {
  const swap = await paid();
  await world.mine();
  const [claim] = (await swap.step()).transactions;
  await expectInVault(swap);
  await node.reorganise(2);
  await node.evict(claim.txid);
  expect(await swap.step()).toMatchObject({
    state: 'waiting',
    transactions: [{ kind: 'claim', sent: true }],
  });
  await world.mine();
  expect(await swap.step()).toMatchObject({ state: 'paid' });
  expect(await balance(swap.record.destination)).toBeGreaterThan(LOCKUP_IN_SATS - 4000n);
});

test('a claim needs no provider', async () => {
  const swap = await paid();
  provider.set({ gone: true });
  await world.mine();
  await swap.step();
  await world.mine();
  expect(await swap.step()).toMatchObject({ state: 'paid' });
  provider.set({ gone: false });
  await expectInVault(swap);
});

test.each([
  ['its log', false],
  ['the first record alone', true],
])('with %s, a claim that blocks pass over raises its fee, up to the timeout', async (_, forgets) => {
  const swap = await paid({}, { forgets });
  await world.mine();
  const claims = [(await swap.step()).transactions[0]];
  const { height } = await node.tip();
  for (const blocks of [1, swap.record.refundHeight - height - 3]) {
    await mineEmpty(blocks);
    esplora.set({ feeRates: { slow: 2, normal: 5, fast: 15 * claims.length } });
    const [claim] = (await swap.step()).transactions;
    expect(claim.feeSats).toBeGreaterThan(claims.at(-1).feeSats);
    expect(await mempool()).toEqual([claim.txid]);
    claims.push(claim);
  }
  await world.mine();
  expect(await swap.step()).toMatchObject({ state: 'paid' });
  expect(await balance(swap.record.destination)).toBe(LOCKUP_IN_SATS - claims.at(-1).feeSats);
});

test('a claim that a source swallowed goes out later, however near the timeout', async () => {
  const swap = await paid();
  await world.mine();
  esplora.set({ swallowBroadcasts: true });
  await swap.step();
  await mineTo(swap.record.refundHeight - 2);
  esplora.reset();
  const [claim] = (await swap.step()).transactions;
  await world.mine();
  expect(await swap.step()).toMatchObject({ state: 'paid' });
  expect(await balance(swap.record.destination)).toBe(LOCKUP_IN_SATS - claim.feeSats);
});

test('an invoice that nobody pays expires', async () => {
  const step = stepper(await start());
  expect(await step()).toMatchObject({ stage: 'awaiting-payment', invoice: expect.any(String) });
  provider.set({ secondsAhead: 10_000 });
  await provider.work();
  const view = await step();
  expect([view.state, view.invoice]).toEqual(['expired', undefined]);
});
