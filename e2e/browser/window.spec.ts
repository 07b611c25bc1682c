import { expect, test } from '../harness/apps';
import * as user from '../journeys/steps';

test('a certificate goes to the printer from a frame that runs no script', async ({ app }) => {
  await user.createVault(app, user.inTwoYears().until);
  await user.button(app, 'Print').click();
  await expect.poll(app.printouts).toHaveLength(1);
  expect(await app.page.locator('body > iframe').getAttribute('sandbox')).not.toContain('allow-scripts');
  await expect(app.page.frameLocator('body > iframe').locator('svg').first()).toBeAttached();
});

test('where the browser stores nothing, the app starts offline and can still be set up', async ({ app }) => {
  await app.page.addInitScript(() => {
    indexedDB.open = () => {
      throw new DOMException('Storage is switched off.', 'SecurityError');
    };
  });
  await app.page.reload();
  expect(await app.call('settings.get', {})).toMatchObject({ mode: 'offline', wereUnreadable: true });
  expect(await app.call('settings.update', { network: 'btc-regtest' })).toMatchObject({
    network: 'btc-regtest',
  });
});

test('a wallet that cannot start says so', async ({ app }) => {
  await app.page.context().route('**/wallet-worker-*.js', (route) => route.fulfill({ status: 404 }));
  await app.page.reload();
  await expect(user.heading(app, 'could not start')).toBeVisible();
});
