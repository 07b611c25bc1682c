/** The library's refusals and promises, from its source. */
import { afterAll, expect, test } from 'vitest';
import { parseAddress } from '../../src/bitcoin/addresses';
import * as inBrowser from '../../src/library/for-browser';
import * as nestegg from '../../src/library/for-node';
import { BchChain, startElectrum } from '../harness/stand-ins';
import { freshAddress } from '../sources/testing/support';

const chain = new BchChain();
const server = await startElectrum(chain);
afterAll(() => server.stop());

const [network, sources, until] = ['bch-regtest', [server.source], '2031-12-31'];
const refusal = (call) =>
  call.then(
    () => 'accepted',
    ({ code, message }) => `${code}: ${message}`,
  );

test.each([
  [{}, /^BAD_INPUT: Give either/],
  [{ until, height: 5 }, /^BAD_INPUT: Give either/],
  [{ until, netwrok: 'bch' }, /^BAD_INPUT: The field "netwrok"/],
  [{ until, network: 'practice' }, /^BAD_INPUT: The field "network"/],
  [{ until: new Date(NaN) }, /^BAD_INPUT: The field "until"/],
  [{ until, ['K'.repeat(52)]: 1 }, /^BAD_INPUT: An argument/],
  [{ until: '03/04/2031' }, /^BAD_DATE/],
  [{ until: '2020-01-01' }, /^LOCK_IN_PAST/],
  [undefined, /^BAD_INPUT: An argument/],
])('createVault(%j) is refused', async (request, cause) => {
  expect(await refusal(nestegg.createVault(request))).toMatch(cause);
});

test('an inheritance by date is renewed to a later one', async () => {
  const { parties } = await nestegg.createPlan({ plan: { kind: 'dated-inheritance', heirLock: { until } } });
  const renewal = { heirLock: { until: '2036-12-31' }, newHeirKey: true };
  expect(await nestegg.renewPlan(parties[0].certificate, renewal)).toMatchObject({
    locktime: Date.parse('2036-12-31') / 1000,
    parties: [
      { party: 'Owner', hasKey: true },
      { party: 'Heir', hasKey: true },
    ],
    warnings: [{ code: 'NEW_PAPERS' }],
  });
  expect(await refusal(nestegg.renewPlan(parties[1].certificate, renewal))).toMatch(/^KEY_MISMATCH/);
});

test('a gift reads back without its secret, and its public card has none', async () => {
  const made = await nestegg.createVault({
    until: new Date('2031-12-31T10:00:00.5Z'),
    gift: { recipient: '<b>Ana' },
  });
  const [key] = /\b[KL]\w{51}\b/.exec(made.certificate);
  const read = await nestegg.readCertificate(made.certificate);
  expect(read).toMatchObject({
    network: 'btc',
    address: made.address,
    locktime: 1956477600,
    hasKey: true,
    gift: { recipient: '<b>Ana' },
  });
  expect(
    JSON.stringify(read) + (await nestegg.renderCertificate(made.certificate, { part: 'public' })),
  ).not.toContain(key);
  expect(await nestegg.readCertificate(await nestegg.renderCertificate(made.certificate))).toEqual(read);
});

test('no list of sources, and no proxy, is passed over', async () => {
  const { address } = freshAddress(chain);
  expect(await refusal(nestegg.getBalance(address, { network, sources: [] }))).toMatch(/"sources"/);
  const proxy = { host: '127.0.0.1', port: 9 };
  expect(await refusal(inBrowser.getBalance(address, { network, sources, proxy }))).toMatch(/^UNSUPPORTED/);
  expect(server.requests).toEqual([]);
});

test('a protected key pays a part once, however often it is sent', async () => {
  const passphrase = 'maple orbit velvet';
  const { address, certificate } = await nestegg.createVault({ network, height: 1, passphrase });
  await chain.fund(parseAddress(address, network).outputScript, 100_000);
  await chain.mine();
  const payee = freshAddress(chain).address;
  const request = {
    certificates: [certificate],
    to: payee,
    sources,
    feeRate: 1,
    part: { amountSats: 30_000, restTo: address },
  };
  expect(await refusal(nestegg.prepareRedemption(request))).toMatch(/^NO_KEY: .*passphrase/);
  const redemption = await nestegg.prepareRedemption({ ...request, passphrase });
  expect(await refusal(nestegg.sendRedemption({ ...redemption }))).toMatch(/not a copy/);

  server.set({ dead: true });
  await expect(nestegg.sendRedemption(redemption)).rejects.toMatchObject({
    code: 'BROADCAST_FAILED',
    values: { transactions: [{ sent: false }] },
  });
  server.reset();
  await Promise.all([nestegg.sendRedemption(redemption), nestegg.sendRedemption(redemption)]);
  await chain.mine();
  await nestegg.sendRedemption(redemption);
  expect(await nestegg.getBalance(payee, { network, sources })).toMatchObject({
    confirmedSats: 30_000,
    pendingSats: 0,
  });
});
