/** Redeeming with no server. The real node judges what comes out. */
import { execFileSync } from 'node:child_process';
import { REGTEST_DESTINATION } from '../../src/bitcoin/testing/spends';
import { testPlan } from '../../src/bitcoin/testing/vaults';
import { writeCertificate } from '../../src/certificate/write';
import { expect, test, unlockedVault } from '../journeys/chains';
import * as user from '../journeys/steps';
import { audit } from './audit';

async function choose(app, button, files) {
  const chooser = app.page.waitForEvent('filechooser');
  await user.button(app, button).click();
  await (await chooser).setFiles(files);
}

test('a receipt from the app lets the kit redeem with no network', async ({ btc, launch }, testInfo) => {
  const app = await launch(btc.connected);
  const { address } = await unlockedVault(app, btc);
  const receipt = await app.saved(() => user.button(app, 'Save a deposit receipt').click());
  await expect(app.page.getByText('Saved, with 1 deposit')).toBeVisible();
  const certificate = await app.saved(() => user.button(app, 'Save as text').click());
  expect(receipt.text).not.toContain(/\bc\w{51}\b/.exec(certificate.text)[0]);
  const later = await btc.chain.fund(btc.scriptOf(address), 500_000);
  await btc.chain.mine();

  // Its one source is gone, and so is the network.
  await btc.standIn.stop();
  const kit = await launch({ ...btc.connected, kind: 'kit' });
  await kit.page.context().setOffline(true);
  expect(kit.page.url()).toMatch(/^file:/);
  await user.link(kit, 'Open').click();
  await choose(kit, 'Choose a file or photo', certificate.path);
  await user.link(kit, 'Go to this vault').click();
  await user
    .alert(kit, 'The balance is not known')
    .getByRole('link', { name: 'Redeem with no server' })
    .click();

  await choose(kit, 'Choose files', receipt.path);
  await expect(kit.page.getByTestId('given')).toContainText('0.01');
  const box = user.field(kit, 'Or paste raw transactions');
  await box.fill(later.txid);
  await user.button(kit, 'Add this text').click();
  await expect(user.alert(kit, 'names a transaction, but does not hold it')).toBeVisible();
  await audit(kit.page, 'offline-form');

  // Text that was pasted and not added counts too.
  await box.fill(await btc.chain.rpc('getrawtransaction', later.txid));
  await user.field(kit, 'Send to').fill(btc.destination.address);
  await user.field(kit, 'Fee rate').fill('3');
  await user.button(kit, 'Review').click();
  await expect(kit.page.getByText('2 deposits, in 1 transaction')).toBeVisible();
  await expect(kit.page.getByText('Nothing has checked whether these coins are still unspent')).toBeVisible();
  await user.button(kit, 'Sign').click();

  const hex = await user.field(kit, 'As text').inputValue();
  expect((await kit.saved(() => user.button(kit, 'Save as a file').click())).text).toBe(`${hex}\n`);
  const path = testInfo.outputPath('code.png');
  await kit.page.getByRole('img', { name: /as a QR code/ }).screenshot({ path });
  expect(String(execFileSync('zbarimg', ['-q', '--raw', '--nodbus', path])).trim()).toBe(hex);
  await audit(kit.page, 'offline-signed');
  await btc.chain.send(hex);
  expect(await btc.chain.coins(btc.scriptOf(address))).toEqual([]);
});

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
