/** The browser app fetches a swap's screen late. Real Lightning and Bitcoin nodes, and a stand-in provider. */
import { address, networks } from 'bitcoinjs-lib';
import { expect, test } from '../harness/apps';
import { startSwapWorld } from '../harness/lightning';
import { startNode } from '../harness/node';
import { startEsplora } from '../harness/stand-ins';
import { controlsOf } from '../screens/controls';

const network = 'btc-regtest';

test('no coins are sent to a swap whose screen cannot be fetched', async ({ launch }) => {
  const node = await startNode();
  const [esplora, world] = await Promise.all([startEsplora(node), startSwapWorld(node)]);
  try {
    const app = await launch({ sources: [esplora.source] });
    const { button, checkbox, field, goTo, select } = controlsOf(app.page);
    const vault = await app.call('vault.create', { network, lock: { until: '2021-03-01' }, allowPast: true });
    await node.fund(address.toOutputScript(vault.address, networks.regtest), 300_000);
    await world.mine();
    await goTo(`/vault/${vault.vaultId}/redeem`);
    await field('Send to').fill(world.wallet.invoice(50_000n));
    await select('The rest goes to').selectOption({ label: 'This vault (stays unlocked)' });
    await field('Provider’s web address').fill(world.provider.url);
    await field('Provider’s web address').press('Enter');
    await expect(app.page.getByTestId('price')).toBeVisible();
    await button('Review').click();
    await app.saved(() => button('Save the swap file').click());
    await checkbox('I have the file').click();

    await app.page.route('**/static/page-*/*.js', (route) => route.abort());
    app.expectsRefusals = true;
    await button('Send the coins').click();
    await expect(app.page.getByRole('alert')).toContainText('A part of Nestegg could not be loaded');
    const balance = await app.call('vault.balance', { vaultId: vault.vaultId });
    expect(balance).toMatchObject({ confirmedSats: 300_000n, pendingSats: 0n });
  } finally {
    await Promise.all([world.stop(), esplora.stop()]);
    await node.stop();
  }
});
