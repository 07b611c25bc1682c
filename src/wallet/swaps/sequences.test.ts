/** The rules of a swap in a wallet, over random runs of syncs, crashes, sleeps, evictions, reorganisations and backups. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cancelled, NesteggError } from '../../common/errors';
import * as savings from '../savings';
import { PASSWORD, testPorts } from '../savings/testing/wallets';
import type { SourceKind } from '../testing/payments-model/sources';
import { sendSwapOut, swapsOf, walletSwaps } from '.';
import { swapper } from './testing/swapper';

const BLOCK_MS = 600_000;
const DAY_MS = 144 * BLOCK_MS;

async function play(direction: 'in' | 'out', kind: SourceKind = 'esplora') {
  const base = await swapper([kind]);
  const { network, world, explorer, provider, ports } = base;
  let { wallet } = base;
  const sent = direction === 'out' ? await base.sendOut() : undefined;
  const record = sent?.record ?? (await base.startIn());
  await walletSwaps(wallet).add(record);
  const coin = sent?.coin ?? (await base.lock(record));
  const backUp = () => ({ bytes: wallet.seal(wallet.content), password: PASSWORD });
  let backup = backUp();
  let isRevealed = false;
  const faults: string[] = [];

  const isConfirmed = (txid: string) => network.confirmed.some((each) => each.txid === txid);
  const view = () => swapsOf(wallet)[0];
  async function pass(blocks: number) {
    world.now += blocks * BLOCK_MS;
    await base.mine(blocks);
  }
  const passTo = (blocksLeft: number) => pass(Math.max(1, record.refundHeight - blocksLeft - network.height));

  /** A source may have a transaction from the moment that it is handed over, whatever comes of that. */
  function noteHandedOver(hex: string) {
    if (record.direction === 'out' || isRevealed || !hex.includes(record.preimage)) return;
    isRevealed = true;
    const blocksLeft = record.refundHeight - network.height;
    if (!isConfirmed(coin.txid) || blocksLeft < 30) faults.push(`revealed with ${blocksLeft} blocks left`);
  }

  async function sync({ send = explorer.broadcast, ...changes } = {}) {
    const broadcast = (transaction) => (noteHandedOver(transaction.hex), send(transaction));
    const { transport } = provider;
    await savings.syncWallet(wallet, 'btc-regtest', { ...explorer, ...changes, broadcast }, { transport });
  }
  const failingSync = (changes) =>
    sync(changes).catch((error) => expect(['CANCELLED', 'SOURCES_UNAVAILABLE']).toContain(error.code));

  const moves = {
    async sync() {
      await sync();
      const { state, txids } = view();
      const isProven = sent ? provider.preimage !== undefined : txids.some(isConfirmed);
      if (state === 'paid') expect(isProven).toBe(true);
      if (state === 'refunded') expect(txids.slice(1).some(isConfirmed)).toBe(true);
    },
    crashBeforeSending: () => failingSync({ send: () => Promise.reject(cancelled()) }),
    crashAfterSending: () =>
      failingSync({ send: (each) => explorer.broadcast(each).then(() => Promise.reject(cancelled())) }),
    syncRefused: () => sync({ send: async () => ({ sent: false, reason: 'The mempool is full.' }) }),
    syncHalfAnswered: () =>
      failingSync({ withSources: () => Promise.reject(new NesteggError('SOURCES_UNAVAILABLE', 'Down.')) }),
    sleepInSync: () => sync({ feeRates: () => passTo(10).then(() => explorer.feeRates()) }),
    block: () => pass(1),
    nearTimeout: () => passTo(30),
    timeout: () => passTo(0),
    longAfter: () => passTo(-150),
    reorganise: () => network.reorganise(1),
    evict: async () => Promise.all((await base.mempool()).map((txid) => base.evict(txid))),
    lockupTurnsUp: () => base.spread(network.seen.get(coin.txid)),
    strayCoin: () => base.lock(record, 7000n),
    providerGivesUp: async () => (provider.status = { status: 'swap.expired' }),
    async providerPays() {
      provider.status = { status: 'transaction.claimed' };
      provider.preimage = sent?.preimage;
    },
    async providerTakes() {
      const by = sent ? { preimage: provider.preimage } : { height: record.refundHeight };
      if (sent ? provider.preimage : network.height >= record.refundHeight)
        await base.publish(provider.spend(coin, by));
    },
    backUp: async () => (backup = backUp()),
    mergeBackup: () => savings.importBackup(wallet, backup),
    async moveComputer() {
      const clock = { now: ports.now, timeZone: () => 'UTC' };
      wallet = await savings.walletFromBackup(testPorts({ clock }), backUp());
    },
  };

  return {
    view,
    async make(names: readonly string[]) {
      for (const name of names) await moves[name]();
      expect(faults).toEqual([]);
    },
    /** Ordinary syncs alone must bring home whatever is ours, even from a lockup that confirms after everything. */
    async expectNothingLeft() {
      await this.make(['longAfter', 'sync', 'lockupTurnsUp', 'block']);
      world.now += DAY_MS;
      await this.make(['sync', 'block', 'sync']);
      if (sent || isRevealed) expect(await base.held(record.address)).toEqual([]);
      await pass(6);
      await moves.sync();
      expect(view().isClosed).toBe(true);
    },
  };
}

