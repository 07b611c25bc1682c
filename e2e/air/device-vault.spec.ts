import registry from '@keystonehq/bc-ur-registry';
import { Psbt } from 'bitcoinjs-lib';
import { theirUr } from '../../src/bitcoin/air/testing/judges';
import { testMaster, testXpub } from '../../src/bitcoin/testing/vaults';
import { expect, test } from '../harness/apps';
import { controlsOf } from '../screens/controls';
import { cameraPlaying, film } from './device';

const { CryptoAccount, CryptoHDKey, CryptoKeypath, CryptoOutput, PathComponent, ScriptExpressions } =
  registry;
const master = testMaster(1);

/** As Keystone's library writes it. */
function exportedAccount() {
  const [parent, node] = ["48'/1'/0'", "48'/1'/0'/2'"].map((path) => master.derivePath(path));
  const key = new CryptoHDKey({
    isMaster: false,
    key: Buffer.from(node.publicKey),
    chainCode: Buffer.from(node.chainCode),
    origin: new CryptoKeypath([48, 1, 0, 2].map((index) => new PathComponent({ index, hardened: true }))),
    parentFingerprint: Buffer.from(parent.fingerprint),
  });
  const output = new CryptoOutput([ScriptExpressions.WITNESS_SCRIPT_HASH], key);
  return new CryptoAccount(Buffer.from(master.fingerprint), [output]).toCBOR();
}

test('an xpub comes in by camera, and a stand-in device redeems its vault', async ({ launch }, testInfo) => {
  const screen = testInfo.outputPath('device.mjpeg');
  const app = await launch({ args: await cameraPlaying(screen) });
  const { page } = app;
  const { button, checkbox, field, give, goTo, link, summary } = controlsOf(page);
  await film(screen, theirUr('crypto-account', exportedAccount(), { size: 60 }));
  await link('Create').click();
  await summary('More options').click();
  await checkbox('Keep the key on my hardware wallet').check();
  await button('Scan the xpub').click();
  await expect(field('The device’s xpub')).toHaveValue(testXpub(1), { timeout: 30_000 });
  await expect(page.getByText('Check that the device shows the same')).toBeVisible();

  const lock = { until: `${new Date().getFullYear() + 2}-03-01` };
  const { vaultId } = await app.call('vault.create', { network: 'practice', lock, deviceKey: testXpub(1) });
  await app.call('practice.deposit', { vaultId });
  await app.call('practice.skipToUnlock', { vaultId });
  await goTo(`/vault/${vaultId}`);
  await link('Redeem with the device').click();
  await button('Use a made-up address').click();
  await button('Make the PSBT').click();
  const { bytes } = await app.saved(() => button('Save the PSBT').click());
  const signed = Psbt.fromBuffer(bytes).signAllInputsHD(master).toBuffer();
  const file = { name: 'signed.psbt', mimeType: 'application/octet-stream', buffer: Buffer.from(signed) };
  await give(button('Choose a PSBT file'), file);
  await button('Send the coins').click();
  await expect(page.getByText('The payment is confirmed')).toBeVisible();
});
