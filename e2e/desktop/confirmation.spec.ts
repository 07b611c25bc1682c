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
