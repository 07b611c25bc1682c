import { expect, test } from '../harness/apps';
import { sayItIsKept } from '../journeys/steps';
import { audit } from './audit';
import { controlsOf } from './controls';

const OFFLINE_ON_MAINNET = { settings: { network: 'btc', mode: 'offline' } } as const;
const NEXT_YEAR = new Date().getFullYear() + 1;

test('a lock that cannot be read in one way is refused, with the cause', async ({ launch }) => {
  const { page } = await launch({ ...OFFLINE_ON_MAINNET, timeZone: 'America/New_York' });
  const { alert, button, checkbox, field, link } = controlsOf(page);
  async function refused(name: string, text: string, cause: string) {
    await field(name).fill(text);
    await expect(alert).toContainText(cause);
    await expect(button('Continue')).toBeDisabled();
  }
  await link('Create a vault').click();
  await field('Unlock date').fill('31.12.2045');
  await expect(page.getByText('Opens on')).toContainText(
    /30 December 2045, 19:00.*31 December 2045, 00:00 UTC/,
  );
  await expect(button('Continue')).toBeEnabled();

  await refused('Unlock date', '03/04/2031', '3 April 2031 or 4 March 2031');
  await audit(page, 'create-refused');
  await refused('Unlock date', '2031-02-30', 'There is no 30 February 2031');
  await refused('Unlock date', '950000', 'looks like a block height');
  await page.getByText('Set a time of day or a block height').click();
  await field('Unlock date').fill('9 March 2031');
  await refused('Time of day', '02:30', 'skips that time');
  await checkbox(/block height instead/).check();
  await refused('Block height', '1900000000', 'too large for a block height');
});

test('a past or distant lock needs its own consent, afresh each time', async ({ launch }) => {
  const { page } = await launch(OFFLINE_ON_MAINNET);
  const { button, checkbox, field, heading, link } = controlsOf(page);
  await link('Create a vault').click();
  for (const [date, meaning, concern] of [
    ['1 March 2020', 'open from the start', 'already passed'],
    ['1 March 2099', /Nobody can get the coins back for \d\d years/, 'check it for a slip'],
  ] as const) {
    if (await button('Back').isVisible()) await button('Back').click();
    await field('Unlock date').fill(date);
    await button('Continue').click();
    await expect(page.getByRole('heading', { name: meaning })).toBeVisible();
    await expect(page.getByRole('status')).toContainText(concern);
    await checkbox(/I understand/).check();
    await expect(button('Create the vault')).toBeDisabled();
    await checkbox('Yes, I mean it').check();
  }
  await audit(page, 'create-confirm');
  await button('Create the vault').click();
  await expect(heading).toHaveText('Keep the certificate');
  await link('Nestegg').click();
  await button('Leave anyway').click();
  await expect(link('Create a vault')).toBeVisible();
});

test('the certificate comes before the address, and is not lost by a stray click', async ({ launch }) => {
  const app = await launch(OFFLINE_ON_MAINNET);
  const { page } = app;
  const { alert, button, checkbox, field, heading, link, radio } = controlsOf(page);
  await link('Create a vault').click();
  await radio(/^Bitcoin Cash/).check();
  await button('Open the calendar').click();
  await button(String(NEXT_YEAR)).click();
  await button(`March ${NEXT_YEAR}`).click();
  await audit(page, 'create-calendar');
  await button(`4 March ${NEXT_YEAR}`).click();
  await expect(field('Unlock date')).toHaveValue(`4 March ${NEXT_YEAR}`);
  await expect(page.getByRole('dialog')).toBeHidden();
  await audit(page, 'create-date');
  await button('Continue').click();
  await checkbox(/I understand/).check();
  await button('Create the vault').click();

  await expect(button('Show the deposit address')).toBeDisabled();
  await expect(page.getByRole('main')).not.toContainText('bitcoincash:');
  await audit(page, 'create-certificate');
  await link('Settings').click();
  await expect(page.getByRole('alertdialog')).toContainText('has not been saved or printed');
  await audit(page, 'create-leaving');
  await button('Stay').click();
  await expect(page.getByRole('alertdialog')).toBeHidden();
  await page.evaluate(() => history.back());
  await button('Stay').click();
  await expect(heading).toHaveText('Keep the certificate');

  await app.saved(() => button(/^Save/).first().click());
  await sayItIsKept(app);
  await button('Show the deposit address').click();
  await button('Copy address').click();
  await expect.poll(app.clipboardText).toMatch(/^bitcoincash:p\w{41}$/);
  await expect(page.getByTestId('deposit-address').locator('p')).toHaveText(await app.clipboardText());
  await audit(page, 'create-deposit');

  await link('Go to the vault').click();
  await expect(alert).toContainText('set to work offline');
  await expect(page.getByText("goes by the computer's clock")).toBeVisible();
  await page.getByText('Expected coins that are not here?').click();
  await audit(page, 'vault-offline');
  await button('Look on Bitcoin').click();
  await expect(heading).toHaveText('Bitcoin vault');
  await expect(page.getByTestId('deposit-address').locator('p')).toHaveText(/^3\w{33}$/);
});

test('a vault that is no longer open asks for its certificate', async ({ app: { page } }) => {
  const { goTo, heading } = controlsOf(page);
  await expect(heading).toBeVisible();
  await goTo('/vault/0123');
  await expect(heading).toHaveText('Open the certificate again');
  await audit(page, 'vault-closed');
});
