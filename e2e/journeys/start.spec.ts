import { expect, post, test } from '../harness/apps';
import { expectPageHasNoNetwork } from './no-network';

test('the page is shown, and settings outlast a relaunch', async ({ launch, appKind }) => {
  const app = await launch({ settings: { mode: 'offline' } });
  await expect(app.page.getByRole('heading', { level: 1 })).toBeVisible();
  expect(await app.call('settings.get', {})).toMatchObject({
    host: appKind === 'desktop' ? 'desktop' : 'web',
    network: 'btc-regtest',
    mode: 'offline',
  });
  await app.call('settings.update', { network: 'bch-regtest' });
  await app.relaunch();
  expect(await app.call('settings.get', {})).toMatchObject({ network: 'bch-regtest', mode: 'offline' });
});

test('a malformed message is refused, and the app lives on', async ({ app }) => {
  const malformed = [
    {},
    { method: 'nothing.such', params: {} },
    { method: '__proto__', params: {} },
    { method: 'constructor', params: {} },
    { method: 'vault.create', params: null },
    { method: 'vault.create', params: { network: 'btc-regtest', lock: 'tomorrow' } },
    { method: 'settings.update', params: { mode: 7n } },
    { method: 'settings.get', params: {}, path: 'extra' },
  ];
  for (const message of malformed) {
    expect(await post(app.page, message)).toMatchObject({ error: { code: 'BAD_MESSAGE' } });
  }
  await app.page.evaluate(() => {
    const loop = { nestegg: 'request', id: -1, params: {} };
    loop.params = loop;
    const unsendable = { nestegg: 'request', id: -2, params: [new Blob(['x']), new DOMRect()] };
    for (const junk of [null, 'text', [], { nestegg: 'request' }, { nestegg: 'cancel' }, loop, unsendable]) {
      window.postMessage(junk, '*');
    }
  });
  expect(await app.call('settings.get', {})).toMatchObject({ mode: 'own' });
});

test('the page has no network', ({ app }) => expectPageHasNoNetwork(app));

test('text cannot become markup or code', async ({ app }) => {
  app.expectsRefusals = true;
  await expect(app.page.evaluate(() => (document.body.innerHTML = '<b>'))).rejects.toThrow('TrustedHTML');
  await expect(app.page.evaluate(() => trustedTypes.createPolicy('other', {}))).rejects.toThrow('disallowed');
  await expect(app.page.evaluate(() => setTimeout('window.ran = true'))).rejects.toThrow('Trusted');
});
