/** The built command is killed at each step of a swap. Whatever it had stored by then must see the swap through. */
import { existsSync, rmSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { setUpCommand } from './command-support';
import { LOCKUP_IN_SATS, LOCKUP_OUT_SATS, SWAP_SATS, VAULT_SATS } from './support';

const rig = await setUpCommand();
const { world, hooks, nestegg, inWallet, run, swapIn, redeem, balance, expectAbout, runUntilKilled } = rig;
const { provider, wallet } = world;

function killOnceAgreed(args: string[]) {
  return runUntilKilled(args, (kill) => provider.set({ beforeReply: kill })).finally(() =>
    provider.set({ beforeReply: undefined }),
  );
}

/** The source has the transaction in hand, and the command never hears what became of it. */
async function killAtBroadcast(args: string[], fate: 'lost' | 'relayed') {
  await runUntilKilled(args, (kill) => {
    hooks.send = async (send) => {
      if (fate === 'relayed') await send();
      await kill();
      throw new Error('Nobody is listening.');
    };
  });
  hooks.send = undefined;
  expect(await rig.mempool()).toHaveLength(fate === 'relayed' ? 1 : 0);
}

/** How a command is told where the swap is kept, and how the newest swap is then finished. */
const PLACES = {
  'a file'() {
    const file = rig.newFile();
    const finish = () => ['swap', 'finish', file, '--yes'];
    return { keep: ['--swap-file', file], finish, fundedVault: rig.paperVault };
  },
  'a wallet': () => ({
    keep: inWallet,
    fundedVault: rig.fundedWalletVault,
    finish: () => ['swap', 'finish', provider.swaps.at(-1).id, '--yes', ...inWallet],
  }),
};

describe.each(Object.entries(PLACES))('kept in %s', (_, place) => {
  test('paying in outlives a kill at the agreement, and before and after its claim goes out', async () => {
    const [{ keep, finish }, { address }] = [place(), await rig.newVault()];
    expect(await killOnceAgreed([...swapIn(address), ...keep])).not.toContain('lnbcrt');
    const payment = await world.pay((await run(...swapIn(address), ...keep)).invoice);
    await world.mine();
    await killAtBroadcast(finish(), 'lost');
    await killAtBroadcast(finish(), 'relayed');
    await world.mine();
    expect(await run(...finish())).toMatchObject({ state: 'paid' });
    expect(payment.state).toBe('paid');
    await expectAbout(address, LOCKUP_IN_SATS);
  });

  test('redeeming outlives a kill at the agreement, and before and after its lockup goes out', async () => {
    const { keep, finish, fundedVault } = place();
    const { name, address, restTo } = await fundedVault();
    const args = [...redeem(name, wallet.offer(), restTo), '--amount', '0.001', ...keep];
    await killOnceAgreed(args);
    await killAtBroadcast(args, 'lost');
    expect(await balance(address)).toBe(VAULT_SATS);
    await killAtBroadcast(finish(), 'relayed');
    await world.mine();
    expect(await run(...finish())).toMatchObject({ state: 'paid' });
    expect(provider.swaps.map(({ paymentHash }) => rig.received(paymentHash))).toEqual([0n, SWAP_SATS]);
    await expectAbout(restTo, VAULT_SATS - LOCKUP_OUT_SATS);
  });

  test('a refund outlives a kill as its lockup goes out, and before and after it goes out itself', async () => {
    const { keep, finish, fundedVault } = place();
    const { name, restTo } = await fundedVault();
    await killAtBroadcast([...redeem(name, wallet.invoice(SWAP_SATS), restTo), ...keep], 'relayed');
    provider.set({ gone: true });
    await rig.mineTo(provider.swaps[0].timeoutHeight);
    await killAtBroadcast(finish(), 'lost');
    await killAtBroadcast(finish(), 'relayed');
    await world.mine();
    expect(await run(...finish())).toMatchObject({ state: 'refunded' });
    await expectAbout(restTo, VAULT_SATS, 2n);
  });
});

test('a lockup that never went out is not sent to a provider that has gone', async () => {
  const [{ keep, finish }, { name, address, restTo }] = [PLACES['a file'](), await rig.paperVault()];
  await killAtBroadcast([...redeem(name, wallet.invoice(SWAP_SATS), restTo), ...keep], 'lost');
  provider.set({ gone: true });
  expect(await run(...finish())).toMatchObject({ state: 'waiting', transactions: [] });
  await rig.mineTo(provider.swaps[0].timeoutHeight);
  expect(await run(...finish())).toMatchObject({ state: 'expired', transactions: [] });
  expect(await balance(address)).toBe(VAULT_SATS);
});

test('a log that a kill cut short, or that is lost, costs nothing', async () => {
  const [{ keep, finish }, { address }] = [PLACES['a file'](), await rig.newVault()];
  const log = join(nestegg.folder, `${keep[1]}.log`);
  await world.pay((await run(...swapIn(address), ...keep)).invoice);
  await world.mine();
  await killAtBroadcast(finish(), 'lost');
  expect(existsSync(log)).toBe(true);
  truncateSync(log, statSync(log).size - 40);
  expect(await run(...finish())).toMatchObject({ status: 0, stage: 'claiming' });
  rmSync(log);
  await world.mine();
  expect(await run(...finish())).toMatchObject({ state: 'paid' });
  await expectAbout(address, LOCKUP_IN_SATS);
});
