/** The wallet's further screens, worked by keyboard alone. */
import { startElectrum } from '../harness/stand-ins';
import { expect, test } from '../journeys/chains';
import { inTwoYears, shownAddress } from '../journeys/steps';
import { audit } from '../screens/audit';
import { controlsOf } from '../screens/controls';

const password = 'correct horse';
const words = `${'abandon '.repeat(11)}about`;
const { until, locktime } = inTwoYears();

test.describe.configure({ timeout: 300_000 });

test('a ladder is made, backed up, and found again from the words', async ({ btc, launch }) => {
  const electrum = await startElectrum(btc.chain, { scheme: 'ws' });
  const app = await launch({ sources: [electrum.source] });
  const { page } = app;
  const { button, checkbox, field, give, link, on, pick, radio, summary, type, use } = controlsOf(page);
  async function setWalletAside() {
    await use(button('Lock the wallet'));
    await use(summary('Forgotten the password?'));
    await use(checkbox(/I have my recovery words/), 'Space');
    await use(button('Set this wallet aside'));
  }
  await app.call('wallet.create', { password, words });
  await use(link('Wallet'));
  await use(link('Make a ladder'));
  await type(field('Name (optional)'), 'Rent');
  await type(field('First unlock date'), until);
  await type(field('Number of vaults'), '14\n');
  await use(checkbox(/I understand/), 'Space');
  await audit(page, 'savings-ladder-confirm');
  await use(button('Create the vaults'));
  await on('Your ladder is ready');
  await audit(page, 'savings-ladder-ready');
  await use(link('Go to your savings'));
  await use(link('Rent'));
  await use(button('Show more'));
  await expect(link('Rent 14/14')).toBeVisible();
  await use(link('Back to your savings'));
  await type(field('Find a vault'), 'Rent 3');
  await expect(link('Rent 14/14')).toBeHidden();
  await audit(page, 'savings-find');
  await use(link('Rent 3/14'));
  await btc.chain.fund(btc.scriptOf(await shownAddress(app)), 1_000_000);
  await btc.chain.mine();
  await type(field('Name (optional)'), 'May\n');
  await on('May');
  await use(link('Back to your savings'));

  await use(link('Backup and more'));
  const backup = await app.saved(() => use(button('Save a backup')));
  await type(field('Password'), `${password}\n`);
  await expect(page.getByRole('list', { name: 'Recovery words' })).toBeVisible({ timeout: 60_000 });
  await audit(page, 'savings-manage-words');
  await use(button('Hide the words'));
  await use(link('Back to your savings'));

  await setWalletAside();
  await pick(radio(/^Restore from the words/));
  await type(field('Recovery words'), words);
  for (const label of ['Password', 'Password again']) await type(field(label), password);
  await audit(page, 'savings-restore');
  await use(button('Restore the wallet'));
  await on('Search for your vaults');
  for (const end of ['From year', 'To year']) await type(field(end), until.slice(0, 4));
  await use(button('Start the search'));
  await expect(page.getByText('It found 1 vault')).toBeVisible({ timeout: 60_000 });
  await use(link('Go to your savings'));

  await setWalletAside();
  await pick(radio(/^Open a backup/));
  await give(button('Choose a backup file'), backup.path);
  await type(field("The backup's password"), password);
  await audit(page, 'savings-open-backup');
  await use(button('Import the backup'));
  await on('Your savings');
  await use(link('Rent'));
  await expect(link('May')).toBeVisible();
  await electrum.stop();
});

test('a payment that did not go out is stopped, and the next one is sped up', async ({ btc, launch }) => {
  const app = await launch(btc.connected);
  const { page } = app;
  const { button, field, link, on, summary, type, use } = controlsOf(page);
  async function review() {
    await use(link('Redeem'));
    await type(field('Send to'), `${btc.destination.address}\n`);
    await on('Check before sending');
  }
  await app.call('wallet.create', { password, words });
  const { savedId } = await app.call('savings.add', {
    network: 'btc-regtest',
    lock: { until },
    label: 'Roof',
  });
  await btc.chain.fund(btc.scriptOf((await app.call('savings.open', { savedId })).address), 1_000_000);
  await btc.chain.setMedianTimePast(locktime + 1);
  await use(link('Wallet'));
  await use(link('Roof'));
  await review();
  btc.standIn.set({ dead: true });
  await use(button('Send the coins'));
  await on('The coins did not go out');
  await audit(page, 'savings-unsent');

  await use(link('Back to your savings'));
  await expect(button('Stop trying')).toBeVisible();
  await audit(page, 'savings-trying');
  await use(link('Roof'));
  await on('Roof');
  await use(button('Stop trying'));
  await expect(page.getByTestId('payment-state')).toContainText('Stopped');
  await use(summary('Details and attempts'));
  await audit(page, 'savings-stopped');
  expect(await btc.chain.coins(btc.destination.script)).toEqual([]);

  btc.standIn.reset();
  await use(button('Refresh'));
  await review();
  await use(button('Send the coins'));
  await use(link('Done'));
  await use(link('Speed up'));
  await type(field(/^New fee rate/), '50\n');
  await use(button('Send the coins'));
  await on('The coins are on their way');
  await btc.chain.mine();
  expect(await btc.chain.confirmations(await page.getByTestId('txid').innerText())).toBe(1);
});

test('an inheritance plan is kept in the wallet, whose news is dismissed', async ({ btc, launch }) => {
  const app = await launch(btc.connected);
  const { page } = app;
  const { button, field, goTo, link, on, summary, type, use } = controlsOf(page);
  await app.call('wallet.create', { password, words });
  const plan = { kind: 'inheritance', delay: '20 blocks' };
  const { parties } = await app.call('plan.create', { network: 'btc-regtest', plan, keys: [null, null] });
  const [{ vault }] = parties;
  await goTo(`/vault/${vault.vaultId}`);
  await type(field('Name (optional)'), 'For Ana');
  await audit(page, 'savings-keep');
  await use(button('Keep a copy in my wallet'));
  await on('For Ana');
  await expect(page.getByText('Checked just now')).toBeVisible();
  await btc.chain.fund(btc.scriptOf(vault.address), 1_000_000);
  await btc.chain.mine(17);
  await use(button('Refresh'));
  await expect(link('Go to the plan')).toBeVisible();
  // Its owner can always spend, which is no reason to hide its address.
  await expect(button('Copy address')).toBeVisible();
  await use(button('Dismiss'));
  await use(summary('Deposit: 0.01'));
  await type(field('Note'), 'Bonus\n');
  await expect(summary('Deposit: 0.01')).toContainText('Bonus');
  await audit(page, 'savings-plan');
});
