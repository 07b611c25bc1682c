import type { App, SavedFile } from '../harness/apps';
import { expect, test, unlockedVault } from '../journeys/chains';
import * as user from '../journeys/steps';
import { audit } from './audit';
import { controlsOf } from './controls';

const choose = ({ page }: App, file: SavedFile) => page.locator('input[type=file]').setInputFiles(file.path);
const savePsbt = (app: App) => app.saved(() => user.button(app, 'Save the PSBT').click());

async function openFile(app: App, file: SavedFile) {
  const { vault } = await app.call('import.open', { input: file.text });
  await controlsOf(app.page).goTo(`/vault/${vault.vaultId}`);
}

test('a guardian plan is spent early by two profiles, through PSBT files', async ({ btc, launch }) => {
  test.slow();
  const owner = await launch(btc.connected);
  const { button, checkbox, field, heading, link } = controlsOf(owner.page);
  await link('Create').click();
  await owner.page.getByText('More options').click();
  await link('Make a plan').click();
  await expect(heading).toHaveText('Make a plan');
  await field('Unlock date').fill(user.inTwoYears().until);
  await button('Continue').click();
  await expect(heading).toHaveText('Who holds the keys?');
  await button('Continue').click();
  await checkbox(/I understand/).check();
  await button('Create the plan').click();

  await expect(button('Next certificate')).toBeDisabled();
  const ownersCertificate = await user.saveCertificate(owner);
  await button('Next certificate').click();
  await expect(heading).toHaveText('Certificate 2 of 2: Guardian');
  await expect(button('Show the deposit address')).toBeDisabled();
  const guardiansCertificate = await user.saveCertificate(owner);
  expect(guardiansCertificate.name).not.toBe(ownersCertificate.name);
  await button('Show the deposit address').click();
  const script = btc.scriptOf(await user.shownAddress(owner));
  await btc.chain.fund(script, 1_000_000);
  await btc.chain.mine();
  await link('Go to the vault').click();
  await expect(owner.page.getByTestId('lock-state')).toContainText('Opens to you in');
  await audit(owner.page, 'guardian-vault');

  await user.askToRedeem(owner, btc.destination.address);
  await expect(user.alert(owner, 'Still locked')).toBeVisible();
  await link('Make a PSBT').click();
  await expect(owner.page.getByRole('radio', { name: /Owner and Guardian together/ })).toBeChecked();
  await field('Send to').fill(btc.destination.address);
  await audit(owner.page, 'psbt-new');
  await button('Make the PSBT').click();
  await expect(user.heading(owner, 'It needs 2 more signatures')).toBeVisible();
  const unsigned = await savePsbt(owner);
  await button('Sign').click();
  await expect(user.heading(owner, 'It needs 1 more signature')).toBeVisible();
  await expect(button('Send the coins')).toBeHidden();
  await audit(owner.page, 'psbt-review');

  // This profile has no source at all.
  const guardian = await launch();
  await openFile(guardian, guardiansCertificate);
  await expect(user.heading(guardian, 'Your key cannot redeem alone')).toBeVisible();
  await expect(user.link(guardian, 'Redeem')).toBeHidden();
  await user.link(guardian, 'Sign or send a PSBT').click();
  await expect(user.heading(guardian, 'Sign or send a PSBT')).toBeVisible();
  await choose(guardian, guardiansCertificate);
  await expect(user.alert(guardian, 'not a PSBT')).toBeVisible();
  await audit(guardian.page, 'psbt-open');
  await choose(guardian, unsigned);
  await expect(guardian.page.getByTestId('payment')).toContainText(btc.destination.address);
  await user.button(guardian, 'Sign').click();
  await expect(guardian.page.getByText('Guardian (you) has signed')).toBeVisible();
  const asked = (await guardian.confirmations()).map(({ detail }) => detail);
  expect(asked).toEqual(
    guardian.kind === 'desktop' ? [expect.stringContaining(btc.destination.address)] : [],
  );

  await choose(owner, await savePsbt(guardian));
  await button('Send the coins').click();
  const txid = await user.sentTxid(owner);
  await btc.chain.mine();
  expect(await btc.chain.confirmations(txid)).toBe(1);
  expect(await btc.chain.coins(script)).toEqual([]);
  expect(await btc.chain.coins(btc.destination.script)).toMatchObject([{ txid }]);
  await audit(owner.page, 'psbt-sent');
});

test('a classic Bitcoin Cash vault: a high fee needs consent, and a failed send is handed over', async ({
  bch,
  launch,
}) => {
  const app = await launch(bch.connected);
  const { button, checkbox, field, link, radio } = controlsOf(app.page);
  await unlockedVault(app, bch);
  await app.page.getByText('More options').click();
  await link('Make a PSBT').click();
  await field('Send to').fill(bch.destination.address);
  await radio(/Custom/).check();
  await field('Fee rate').fill('600');
  await button('Make the PSBT').click();
  await button('Accept the high fee, and review').click();
  await expect(button('Sign')).toBeDisabled();
  await expect(app.page.getByText('first accept the high fee')).toBeVisible();
  await checkbox('I accept the high fee').check();
  await button('Sign').click();

  bch.standIn.set({ dead: true });
  await button('Send the coins').click();
  await expect(user.alert(app, 'did not go out')).toBeVisible();
  await audit(app.page, 'psbt-unsent');
  const { text } = await app.saved(() => button('Save as a file').click());
  const txid = await bch.chain.send(text.trim());
  expect(await bch.chain.coins(bch.destination.script)).toMatchObject([{ txid }]);
});
