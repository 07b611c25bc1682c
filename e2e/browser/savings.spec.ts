/** States of the wallet that a test can only bring about from inside a browser. */
import { address as addresses, networks } from 'bitcoinjs-lib';
import { CHECKPOINTS } from '../../src/explorer/pool/chain-check';
import type { App } from '../harness/apps';
import { expect, test } from '../journeys/chains';
import { inTwoYears } from '../journeys/steps';
import { audit } from '../screens/audit';
import { controlsOf } from '../screens/controls';

const password = 'correct horse';
const words = `${'abandon '.repeat(11)}about`;
const { until } = inTwoYears();

/** Rewrites one copy of the stored wallet. A newer version comes with a checksum that fits. */
function spoil({ page }: App, slot: 'current' | 'previous', how: 'damaged' | 'newer') {
  return page.evaluate(
    async ([slot, how]) => {
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await done(indexedDB.open('nestegg-wallet'));
      const store = () => database.transaction('generations', 'readwrite').objectStore('generations');
      const bytes = await done(store().get(slot));
      bytes['Nestegg wallet\n'.length]++;
      if (how === 'newer')
        bytes.set(
          new Uint8Array(await crypto.subtle.digest('SHA-256', bytes.slice(0, -32))),
          bytes.length - 32,
        );
      await done(store().put(bytes, slot));
      database.close();
    },
    [slot, how],
  );
}

test('a damaged wallet is repaired or set aside, and a newer one is left alone', async ({ app }) => {
  const { alert, button, checkbox, heading, link } = controlsOf(app.page);
  async function unlockAfter(change: () => Promise<unknown>) {
    await app.call('wallet.lock', {});
    await change();
    await app.page.getByLabel('Password', { exact: true }).fill(password);
    await button('Unlock').click();
  }
  await app.call('wallet.create', { password, words });
  await app.call('savings.add', { network: 'btc-regtest', lock: { until }, label: 'Roof' });
  await link('Wallet').click();

  await unlockAfter(() => spoil(app, 'current', 'damaged'));
  await expect(link('Roof')).toBeVisible({ timeout: 60_000 });
  await audit(app.page, 'savings-spare-copy');
  await button('Repair the wallet').click();
  await expect(button('Repair the wallet')).toBeHidden();

  await unlockAfter(() => spoil(app, 'current', 'newer'));
  await expect(alert).toContainText('A newer version of Nestegg');
  await expect(app.page.getByText('Set this wallet aside')).toHaveCount(0);
  await audit(app.page, 'savings-newer');

  await unlockAfter(() => spoil(app, 'current', 'damaged').then(() => spoil(app, 'previous', 'damaged')));
  await expect(alert).toContainText('The wallet is damaged');
  await audit(app.page, 'savings-damaged');
  await checkbox(/I have my recovery words/).check();
  await button('Set this wallet aside').click();
  await expect(heading).toHaveText('Keep all your vaults in one wallet');
});

test('a search finds BTC that was sent to a Bitcoin Cash vault', async ({ btc, launch }) => {
  // The stand-in plays the main chain: it has that chain's checkpoint, and is asked by regtest addresses.
  const [{ height, is }] = CHECKPOINTS.btc;
  btc.standIn.set({ fakeTip: { height: height + 100 }, blockHashes: { [height]: is } });
  const app = await launch({ settings: { network: 'btc' }, sources: [btc.standIn.source] });
  const onRegtest = (address) =>
    addresses.fromOutputScript(addresses.toOutputScript(address), networks.regtest);
  await app.page.context().route(`${btc.standIn.url}/address/**`, (route) =>
    route.continue({
      url: route
        .request()
        .url()
        .replace(/(?<=address\/)\w+/, onRegtest),
    }),
  );
  const { button, checkbox, field, goTo, link } = controlsOf(app.page);
  await app.call('wallet.create', { password, words });
  const { savedId } = await app.call('savings.add', { network: 'bch', lock: { until } });
  const { vaultId } = await app.call('savings.open', { savedId });
  const twin = await app.call('vault.onNetwork', { vaultId, network: 'btc' });
  await btc.chain.fund(addresses.toOutputScript(twin.address), 1_000_000);
  await btc.chain.mine();

  await goTo('/wallet/search');
  await checkbox(/BTC that was sent to a Bitcoin Cash vault/).check();
  for (const end of ['From year', 'To year']) await field(end).fill(until.slice(0, 4));
  await button('Start the search').click();
  await expect(app.page.getByText('It found 1 vault')).toBeVisible({ timeout: 90_000 });
  await audit(app.page, 'savings-other-chain');
  await button(/^Look .* too$/).click();
  await expect(controlsOf(app.page).select('Network')).toHaveValue('bch');
  await expect(link('Go to the settings')).toBeVisible();
  await audit(app.page, 'savings-next-place');
  await link('Back to your savings').click();
  await expect(app.page.getByTestId('total-locked').first()).toHaveText('0.01 BTC');
});

test('changing the fee of a payment that did not go out stops it, and only the wallet promises retries', async ({
  btc,
  launch,
}) => {
  const app = await launch(btc.connected);
  const { button, field, link } = controlsOf(app.page);
  await app.call('wallet.create', { password, words });
  const { savedId } = await app.call('savings.add', {
    network: 'btc-regtest',
    lock: { until },
    label: 'Roof',
  });
  const { address, vaultId } = await app.call('savings.open', { savedId });
  const { text } = await app.call('certificate.reveal', { vaultId });
  await btc.chain.fund(btc.scriptOf(address), 1_000_000);
  await btc.chain.setMedianTimePast(inTwoYears().locktime + 1);
  async function failToSend() {
    await link('Redeem').click();
    await field('Send to').fill(btc.destination.address);
    await button('Review').click();
    await expect(button('Send the coins')).toBeVisible();
    btc.standIn.set({ dead: true });
    await button('Send the coins').click();
  }

  await link('Wallet').click();
  await link('Roof').click();
  await failToSend();
  await expect(app.page.getByText('keeps trying for two weeks')).toBeVisible();
  await button('Change the fee or address').click();
  await expect(field('Send to')).toBeVisible();
  btc.standIn.reset();
  await app.call('savings.sync', {});
  expect((await app.call('savings.page', { savedId })).payments).toMatchObject([{ state: 'stopped' }]);
  expect(await btc.chain.coins(btc.destination.script)).toEqual([]);

  await app.call('wallet.lock', {});
  const opened = await app.call('import.open', { input: text });
  await expect(app.page.getByLabel('Password', { exact: true })).toBeVisible();
  await app.page.evaluate((id) => (location.hash = `/vault/${id}`), opened.vault.vaultId);
  await failToSend();
  await expect(app.page.getByText('will not try again by itself')).toBeVisible();
});
