import { expect, test } from '../journeys/chains';
import * as user from '../journeys/steps';
import { audit } from './audit';

const words = `${'abandon '.repeat(11)}about`;

test('a ladder is paid at one address, says that money waits, and shares it out', async ({ btc, launch }) => {
  test.setTimeout(240_000);
  const app = await launch(btc.connected);
  const { page } = app;
  const look = async (name: string) => app.kind === 'browser' && (await audit(page, `ladder-${name}`));
  await app.call('wallet.create', { password: 'correct horse', words });
  await user.link(app, 'Wallet').click();
  await user.link(app, 'Make a ladder').click();
  await user.field(app, 'Name (optional)').fill('Rent');
  await user.field(app, 'Number of vaults').fill('4');
  // A ladder that is made again after a restore may have begun already.
  await user.field(app, 'First unlock date').fill('2024-05-01');
  await user.button(app, 'Continue').click();
  await expect(user.button(app, 'Keep this first date')).toBeVisible();
  await look('past');
  await user.button(app, 'Keep this first date').click();
  await expect(page.getByText('from 1 May 2024 to 1 August 2024')).toBeVisible();
  await user.button(app, 'Back').click();
  await user.field(app, 'First unlock date').fill('2041-05-01');
  await user.button(app, 'Continue').click();
  await page.getByRole('checkbox', { name: /I understand/ }).check();
  await user.button(app, 'Create the vaults').click();
  await user.link(app, 'Add money').click();
  await expect(page.getByText('It is not locked until you do.')).toBeVisible();
  await btc.chain.fund(btc.scriptOf(await user.shownAddress(app)), 4_000_000);
  await btc.chain.mine();

  await page.getByText('Or save a list for Sparrow or Electrum').click();
  await user.field(app, /^Total in/).fill('0.04');
  const list = await app.saved(() => user.button(app, 'Save the list').click());
  expect(list.text).toMatch(/^Address,Amount \(sats\),Label\n2\w+,1000000,"Rent 1\/4"\n/);
  await user.button(app, 'Check now').click();
  await expect(user.link(app, 'Share it out')).toBeVisible();
  await look('page');

  await user.link(app, 'Back to your savings').click();
  await expect(page.getByText('Money is waiting, and is not locked yet')).toBeVisible();
  await expect(page.locator('app-ladder-tile')).toContainText('Next unlock: 1 May 2041');
  await expect(page.locator('app-vault-tile')).toHaveCount(0);
  await look('home');

  await user.link(app, 'Share it out').click();
  await user.button(app, 'Review').click();
  await expect(page.getByTestId('shares').getByRole('listitem')).toHaveCount(4);
  await expect(page.getByTestId('shares')).toContainText('until 1 August 2041');
  await look('review');
  await user.button(app, 'Send the coins').click();
  await user.sentTxid(app);
  await btc.chain.mine();
  await user.link(app, 'Done').click();
  await user.button(app, 'Refresh').click();
  await expect(page.locator('app-ladder-tile .amount')).toContainText('0.0399');
  await expect(page.getByText('Money is waiting')).toBeHidden();
});
