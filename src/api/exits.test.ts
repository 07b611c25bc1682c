import { afterEach, expect, test, vi } from 'vitest';
import { testKey } from '../bitcoin/testing/spends';
import { simpleVault } from '../bitcoin/vault/kinds/simple';
import { writeCertificate } from '../certificate/write';
import funded from '../wallet/exit/fixtures/funded.json';
import { inGraphMode } from '../wallet/exit/format';
import { PracticeChain } from '../wallet/practice';
import { PASSWORD as password } from '../wallet/savings/testing/wallets';
import { openPage } from './testing/page';

const graph = inGraphMode(JSON.stringify(funded));
const pages = [];

afterEach(async () => {
  for (const { session } of pages.splice(0)) await session.savings.lock();
  vi.useRealTimers();
});

/** The chain is a stand-in that knows none of the package's transactions, so the first stays due. */
async function started(input, { hasWallet = true } = {}) {
  vi.useFakeTimers({ toFake: ['setTimeout'], shouldAdvanceTime: true });
  const page = await openPage();
  pages.push(page);
  const { call, session } = page;
  const [chain, offered] = [new PracticeChain(session.host.now), []];
  session.explorer = () => chain.explorer;
  chain.explorer.broadcast = async ({ txid }) => (offered.push(txid), { sent: true });
  if (hasWallet) await call('wallet.create', { password });
  const exitId = (await call('import.open', { input, mayResume: true })).resume.id;
  expect(session.isUnrolling).toBe(false);
  const view = await call('exit.start', { exitId });
  await session.savings.sync();
  async function lock() {
    await session.savings.lock();
    await vi.waitFor(() => expect(session.exits.get(exitId).isStored).toBe(true));
  }
  return { ...page, chain, offered, exitId, view, lock };
}

test.each([true, false])(
  'an exit goes on with no screen and no open wallet (stored: %s)',
  async (hasWallet) => {
    const { session, offered, lock } = await started(JSON.stringify(funded), { hasWallet });
    if (hasWallet) await lock();
    expect(session.isUnrolling).toBe(true);
    for (let round = 0; round < 2; round++) {
      offered.length = 0;
      await vi.waitFor(async () => {
        await vi.advanceTimersByTimeAsync(120_000);
        expect(offered).toContain(funded.steps[0].txid);
      });
    }
  },
);

test('a stop needs the wallet that has the exit, and then outlasts its lock', async () => {
  const { call, session, offered, exitId, lock } = await started(JSON.stringify(funded));
  await lock();
  await expect(call('exit.stop', { exitId })).rejects.toMatchObject({ message: /locked/ });
  await call('wallet.unlock', { password });
  await call('exit.stop', { exitId });
  await session.savings.sync();
  await session.savings.lock();
  offered.length = 0;
  await vi.advanceTimersByTimeAsync(300_000);
  expect([offered, session.isUnrolling]).toEqual([[], false]);
});

test('the key of a vault that was made for the fees outlasts the lock', async () => {
  const { call, exitId, view, lock } = await started(graph);
  await lock();
  expect(await call('exit.check', { exitId })).toMatchObject({ isRunning: true, feeVault: view.feeVault });
});

test('the key of any other vault that pays the fees goes with the lock', async () => {
  const { call, session, exitId, lock } = await started(graph);
  const certificate = writeCertificate({ vault: simpleVault('segwit', 'btc-regtest', 1, testKey()) });
  await session.savings.wallet.update(({ exits: [{ fees }] }) => (fees.certificate = certificate));
  await lock();
  expect(await call('exit.check', { exitId })).toMatchObject({ isRunning: false, needsWallet: true });
});

test('a fee vault pays the approved rate, and a higher one only after a new yes', async () => {
  const { call, chain, user, exitId, view } = await started(graph);
  const fee = async (method) => (await call(method, { exitId })).summary.unrollFeeSats;
  chain.explorer.feeRates = async () => ({ slow: 20, normal: 30, fast: 40 });
  expect(await fee('exit.check')).toBe(view.summary.unrollFeeSats);
  await call('exit.stop', { exitId });
  expect([await fee('exit.start'), user.questions.at(-1).confirmLabel]).toEqual([
    10n * view.summary.unrollFeeSats,
    'Start the exit',
  ]);
});
