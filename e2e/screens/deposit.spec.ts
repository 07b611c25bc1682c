/** Watching coins arrive and leave, and doing so with no server in reach. */
import { expect, test, unlockedVault } from '../journeys/chains';
import * as user from '../journeys/steps';
import { scanImage } from '../paper/scanner';
import { audit } from './audit';

const reconnect = ({ page }) => page.evaluate(() => window.dispatchEvent(new Event('online')));

test('a deposit is asked for, dropped, sent again and seen to arrive', async ({ btc, launch }) => {
  const app = await launch(btc.connected);
  const { page } = app;
  await user.createVault(app, user.inTwoYears().until);
  await user.saveCertificate(app);
  expect(btc.standIn.requests).toEqual([]);
  btc.standIn.set({ dead: true });
  await user.button(app, 'Show the deposit address').click();
  const address = await user.shownAddress(app);
  await expect(user.alert(app, 'No server could be reached; your coins are not affected.')).toHaveCount(1);
  await expect(page.getByText(`127.0.0.1:${btc.standIn.port}`)).toBeHidden();

  await page.getByText('Set an amount').click();
  await user.field(app, /^Amount/).fill('5,000 sats');
  await expect(page.getByText('is a small deposit')).toBeVisible();
  const code = await page.getByRole('img', { name: /QR code/ }).screenshot();
  expect(scanImage(code)).toEqual([`bitcoin:${address}?amount=0.00005`]);
  await page.getByText('Pay in from Ark').click();
  await audit(page, 'deposit-options');
  await user.field(app, /^Amount/).fill('');
  await page.getByText('Set an amount').click();

  const { txid } = await btc.chain.fund(btc.scriptOf(address), 1_230_000);
  btc.standIn.reset();
  await reconnect(app);
  await expect(page.getByTestId('deposit-coming')).toContainText('0.0123');
  await expect(page.getByRole('alert')).toHaveCount(0);

  const raw = await btc.chain.rpc('getrawtransaction', txid);
  await btc.chain.evict(txid);
  await user.button(app, 'Check now').click();
  await expect(page.getByTestId('deposit-gone')).toContainText('0.0123');

  await btc.chain.rpc('generateblock', 'raw(51)', [raw]);
  await user.button(app, 'Check now').click();
  await expect(page.getByTestId('deposit-arrived')).toContainText(/0\.0123 tBTC\s+is locked until 1 March/);
  await expect(page.getByTestId('deposit-gone')).toBeHidden();
  expect((await app.saved(() => user.button(app, 'Save a deposit receipt').click())).text).toContain(txid);
  await audit(page, 'deposit-arrived');
});

test('old coins are no news, and a payment is followed to its block', async ({ btc, launch }) => {
  const app = await launch(btc.connected);
  await unlockedVault(app, btc);
  await expect(app.page.getByTestId('balance')).toContainText('0.01');
  await app.page.getByText('Show the address anyway').click();
  await expect(app.page.getByText('This vault has already unlocked')).toBeVisible();
  await expect(app.page.getByTestId('deposit-arrived')).toBeHidden();

  await user.redeem(app, btc.destination.address);
  await expect(app.page.getByTestId('payment-progress')).toContainText('Not confirmed yet');
  await btc.chain.mine();
  await reconnect(app);
  await expect(user.heading(app, 'The coins have arrived')).toBeVisible();
});
