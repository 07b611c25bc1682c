import { address, networks } from 'bitcoinjs-lib';
import { expect } from '../harness/apps';
import { TIMEOUT_BLOCKS } from '../harness/lightning';
import { shownAddress } from '../journeys/steps';
import { controlsOf } from '../screens/controls';
import { checkUntil, look, network, password, terms, test, WORDS } from '../screens/swap-scene';

test('a ladder and a gift are paid by Lightning, and an offer is paid', async ({ scene }) => {
  const { app, node, esplora, world } = scene;
  test.setTimeout(280_000);
  const { page } = app;
  const { button, field, goTo, heading, link, select } = controlsOf(page);
  await app.call('wallet.create', { password, words: WORDS });
  async function payIn(blocks = 1) {
    const destination = await shownAddress(app);
    await page.getByText('Set an amount, pay from an exchange').click();
    await link('Pay in by Lightning').click();
    await expect(heading).toHaveText('Pay in by Lightning');
    await field(/^Amount/).fill('0.001');
    if (world.provider.swaps.length === 0) {
      await field('Provider’s web address').fill(world.provider.url);
      await button('Use this provider').click();
    }
    await expect(page.getByTestId('price')).toBeVisible();
    await button('Review').click();
    await expect(page.getByTestId('destination')).toContainText(destination.slice(-2));
    await button('Show the invoice').click();
    await expect(heading).toHaveText('Pay this invoice');
    await world.pay(await page.getByTestId('invoice').textContent());
    // No step may fall between the blocks.
    await app.call('settings.update', { mode: 'offline' });
    await world.mine(blocks);
    await app.call('settings.update', { mode: 'own' });
    return destination;
  }

  await link('Wallet').click();
  await link('Make a ladder').click();
  await page.getByLabel('First unlock date').fill('2041-05-01');
  await page.getByLabel('Number of vaults').fill('2');
  await button('Continue').click();
  await page.getByRole('checkbox', { name: /I understand/ }).check();
  await button('Create the vaults').click();
  await link('Add money').click();
  await payIn();
  await checkUntil(page, 'Claiming the coins');
  await world.mine();
  await checkUntil(page, 'The coins have arrived');
  await look(page, 'swap-ladder-done');
  await link('the ladder’s page').click();
  await expect(link('Share it out')).toBeVisible();

  const gift = await app.call('gift.create', {
    network,
    lock: { until: '2041-05-01' },
    gift: { recipient: 'Ada', giver: '', occasion: '', message: '', design: 'classic' },
  });
  await app.call('gifts.add', { vaultIds: [gift.vaultId] });
  await link('Gift').click();
  await link('Gifts I gave').click();
  await button('Add money').click();
  world.provider.set({ lockup: 'short' });
  expect(await payIn()).toBe(gift.address);
  await checkUntil(page, 'The provider sent too little');
  await expect(page.getByText('Keep Nestegg open')).toBeHidden();
  await look(page, 'swap-in-short');
  await node.mine(TIMEOUT_BLOCKS - 20);
  await checkUntil(page, 'The swap has expired');
  await look(page, 'swap-in-expired');
  world.provider.switches = {};

  await link('Gift').click();
  await link('Gifts I gave').click();
  await button('Add money').click();
  await payIn(TIMEOUT_BLOCKS - 20);
  await checkUntil(page, 'The swap has expired');
  await page.getByText('shows the payment as completed').click();
  await look(page, 'swap-in-late');
  await button('Claim the coins anyway').click();
  await checkUntil(page, 'Claiming the coins');
  await world.mine();
  await checkUntil(page, 'The coins have arrived');
  await look(page, 'swap-gift-done');
  expect(
    (await app.call('address.balance', { network, address: gift.address })).confirmedSats,
  ).toBeGreaterThan(90_000n);

  const vault = await app.call('vault.create', terms);
  await node.fund(address.toOutputScript(vault.address, networks.regtest), 300_000);
  await world.mine();
  await goTo(`/vault/${vault.vaultId}/redeem`);
  await field('Send to').fill(world.wallet.offer());
  await field(/^Amount/).fill('0.0005');
  await select('The rest goes to').selectOption({ label: 'This vault (stays unlocked)' });
  await look(page, 'swap-offer-form');
  await button('Review').click();
  await expect(page.getByTestId('payee')).toContainText('offer lno1');
  await look(page, 'swap-offer-review');
  esplora.set({ dead: true });
  await button('Send the coins').click();
  await expect(heading).toHaveText('The coins have not gone out', { timeout: 60_000 });
  await look(page, 'swap-out-unsent');
  await link('Settings').click();
  await page.getByRole('radio', { name: /offline/i }).check();
  await page.goBack();
  await expect(page.getByText('This swap cannot go on')).toBeVisible();
  await look(page, 'swap-offline');
  esplora.set({ dead: false });
  await app.call('settings.update', { mode: 'own' });
  await checkUntil(page, 'The coins are on their way');
  await world.mine();
  await checkUntil(page, 'The payment has arrived');
  expect(world.wallet.receivedSats).toBe(50_000n);
});
