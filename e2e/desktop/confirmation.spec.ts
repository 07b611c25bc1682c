import { Psbt } from 'bitcoinjs-lib';
import { post } from '../harness/apps';
import { expect, test, unlockedVault } from '../journeys/chains';

test('nothing is signed without the native confirmation', async ({ btc, launch }) => {
  const app = await launch(btc.connected);
  const { vaultId } = await unlockedVault(app, btc);
  const destination = btc.destination.address;
  const { redemptionId, amountSats, feeSats } = await app.call('redeem.prepare', {
    vaultId,
    destination,
    feeRate: 3,
  });

  await app.answer({ confirm: 'cancel' });
  await expect(app.call('redeem.send', { redemptionId })).rejects.toMatchObject({ code: 'CANCELLED' });
  await expect(app.call('redeem.send', { redemptionId, confirmed: true })).rejects.toMatchObject({
    code: 'BAD_MESSAGE',
  });
  await expect(app.call('redeem.save', { redemptionId })).rejects.toThrow('not been signed');
  await expect(app.call('certificate.reveal', { vaultId })).rejects.toMatchObject({ code: 'CANCELLED' });
  expect(btc.standIn.requests).not.toContain('POST /tx');

  const [asked] = await app.confirmations();
  expect([asked.buttons[asked.defaultId], asked.buttons[asked.cancelId]]).toEqual(['Cancel', 'Cancel']);
  expect(asked.detail).toContain(destination);
  for (const sats of [amountSats, feeSats]) {
    expect(asked.detail).toContain((Number(sats) / 1e8).toFixed(8).replace(/0+$/, ''));
  }

  await app.answer({ confirm: 'yes' });
  await app.call('redeem.send', { redemptionId });
  expect(await btc.chain.coins(btc.destination.script)).toMatchObject([{ sats: amountSats }]);
});

test('confirmations come one at a time', async ({ app }) => {
  await app.answer({ confirm: 'wait' });
  const changes = [1, 2].map(() =>
    post(app.page, { method: 'settings.update', params: { mode: 'offline' } }),
  );
  // Answered after both have been received.
  await app.call('settings.get', {});
  expect(await app.confirmations()).toHaveLength(1);
  await app.answer({ confirm: 'cancel' });
  expect((await Promise.all(changes)).map(({ error }) => error.code)).toEqual(['CANCELLED', 'CANCELLED']);
  expect(await app.confirmations()).toHaveLength(2);
  expect(await app.call('settings.get', {})).toMatchObject({ mode: 'own' });
});

test('a page that is told no gets no signature, secret, file or server', async ({ btc, launch }) => {
  const app = await launch(btc.connected);
  const password = 'correct horse';
  await app.call('wallet.create', { password });
  const { vaultId } = await unlockedVault(app, btc);
  const spend = { vaultId, destination: btc.destination.address, feeRate: 3 };
  const [{ psbtId }] = (await app.call('psbt.build', spend)).psbts;
  const settings = await app.call('settings.get', {});

  await app.answer({ confirm: 'cancel', save: 'cancel' });
  const [network, url] = ['btc-regtest', btc.standIn.source];
  const refused = [
    ['psbt.sign', { psbtId }],
    ['proof.sign', { vaultId, message: 'Mine', form: 'bip322' }],
    ['wallet.revealWords', { password }],
    ['wallet.changePassword', { password, newPassword: 'known to the page' }],
    ['wallet.setAside', {}],
    ['settings.update', { proxy: { host: '127.0.0.1', port: btc.standIn.port } }],
    ['settings.update', { language: 'es' }],
    ['sources.add', { network, url: `${url}/other` }],
    ['sources.remove', { network, url }],
  ];
  for (const [method, params] of refused)
    await expect(app.call(method, params), method).rejects.toMatchObject({ code: 'CANCELLED' });
  expect(await app.confirmations()).toHaveLength(refused.length);
  const certificate = { vaultId, part: 'full', outlet: 'text', paper: 'A4' };
  expect(await app.call('certificate.deliver', certificate)).toEqual({ done: false });
  expect(await app.call('wallet.export', { what: 'backup' })).toEqual({ done: false });
  expect([await app.savedPaths(), await app.call('settings.get', {})]).toEqual([[], settings]);

  // Small payments cannot push a large one off the screen.
  await app.call('psbt.copy', { psbtId });
  const honest = Psbt.fromBase64(await app.clipboardText());
  expect(honest.data.inputs[0].partialSig).toBeUndefined();
  const padded = new Psbt().setLocktime(honest.locktime);
  padded.addInput({ ...honest.txInputs[0], ...honest.data.inputs[0] });
  for (const value of [...Array(15).fill(1000n), 980_000n])
    padded.addOutput({ script: btc.destination.script, value });
  const opened = await app.call('psbt.open', { vaultId, input: padded.toBase64() });
  await app.answer({ confirm: 'yes' });
  await app.call('psbt.sign', { psbtId: opened.psbtId });
  expect((await app.confirmations()).slice(refused.length)).toMatchObject([
    { message: expect.stringContaining('1 of 2'), buttons: ['Cancel', 'Read on'] },
    { detail: expect.stringContaining('Amount: 0.0098 '), buttons: ['Cancel', 'Sign'] },
  ]);
});
