import { address, networks } from 'bitcoinjs-lib';
import { expect, test as base } from '../harness/apps';
import { startNode } from '../harness/node';
import { startEsplora } from '../harness/stand-ins';
import { audit } from './audit';
import { controlsOf } from './controls';

const DESTINATION = address.toBech32(new Uint8Array(20).fill(7), 0, 'bcrt');

/** An app with a vault whose date has passed, before a real node. */
const test = base.extend({
  async scene({ launch }, use) {
    const node = await startNode();
    const esplora = await startEsplora(node);
    try {
      const app = await launch({ sources: [esplora.source] });
      const lock = { until: '2021-03-01' };
      const vault = await app.call('vault.create', { network: 'btc-regtest', lock, allowPast: true });
      const fund = (sats) => node.fund(address.toOutputScript(vault.address, networks.regtest), sats);
      await use({ app, node, esplora, vault, fund });
    } finally {
      await esplora.stop();
      await node.stop();
    }
  },
});

test('a deposit is seen to arrive, and an address alone shows it too', async ({ scene }) => {
  const { app, node, vault, fund } = scene;
  const { page } = app;
  const { alert, button, field, goTo } = controlsOf(page);
  await page.clock.install();
  await goTo(`/vault/${vault.vaultId}`);
  await expect(page.getByText('Checked at')).toBeVisible();
  await fund(250_000);
  await page.clock.fastForward('01:00');
  await expect(page.getByTestId('pending')).toContainText('0.0025 tBTC');
  await expect(page.getByTestId('balance')).toHaveText('0 tBTC');
  await audit(page, 'vault-pending');
  await node.mine();
  await button('Refresh').click();
  await expect(page.getByTestId('balance')).toHaveText('0.0025 tBTC');
  await expect(page.getByTestId('pending')).toBeHidden();

  await goTo('/balance');
  await field('Address').fill(vault.address.slice(1));
  await button('Check the balance').click();
  await expect(alert).toContainText('not a valid address');
  expect(page.url()).not.toContain('address=');
  await field('Address').fill(vault.depositUri);
  await button('Check the balance').click();
  await expect(page.getByTestId('balance')).toHaveText('0.0025 tBTC');
  await audit(page, 'balance');
});

test('with no estimate it asks for a rate, and a high fee needs consent', async ({ scene }) => {
  const { app, node, esplora, vault, fund } = scene;
  const { page } = app;
  const { alert, button, field, goTo } = controlsOf(page);
  await fund(100_000);
  await node.mine();
  esplora.set({ feeRates: null });
  await goTo(`/vault/${vault.vaultId}/redeem`);
  await expect(page.getByText('There is no fee estimate')).toBeVisible();

  await field('Send to').fill(address.toBech32(new Uint8Array(20), 0, 'bc'));
  await button('Review').click();
  await expect(alert).toContainText('not for Bitcoin regtest');
  await field('Send to').fill(`bitcoin:${DESTINATION}`);
  await button('Review').click();
  await expect(alert).toContainText('That is not a fee rate');
  await field('Fee rate').fill('100');
  await button('Review').click();
  await expect(alert).toContainText('over 10%');
  await audit(page, 'redeem-high-fee');
  await button('Accept the high fee, and review').click();
  await expect(page.getByTestId('fee')).toContainText('at 100 sat/vB');
  await expect(page.getByTestId('destination')).toHaveText(DESTINATION);

  await button('Back').click();
  await field('Fee rate').fill('200');
  await button('Review').click();
  await expect(alert).toContainText('over 10%');
});

test('a failed broadcast hands over the signed transaction, and can be retried', async ({ scene }) => {
  const { app, node, esplora, vault, fund } = scene;
  const { page } = app;
  const { button, field, goTo, heading } = controlsOf(page);
  await fund(500_000);
  await node.mine();
  await goTo(`/vault/${vault.vaultId}/redeem`);
  await field('Send to').fill(DESTINATION);
  await button('Review').click();
  await expect(heading).toHaveText('Check before sending');
  esplora.set({ dead: true });
  await button('Send the coins').click();

  await expect(heading).toHaveText('The coins did not go out');
  await audit(page, 'redeem-failed');
  const { text } = await app.saved(() => button('Save as a file').click());
  await expect(field('Signed transactions')).toHaveValue(text.trim());
  expect(await node.testAccept(text.trim())).toEqual({ allowed: true });

  esplora.reset();
  await button('Try again').click();
  await expect(heading).toHaveText('The coins are on their way');
  expect(await node.confirmations(await page.getByTestId('txid').innerText())).toBe(0);
});

test('a redemption that went out in part says which part', async ({ scene }) => {
  const { app, node, vault, fund } = scene;
  const { page } = app;
  const { alert, button, field, goTo, heading } = controlsOf(page);
  await fund(500_000);
  await node.mine();
  const pending = await fund(300_000);
  await goTo(`/vault/${vault.vaultId}/redeem`);
  await field('Send to').fill(DESTINATION);
  await button('Review').click();
  await expect(page.getByText('2 deposits, in 2 transactions')).toBeVisible();
  await node.evict(pending.txid);
  await button('Send the coins').click();

  await expect(heading).toHaveText('Only some of the coins went out');
  await expect(alert).toContainText(/0\.0029\d+ tBTC did not go out/);
  expect(await node.confirmations(await page.getByTestId('txid').innerText())).toBe(0);
  await audit(page, 'redeem-partial');
});
