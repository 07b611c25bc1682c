/** The screens that need no wallet, worked by keyboard alone. */
import { readFileSync } from 'node:fs';
import { protectKey } from '../../src/bitcoin/keys/bip38';
import { testKey } from '../../src/bitcoin/testing/spends';
import { classicVault } from '../../src/bitcoin/vault/vault';
import type { App } from '../harness/apps';
import { codePicture } from '../import/pictures';
import { expect, test } from '../journeys/chains';
import { inTwoYears, shownAddress } from '../journeys/steps';
import { audit } from '../screens/audit';
import { controlsOf } from '../screens/controls';

const { until, locktime } = inTwoYears();
const [{ address: ADDRESS }] = classicVault('btc-regtest', locktime, testKey()).addresses;

test.describe.configure({ timeout: 300_000 });

async function saveAsText(app: App) {
  const { button, checkbox, use } = controlsOf(app.page);
  const file = await app.saved(() => use(button('Save as text')));
  await use(checkbox('I have the printed page or the file'), 'Space');
  return file;
}

test('a gift is made, with the calendar, and its secret text is copied', async ({ app }) => {
  const { page } = app;
  const { button, checkbox, field, link, on, pick, press, radio, summary, type, use } = controlsOf(page);
  await use(link('Gift'));
  await type(field('Who is it for?'), 'Sam');
  await pick(radio('Confetti'));
  await expect(radio('Confetti')).toBeChecked();
  await use(button('Continue'));

  await on('When should the gift open?');
  const year = new Date().getFullYear();
  await use(button('Open the calendar'));
  await expect(button(`${year}`)).toBeFocused();
  await press('Escape');
  await expect(button('Open the calendar')).toBeFocused();
  await press('Enter');
  await expect(button(`${year}`)).toBeFocused();
  await press('ArrowRight');
  await expect(button(`${year + 1}`)).toBeFocused();
  await press('Enter');
  await expect(button(new RegExp(`^[A-Z][a-z]+ ${year + 1}$`)).and(page.locator(':focus'))).toBeVisible();
  await press('Enter');
  await expect(button(new RegExp(`^\\d+ \\w+ ${year + 1}$`)).and(page.locator(':focus'))).toBeVisible();
  await press('Enter');
  await expect(field('Unlock date')).toHaveValue(new RegExp(`${year + 1}$`));
  await expect(button('Open the calendar')).toBeFocused();
  await audit(page, 'gift-date');
  await use(button('Continue'));

  await on('Who holds the key?');
  await use(button('Continue'));
  await use(checkbox(/I understand/), 'Space');
  await audit(page, 'gift-confirm');
  await use(button('Create the vault'));

  await on('Keep the certificate');
  await use(link('Settings'));
  await expect(button('Stay')).toBeFocused();
  await press('Escape');
  await expect(link('Settings')).toBeFocused();
  const { text } = await saveAsText(app);

  await use(summary('Public card, calendar'));
  await use(button('Show the secret text'));
  await use(page.locator('.secret'), 'ControlOrMeta+c');
  await expect.poll(app.clipboardText).toBe(text.trim());
  await use(summary('Check my printout'));
  await type(field(/^Certificate text/), await app.clipboardText());
  await use(button('Check the text'));
  await expect(page.getByText('The printout is good')).toBeVisible();
  await audit(page, 'gift-checked');
  await use(button('Show the deposit address'));
  await use(button('Copy address'));
  await expect.poll(app.clipboardText).toBe(await shownAddress(app));
  await use(link('Go to the vault'));
  await on('Bitcoin regtest vault');
  await expect(page.getByLabel('Gift message')).toContainText('For Sam');
  await audit(page, 'gift-vault');
});

