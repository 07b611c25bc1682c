/** The recovery kit, as a lone file with no network. The real node judges what comes out. */
import { execFileSync } from 'node:child_process';
import { expect, test, unlockedVault } from '../journeys/chains';
import * as user from '../journeys/steps';
import { audit } from '../screens/audit';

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
