/** Restores of the full size against the stand-in of ElectrumX, which charges as the real one does, on a fake clock. */
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { openExplorer } from '../../src/explorer';
import { summarise } from '../../src/explorer/history/summaries';
import { Coverage } from '../../src/wallet/savings/restore-coverage';
import { runRounds } from '../../src/wallet/savings/restore-rounds';
import { BchChain, startElectrum } from '../harness/stand-ins';
import { code } from './support';

const DEFAULT_RANGE = 19_251;
const MINUTE = 60_000;
const ELECTRUMX = { flavour: 'electrumx' };

const watchedAt = (place: number) => ({
  address: `place-${place}`,
  outputScript: Uint8Array.of(0xa9, 20, place >> 8, place & 255, ...Array(18).fill(1), 0x87),
});
const range = (count) => Array.from({ length: count }, (_, place) => watchedAt(place));

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'] }));
afterEach(() => void vi.useRealTimers());

async function outcome<T>(promise: Promise<T>): Promise<T> {
  let isSettled = false;
  const settle = () => (isSettled = true);
  promise.then(settle, settle);
  while (!isSettled) await vi.advanceTimersByTimeAsync(1000);
  return promise;
}

async function setUp(...allOptions) {
  const chain = new BchChain();
  const servers = await Promise.all(allOptions.map((options) => startElectrum(chain, options)));
  onTestFinished(() => Promise.all(servers.map((server) => server.stop())));
  /** Each explorer knows as little of the servers as a new process does. */
  const open = (roundTripMs = 50) => {
    const connect = (request) =>
      servers.find(({ url }) => url === request.url).connectInMemory(request, roundTripMs);
    const sources = servers.map(({ source }) => ({ url: source }));
    const transport = { socketSchemes: ['tcp'], connect };
    return openExplorer({ network: 'bch-regtest', mode: 'own', sources, transport, now: Date.now });
  };
  return { chain, servers, open };
}

function startRestore(explorer, total, signal?) {
  const startedAt = Date.now();
  const seen = { coverage: new Coverage(total), used: new Set(), finishedAt: [], estimates: [] };
  const work = {
    coverage: seen.coverage,
    addressesAt: async (places) => places.map(watchedAt),
    onUsed: async (used) => used.forEach(({ address }) => seen.used.add(address)),
    onAnswered: async () => undefined,
    onRoundProgress: ({ round, msLeft }) =>
      round === 1 && msLeft && seen.estimates.push({ at: Date.now() - startedAt, msLeft }),
    onRoundFinished: async () => void seen.finishedAt.push(Date.now() - startedAt),
  };
  const finished = explorer.withSources((members, own) => runRounds(members, work, own), { signal });
  return Object.assign(
    finished.then(() => seen),
    { seen },
  );
}

const restore = (explorer, total, signal?) => outcome(startRestore(explorer, total, signal));
const askedOf = ({ requests }) => requests.filter((method) => method.endsWith('get_history')).length;

test('three servers share the first round within 5 minutes, and then check one another', async () => {
  const { chain, servers, open } = await setUp(ELECTRUMX, ELECTRUMX, ELECTRUMX);
  const { txid } = await chain.fund(watchedAt(0).outputScript, 10_000);
  // The first source takes the first share.
  servers[0].set({ hide: [txid] });
  const running = startRestore(open(), DEFAULT_RANGE);
  while (running.seen.finishedAt.length === 0) {
    expect(running.seen.used.size).toBe(0);
    await vi.advanceTimersByTimeAsync(1000);
  }
  const { finishedAt, used, coverage } = await outcome(running);

  expect(finishedAt).toHaveLength(2);
  expect(finishedAt[0]).toBeLessThan(5 * MINUTE);
  expect([[...used], coverage.countLacking(2)]).toEqual([['place-0'], 0]);
  for (const server of servers) {
    expect(server.costs.peak).toBeLessThan(5_500);
    expect(askedOf(server) / DEFAULT_RANGE).toBeCloseTo(2 / 3, 1);
  }
});

test('one server is never pushed to refuse, by this restore or the next, and the estimate holds', async () => {
  const {
    chain,
    servers: [server],
    open,
  } = await setUp(ELECTRUMX);
  const vault = watchedAt(DEFAULT_RANGE - 1);
  for (let count = 0; count < 200; count++) await chain.fund(vault.outputScript, 10_000);
  await chain.mine();

  const {
    finishedAt: [tookMs],
    used,
    estimates,
  } = await restore(open(), DEFAULT_RANGE);
  expect([...used]).toEqual([vault.address]);
  expect(tookMs).toBeLessThan(90 * MINUTE);
  for (const { at, msLeft } of estimates) expect(Math.abs(at + msLeft - tookMs)).toBeLessThan(0.2 * tookMs);

  const explorer = open();
  const second = startRestore(explorer, 4000);
  await vi.advanceTimersByTimeAsync(MINUTE);
  expect((await outcome(explorer.coins([vault]))).coins).toHaveLength(200);
  await outcome(second);
  for (let again = 0; again < 10; again++) await restore(open(), 100);
  expect((await outcome(open().coins([vault]))).coins).toHaveLength(200);
  expect(server.costs.refusals).toEqual([]);
  expect(server.costs.peak).toBeLessThan(6_000);
});

