/** The recovery kit, opened as a lone file. */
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
