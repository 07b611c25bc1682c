import { address, networks } from 'bitcoinjs-lib';
import { KNOWN_PROVIDERS } from '../../src/common/swap-providers';
import { expect } from '../harness/apps';
import { TIMEOUT_BLOCKS } from '../harness/lightning';
import { audit } from './audit';
import { controlsOf } from './controls';
import { checkUntil, look, network, password, terms, test, WORDS } from './swap-scene';

const REST = address.toBech32(new Uint8Array(20).fill(7), 0, 'bcrt');

async function saveSwapFile(app) {
  const { button, checkbox } = controlsOf(app.page);
  const file = await app.saved(() => button('Save the swap file').click());
  if (app.kind !== 'desktop') await checkbox('I have the file').click();
  return file;
}

test('with no wallet, a vault is paid by Lightning across a restart, and redeemed to an invoice', async ({
  scene,
}) => {
  const { app, world } = scene;
  let { button, field, goTo, heading, link, select } = controlsOf(app.page);
  const vault = await app.call('vault.create', terms);
  const { text: certificate } = await app.call('certificate.reveal', { vaultId: vault.vaultId });
  await goTo(`/vault/${vault.vaultId}`);
  await app.page.getByText('Show the address anyway').click();
  await app.page.getByText('Set an amount, pay from an exchange').click();
  await link('Pay in by Lightning').click();
  await field('Provider’s web address').fill(world.provider.url);
  await look(app.page, 'swap-provider');
  expect(world.provider.server.requests).toEqual([]);
  await button('Use this provider').click();
  await expect(app.page.getByTestId('price')).toContainText('0.5%');
  await field(/^Amount/).fill('0.002');
  await look(app.page, 'swap-in-amount');
  await button('Review').click();
  await expect(button('Show the invoice')).toBeDisabled();
  await audit(app.page, 'swap-in-review');
  const file = await saveSwapFile(app);
  await button('Show the invoice').click();
  await expect(heading).toHaveText('Pay this invoice');
  await audit(app.page, 'swap-in-invoice');
  const payment = await world.pay(await app.page.getByTestId('invoice').textContent());
  await checkUntil(app.page, 'The coins are on their way');
  await look(app.page, 'swap-in-seen');

  if (app.kind === 'desktop') {
    await app.answer({ confirm: 'no' });
    await app.electron.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
    expect((await app.confirmations()).at(-1).message).toBe('A Lightning deposit has not ended');
  }
  await app.relaunch();
  ({ button, field, goTo, heading, link, select } = controlsOf(app.page));
  await world.mine();
  await link('Open').click();
  await app.page.locator('input[type=file]').setInputFiles(file.path);
  await expect(heading).toHaveText('Swap found');
  await look(app.page, 'swap-found');
  await button('Continue this swap').click();
  await checkUntil(app.page, 'Claiming the coins');
  await look(app.page, 'swap-in-claiming');
  await world.mine();
  await checkUntil(app.page, 'The coins have arrived');
  await look(app.page, 'swap-in-done');
  expect(payment.state).toBe('paid');

  const { vaultId } = (await app.call('import.open', { input: certificate })).vault;
  await goTo(`/vault/${vaultId}/redeem`);
  await field('Send to').fill(world.wallet.invoice(50_000n));
  await select('The rest goes to').selectOption({ label: 'This vault (stays unlocked)' });
  await expect(app.page.getByTestId('price')).toContainText('0.1%');
  await audit(app.page, 'swap-out-form');
  await button('Review').click();
  await expect(app.page.getByTestId('amount')).toHaveText('0.0005 tBTC');
  await expect(app.page.getByTestId('provider-fee')).toHaveText('0.0000035 tBTC');
  await expect(app.page.getByTestId('stuck')).toContainText('12 hours');
  await saveSwapFile(app);
  await look(app.page, 'swap-out-review');
  await button('Send the coins').click();
  await expect(heading).toHaveText('The coins are on their way');
  await look(app.page, 'swap-out-locking');
  await world.mine();
  await checkUntil(app.page, 'The payment has arrived');
  await expect(app.page.getByTestId('proof')).toHaveText(world.provider.swaps[1].preimage);
  expect(world.wallet.receivedSats).toBe(50_000n);
  await look(app.page, 'swap-out-paid');
});

test('a wallet follows a failed payment to a Lightning address until the coins are back', async ({
  scene,
}) => {
  const { app, node, world } = scene;
  const { page } = app;
  const { button, field, goTo, heading, link, select } = controlsOf(page);
  await app.call('wallet.create', { password, words: WORDS });
  const { savedId } = await app.call('savings.add', { ...terms, label: 'Holiday' });
  const vault = await app.call('savings.open', { savedId });
  await node.fund(address.toOutputScript(vault.address, networks.regtest), 300_000);
  await world.mine();
  await app.call('savings.sync', {});

  await goTo(`/wallet/redeem?from=${savedId}`);
  await field('Send to').fill(world.lnurl.address);
  await expect(page.getByRole('radio', { name: /Send a part/ })).toBeChecked();
  await field(/^Amount/).fill('0.0006');
  await select('The rest goes to').selectOption({ label: 'Another address' });
  await field('Address for the rest').fill(REST);
  await button('Review').click();
  await expect(page.getByRole('alert')).toContainText('Choose a swap provider');
  await look(page, 'swap-spend-form');
  await field('Provider’s web address').fill(world.provider.url);
  await field('Provider’s web address').press('Enter');
  await expect(page.getByTestId('price')).toBeVisible();
  await button('Review').click();
  await expect(page.getByTestId('payee')).toHaveText(world.lnurl.address);
  await audit(page, 'swap-spend-review');
  world.lightning.disconnect();
  await button('Send the coins').click();
  await expect(heading).toHaveText('The coins are on their way');
  await world.mine();
  await checkUntil(page, 'The payment did not go through');
  await expect(page.getByTestId('swap-status')).toContainText('Your coins are not lost');
  await look(page, 'swap-out-failed');

  await app.call('wallet.lock', {});
  await expect(page.getByText('The wallet has locked, and the swap goes on')).toBeVisible();
  await look(page, 'swap-locked');
  await app.call('wallet.unlock', { password });
  await link('Wallet').click();
  await expect(link(/Redeeming to Lightning/)).toBeVisible();
  await look(page, 'swap-list');
  await link(/Redeeming to Lightning/).click();
  world.provider.set({ gone: true });
  await node.mine(TIMEOUT_BLOCKS);
  await checkUntil(page, 'The coins are coming back');
  await node.mine();
  await checkUntil(page, 'The coins are back');
  await look(page, 'swap-out-refunded');
  expect((await app.call('address.balance', { network, address: REST })).confirmedSats).toBeGreaterThan(
    295_000n,
  );

  await goTo(`/wallet/vault/${savedId}`);
  await expect(link('Lightning: The coins are back')).toBeVisible();
  await look(page, 'swap-history');

  // The known providers are listed, and none is chosen here.
  await goTo('/swap/in?network=btc&address=unused');
  await expect(page.getByRole('radio')).toHaveCount(KNOWN_PROVIDERS.length + 1);
  await expect(page.getByRole('radio', { checked: true })).toHaveCount(0);
  await look(page, 'swap-known-providers');

  await link('Settings').click();
  await expect(button('Stop using it')).toBeVisible();
  await look(page, 'swap-settings');
  await button('Stop using it').click();
  await expect(page.getByRole('heading', { name: 'Lightning swap provider' })).toBeHidden();
});
