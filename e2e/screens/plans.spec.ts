import { expect, test } from '../journeys/chains';
import * as user from '../journeys/steps';
import { audit } from './audit';
import { controlsOf } from './controls';

const PUBLIC_KEY = '0279be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798';

test('a kind that cannot hold the date offers a way out', async ({ app }) => {
  const { alert, button, checkbox, field, link, radio } = controlsOf(app.page);
  await link('Create').click();
  await field('Unlock date').fill('2040-03-15');
  await app.page.getByText('More options').click();
  await radio(/^SegWit.*% lower fee/).check();
  await expect(alert).toContainText('19 January 2038');
  await expect(button('Continue')).toBeDisabled();
  await audit(app.page, 'kinds');
  await radio(/^BIP 46/).check();
  await button('Use 1 April 2040').click();
  await button('Continue').click();
  await checkbox(/I understand/).check();
  await button('Create the vault').click();
  const { text } = await user.saveCertificate(app);
  const { vault } = await app.call('import.open', { input: text });
  expect(vault).toMatchObject({ kind: 'bip46', locktime: Date.parse('2040-04-01') / 1000 });
});

test("a plan with another's key shows its address only once they have confirmed it", async ({ app }) => {
  const { page } = app;
  const { alert, button, checkbox, field, goTo, radio, select } = controlsOf(page);
  const dateFor = (who) => page.getByRole('form', { name: who }).getByLabel('Unlock date');
  await goTo('/plan');
  await radio(/^Gift with take-back/).check();
  await dateFor(/recipient/).fill('2036-03-01');
  await dateFor(/giver/).fill('2035-03-01');
  await expect(alert).toContainText('must be later');
  await dateFor(/giver/).fill('2037-03-01');
  await expect(page.getByRole('list', { name: 'Who can spend when' })).toContainText(
    'Giver, after 1 March 2037',
  );
  await audit(page, 'plan-terms');
  await button('Continue').click();

  await page.getByRole('radiogroup', { name: 'Recipient' }).getByLabel('Use their own key').check();
  await field(/^Recipient: public key/).fill(PUBLIC_KEY.slice(1));
  await button('Continue').click();
  await expect(alert).toContainText('Recipient: A public key is 66');
  await audit(page, 'plan-keys');
  await field(/^Recipient: public key/).fill(PUBLIC_KEY);
  await button('Continue').click();
  await checkbox(/I understand/).check();
  await audit(page, 'plan-confirm');
  await button('Create the plan').click();

  await user.saveCertificate(app);
  await button('Next certificate').click();
  await expect(user.heading(app, 'Certificate 2 of 2: Giver')).toBeVisible();
  await user.saveCertificate(app);
  await expect(button('Show the deposit address')).toBeDisabled();
  await audit(page, 'plan-certificate');
  await checkbox(/Each of them sees/).check();
  await button('Show the deposit address').click();
  await expect(select('My part').locator(':checked')).toHaveText('Giver');
  await audit(page, 'plan-deposit');
});

test('a plan past 2038 says what cannot sign it, and offers heights', async ({ app }) => {
  const { page } = app;
  const { button, goTo, radio } = controlsOf(page);
  const dateFor = (who) => page.getByRole('form', { name: who }).getByLabel('Unlock date');
  await goTo('/plan?network=btc');
  await radio(/^Savings with an heir/).check();
  await dateFor(/owner/).fill('2036-01-01');
  await dateFor(/heir/).fill('2045-01-01');
  await expect(page.getByText(/descriptor wallets cannot sign/)).toContainText('by up to 10 months');
  await audit(page, 'plan-past-2038');
  await button('Lock by block height').click();
  await expect(page.getByRole('list', { name: 'Who can spend when' })).toContainText(
    'Heir, after block 1,928,784',
  );
  await expect(page.getByText(/descriptor wallets cannot sign/)).toBeHidden();
});

test('an inheritance by date moves only once its new papers are kept', async ({ btc, launch }) => {
  const app = await launch(btc.connected);
  const { page } = app;
  const { button, field, goTo, link } = controlsOf(page);
  const plan = { kind: 'dated-inheritance', heirLock: { until: '2035-01-01' } };
  const { parties } = await app.call('plan.create', { network: 'btc-regtest', plan, keys: [null, null] });
  await btc.chain.fund(btc.scriptOf(parties[0].vault.address), 1_000_000);
  await btc.chain.mine();
  await goTo(`/vault/${parties[0].vault.vaultId}`);
  await link('Renew to a later date').click();
  await field('Unlock date').fill('2037-01-01');
  await audit(page, 'postpone-date');
  await button('Make the new certificates').click();

  const addresses = [];
  for (const party of ['Owner', 'Heir']) {
    await expect(user.heading(app, `New certificate: ${party}`)).toBeVisible();
    await expect(button('Continue')).toBeDisabled();
    const { text } = await user.saveCertificate(app);
    addresses.push((await app.call('import.open', { input: text })).vault.address);
    if (party === 'Heir') await audit(page, 'postpone-papers');
    await button('Continue').click();
  }
  await button('Review').click();
  await expect(page.getByTestId('destination')).toHaveText(addresses[0]);
  await button('Renew the plan').click();
  const txid = await page.getByTestId('txid').innerText();
  await btc.chain.mine();
  expect(await btc.chain.coins(btc.scriptOf(addresses[1]))).toMatchObject([{ txid }]);
  await link('Go to the new plan').click();
  await expect(page.getByText(/After 1 January 2037.*the heir can spend too/)).toBeVisible();
});

test("renewing an inheritance plan starts the heir's wait again", async ({ btc, launch }) => {
  const app = await launch(btc.connected);
  const { page } = app;
  const { button, goTo, link } = controlsOf(page);
  const plan = { kind: 'inheritance', delay: '20 blocks' };
  const { parties } = await app.call('plan.create', { network: 'btc-regtest', plan, keys: [null, null] });
  const [owner, heir] = parties.map(({ vault }) => vault);
  await goTo(`/vault/${heir.vaultId}`);
  await expect(page.getByTestId('lock-state')).toHaveText('The wait has not started');
  await btc.chain.fund(btc.scriptOf(owner.address), 1_000_000);
  await btc.chain.mine(17);
  await goTo(`/vault/${owner.vaultId}`);
  await expect(page.getByTestId('clocks')).toContainText('Opens to the heir in about 30 minutes');
  await expect(page.getByText('Time to renew')).toBeVisible();
  await audit(page, 'inheritance-due');

  await link('Renew now').click();
  await expect(page.getByTestId('destination')).toHaveText(owner.address);
  await audit(page, 'renew');
  await button('Renew the plan').click();
  const txid = await page.getByTestId('txid').innerText();
  expect(await app.confirmations()).toHaveLength(app.kind === 'desktop' ? 1 : 0);
  await btc.chain.mine(4);
  expect(await btc.chain.coins(btc.scriptOf(owner.address))).toMatchObject([{ txid }]);

  await link('Back to the vault').click();
  await expect(page.getByTestId('clocks')).toContainText('Opens to the heir in about 3 hours');
  const reminder = await app.saved(() => button('Save a calendar reminder').click());
  expect(reminder.text).toContain('BEGIN:VEVENT');
  await goTo(`/vault/${heir.vaultId}`);
  await expect(page.getByTestId('lock-state')).toHaveText('Opens to you in 3 hours');
});
