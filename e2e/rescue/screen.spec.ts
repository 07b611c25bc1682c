import { protectKey } from '../../src/bitcoin/keys/bip38';
import { simpleVault } from '../../src/bitcoin/vault/kinds/simple';
import { testKey } from '../../src/bitcoin/testing/spends';
import { classicVault } from '../../src/bitcoin/vault/vault';
import { expect, test } from '../harness/apps';
import { saveCertificate } from '../journeys/steps';

const WIF = testKey().revealWif('btc-regtest');
const addressOf = (moment, key = testKey()) =>
  classicVault('btc-regtest', Date.parse(moment) / 1000, key).addresses[0].address;

async function openRescue({ page }, address) {
  await page.evaluate(() => (location.hash = '#/rescue'));
  await page.getByLabel('Address', { exact: true }).fill(address);
  return page;
}

const search = (page) => page.getByRole('button', { name: 'Find the lock' }).click();

test('a key file and an address give a new certificate', async ({ app }) => {
  const address = addressOf('2041-03-01T17:00Z');
  const page = await openRescue(app, address);
  const buffer = Buffer.from(`\uFEFFMy key: ${WIF}\r\n`, 'utf16le');
  await page.locator('input[type=file]').setInputFiles({ name: 'key.txt', mimeType: 'text/plain', buffer });
  await search(page);
  await expect(page.getByText('1 March 2041, 17:00 UTC')).toBeVisible();

  const { text } = await saveCertificate(app);
  expect(text).toContain(address);
  await page.getByRole('link', { name: 'Go to the vault' }).click();
  await expect(page).toHaveURL(/#\/vault\//);
});

test('a long search shows its pass and the time left, and can be cancelled and tried again', async ({
  app,
}) => {
  const page = await openRescue(app, addressOf('2031-03-01', testKey(2)));
  await page.getByLabel('Secret key', { exact: true }).fill(WIF);
  await search(page);
  await expect(page.getByText(/^Trying .* left\)$/)).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();

  await page.getByLabel('Earliest year').fill('31');
  await search(page);
  await expect(page.getByRole('alert')).toContainText('four digits');

  await page.getByLabel('Earliest year').fill('2031');
  await page.getByLabel('Secret key', { exact: true }).fill(testKey(2).revealWif('btc-regtest'));
  await search(page);
  await expect(page.getByText('1 March 2031, 00:00 UTC')).toBeVisible();
});

test('a protected key asks for its passphrase', async ({ app }) => {
  const page = await openRescue(app, addressOf('2031-03-01'));
  await page.getByLabel('Secret key', { exact: true }).fill(await protectKey(testKey(), 'plum tree'));
  await search(page);
  await page.getByLabel('Passphrase').fill('plum tree');
  await search(page);
  await expect(page.getByText('and its passphrase')).toBeVisible({ timeout: 60_000 });
});

test('the recovery kit rescues from a file, with no network', async ({ launch }) => {
  const kit = await launch({ kind: 'kit', settings: { mode: 'offline' } });
  const page = await openRescue(kit, addressOf('2031-03-01'));
  await page.getByLabel('Secret key', { exact: true }).fill(WIF);
  await search(page);
  await expect(page.getByText('1 March 2031, 00:00 UTC')).toBeVisible();
});

test('a Taproot vault is rescued, after a word about its slow search', async ({ app }) => {
  const [{ address }] = simpleVault(
    'taproot',
    'btc-regtest',
    Date.parse('2031-03-01') / 1000,
    testKey(),
  ).addresses;
  const page = await openRescue(app, address);
  await expect(page.getByText('This is a Taproot address')).toBeVisible();
  await page.getByLabel('Secret key', { exact: true }).fill(WIF);
  await search(page);
  await expect(page.getByText('1 March 2031, 00:00 UTC')).toBeVisible({ timeout: 60_000 });
});
