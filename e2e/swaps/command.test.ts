/** The main paths of a swap through the built command: with a file, with a wallet, and under `serve`. */
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { unless, windowsLacks } from '../../scripts/lib/not-run.js';
import { publicHex } from '../../src/bitcoin/testing/vaults';
import { refused } from '../harness/command';
import { TIMEOUT_BLOCKS } from '../harness/lightning';
import { startService } from '../service/support';
import { setUpCommand } from './command-support';
import { LOCKUP_IN_SATS, LOCKUP_OUT_SATS, SWAP_SATS, VAULT_SATS } from './support';

const rig = await setUpCommand();
const { node, world, nestegg, inWallet, run, swapIn, redeem, newFile, balance, expectAbout } = rig;
const { provider, wallet } = world;
const finish = (...args: string[]) => run('swap', 'finish', ...args, '--yes');

test('swap in, and swap finish --wait, fill a vault', async () => {
  const [{ address, certificate }, file] = [await rig.newVault(), newFile()];
  const { swap, invoice } = await run(
    ...swapIn(nestegg.file('vault.json', certificate)),
    '--swap-file',
    file,
  );
  const [{ id, lockup }] = provider.swaps;
  const refundHeight = (await node.tip()).height + TIMEOUT_BLOCKS;
  expect(swap).toMatchObject({
    id,
    address: lockup.address,
    amountSats: Number(LOCKUP_IN_SATS),
    refundHeight,
  });
  const payment = await world.pay(invoice);
  let result;
  const waiting = finish(file, '--wait').then((ended) => (result = ended));
  for (let blocks = 0; !result && blocks < 30; await sleep(200))
    if ((await rig.mempool()).length > 0) await world.mine().then(() => blocks++);
  expect(await waiting).toMatchObject({ status: 0, state: 'paid' });
  expect(payment.state).toBe('paid');
  await expectAbout(address, LOCKUP_IN_SATS);
});

test('swap in does not pay a channel’s output, which the other side can take', async () => {
  const file = nestegg.file('channel.txt', `6321${publicHex(2)}67029000b27521${publicHex(1)}68ac`);
  expect(await run(...swapIn(file), '--swap-file', newFile())).toMatchObject(refused('UNSUPPORTED'));
  expect(provider.swaps).toEqual([]);
});

unless(windowsLacks('file modes'), test)('a swap’s file is private, and never overwritten', async () => {
  const args = [...swapIn((await rig.newVault()).address), '--swap-file', newFile()];
  await run(...args);
  expect(statSync(join(nestegg.folder, args.at(-1))).mode & 0o777).toBe(0o600);
  expect(await run(...args)).toMatchObject(refused('FILE_ERROR'));
  expect(provider.swaps).toHaveLength(1);
});

test.each([
  ['an invoice', () => wallet.invoice(SWAP_SATS), []],
  ['a Lightning address', () => world.lnurl.address, ['--amount', '0.001']],
  ['an offer', () => wallet.offer(), ['--amount', '0.001']],
])('redeem pays %s', async (_, to, amount) => {
  const [{ name, restTo }, file] = [await rig.paperVault(), newFile()];
  const sent = await run(...redeem(name, to(), restTo), ...amount, '--swap-file', file);
  const [{ id, lockup, paymentHash }] = provider.swaps;
  const amountSats = Number(LOCKUP_OUT_SATS);
  expect(sent).toMatchObject({
    status: 0,
    broadcast: true,
    swap: { id, address: lockup.address, amountSats },
  });
  await world.mine();
  expect(await finish(file)).toMatchObject({ state: 'paid', preimage: provider.swaps[0].payment.preimage });
  expect(rig.received(paymentHash)).toBe(SWAP_SATS);
  expect(await balance(restTo)).toBe(VAULT_SATS - LOCKUP_OUT_SATS - BigInt(sent.feeSats));
});

