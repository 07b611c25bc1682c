import { expect, test } from '../harness/apps';
import { inTwoYears } from '../journeys/steps';
import { audit } from './audit';
import { controlsOf } from './controls';

const network = 'btc-regtest';
const lock = { until: inTwoYears().until };

test('a public card proves its lock and checks a message; a guardian plan is not locked', async ({ app }) => {
  const { page } = app;
  const { alert, button, field, goTo, link } = controlsOf(page);
  const verifyCardOf = async ({ vaultId }) => {
    const request = { vaultId, part: 'public', outlet: 'text', paper: 'A4' };
    const { text } = await app.saved(() => app.call('certificate.deliver', request));
    await field(/paste the card/).fill(text);
    await button('Verify').click();
  };
  const vault = await app.call('vault.create', { network, lock, kind: 'taproot' });
  await goTo(`/vault/${vault.vaultId}`);
  await page.getByText('More options').click();
  expect((await app.saved(() => button('Save the descriptor').click())).text).toMatch(/^tr\(.*#\w{8}\n$/);
  await audit(page, 'vault-options');
  await link('Proofs and signed messages').click();
  await field('Message to sign').fill('For Ana.\nIt is mine.');
  await button('Sign the message').click();
  const signature = await page.getByTestId('signature').innerText();
  expect(await app.confirmations()).toHaveLength(app.kind === 'desktop' ? 1 : 0);
  await audit(page, 'proof-signed');

  await link('Verify a public card').click();
  await verifyCardOf(vault);
  await expect(page.getByText('This address is locked')).toBeVisible();
  await expect(page.getByTestId('proven-address')).toHaveText(vault.address);
  await field('Signature').fill(signature);
  await field('Message').fill('For Ana. It is mine.');
  await button('Check the signature').click();
  await expect(alert).toContainText('does not fit');
  await field('Message').fill('For Ana.\nIt is mine.');
  await button('Check the signature').click();
  await expect(page.getByText('The signature is valid')).toBeVisible();

  await button('Verify another').click();
  const plan = await app.call('plan.create', {
    network,
    plan: { kind: 'guardian', lock },
    keys: [null, null],
  });
  await verifyCardOf(plan.parties[0].vault);
  await expect(page.getByText('This address is NOT locked')).toBeVisible();
  await audit(page, 'proof-not-locked');
});
