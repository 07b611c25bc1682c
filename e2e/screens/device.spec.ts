import { ExtendedKey } from '../../src/bitcoin/keys/extended-key';
import { CheckedPsbt } from '../../src/bitcoin/psbt/checked-psbt';
import { testMaster, testXpub, vaultFromDescriptor } from '../../src/bitcoin/testing/vaults';
import { withKey } from '../../src/bitcoin/vault/vault';
import { expect, test } from '../harness/apps';
import * as user from '../journeys/steps';
import { audit } from './audit';
import { controlsOf } from './controls';

const fileOf = (name, data) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(data) });

/** Our own signer stands in for the device here. Other people's judge the same files in e2e/devices. */
async function signTrial(app, number) {
  const { button, give } = controlsOf(app.page);
  const policy = await app.saved(() => button('Save the policy').click());
  const trial = await app.saved(() => button('Save the trial').click());
  const secret = ExtendedKey.fromXprv(testMaster(number).toBase58()).descend('/48h/1h/0h/2h');
  const vault = withKey(vaultFromDescriptor(policy.text.trim()), secret);
  await give(button('Choose a PSBT file'), fileOf('trial.psbt', trial.bytes));
  await expect(app.page.getByRole('alert')).toContainText('without the signature');
  const psbt = await CheckedPsbt.open(trial.bytes, vault);
  await psbt.sign();
  await give(button('Choose a PSBT file'), fileOf('signed.psbt', psbt.toBytes()));
  await expect(app.page.getByText('The signature is good')).toBeVisible();
  return vault.addresses[0].address;
}

test('a device that refuses the date gets a height, and the address waits for its trial', async ({ app }) => {
  const { page } = app;
  const { button, checkbox, field, give, heading, link, summary } = controlsOf(page);
  const [, xfp, xpub] = /^\[(\w+).*\](.*)$/.exec(testXpub(1));
  async function createAndKeep() {
    await button('Continue').click();
    await checkbox(/I understand/).check();
    await button('Create the vault').click();
    await expect(button('Check the device')).toBeDisabled();
    await user.saveCertificate(app);
    await button('Check the device').click();
    await expect(heading).toHaveText('Check the device');
  }
  await link('Create').click();
  await field('Unlock date').fill('2036-03-01');
  await summary('More options').click();
  await checkbox('Keep the key on my hardware wallet').check();
  await expect(button('Continue')).toBeDisabled();
  const exported = JSON.stringify({ xfp, bip48_2: { deriv: 'm/48h/1h/0h/2h', xpub } });
  await give(button('Choose the exported file'), fileOf('coldcard-export.json', exported));
  await expect(field('The device’s xpub')).toHaveValue(testXpub(1));
  await audit(page, 'device-key');
  await createAndKeep();

  await summary('The device refuses').click();
  await summary('Skip this check').click();
  await expect(button('Go on without the check')).toBeDisabled();
  await audit(page, 'device-check');
  await button('Use a block height instead').click();
  await field('Block height').fill('5000');
  await createAndKeep();

  const address = await signTrial(app, 1);
  await expect(button('Continue')).toBeDisabled();
  await expect(page.getByTestId('deposit-address')).toHaveCount(0);
  await checkbox(/shows exactly this address/).check();
  await button('Continue').click();
  expect(await user.shownAddress(app)).toBe(address);
  await link('Go to the vault').click();
  await link('Check the device').click();
  await summary('Show the policy as a QR code').click();
  await expect(page.getByText(/after\(5000\)/)).toBeVisible();
});

