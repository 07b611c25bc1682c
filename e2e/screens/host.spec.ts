/** The page before a host that the test plays by hand, to hold it in states that a real one rushes through. */
import { DEFAULT_LOCALE } from '../../src/common/locale';
import { expect, test } from '../harness/apps';
import { audit } from './audit';
import { controlsOf } from './controls';

const ADDRESS = '3J98t1WpEZ73CNmQviecrnyiWrnqRhWNLy';
const SETTINGS = {
  host: 'web',
  network: 'btc',
  mode: 'public',
  proxy: null,
  currency: 'EUR',
  sources: [],
  priceOperators: [],
  locale: DEFAULT_LOCALE,
};

/** Reloads the page without its real host. Returns a way to answer the latest request for a method. */
async function takeOverFromHost(page) {
  await page.route('**/bridge.js', (route) => route.fulfill({ contentType: 'text/javascript', body: '' }));
  await page.addInitScript(() => {
    globalThis.requestIds = {};
    window.addEventListener('message', ({ data }) => {
      if (data.nestegg === 'request') globalThis.requestIds[data.method] = data.id;
    });
  });
  await page.reload();
  return async (method, reply) => {
    await page.waitForFunction((method) => method in globalThis.requestIds, method);
    await page.evaluate(
      ([method, reply]) => window.postMessage({ id: globalThis.requestIds[method], ...reply }, '*'),
      [method, reply],
    );
  };
}

test('the page says so when no host answers, and starts if one does after all', async ({ launch }) => {
  const { page } = await launch({ kind: 'browser' });
  const { heading, link } = controlsOf(page);
  const answer = await takeOverFromHost(page);
  await expect(heading).toHaveText('Nestegg could not start');
  await audit(page, 'no-host');
  await answer('settings.get', { nestegg: 'result', result: SETTINGS });
  await expect(link('Create a vault')).toBeVisible();
});

test('a first answer shows at once, and waits for neither the check nor the price', async ({ launch }) => {
  const { page } = await launch({ kind: 'browser' });
  const answer = await takeOverFromHost(page);
  const balance = page.getByTestId('balance');
  const holding = (confirmedSats) => ({
    address: ADDRESS,
    confirmedSats,
    pendingSats: 0n,
    coins: 1,
    warnings: [],
  });
  await answer('settings.get', { nestegg: 'result', result: SETTINGS });
  await controlsOf(page).goTo(`/balance?address=${ADDRESS}&network=btc`);
  await expect(page.getByText('Looking at the blockchain')).toBeVisible();
  await audit(page, 'balance-loading');

  await answer('address.balance', { nestegg: 'update', update: holding(1_000_000n) });
  await expect(balance).toHaveText('0.01 BTC');
  await expect(page.getByText('Checking…')).toBeVisible();
  await answer('address.balance', { nestegg: 'result', result: holding(2_500_000n) });
  await expect(balance).toHaveText('0.025 BTC');
  await answer('price.get', { nestegg: 'result', result: { currency: 'EUR', price: 80_000 } });
  await expect(balance).toHaveText('0.025 BTC (about €2,000.00)');
  await audit(page, 'balance-priced');
});