test('a server that forgets the debt when the connection ends is asked no faster', async () => {
  const {
    servers: [server],
    open,
  } = await setUp(ELECTRUMX);
  const explorer = open();
  const running = startRestore(explorer, 13_000);
  for (let count = 0; count < 20; count++) {
    await vi.advanceTimersByTimeAsync(30_000);
    await explorer.withSources(async ([{ source }]) => source.close());
    server.costs.debt = 0;
  }
  const { finishedAt } = await outcome(running);
  expect(server.connections).toBeGreaterThan(5);
  expect(finishedAt[0]).toBeGreaterThan((13_000 * 0.48 - 5_000) * 1000);
});

test.each([
  ['ElectrumX with its charges off', { ...ELECTRUMX, isFree: true }, 50, 1],
  ['the same through Tor', { ...ELECTRUMX, isFree: true }, 1500, 15],
  ['Blockstream’s electrs', { flavour: 'blockstream' }, 50, 1],
])('%s is not made to wait', async (_, options, roundTripMs, minutes) => {
  const { servers, open } = await setUp(options);
  const { finishedAt } = await restore(open(roundTripMs), DEFAULT_RANGE);
  expect(finishedAt[0]).toBeLessThan(minutes * MINUTE);
  expect(servers[0].connections).toBe(1);
});

test('a debt that someone else ran up is noticed, and left to fall', async () => {
  const {
    servers: [server],
    open,
  } = await setUp(ELECTRUMX);
  server.costs.debt = 9_000;
  await restore(open(), 1500);
  expect(server.costs.refusals).toEqual([]);
  expect(server.costs.peak).toBeLessThan(9_050);
  expect(server.costs.debt).toBeLessThan(7_000);
});

test.each([
  [-101, 10_200, 5 * MINUTE],
  [-102, 9_000, 30_000],
])('after %i the server rests, and the restore carries on', async (refusal, debt, restMs) => {
  const {
    servers: [server],
    open,
  } = await setUp(ELECTRUMX);
  // The debt jumps while many calls are in flight.
  const running = startRestore(open(), 3200);
  while (askedOf(server) < 2600) await vi.advanceTimersByTimeAsync(10);
  server.costs.debt = debt;
  while (server.costs.refusals.length === 0) await vi.advanceTimersByTimeAsync(100);
  expect(server.costs.refusals[0].code).toBe(refusal);
  await vi.advanceTimersByTimeAsync(3000);
  const asked = server.requests.length;
  await vi.advanceTimersByTimeAsync(restMs - 4000);
  expect(server.requests).toHaveLength(asked);
  server.costs.debt = 0;
  expect((await outcome(running)).coverage.countLacking(1)).toBe(0);
});

test('a lost connection is waited for, and a server that stays away ends the restore unfinished', async () => {
  const {
    servers: [server],
    open,
  } = await setUp(ELECTRUMX);
  const running = startRestore(open(), DEFAULT_RANGE);
  await vi.advanceTimersByTimeAsync(5 * MINUTE);
  server.set({ dead: true });
  await vi.advanceTimersByTimeAsync(2 * MINUTE);
  const lacking = running.seen.coverage.countLacking(1);
  server.reset();
  await vi.advanceTimersByTimeAsync(2 * MINUTE);
  expect(running.seen.coverage.countLacking(1)).toBeLessThan(lacking);
  server.set({ dead: true });
  await expect(outcome(running)).rejects.toEqual(code('SOURCES_UNAVAILABLE'));
  expect(running.seen.finishedAt).toEqual([]);
});

test.each([{ dead: true }, { hang: true }, { throttle: true }])(
  'beside a source with %o, the first round ends at once and the second is not claimed',
  async (behaviour) => {
    const { servers, open } = await setUp({}, {});
    servers[0].set(behaviour);
    const startedAt = Date.now();
    const { finishedAt, coverage } = await restore(open(), 1000);
    expect(finishedAt).toHaveLength(1);
    expect(finishedAt[0]).toBeLessThan(6000);
    expect(Date.now() - startedAt).toBeLessThan(30_000);
    expect([coverage.countLacking(1), coverage.countLacking(2)]).toEqual([0, 1000]);
  },
);

test('a sync of many addresses works on Blockstream’s electrs', async () => {
  const { open } = await setUp({ flavour: 'blockstream' });
  expect((await outcome(summarise(open(), range(300)))).byAddress).toHaveLength(300);
});

test('syncs of a large wallet, all day long, leave enough for a balance', async () => {
  const {
    servers: [server],
    open,
  } = await setUp(ELECTRUMX);
  server.costs.debt = 6_000;
  const explorer = open();
  let checked = 0;
  for (let sync = 0; sync < 24; sync++) {
    checked += await outcome(
      summarise(explorer, range(500)).then(
        () => 1,
        () => 0,
      ),
    );
    await vi.advanceTimersByTimeAsync(10_000);
  }
  expect(checked).toBeGreaterThan(3);
  expect(server.costs.peak).toBeLessThan(7_600);
  expect((await outcome(explorer.coins([watchedAt(0)]))).coins).toEqual([]);
});