test('a cheat is BAD_SWAP, and the vault keeps its coins', async () => {
  const { name, address, restTo } = await rig.paperVault();
  provider.set({ cheat: 'key' });
  const args = [...redeem(name, wallet.invoice(SWAP_SATS), restTo), '--swap-file', newFile()];
  expect(await run(...args)).toMatchObject(refused('BAD_SWAP'));
  expect(await balance(address)).toBe(VAULT_SATS);
});

test('a failed payment is explained, and refunded to --to after the provider has gone', async () => {
  const [{ name, restTo }, file, { address }] = [await rig.paperVault(), newFile(), await rig.newVault()];
  const invoice = world.lightning.stranger.invoice(SWAP_SATS);
  const { swap } = await run(...redeem(name, invoice, restTo), '--swap-file', file);
  await world.mine();
  expect(await finish(file)).toMatchObject({ state: 'waiting', failure: 'no-route', transactions: [] });
  provider.set({ gone: true });
  await rig.mineTo(swap.refundHeight);
  await finish(file, '--to', address);
  await world.mine();
  expect(await finish(file)).toMatchObject({ status: 0, state: 'refunded' });
  await expectAbout(address, LOCKUP_OUT_SATS);
});

test('a wallet fills a vault and redeems it, with a speed-up, by its syncs alone', async () => {
  const [address, { address: restTo }] = [await rig.walletVault(), await rig.newVault()];
  const sync = () => run('wallet', 'sync', ...inWallet);
  await world.pay((await run(...swapIn(address), ...inWallet)).invoice);
  await world.mine();
  await sync();
  await world.mine();
  await expectAbout(address, LOCKUP_IN_SATS);

  const { swap } = await run(...redeem(address, wallet.invoice(50_000n), restTo), ...inWallet);
  const faster = await run('speed-up', address, '--fee-rate', '12', '--yes', ...inWallet);
  expect(await rig.mempool()).toEqual(faster.transactions.map(({ txid }) => txid));
  expect(await balance(swap.address)).toBe(BigInt(swap.amountSats));
  await world.mine();
  await sync();
  expect(rig.received(provider.swaps[1].paymentHash)).toBe(50_000n);
  const { swaps } = await nestegg.json(['wallet', 'swaps', ...inWallet]);
  expect(swaps.map(({ direction, state }) => `${direction} ${state}`)).toEqual(['in paid', 'out paid']);
  const { payments } = await nestegg.json(['wallet', 'payments', ...inWallet]);
  expect(payments.map(({ destination, state }) => [destination, state]).sort()).toEqual(
    [
      [address, 'paid'],
      [swap.address, 'paid'],
    ].sort(),
  );
});

test('serve claims one swap and refunds another, with the provider gone', async () => {
  const { address, restTo } = await rig.fundedWalletVault();
  provider.set({ payment: 'withheld', timeoutBlocks: 20 });
  const { swap } = await run(...redeem(address, wallet.invoice(SWAP_SATS), restTo), ...inWallet);
  provider.set({ timeoutBlocks: undefined });
  await world.pay((await run(...swapIn(address), ...inWallet)).invoice);
  provider.set({ gone: true });
  await rig.mineTo(swap.refundHeight);

  const service = await startService(nestegg, [...inWallet, ...rig.source]);
  onTestFinished(service.kill);
  await expect.poll(async () => (await rig.mempool()).length, { timeout: 60_000 }).toBe(2);
  provider.set({ gone: false });
  await world.mine();
  await expectAbout(address, LOCKUP_IN_SATS);
  await expectAbout(restTo, VAULT_SATS, 2n);
});

test('a wallet warns of a second payment to a Lightning address while the first is open', async () => {
  const { address } = await rig.fundedWalletVault();
  const args = [...redeem(address, world.lnurl.address, address), '--amount', '0.001', ...inWallet];
  const codesOf = async () => ((await run(...args)).warnings ?? []).map(({ code }) => code);
  expect(await codesOf()).not.toContain('SWAP_UNDER_WAY');
  expect(await codesOf()).toContain('SWAP_UNDER_WAY');
});