test('each device of a plan is checked, or skipped after a warning', async ({ app }) => {
  const { page } = app;
  const { button, checkbox, field, goTo, heading, radio, summary } = controlsOf(page);
  await goTo('/plan');
  await radio(/^Guardian/).check();
  await field('Unlock date').fill('2036-03-01');
  await button('Continue').click();
  for (const [at, name] of ['Owner', 'Guardian'].entries()) {
    await page.getByRole('radiogroup', { name }).getByLabel('Use their own key').check();
    await checkbox(`${name}: keep the key on a hardware wallet`).check();
    await field(`${name}: the device’s xpub`).fill(testXpub(at + 1));
    await expect(page.getByText('Check that the device shows the same')).toHaveCount(at + 1);
  }
  await button('Continue').click();
  await checkbox(/I understand/).check();
  await button('Create the plan').click();
  await user.saveCertificate(app);
  await button('Next certificate').click();
  await expect(heading).toHaveText('Certificate 2 of 2: Guardian');
  await user.saveCertificate(app);
  await button('Check the device').click();

  await expect(heading).toHaveText('Check the device: Owner');
  const address = await signTrial(app, 1);
  await checkbox(/shows exactly this address/).check();
  await button('Continue').click();
  await expect(heading).toHaveText('Check the device: Guardian');
  await expect(button('Continue')).toBeDisabled();
  await summary('Skip this check').click();
  await checkbox('I accept that risk').check();
  await button('Go on without the check').click();
  expect(await user.shownAddress(app)).toBe(address);
});

test('a gift to a device takes a height for a date past 2038', async ({ app }) => {
  const { page } = app;
  const { alert, button, checkbox, field, goTo, heading, radio } = controlsOf(page);
  const create = () =>
    checkbox(/I understand/)
      .check()
      .then(() => button('Create the vault').click());
  await goTo('/gift');
  await button('Continue').click();
  await field('Unlock date').fill('2044-03-01');
  await button('Continue').click();
  await radio(/^Use the recipient/).check();
  await checkbox('Keep the key on their hardware wallet').check();
  await field('The xpub of the recipient’s device').fill(testXpub(2));
  await button('Continue').click();
  await create();
  await expect(alert).toContainText('19 January 2038');
  await button('Use a block height instead').click();
  await field('Block height').fill('5000');
  await button('Continue').click();
  await expect(heading).toHaveText('Who holds the key?');
  await button('Continue').click();
  await create();
  await user.saveCertificate(app);
  await button('Check the device').click();
  await signTrial(app, 2);
});

test('a renewal shows no address to pay until each device has signed for the new plan', async ({ app }) => {
  const { page } = app;
  const { button, checkbox, field, goTo, heading, link, summary } = controlsOf(page);
  const plan = { kind: 'dated-inheritance', heirLock: { until: '2035-01-01' } };
  const keys = [testXpub(1), testXpub(2)];
  const { parties } = await app.call('plan.create', { network: 'btc-regtest', plan, keys });
  async function makeAndKeep() {
    await button('Make the new certificates').click();
    for (const party of ['Owner', 'Heir']) {
      await expect(heading).toHaveText(`New certificate: ${party}`);
      await expect(button('Continue')).toBeDisabled();
      await user.saveCertificate(app);
      await button('Continue').click();
    }
    await expect(heading).toHaveText('Check the device: Owner');
  }
  async function prove(number) {
    await expect(checkbox(/shows exactly this address/)).not.toBeChecked();
    await checkbox(/shows exactly this address/).check();
    await expect(button('Continue')).toBeDisabled();
    const address = await signTrial(app, number);
    await expect(page.getByTestId('deposit-address')).toHaveCount(0);
    await button('Continue').click();
    return address;
  }
  await goTo(`/vault/${parties[0].vault.vaultId}`);
  await link('Renew to a later date').click();
  await field('Unlock date').fill('2037-01-01');
  await makeAndKeep();
  const givenUp = await prove(1);

  // The heir's device refuses the date, so the papers and the owner's proof count no longer.
  await expect(heading).toHaveText('Check the device: Heir');
  await audit(page, 'postpone-device');
  await summary('The device refuses').click();
  await button('Use a block height instead').click();
  await field('Block height').fill('5000');
  await makeAndKeep();
  const address = await prove(1);
  await expect(heading).toHaveText('Check the device: Heir');
  expect(await prove(2)).toBe(address);

  await expect(heading).toHaveText('Move the coins');
  expect(await user.shownAddress(app)).toBe(address);
  expect([givenUp, parties[0].vault.address]).not.toContain(address);
});
