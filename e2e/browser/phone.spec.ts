/** The browser app on a phone: what it fetches and when, its offline copy, and how a new build takes over. */
import { join } from 'node:path';
import { testKey } from '../../src/bitcoin/testing/spends';
import { simpleVault } from '../../src/bitcoin/vault/kinds/simple';
import { writeCertificate } from '../../src/certificate/write';
import type { App } from '../harness/apps';
import { codePicture } from '../import/pictures';
import * as user from '../journeys/steps';
import * as served from './site';
import { expect, offlineCopyReady, PHONE, storedUrls, test, WELCOME } from './site';

const { locktime } = user.inTwoYears();
const GIFT = { recipient: 'Ana', giver: 'Grandpa', occasion: 'Birthday', message: 'Spend it well.' };
/** Text from the descriptor code, the word lists, the print fonts, the picture decoder, Spanish and the password judge. */
const MARKS = [
  'Could not parse descriptor',
  'abdikace',
  'data:font/woff2',
  'zxing',
  'Crear una',
  'qwertyuiop',
];
const NOT_LOADED = 'A part of Nestegg could not be loaded';

function certificateOf(kind, more = {}) {
  const vault = simpleVault(kind, 'btc-regtest', locktime, testKey());
  return { ...vault.addresses[0], text: writeCertificate({ vault, ...more }) };
}

const urlsOf = (files, site) =>
  Object.keys(files)
    .filter((path) => path !== 'service-worker.js')
    .map((path) => site.url + path)
    .sort();

const expectFound = ({ page }: App, address: string) =>
  expect(page.getByRole('definition').filter({ hasText: address })).toBeVisible();

async function paste(app: App, text: string) {
  await user.field(app, 'Or type or paste the text').fill(text);
  await user.button(app, 'Open').tap();
}

async function choosePicture({ page }: App, text: string) {
  const file = { name: 'photo.png', mimeType: 'image/png', buffer: await codePicture(text) };
  await page.locator('input[type=file]').first().setInputFiles(file);
}

/** Nothing sticks out sideways. With SCREENSHOTS set to a folder, it also leaves pictures there. */
async function look({ page }: App, name: string) {
  expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(PHONE.viewport.width);
  if (!process.env.SCREENSHOTS) return;
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    const path = join(process.env.SCREENSHOTS, `phone-${name}.${colorScheme}.png`);
    await page.screenshot({ path, fullPage: true });
  }
}

test('a gift is opened and redeemed by touch, with no large part fetched for its balance', async ({
  btc,
  launch,
  site,
}) => {
  const { address, outputScript, text } = certificateOf('classic', { gift: { ...GIFT, design: 'confetti' } });
  await btc.chain.fund(outputScript, 1_000_000);
  await btc.chain.setMedianTimePast(locktime + 1);
  const app = await launch({ ...btc.connected, url: site.url, context: PHONE });
  const { page } = app;
  const fetched = [];
  page.context().on('request', (request) => request.serviceWorker() || fetched.push(request.url()));
  await page.reload();
  await expect(user.heading(app, WELCOME.first)).toBeVisible();
  await look(app, 'welcome');
  await page.getByRole('link', { name: /^Open a certificate/ }).tap();
  await expect(user.heading(app, 'Open a certificate')).toBeFocused();
  await look(app, 'open');
  await paste(app, text);
  await expectFound(app, address);
  await look(app, 'found');
  await user.link(app, 'Go to this vault').tap();
  await expect(page.getByTestId('balance')).toContainText('0.01');
  await look(app, 'vault');

  const files = served.firstBuild();
  const code = fetched.map((url) => files[url.replace(site.url, '')] ?? '').join();
  expect(code.includes('generateInt32')).toBe(true);
  expect(MARKS.filter((mark) => !Object.values(files).some((file) => file.includes(mark)))).toEqual([]);
  expect(MARKS.filter((mark) => code.includes(mark))).toEqual([]);

  // From here on the source's replies pass by the service worker.
  await offlineCopyReady(page);
  await user.link(app, 'Redeem').tap();
  await user.field(app, 'Send to').fill(btc.destination.address);
  await expect(page.getByRole('radio', { name: /Normal/ })).toBeChecked();
  await look(app, 'redeem');
  await user.button(app, 'Review').tap();
  await expect(user.button(app, 'Send the coins')).toBeVisible();
  await look(app, 'review');
  await user.button(app, 'Send the coins').tap();
  expect(await btc.chain.confirmations(await user.sentTxid(app))).toBe(0);
  await look(app, 'sent');
  expect(await storedUrls(page)).toEqual(urlsOf(files, site));
});

