/** Redeeming with no server. The real node judges what comes out. */
import { REGTEST_DESTINATION } from '../../src/bitcoin/testing/spends';
import { testPlan } from '../../src/bitcoin/testing/vaults';
import { writeCertificate } from '../../src/certificate/write';
import { expect, test } from '../journeys/chains';
import * as user from '../journeys/steps';

test('a shared plan makes a PSBT, or takes a second certificate', async ({ btc, launch }) => {
  const party = (...held) => testPlan({ kind: 'shared', locktime: 500, threshold: 2 }, { parties: 3, held });
  const { txid } = await btc.chain.fund(party().addresses[0].outputScript, 200_000);
  const raw = await btc.chain.rpc('getrawtransaction', txid);
  const app = await launch({ settings: { mode: 'offline' } });
  const { vault } = await app.call('import.open', { input: writeCertificate({ vault: party(1) }) });
  const openScreen = () => app.page.evaluate((id) => (location.hash = `/vault/${id}/offline`), vault.vaultId);
  const fillIn = async () => {
    await user.field(app, 'Or paste raw transactions').fill(raw);
    await user.field(app, 'Send to').fill(REGTEST_DESTINATION);
    await user.field(app, 'Fee rate').fill('2');
  };

  await openScreen();
  await user.link(app, 'make a PSBT with no server').click();
  await fillIn();
  await user.button(app, 'Make the PSBT').click();
  await expect(app.page.getByText('Nothing has checked')).toBeVisible();

  await openScreen();
  await user.field(app, 'Or type or paste the secret key').fill(writeCertificate({ vault: party(3) }));
  await user.button(app, 'Add this key').click();
  await fillIn();
  await user.button(app, 'Review').click();
  await user.button(app, 'Sign').click();
  expect(await btc.chain.testAccept(await user.field(app, 'As text').inputValue())).toEqual({
    allowed: true,
  });
  const asked = (await app.confirmations()).map(({ detail }) => detail.includes(REGTEST_DESTINATION));
  expect(asked).toEqual(app.kind === 'desktop' ? [true] : []);
});
