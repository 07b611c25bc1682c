import { testKey } from '../../src/bitcoin/testing/spends';
import { classicVault } from '../../src/bitcoin/vault/vault';
import { marked, mistyped } from '../../src/certificate/mend/testing/wear';
import { writeCertificate } from '../../src/certificate/write';
import { expect, test } from '../harness/apps';
import { saveCertificate } from '../journeys/steps';
import { audit } from '../screens/audit';

const vault = classicVault('btc', 1_924_992_000, testKey());
const KEY = testKey().revealWif('btc');
const SCRIPT = Buffer.from(vault.script.bytes).toString('hex');
const [{ address: ADDRESS }] = vault.addresses;

const inFours = (text) => text.match(/.{1,4}/g).join(' ');
const mendIt = (page) => page.getByRole('button', { name: 'Mend it' }).click();

test('a worn page goes from the import box to a form that marks its faults, and to a new certificate', async ({
  app,
}) => {
  const { page } = app;
  await page.evaluate(() => (location.hash = '#/open'));
  await page
    .getByLabel('Or type or paste the text')
    .fill(
      `Secret key ${inFours(marked(KEY, 3, 4, 5, 6, 7))}\nScript (P2SH) ${inFours(SCRIPT)}\nAddress ${inFours(ADDRESS)}`,
    );
  await page.getByRole('button', { name: 'Open', exact: true }).click();
  await mendIt(page);
  await expect(page).toHaveURL(/#\/mend$/);
  await expect(page.getByText('Characters that cannot be read: 5.')).toBeVisible();

  await mendIt(page);
  await expect(page.getByText(/^Mending the secret key/)).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();

  await page.getByLabel('Secret key').fill(inFours(marked(KEY, 20, 30)));
  await page.getByLabel('Script or descriptor').fill(inFours(mistyped(SCRIPT, 30)));
  await expect(page.getByText('It does not give the address.')).toBeVisible();
  await expect(page.getByLabel('Script or descriptor')).toHaveAttribute('aria-invalid', 'true');
  await expect(page.getByLabel('Address')).toHaveAttribute('aria-invalid', 'false');
  // The settings name a test network, but this certificate holds real coins.
  await expect(page.getByText('These coins are worth nothing')).toBeHidden();
  await audit(page, 'mend-form');

  await mendIt(page);
  await expect(page.getByText('The certificate is whole again')).toBeVisible();
  await audit(page, 'mend-done');
  expect((await saveCertificate(app)).text.trim()).toBe(writeCertificate({ vault }));
});

test('the recovery kit mends with no network, and says when no address confirms the vault', async ({
  launch,
}) => {
  const { page } = await launch({ kind: 'kit', settings: { mode: 'offline' } });
  await page.evaluate(() => (location.hash = '#/mend'));
  await page.getByLabel('Secret key').fill(KEY);
  await page.getByLabel('Lock time').fill('1 January 2031');
  await mendIt(page);
  await expect(page.getByText('No address confirmed this vault')).toBeVisible();

  await page.getByRole('button', { name: 'Back' }).click();
  await page.getByLabel('Secret key').fill(mistyped(KEY, 9));
  await page.getByLabel('Address').fill(ADDRESS);
  await mendIt(page);
  await expect(page.getByText('The secret key was mended.')).toBeVisible();
});
