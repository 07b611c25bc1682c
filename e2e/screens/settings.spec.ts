import { X509Certificate } from 'node:crypto';
import { dirname } from 'node:path';
import { expect, test } from '../harness/apps';
import { startNode } from '../harness/node';
import { BchChain, makeCertificate, startElectrum, startEsplora } from '../harness/stand-ins';
import { audit } from './audit';
import { controlsOf } from './controls';

const ON_BCH_REGTEST = { settings: { network: 'bch-regtest' } } as const;

test('a source is added, tested, remembered and removed', async ({ launch }) => {
  const esplora = await startEsplora(new BchChain());
  try {
    const app = await launch(ON_BCH_REGTEST);
    let { alert, button, field, link } = controlsOf(app.page);
    const rows = () => app.page.getByRole('list', { name: 'Sources' }).getByRole('listitem');
    await link('Settings').click();
    await expect(app.page.getByText('There is no source for this network yet')).toBeVisible();

    await button('Add a source').click();
    await field('Server address').fill('http://me:secret@127.0.0.1/api');
    await button('Add and test').click();
    await expect(alert).toContainText('Leave the user name and password out');
    await audit(app.page, 'settings-adding');
    await field('Server address').fill(` ${esplora.url} `);
    await button('Add and test').click();
    await expect(rows()).toContainText([/Working\s+· \d+ ms/]);

    esplora.set({ dead: true });
    await button('Test the sources').click();
    await expect(rows()).toContainText(['Failing']);
    await audit(app.page, 'settings-failing');

    await app.relaunch();
    ({ alert, button, field, link } = controlsOf(app.page));
    await link('Settings').click();
    await expect(rows()).toContainText([esplora.source]);
    await button(`Remove ${esplora.source}`).click();
    await expect(rows()).toHaveCount(0);
  } finally {
    await esplora.stop();
  }
});

test('a node takes a password, and on the desktop a cookie file too', async ({ app }) => {
  const { page } = app;
  const { button, checkbox, field, link, select } = controlsOf(page);
  await link('Settings').click();
  await button('Add a source').click();
  await select('Kind of server').selectOption('core');
  await expect(app.kind === 'desktop' ? checkbox(/cookie file/) : field('RPC user')).toBeVisible();
  // A node refuses requests from a web page, so only the desktop can go on.
  if (app.kind !== 'desktop') return;

  const node = await startNode();
  try {
    const row = page.getByRole('list', { name: 'Sources' }).getByRole('listitem');
    await field('Server address').fill(node.url);
    await checkbox(/cookie file/).uncheck();
    await field('RPC user').fill('somebody');
    await page.getByLabel('RPC password').fill('not the password');
    await audit(page, 'settings-node');
    await button('Add and test').click();
    await expect(row).toContainText('Failing');

    await app.answer({ open: process.platform === 'linux' ? dirname(node.cookieFile) : node.cookieFile });
    await button('Add a source').click();
    await field('Server address').fill(node.source);
    await button('Add and test').click();
    await expect(row).toContainText('Working');
  } finally {
    await node.stop();
  }
});

test('a home server under a private authority is reached once its certificate is pinned', async ({ app }) => {
  const { button, field, link, select } = controlsOf(app.page);
  const identity = makeCertificate({ authority: makeCertificate() });
  const server = await startElectrum(new BchChain(), { scheme: 'wss', identity });
  try {
    await link('Settings').click();
    await button('Add a source').click();
    await select('Kind of server').selectOption('electrum');
    await field('Server address').fill(server.source);
    await button('Add and test').click();
    const row = app.page.getByRole('list', { name: 'Sources' }).getByRole('listitem');
    // A browser judges certificates itself, and has no pins.
    await expect(row).toContainText(app.kind === 'desktop' ? 'Working' : 'Failing');
    if (app.kind === 'desktop')
      expect(JSON.stringify(await app.confirmations())).toContain(
        new X509Certificate(identity.cert).fingerprint256,
      );
  } finally {
    await server.stop();
  }
});

test('each choice is stored, and says who learns the addresses', async ({ app }) => {
  const { page } = app;
  const { banner, link, radio, select } = controlsOf(page);
  await link('Settings').click();
  await expect(banner).toContainText('Bitcoin regtest');
  await expect(page.getByText('Only the sources that you add learn your addresses')).toBeVisible();
  await radio(/^Public servers/).check();
  await expect(page.getByText('Every source below learns the addresses')).toBeVisible();
  await radio(/^Offline/).check();
  await expect(page.getByText('Nobody learns anything')).toBeVisible();

  await select('Currency').selectOption('EUR');
  await select('Network').selectOption('Bitcoin Cash');
  await expect(banner).toBeHidden();
  expect(await app.call('settings.get', {})).toMatchObject({
    network: 'bch',
    mode: 'offline',
    currency: 'EUR',
  });
});

test('only the desktop offers a proxy, and a declined change is undone on screen', async ({ app }) => {
  const { page } = app;
  const { alert, button, field, link, radio } = controlsOf(page);
  await link('Settings').click();
  await expect(radio(/^Only my own/)).toBeChecked();
  await expect(field('Proxy address')).toHaveCount(app.kind === 'desktop' ? 1 : 0);
  if (app.kind !== 'desktop') return;

  await app.answer({ confirm: 'cancel' });
  await radio(/^Public servers/).click();
  await expect.poll(app.confirmations).toHaveLength(1);
  await expect(radio(/^Only my own/)).toBeChecked();

  await app.answer({ confirm: 'yes' });
  await field('Proxy address').fill('9050');
  await button('Use this proxy').click();
  await expect(alert).toContainText('a host and a port');
  await audit(page, 'settings-proxy');
  await field('Proxy address').fill('socks5://127.0.0.1:9150');
  await button('Use this proxy').click();
  await expect(page.getByText('Connections go through 127.0.0.1, port 9150')).toBeVisible();
  await button('Stop using the proxy').click();
  await expect(field('Proxy address')).toBeVisible();
});

test('unreadable settings are announced until the user chooses again', async ({ launch }) => {
  const { page } = await launch({ settings: { mode: 'damaged' } });
  const { button, link, radio } = controlsOf(page);
  const notice = page.getByText('Your saved settings could not be read');
  await expect(notice).toBeVisible();
  await link('Settings').click();
  await expect(radio(/^Offline/)).toBeChecked();
  await audit(page, 'settings-unreadable');
  await button('Stay offline').click();
  await expect(notice).toBeHidden();
});