test("a gift is locked to the recipient's key, and received", async ({ app, launch }) => {
  const recipient = controlsOf(app.page);
  await recipient.use(recipient.link('Gift'));
  await recipient.use(recipient.link('I am receiving a gift'));
  await recipient.use(recipient.button('Make my key'));
  const backup = await saveAsText(app);
  await recipient.use(recipient.button('Copy public key'));
  await expect.poll(app.clipboardText).toMatch(/^0[23]\w{64}$/);
  const publicKey = await app.clipboardText();

  const giver = await launch();
  const { button, checkbox, field, link, on, pick, radio, type, use } = controlsOf(giver.page);
  await use(link('Gift'));
  await use(button('Continue'));
  await type(field('Unlock date'), until);
  await use(button('Continue'));
  await pick(radio(/^Use the recipient's own key/));
  await type(field("The recipient's public key"), publicKey);
  await audit(giver.page, 'gift-their-key');
  await use(button('Continue'));
  await use(checkbox(/I understand/), 'Space');
  await use(button('Create the vault'));
  const certificate = await saveAsText(giver);
  await audit(giver.page, 'gift-their-check');

  await recipient.give(recipient.button('Choose a file or photo'), certificate.path);
  await recipient.use(recipient.button('Add the key'));
  await audit(app.page, 'receive-add-key');
  await recipient.give(recipient.button('Choose a file or photo'), backup.path);
  const ending = await app.page.getByTestId('address-ending').textContent();
  await expect(app.page.locator(':focus')).toContainText('Your key fits this gift');
  await audit(app.page, 'receive-fits');

  await type(field(/^The last 6/), ending);
  await use(button('Show the deposit address'));
  await on('Put the coins in');
});

test('an address is opened and scanned, and its balance is checked', async ({ btc, launch }) => {
  const { page } = await launch(btc.connected);
  const { alert, button, field, give, link, on, press, type, use } = controlsOf(page);
  await btc.chain.fund(btc.scriptOf(ADDRESS), 1_000_000);
  await btc.chain.mine();
  await page.evaluate(() => {
    navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', 'NotFoundError'));
  });
  await use(link('Open'));
  await type(field('Or type or paste the text'), testKey().revealWif('btc-regtest'));
  await use(button('Open'));
  await expect(link('Go to the rescue')).toBeVisible();
  await audit(page, 'open-key-alone');
  await type(field('Or type or paste the text'), ADDRESS);
  await use(button('Open'));
  await on('Address found');
  await audit(page, 'open-address');

  await use(link('Nestegg'));
  await use(link(/^Check a balance/));
  await use(button('Scan a code'));
  await expect(alert).toContainText('No camera was found');
  await expect(page.getByRole('dialog').locator(':focus')).toBeVisible();
  await audit(page, 'scan-no-camera');
  await press('Escape');
  await expect(button('Scan a code')).toBeFocused();
  await press('Enter');
  const buffer = await codePicture(ADDRESS);
  await expect(page.getByRole('dialog').locator(':focus')).toBeVisible();
  await give(button('Choose a picture'), { name: 'code.png', mimeType: 'image/png', buffer });
  await expect(field('Address')).toHaveValue(ADDRESS, { timeout: 30_000 });
  await expect(page.getByRole('dialog')).toBeHidden();
  await use(button('Check the balance'));
  await expect(page.getByTestId('balance')).toHaveText('0.01 tBTC');
});

test('the camera is started and stopped, and a typed certificate opens', async ({ launch }) => {
  const app = await launch({ args: ['--use-fake-device-for-media-stream'] });
  const { page } = app;
  const { button, field, link, on, type, use } = controlsOf(page);
  const { script } = await app.call('vault.create', { network: 'btc-regtest', lock: { until } });
  await use(link('Open'));
  await use(button('Scan with the camera'));
  await expect(page.getByText('Hold the code flat')).toBeVisible();
  await audit(page, 'open-camera');
  await use(button('Stop the camera'));
  await expect(page.locator('video')).toBeHidden();
  await type(field('Or type or paste the text'), script);
  await use(button('Open'));
  await on('Vault found');
  await audit(page, 'open-script');
});

test('an Ark output is opened from its parts, and redeemed', async ({ btc, launch }) => {
  const { userKey, vectors } = JSON.parse(readFileSync('src/bitcoin/fixtures/ark.json', 'utf8'));
  const app = await launch(btc.connected);
  const { page } = app;
  const { button, field, link, on, select, summary, type, use } = controlsOf(page);
  await btc.chain.fund(Buffer.from(vectors[0].outputScript, 'hex'), 1_000_000);
  await btc.chain.mine(144);
  await use(link('Open'));
  await use(summary('Coins from an Ark wallet'));
  await type(field(/^Your secret key/), userKey);
  await type(field(/^Your Ark address/), vectors[0].arkAddress);
  await type(field('Exit delay'), '144 blocks');
  await use(button('Open this output'));
  await on('Vault found');
  const networks = select('The coins are on');
  while ((await networks.inputValue()) !== 'btc-regtest') await use(networks, 'ArrowDown');
  await expect(page.locator('app-address')).toHaveText(/^bcrt1p/);
  await audit(page, 'open-ark');
  await use(link('Go to this vault'));
  await expect(page.getByTestId('balance')).toHaveText('0.01 tBTC');
  await expect(page.getByTestId('lock-state')).toHaveText('You can redeem now');
  await audit(page, 'vault-ark');
  await use(link('Redeem'));
  await type(field('Send to'), `${btc.destination.address}\n`);
  await use(button('Send the coins'));
  await on('The coins are on their way');
  await audit(page, 'redeem-sent');
  expect(await btc.chain.confirmations(await page.getByTestId('txid').innerText())).toBe(0);
});

test('a vault is rescued from a protected key, whose passphrase opens it later', async ({ app }) => {
  const { page } = app;
  const { alert, button, field, give, link, on, type, use } = controlsOf(page);
  const buffer = Buffer.from(await protectKey(testKey(), 'plum tree'));
  await use(link('Rescue a vault'));
  await type(field('Address'), ADDRESS);
  await audit(page, 'rescue');
  await give(button('Choose a key file'), { name: 'key.txt', mimeType: 'text/plain', buffer });
  await use(button('Find the lock'));
  await expect(alert).toContainText('passphrase');
  await audit(page, 'rescue-passphrase');
  await type(field('Passphrase'), 'plum tree\n');
  await on('Save your new certificate');
  const certificate = await saveAsText(app);
  expect(certificate.text).toContain(ADDRESS);
  await audit(page, 'rescue-found');

  await app.relaunch();
  const later = controlsOf(app.page);
  await later.use(later.link('Open'));
  await later.give(later.button('Choose a file or photo'), certificate.path);
  await later.on('Vault found');
  await audit(app.page, 'open-protected');
  await later.use(later.link('Go to this vault'));
  await later.use(later.link('Redeem'));
  await later.on('Redeem');
  await audit(app.page, 'redeem-passphrase');
  await later.type(later.field('Passphrase'), 'plum tree\n');
  await later.reach(later.field('Send to'));
});

test('the settings are changed, and a source is added and removed', async ({ btc, launch }) => {
  const app = await launch({ settings: { mode: 'offline' } });
  const { button, field, link, press, radio, select, type, use } = controlsOf(app.page);
  await use(link('Settings'));
  await use(select('Unit'), 'End');
  await expect.poll(() => app.call('settings.get', {})).toMatchObject({ unit: 'sats' });
  await use(radio(/^Offline/), 'ArrowUp');
  await expect(app.page.getByText('Only the sources that you add')).toBeVisible();
  await use(button('Add a source'));
  await expect(select('Kind of server')).toBeFocused();
  await use(button('Cancel'));
  await use(button('Add a source'));
  await expect(select('Kind of server')).toBeFocused();
  await press('Tab');
  await type(field('Server address'), `${btc.standIn.url}\n`);
  await expect(app.page.getByRole('list', { name: 'Sources' })).toContainText('Working');
  await audit(app.page, 'settings-working');
  await use(button(`Remove ${btc.standIn.source}`));
  await expect(app.page.getByText('There is no source for this network yet')).toBeVisible();
  await use(select('Language'), 'End');
  await expect(link('Ajustes')).toBeVisible();
});
