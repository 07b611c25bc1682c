import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { parseAddress } from '../../src/bitcoin/addresses';
import { REGTEST_DESTINATION, testKey } from '../../src/bitcoin/testing/spends';
import { publicHex } from '../../src/bitcoin/testing/vaults';
import { buildCommand, refused } from '../harness/command';
import { startNode } from '../harness/node';
import { startElectrum } from '../harness/stand-ins';

let nestegg, node, server;
beforeAll(async () => {
  [nestegg, node] = await Promise.all([buildCommand(), startNode()]);
  server = await startElectrum(node);
});
afterAll(async () => {
  await server?.stop();
  await node?.stop();
  nestegg?.remove();
});

const REGTEST = ['--network', 'btc-regtest'];
const TO = ['--to', REGTEST_DESTINATION];
const online = (...args) => nestegg.json([...args, '--source', server.source]);

async function funded(args) {
  const made = await nestegg.json([...args, ...REGTEST]);
  const { outputScript } = parseAddress(made.address, 'btc-regtest');
  await node.fund(outputScript, 200_000);
  await node.mine();
  return { ...made, outputScript };
}

test('owner and guardian spend early together, by PSBT files, and neither can alone', async () => {
  const { outputScript, kind, descriptor } = await funded([
    'plan',
    'guardian',
    '--height',
    '900000',
    '--out-dir',
    'g',
  ]);
  expect([kind, descriptor]).toEqual(['guardian', expect.stringMatching(/^wsh\(.*\)#\w{8}$/)]);
  const keys = ['owner', 'guardian'].map((party) =>
    readFileSync(join(nestegg.folder, 'g', `${party}.json`), 'utf8').match(/"c\w{51}"/g),
  );
  expect([keys[0].length, keys[1].length, keys[0][0] === keys[1][0]]).toEqual([1, 1, false]);
  expect(await online('redeem', 'g/owner.json', ...TO, '--yes')).toMatchObject(refused('STILL_LOCKED'));
  expect(await online('redeem', 'g/guardian.json', ...TO, '--yes')).toMatchObject(
    refused('NEEDS_SIGNATURES'),
  );

  const card = [nestegg.file('card.txt', descriptor)];
  expect(await online('psbt', 'create', ...card, ...REGTEST, ...TO, '--out', 'g.psbt')).toMatchObject({
    files: ['g.psbt'],
  });
  for (const party of ['owner', 'guardian']) {
    const signed = await nestegg.json([
      'psbt',
      'sign',
      `g/${party}.html`,
      'g.psbt',
      '--out',
      `${party}.psbt`,
      '--yes',
    ]);
    expect(signed).toMatchObject({ missing: 1, payments: [{ address: REGTEST_DESTINATION }] });
  }
  expect(await online('psbt', 'send', 'g/owner.json', 'owner.psbt', '--yes')).toMatchObject(
    refused('NEEDS_SIGNATURES'),
  );
  const both = await nestegg.json([
    'psbt',
    'combine',
    'g/owner.json',
    'owner.psbt',
    'guardian.psbt',
    '--out',
    'both.psbt',
  ]);
  expect(both).toMatchObject({ missing: 0, signedBy: ['Owner', 'Guardian'] });
  expect(await online('psbt', 'send', ...card, 'both.psbt', ...REGTEST, '--yes')).toMatchObject({
    broadcast: true,
  });
  expect(await node.coins(outputScript)).toEqual([]);
});

test('a classic vault is built online without its key, and signed offline', async () => {
  const { outputScript, certificate } = await funded(['create', '--height', '10', '--pubkey', publicHex(5)]);
  const [card, key] = [
    nestegg.file('classic.json', certificate),
    nestegg.file('key.txt', testKey(5).revealWif('btc-regtest')),
  ];
  await online('psbt', 'create', card, ...TO, '--out', 'c.psbt', '--fee-rate', '150', '--allow-high-fee');
  const sign = (...args) =>
    nestegg.json(['psbt', 'sign', card, 'c.psbt', '--out', 'c2.psbt', '--yes', ...args]);
  expect(await sign()).toMatchObject(refused('NO_KEY'));
  expect(await sign('--key-file', key)).toMatchObject(refused('FEE_TOO_HIGH'));
  expect(await sign('--key-file', key, '--allow-high-fee')).toMatchObject({ missing: 0 });
  await online('psbt', 'send', card, 'c2.psbt', '--yes', '--allow-high-fee');
  expect(await node.coins(outputScript)).toEqual([]);
});

test("renewing starts the heir's clock again, and the heir takes only the coins that are old enough", async () => {
  const { outputScript } = await funded(['plan', 'inheritance', '--after', '5 blocks', '--out-dir', 'i']);
  await node.mine(3);
  expect((await online('balance', 'i/owner.json')).clocks).toMatchObject([{ secondsLeft: [0, 600] }]);
  const renewed = await online('renew', 'i/owner.json', '--yes');
  await node.mine();
  expect((await online('balance', 'i/owner.json')).clocks).toMatchObject([{ secondsLeft: [0, 2400] }]);
  await node.mine(3);
  expect(await online('redeem', 'i/heir.json', ...TO, '--yes')).toMatchObject(refused('STILL_LOCKED'));

  await node.fund(outputScript, 70_000);
  await node.mine();
  expect(await online('renew', 'i/heir.json', '--yes')).toMatchObject(refused('BAD_ADDRESS'));
  const inherited = await online('redeem', 'i/heir.json', ...TO, '--yes');
  expect(inherited.amountSats + inherited.feeSats).toBe(renewed.amountSats);
  expect(inherited.warnings.map(({ code }) => code)).toContain('COINS_STILL_LOCKED');
  expect(await node.coins(outputScript)).toMatchObject([{ sats: 70_000n }]);
});

test('an inheritance by date moves to a later one, and the heir needs the new paper with the old key', async () => {
  const { height } = await node.tip();
  const old = await funded(['plan', 'inheritance', '--heir-height', `${height + 2}`, '--out-dir', 'd']);
  const later = ['--heir-height', `${height + 9}`, '--yes', '--out-dir'];
  expect(await online('renew', 'd/heir.json', ...later, 'd2')).toMatchObject(refused('KEY_MISMATCH'));
  // The papers cannot be written there, so nothing may move.
  expect(await online('renew', 'd/owner.json', ...later, 'd')).toMatchObject({ status: 1 });
  expect(await node.coins(old.outputScript)).toHaveLength(1);

  const renewed = await online('renew', 'd/owner.json', ...later, 'd2');
  expect(renewed).toMatchObject({
    broadcast: true,
    destination: renewed.plan.address,
    plan: { kind: 'dated-inheritance', locktime: height + 9 },
    parties: [{ hasKey: true }, { hasKey: false }],
  });
  expect(renewed.warnings.map(({ code }) => code)).toContain('NEW_PAPERS');
  await node.fund(old.outputScript, 50_000);
  await node.mine(2);
  const rest = await online('renew', 'd/owner.json', '--into', 'd2/owner.json', '--yes');
  const inherit = () => online('redeem', 'd2/heir.html', '--key-file', 'd/heir.html', ...TO, '--yes');
  expect(await inherit()).toMatchObject(refused('STILL_LOCKED'));
  await node.mine(6);
  const inherited = await inherit();
  expect(inherited.amountSats + inherited.feeSats).toBe(renewed.amountSats + rest.amountSats);
});

test('an owner whose key is elsewhere renews by PSBT, past 2038 too', async () => {
  const old = await funded([
    'plan',
    'inheritance',
    '--heir-until',
    '2040-01-01',
    '--key',
    publicHex(1),
    '--key',
    'new',
    '--out-dir',
    'e',
  ]);
  const papers = await online(
    'renew',
    'e/owner.json',
    '--heir-until',
    '2045-01-01',
    '--out-dir',
    'e2',
    '--yes',
  );
  expect(papers).toMatchObject({ broadcast: false, parties: [{ hasKey: false }, { hasKey: false }] });
  await online('psbt', 'create', 'e/owner.json', '--to', papers.destination, '--out', 'e.psbt');
  const key = ['--key-file', nestegg.file('e.key', testKey(1).revealWif('btc-regtest'))];
  await nestegg.json(['psbt', 'sign', 'e/owner.json', 'e.psbt', ...key, '--out', 'e2.psbt', '--yes']);
  await online('psbt', 'send', 'e/owner.json', 'e2.psbt', '--yes');
  await node.mine();
  const { outputScript } = parseAddress(papers.plan.address, 'btc-regtest');
  expect([await node.coins(old.outputScript), await node.coins(outputScript)]).toMatchObject([[], [{}]]);
});

test('a wallet keeps the renewed plan, under the same label', async () => {
  const wallet = ['--wallet', 'w', '--password-file', nestegg.file('password', 'a long enough password')];
  const { address } = await funded(['plan', 'inheritance', '--heir-height', '9000', '--out-dir', 'w1']);
  await nestegg.json(['wallet', 'init', ...wallet]);
  await nestegg.json(['wallet', 'keep', 'w1/owner.json', '--label', 'Estate', ...wallet]);
  const { plan } = await online(
    'renew',
    address,
    '--heir-height',
    '9500',
    '--out-dir',
    'w2',
    '--yes',
    ...wallet,
  );
  expect((await nestegg.json(['wallet', 'list', ...wallet])).vaults).toContainEqual(
    expect.objectContaining({ address: plan.address, label: 'Estate' }),
  );
});

test('savings with an heir may run past 2038, with a warning that offers heights', async () => {
  const dates = ['--until', '2036-01-01', '--heir-until', '2045-01-01'];
  const made = await nestegg.json(['plan', 'heir', ...dates, '--out-dir', 'h']);
  expect(made).toMatchObject({
    kind: 'heir',
    parties: [{ party: 'Owner' }, { party: 'Heir', file: join('h', 'heir.json') }],
    warnings: [{ code: 'PAST_2038', message: expect.stringContaining('block 1,928,784') }],
  });
  expect(made.descriptor).toBeUndefined();
});

test.each(['segwit', 'taproot'])('a %s vault is made, proves its key, and is redeemed', async (kind) => {
  const { outputScript, address, certificate } = await funded(['create', '--height', '10', '--kind', kind]);
  const file = nestegg.file(`${kind}.json`, certificate);
  expect(await nestegg.json(['inspect', file])).toMatchObject({
    kind,
    address,
    lockedUntil: 10,
    hasKey: true,
  });
  const { signature } = await nestegg.json(['message', 'sign', file, '--message', 'Mine.']);
  const verify = (message) =>
    nestegg.json(['message', 'verify', address, ...REGTEST, '--message', message, '--signature', signature]);
  expect(await verify('Mine.')).toMatchObject({ valid: true, form: 'bip322' });
  expect(await verify('Yours.')).toMatchObject(refused('BAD_SIGNATURE'));
  await online('redeem', file, ...TO, '--yes');
  expect(await node.coins(outputScript)).toEqual([]);
});

test.each([
  [['guardian', '--height', '9', '--after', '9 blocks'], 2, 'USAGE'],
  [['inheritance', '--heir-height', '9', '--after', '9 blocks'], 2, 'USAGE'],
  [['shared', '--height', '9'], 2, 'USAGE'],
  [['take-back', '--height', '9', '--take-back-until', '2037-01-01'], 1, 'BAD_DATE'],
  [['guardian', '--height', '9', '--key', publicHex(1), '--key', publicHex(1)], 1, 'BAD_KEY'],
  [['guardian', '--height', '9', '--network', 'bch-regtest'], 1, 'WRONG_NETWORK'],
])('plan %j is refused', async (args, status, code) => {
  expect(await nestegg.json(['plan', ...REGTEST, '--out-dir', 'never', ...args])).toMatchObject({
    status,
    error: { code },
  });
});
