/** The app as a desktop program: its window, menu, files and printing. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TEST_PACKAGE } from '../../scripts/package/test-package.js';
import { expect, test } from '../harness/apps';
import * as user from '../journeys/steps';

const newVault = { network: 'btc-regtest', lock: { until: user.inTwoYears().until } };

test('a second launch hands over to the first', async ({ app }) => {
  const env = await app.electron.inMain(({ app }) => {
    app.once('second-instance', () => (globalThis.wasLaunchedAgain = true));
    return { ...process.env };
  });
  const second = spawn(TEST_PACKAGE.executable, [`--user-data-dir=${app.profile}`, '--no-sandbox'], { env });
  expect(await once(second, 'exit')).toEqual([0, null]);
  await expect.poll(() => app.electron.inMain(() => globalThis.wasLaunchedAgain)).toBe(true);
});

test('the menus can paste, and offer no developer tools', async ({ app }) => {
  const roles = await app.electron.inMain(({ Menu }) => {
    Menu.prototype.popup = function () {
      globalThis.popup = this.items.map(({ role }) => role);
    };
    return Menu.getApplicationMenu().items.flatMap(({ submenu }) => submenu.items.map(({ role }) => role));
  });
  expect(roles).toEqual(expect.arrayContaining(['paste', 'zoomin', 'quit']));
  expect(roles.join()).not.toMatch(/devtools|reload/i);
  await user.link(app, 'Create').click();
  await user.field(app, 'Unlock date').click({ button: 'right' });
  await expect.poll(() => app.electron.inMain(() => globalThis.popup)).toContain('paste');
});

test('closing with an unsaved certificate asks first', async ({ app }) => {
  await user.createVault(app, newVault.lock.until);
  await expect(user.button(app, 'Save as text')).toBeVisible();
  const close = () =>
    app.electron.inMain(
      ({ BrowserWindow }) => void setTimeout(() => BrowserWindow.getAllWindows()[0].close()),
    );
  await app.answer({ confirm: 'cancel' });
  await close();
  await expect.poll(app.confirmations).toMatchObject([{ message: 'Leave without saving?' }]);
  expect(await app.call('settings.get', {})).toMatchObject({ host: 'desktop' });
  await app.answer({ confirm: 'yes' });
  await Promise.all([app.electron.electronApp.waitForEvent('close'), close()]);
});

test('a reloaded page is served afresh, and its vault is still open', async ({ app }) => {
  const { vaultId, address } = await app.call('vault.create', newVault);
  await app.page.reload();
  await expect(app.page.getByRole('heading', { level: 1 })).toBeVisible();
  expect(await app.call('vault.view', { vaultId })).toMatchObject({ address });
});

test('a certificate is saved privately, and never over another file', async ({ app }) => {
  const { vaultId } = await app.call('vault.create', newVault);
  const save = () => app.call('certificate.deliver', { vaultId, part: 'full', outlet: 'text', paper: 'A4' });
  const { path } = await app.saved(save);
  if (process.platform !== 'win32') expect(statSync(path).mode & 0o777).toBe(0o600);
  writeFileSync(path, 'another certificate');
  await app.answer({ save: path });
  await expect(save()).rejects.toMatchObject({ code: 'FILE_ERROR' });
  expect(readFileSync(path, 'utf8')).toBe('another certificate');
  await app.answer({ save: 'cancel' });
  expect(await save()).toEqual({ done: false });
});

test('printing leaves no window, and no key in a URL or in the profile', async ({ app }) => {
  const { vaultId } = await app.call('vault.create', newVault);
  await app.electron.inMain(({ app }) => {
    globalThis.printedUrls = [];
    app.on('web-contents-created', (_, contents) =>
      contents.on('did-navigate', (_, url) => globalThis.printedUrls.push(url)),
    );
  });
  const deliver = (outlet) => app.call('certificate.deliver', { vaultId, part: 'full', outlet, paper: 'A4' });
  await deliver('print');
  const pdf = await app.saved(() => deliver('pdf'));
  for (const bytes of [pdf.bytes, ...(await app.printouts())]) expect(bytes.toString()).toMatch(/^%PDF/);
  const urls = await app.electron.inMain(() => globalThis.printedUrls);
  expect(urls).toEqual(Array(2).fill(expect.stringMatching(/^app:\/\/paper\/[\da-f-]{36}$/)));
  expect(await app.electron.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows().length)).toBe(1);

  const [key] = /\bc\w{51}\b/.exec((await app.call('certificate.reveal', { vaultId })).text);
  await app.electron.close();
  const files = readdirSync(app.profile, { recursive: true, withFileTypes: true }).filter((one) =>
    one.isFile(),
  );
  expect(files.map(({ name }) => name)).toContain('settings.json');
  for (const { parentPath, name } of files) {
    const bytes = readFileSync(join(parentPath, name));
    expect(bytes.includes(key) || bytes.includes(key, 0, 'utf16le'), name).toBe(false);
  }
});

test('the recovery kit that it saves is the one that was built', async ({ app }) => {
  const kit = await app.saved(() => app.call('certificate.saveRecoveryKit', {}));
  expect(kit.bytes.equals(readFileSync('dist/web/nestegg-recovery-kit.html'))).toBe(true);
});

test('what comes with the page at launch stays text, and holds no password', async ({ app }) => {
  const url = 'esplora+http://127.0.0.1:9/</script><h1>';
  const path = join(app.profile, 'settings.json');
  const sources = [{ network: 'btc-signet', url, user: 'me', password: 'hunter2' }];
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), sources }));
  await app.relaunch();
  await expect(user.link(app, 'Create a vault')).toBeVisible();
  const facts = await app.page.locator('#launch-facts').textContent();
  expect(JSON.parse(facts)).toMatchObject({ hasLockedWallet: false, settings: { sources: [{ url }] } });
  expect(facts).not.toContain('hunter2');

  // Once the wallet runs they could be stale, so a reloaded page asks instead.
  await app.call('settings.get', {});
  await app.page.reload();
  await expect(user.link(app, 'Create a vault')).toBeVisible();
  await expect(app.page.locator('#launch-facts')).toHaveCount(0);
});
