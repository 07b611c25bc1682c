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
  swapProviders: [],
  priceOperators: [],
  locale: DEFAULT_LOCALE,
};

const DECLINED = { nestegg: 'error', error: { code: 'CANCELLED', message: 'Cancelled.', values: {} } };

/** Reloads the page without its real host. Returns a way to answer a method's open request. */
async function takeOverFromHost(page) {
  await page.route('**/bridge-*.js', (route) => route.fulfill({ contentType: 'text/javascript', body: '' }));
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
      ([method, reply]) => {
        window.postMessage({ id: globalThis.requestIds[method], ...reply }, '*');
        if (['result', 'error'].includes(reply.nestegg)) delete globalThis.requestIds[method];
      },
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

test('a deposit code takes an amount in euros, and a hidden page asks nobody', async ({ launch }) => {
  const app = await launch({ kind: 'browser' });
  const { page } = app;
  const vault = await app.call('vault.create', { network: 'btc', lock: { until: 'in 5 years' } });
  await page.clock.install();
  const answer = await takeOverFromHost(page);
  const settings = { ...SETTINGS, priceOperators: ['Kraken'] };
  await answer('settings.get', { nestegg: 'result', result: { ...settings, currency: null } });
  await controlsOf(page).goTo(`/vault/${vault.vaultId}`);
  await answer('vault.view', { nestegg: 'result', result: vault });
  await page.getByText('Set an amount').click();
  await page.getByRole('textbox', { name: /^Amount/ }).fill('1,000');
  await page.getByRole('combobox', { name: 'Unit' }).selectOption('EUR');
  await answer('settings.update', { nestegg: 'result', result: settings });
  await answer('price.get', { nestegg: 'result', result: { currency: 'EUR', price: 80_000 } });
  await expect(page.getByTestId('deposit-amount')).toContainText('0.0125 BTC (about €1,000.00)');

  const setHidden = (value) =>
    page.evaluate((value) => {
      Object.defineProperty(document, 'hidden', { value, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, value);
  const isAsking = () => page.evaluate(() => 'vault.balance' in globalThis.requestIds);
  const empty = { confirmedSats: 0n, pendingSats: 0n, coins: 0, deposits: [], warnings: [] };
  await answer('vault.balance', { nestegg: 'result', result: empty });
  await expect(page.getByText('Checked at')).toBeVisible();
  await setHidden(true);
  await page.clock.runFor('10:00');
  expect(await isAsking()).toBe(false);
  await setHidden(false);
  await expect.poll(isAsking).toBe(true);
});

test('work under way keeps the focus, and a cancelled send gives it back', async ({ launch }) => {
  const app = await launch({ kind: 'browser' });
  const { page } = app;
  const lock = { until: '2021-03-01' };
  const vault = await app.call('vault.create', { network: 'practice', lock, allowPast: true });
  const { vaultId } = vault;
  await app.call('practice.deposit', { vaultId });
  const { address: destination } = await app.call('practice.destination', {});
  const redemption = await app.call('redeem.prepare', { vaultId, destination, feeRate: 2 });
  const answer = await takeOverFromHost(page);
  const give = (method, result) => answer(method, { nestegg: 'result', result });
  const { button, field, goTo, on, type, use } = controlsOf(page);
  await give('settings.get', SETTINGS);
  await goTo(`/vault/${vaultId}/redeem`);
  await give('vault.view', vault);
  await give('redeem.feeRates', { slow: 1, normal: 2, fast: 3 });
  await type(field('Send to'), `${destination}\n`);
  await give('redeem.checkDestination', { address: destination });
  await expect(page.getByText('Gathering and checking')).toBeVisible();
  await audit(page, 'redeem-preparing');
  await give('redeem.prepare', redemption);

  await use(button('Send the coins'));
  await expect(button('Send the coins')).toBeDisabled();
  await audit(page, 'redeem-sending');
  await answer('redeem.send', DECLINED);
  await use(button('Send the coins'));
  await expect(button('Send the coins')).toBeDisabled();
  await answer('redeem.send', DECLINED);
  await expect(button('Send the coins')).toBeFocused();

  await goTo('/rescue');
  await use(button('Find the lock'));
  await on('Searching for the lock');
  await answer('rescue.search', {
    nestegg: 'progress',
    progress: { step: 'Trying days', done: 1, total: 3 },
  });
  await audit(page, 'rescue-searching');
  await use(button('Cancel'));
  await answer('rescue.search', DECLINED);
  await on('Rescue a vault');
});

test("the desktop's settings work by keyboard, and a declined change is undone", async ({ launch }) => {
  const { page } = await launch({ kind: 'browser' });
  const { button, field, link, radio, use } = controlsOf(page);
  const answer = await takeOverFromHost(page);
  const settings = { ...SETTINGS, host: 'desktop', unit: 'coin', priceOperators: ['An exchange'] };
  await answer('settings.get', { nestegg: 'result', result: settings });
  await use(link('Settings'));
  await use(radio(/^Public servers/), 'ArrowDown');
  await expect(radio(/^Only my own/)).toBeChecked();
  await expect(radio(/^Public servers/)).not.toBeChecked();
  await audit(page, 'settings-desktop');
  await answer('settings.update', DECLINED);
  await expect(radio(/^Public servers/)).toBeChecked();

  await use(button('Use this proxy'));
  const proxy = { host: '127.0.0.1', port: 9050 };
  await answer('settings.update', { nestegg: 'result', result: { ...settings, proxy } });
  await use(button('Stop using the proxy'));
  await answer('settings.update', { nestegg: 'result', result: settings });
  await use(field('Proxy address'), 'Home');
});

test('a wallet that cannot be reached says why', async ({ launch }) => {
  const { page } = await launch({ kind: 'browser' });
  const { alert, link, on, use } = controlsOf(page);
  const answer = await takeOverFromHost(page);
  await answer('settings.get', { nestegg: 'result', result: SETTINGS });
  await use(link('Wallet'));
  const error = { code: 'FILE_ERROR', message: 'The folder cannot be read.', values: {} };
  await answer('wallet.watch', { nestegg: 'update', update: { status: { state: 'unavailable', error } } });
  await on('The wallet cannot be reached');
  await expect(alert).toHaveText(error.message);
  await audit(page, 'savings-unreachable');
});
