import type { App } from '../harness/apps';
import { expect, test, unlockedVault, type TestChain } from './chains';
import * as user from './steps';

async function lockAndRedeem(app: App, { chain, scriptOf, destination }: TestChain) {
  const { until, locktime } = user.inTwoYears();
  const { address, certificate } = await user.createAndKeep(app, until);
  expect(certificate.text).toContain(address);

  await chain.fund(scriptOf(address), 1_230_000);
  await user.expectBalance(app, '0.0123', 'pending');
  await chain.mine();
  await user.expectBalance(app, '0.0123');

  // At the lock time itself, the chain still refuses.
  await chain.setMedianTimePast(locktime);
  await user.askToRedeem(app, destination.address);
  await expect(user.alert(app, 'Still locked')).toBeVisible();
  expect(await app.confirmations()).toEqual([]);

  await chain.setMedianTimePast(locktime + 1);
  await user.button(app, 'Review').click();
  await expect(app.page.getByTestId('destination')).toHaveText(destination.address);
  const review = await app.page.getByTestId('amount').textContent();
  await user.button(app, 'Send the coins').click();
  const txid = await user.sentTxid(app);

  await chain.mine();
  expect(await chain.confirmations(txid)).toBe(1);
  expect(await chain.coins(scriptOf(address))).toEqual([]);
  const [arrived] = await chain.coins(destination.script);
  expect(arrived.txid).toBe(txid);
  expect(BigInt(Math.round(parseFloat(review.replace(/\s/g, '')) * 1e8))).toBe(arrived.sats);
  expect(1_230_000n - arrived.sats).toBeLessThan(1200n);
  expect(await app.confirmations()).toHaveLength(app.kind === 'desktop' ? 1 : 0);
}

test('Bitcoin: create, fund, be refused, wait, redeem', async ({ btc, launch }) => {
  await lockAndRedeem(await launch(btc.connected), btc);
});

test('Bitcoin Cash: create, fund, be refused, wait, redeem', async ({ bch, launch }) => {
  await lockAndRedeem(await launch(bch.connected), bch);
});

test('a failed broadcast hands over a transaction that the node accepts', async ({ btc, launch }) => {
  const app = await launch(btc.connected);
  await unlockedVault(app, btc);
  await user.askToRedeem(app, btc.destination.address);
  await expect(user.button(app, 'Send the coins')).toBeVisible();
  btc.standIn.set({ dead: true });
  await user.button(app, 'Send the coins').click();
  await expect(user.alert(app, 'did not go out')).toBeVisible();
  expect(await btc.chain.coins(btc.destination.script)).toEqual([]);

  const hex = await user.field(app, 'Signed transactions').inputValue();
  await user.button(app, 'Copy').click();
  await expect.poll(app.clipboardText).toBe(hex);
  const file = await app.saved(() => user.button(app, 'Save as a file').click());
  expect(file.text.trim()).toBe(hex);
  const txid = await btc.chain.send(hex);

  // The node knows it already, which is success.
  btc.standIn.reset();
  await user.button(app, 'Try again').click();
  expect(await user.sentTxid(app)).toBe(txid);
});
