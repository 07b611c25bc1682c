import { expect, test } from '../harness/apps';
import { audit } from './audit';
import { controlsOf } from './controls';

const OFFLINE_ON_MAINNET = { settings: { network: 'btc', mode: 'offline' } } as const;

test('the whole job can be rehearsed offline, and is labelled throughout', async ({ launch }) => {
  const { page } = await launch(OFFLINE_ON_MAINNET);
  const { alert, banner, button, checkbox, heading, link, radio } = controlsOf(page);
  async function reach(title: string, name: string) {
    await expect(heading).toHaveText(title);
    await expect(banner).toContainText('Practice coins');
    await audit(page, name);
  }
  await expect(link('Create a vault')).toBeVisible();
  await expect(banner).toBeHidden();
  await audit(page, 'welcome');

  await link('Try it with practice coins').click();
  await radio(/^5 years/).check();
  await reach('Create a practice vault', 'practice-date');
  await button('Continue').click();
  await checkbox(/I understand/).check();
  await button('Create the vault').click();
  await button('Show the deposit address').click();
  await expect(page.getByTestId('deposit-address').locator('p')).toHaveText(/^2\w{34}$/);
  await link('Go to the vault').click();

  await button('Deposit practice coins').click();
  await expect(page.getByTestId('balance')).toHaveText('0.01 practice BTC');
  await expect(page.getByTestId('lock-state')).toHaveText('Locked for 5 years');
  await reach('Your practice vault', 'practice-vault');

  await link('Redeem').click();
  await button('Use a made-up address').click();
  await button('Review').click();
  await expect(alert).toContainText('This vault is locked until');
  await reach('Redeem', 'practice-refused');

  await link('Back to the vault').click();
  await button('Skip to the unlock date').click();
  await expect(page.getByTestId('lock-state')).toHaveText('Unlocked');
  await link('Redeem').click();
  await button('Use a made-up address').click();
  await button('Review').click();
  await reach('Check before sending', 'practice-review');
  await button('Send the coins').click();
  await reach('The coins are on their way', 'practice-sent');

  await link('Back to the vault').click();
  await expect(page.getByTestId('balance')).toHaveText('0 practice BTC');
  await link('Nestegg').click();
  await expect(banner).toBeHidden();
});

test('the keyboard alone is enough to rehearse', async ({ launch }) => {
  const { page } = await launch(OFFLINE_ON_MAINNET);
  const { button, checkbox, heading, link, radio, use } = controlsOf(page);

  await use(link('Try it with practice coins'));
  await use(radio(/^1 year/), 'Space');
  await use(button('Continue'));
  await expect(heading).toHaveText('Check the lock');
  await expect(heading).toBeFocused();
  await use(checkbox(/I understand/), 'Space');
  for (const name of ['Create the vault', 'Show the deposit address']) await use(button(name));
  await use(link('Go to the vault'));
  for (const name of ['Deposit practice coins', 'Skip to the unlock date']) await use(button(name));
  await use(link('Redeem'));
  for (const name of ['Use a made-up address', 'Review', 'Send the coins']) await use(button(name));
  await expect(heading).toHaveText('The coins are on their way');
});
