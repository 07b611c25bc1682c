/** The recovery kit, opened as a lone file. */
import { toBuffer } from 'qrcode';
import { expect, test } from '../journeys/chains';
import { expectPageHasNoNetwork } from '../journeys/no-network';
import * as user from '../journeys/steps';

const { until, locktime } = user.inTwoYears();

test('it creates a vault offline, and redeems it once online', async ({ btc, launch }) => {
  const app = await launch({ kind: 'kit', settings: { mode: 'offline' } });
  const requests = [];
  app.page.on('request', (request) => /^(data|blob):/.test(request.url()) || requests.push(request.url()));
  await app.page.reload();
  const { address } = await user.createAndKeep(app, until);
  expect(requests).toEqual([expect.stringMatching(/^file:.*kit\.html/)]);

  await btc.chain.fund(btc.scriptOf(address), 1_000_000);
  await btc.chain.setMedianTimePast(locktime + 1);
  await app.call('sources.add', { network: 'btc-regtest', url: btc.standIn.source });
  await app.call('settings.update', { mode: 'own' });
  expect(await btc.chain.confirmations(await user.redeem(app, btc.destination.address))).toBe(0);
});

test('its page has no network, though its wallet has', async ({ launch }) => {
  await expectPageHasNoNetwork(await launch({ kind: 'kit' }));
});

test('it opens a certificate from the app, as text and as a picture', async ({ app, launch }) => {
  const { address, certificate } = await user.createAndKeep(app, until);
  const picture = {
    name: 'photo.png',
    mimeType: 'image/png',
    buffer: await toBuffer(certificate.text.trim()),
  };
  const kit = await launch({ kind: 'kit', settings: { mode: 'offline' } });
  await user.link(kit, 'Open').click();
  for (const file of [certificate.path, picture]) {
    const chooser = kit.page.waitForEvent('filechooser');
    await user.button(kit, 'Choose a file or photo').click();
    await (await chooser).setFiles(file);
    await expect(kit.page.getByRole('definition').filter({ hasText: address })).toBeVisible();
    await user.button(kit, 'Back').click();
  }
});

test('it rescues a vault in its workers, which then redeems', async ({ btc, launch }) => {
  const kit = await launch({ ...btc.connected, kind: 'kit' });
  const { address, certificate } = await user.createAndKeep(kit, until);
  await btc.chain.fund(btc.scriptOf(address), 1_000_000);
  await btc.chain.setMedianTimePast(locktime + 1);

  await kit.relaunch();
  await user.link(kit, 'Open').click();
  await user.link(kit, 'rescue the vault').click();
  await user.field(kit, 'Address').fill(address);
  await user.field(kit, 'Secret key').fill(/\bc\w{51}\b/.exec(certificate.text)[0]);
  await user.button(kit, 'Find the lock').click();
  expect((await user.saveCertificate(kit)).text).toBe(certificate.text);
  await user.link(kit, 'Go to the vault').click();
  expect(await btc.chain.confirmations(await user.redeem(kit, btc.destination.address))).toBe(0);
});