test('it can be installed, and after one visit works with its server gone', async ({ launch, site }) => {
  // Any switches choose the whole Chromium, which alone judges whether an app can be installed.
  const app = await launch({ url: site.url, context: PHONE, args: [], settings: { mode: 'offline' } });
  const devTools = await app.page.context().newCDPSession(app.page);
  expect(await devTools.send('Page.getInstallabilityErrors')).toEqual({ installabilityErrors: [] });
  const { errors, manifest } = await devTools.send('Page.getAppManifest');
  expect(errors).toEqual([]);
  expect(manifest).toMatchObject({ startUrl: site.url, scope: site.url });
  await offlineCopyReady(app.page);
  await devTools.send('Network.clearBrowserCache');
  await site.stop();

  const [classic, descriptor] = [certificateOf('classic'), certificateOf('segwit')];
  await user.link(app, 'Open').tap();
  await choosePicture(app, classic.text);
  await expectFound(app, classic.address);

  await app.relaunch();
  await user.link(app, 'Open').tap();
  await paste(app, classic.text);
  await expectFound(app, classic.address);
  await user.button(app, 'Back').tap();
  await paste(app, descriptor.text);
  await expectFound(app, descriptor.address);
  await user.button(app, 'Back').tap();
  await choosePicture(app, descriptor.text);
  await user.link(app, 'Go to this vault').tap();
  await user.button(app, 'Print').tap();
  await expect.poll(app.printouts).toHaveLength(1);
  expect(String((await app.printouts())[0])).toContain('data:font/woff2');
});

test('a new build is taken whole or not at all, and never under an open page', async ({ launch, site }) => {
  const app = await launch({ url: site.url, context: PHONE });
  const second = await served.secondBuild();
  await offlineCopyReady(app.page);

  const main = Object.keys(second).find((path) => path.endsWith('/main.js'));
  const { [main]: whole, ...withoutMain } = second;
  for (const broken of [withoutMain, { ...second, [main]: whole.slice(0, -100) }]) {
    site.publish(broken);
    expect(await served.update(app.page)).toBe('redundant');
  }
  await app.relaunch();
  await expect(user.heading(app, WELCOME.first)).toBeVisible();

  site.publish(second);
  await expect.poll(() => served.update(app.page)).toBe('installed');
  await expect(app.page.getByText('A newer Nestegg is ready')).toBeVisible();
  await look(app, 'update');
  await app.page.reload();
  await expect(user.heading(app, WELCOME.first)).toBeVisible();
  // This screen of the first build is no longer on the server.
  await user.link(app, 'Create').tap();
  await expect(user.field(app, 'Unlock date')).toBeVisible();

  await site.stop();
  await app.relaunch();
  await expect(user.heading(app, WELCOME.second)).toBeVisible();
  await expect.poll(() => storedUrls(app.page)).toEqual(urlsOf(second, site));
});

test('with no offline copy, a part that has gone from the server is named as such', async ({
  launch,
  site,
}) => {
  const app = await launch({ url: site.url, context: { ...PHONE, serviceWorkers: 'block' } });
  const [classic, descriptor] = [certificateOf('classic'), certificateOf('segwit')];
  await user.link(app, 'Open').tap();
  await expect(user.heading(app, 'Open a certificate')).toBeFocused();
  site.publish({});
  // Angular logs the screen that it could not load.
  app.expectsRefusals = true;

  await paste(app, descriptor.text);
  await expect(user.alert(app, NOT_LOADED)).toBeVisible();
  await expect(app.call('import.open', { input: await codePicture(classic.text) })).rejects.toThrow(
    NOT_LOADED,
  );
  await paste(app, classic.text);
  await expectFound(app, classic.address);
  await user.link(app, 'Settings').tap();
  await expect(user.alert(app, NOT_LOADED)).toBeVisible();
  await look(app, 'not-loaded');

  site.publish(served.firstBuild());
  await user.button(app, 'Reload').tap();
  await expect(user.heading(app, 'Open a certificate')).toBeFocused();
  await paste(app, descriptor.text);
  await expectFound(app, descriptor.address);
});