const MOVES =
  `sync sync sync sync crashBeforeSending crashAfterSending syncRefused syncHalfAnswered sleepInSync
  block block block nearTimeout timeout longAfter reorganise evict evict lockupTurnsUp strayCoin
  providerGivesUp providerPays providerTakes backUp mergeBackup moveComputer`.split(/\s+/);

test.each(['in', 'out'] as const)(
  'a swap %s reveals only in time, is paid only with proof, and leaves no coin behind',
  async (direction) => {
    const runs = fc.array(fc.constantFrom(...MOVES), { minLength: 4, maxLength: 14, size: 'max' });
    const property = fc.asyncProperty(runs, fc.constantFrom('esplora', 'node'), async (names, kind) => {
      const swap = await play(direction, kind);
      await swap.make(names);
      await swap.expectNothingLeft();
    });
    await fc.assert(property, { numRuns: 15, endOnFailure: true });
  },
  120_000,
);

test('a computer that sleeps between its look and its claim reveals nothing on waking', async () => {
  const swap = await play('in');
  await swap.make(['block', 'sleepInSync', 'sync']);
  expect(swap.view()).toMatchObject({ stage: 'expired', txids: [] });
});

test('a lockup that confirms after its swap has closed is refunded', async () => {
  const swap = await play('out');
  await swap.make(['evict', 'timeout', 'sync']);
  expect(swap.view()).toMatchObject({ stage: 'expired', isClosed: true });
  await swap.expectNothingLeft();
  expect(swap.view().stage).toBe('refunded');
});

test('a late refund is followed, though one look could not ask after it', async () => {
  const swap = await play('out');
  await swap.make(['longAfter', 'sync', 'syncHalfAnswered']);
  expect(swap.view().isClosed).toBe(false);
  await swap.make(['block', 'sync']);
  expect(swap.view().stage).toBe('refunded');
});

test("a stranger's coin does not make the ledger send a lockup past its timeout", async () => {
  const { provider, prepareOut, ports, wallet, lock, mineTo, evict, sync, mempool } = await swapper();
  const prepared = await prepareOut(provider.newInvoice(100_000, { lifetime: 30 * 86_400 }).invoice);
  const [{ txid }] = (await sendSwapOut(prepared, ports, { wallet })).transactions;
  await evict(txid);
  await lock(prepared.record, 7000n);
  await mineTo(prepared.record.refundHeight);
  await sync();
  expect(await mempool()).not.toContain(txid);
});
