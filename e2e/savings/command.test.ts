import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { parseAddress } from '../../src/bitcoin/addresses';
import { REGTEST_DESTINATION } from '../../src/bitcoin/testing/spends';
import { buildCommand, refused } from '../harness/command';
import { startNode } from '../harness/node';
import { startElectrum } from '../harness/stand-ins';

let nestegg, node, electrum;
beforeAll(async () => {
  [nestegg, node] = await Promise.all([
    buildCommand(),
    startNode({ medianTimePast: Date.parse('2026-06-01') / 1000 }),
  ]);
  electrum = await startElectrum(node);
});
afterAll(async () => {
  await Promise.all([electrum?.stop(), node?.stop()]);
  nestegg?.remove();
});

const NETWORK = ['--network', 'btc-regtest'];
const inWallet = (name, password = 'pass word\n') => [
  '--wallet',
  name,
  '--password-file',
  nestegg.file('password', password),
];
const create = (name, until, ...more) =>
  nestegg.json(['create', '--until', until, '--allow-past', ...NETWORK, ...inWallet(name), ...more]);

test('init, create, sync, lose the file, restore, redeem a part and speed it up', async () => {
  const via = ['--source', electrum.source];
  const { words } = await nestegg.json(['wallet', 'init', ...inWallet('first')]);
  const { address, locktime } = await create('first', '2026-03-05', '--label', 'Roof');
  expect(await create('first', '2026-03-05')).toMatchObject(refused('VAULT_EXISTS'));
  await node.fund(parseAddress(address, 'btc-regtest').outputScript, 400_000);
  await node.mine();
  const vault = { network: 'btc-regtest', address, locktime, label: 'Roof', confirmedSats: 400_000 };
  expect(await nestegg.json(['wallet', 'sync', ...inWallet('first'), ...via])).toMatchObject({
    vaults: [vault],
  });
  const listed = await nestegg.run(['wallet', 'list', ...inWallet('first', '\ufeffpass word\r\n')]);
  expect(listed.stdout).toContain(`${address}  Roof\n  0.004 tBTC; unlocked since 5 March 2026`);

  const restore = (text, ...when) =>
    nestegg.json([
      'wallet',
      'restore',
      '--words-file',
      nestegg.file('words', text),
      ...inWallet('second'),
      ...NETWORK,
      ...via,
      ...when,
    ]);
  expect(await restore(words.replace(/ \w+$/, ''))).toMatchObject(refused('BAD_INPUT'));
  expect(await restore(words.toUpperCase(), '--date', '2030-01-01', '5 March 2026')).toMatchObject({
    status: 0,
    vaults: [{ ...vault, label: '' }],
  });
  expect(await restore(`${'zoo '.repeat(11)}wrong`)).toMatchObject(refused('KEY_MISMATCH'));
  const passphrase = ['--passphrase-file', nestegg.file('passphrase', 'remembered late')];
  expect(
    await nestegg.json(['wallet', 'restore', ...passphrase, ...inWallet('second'), ...NETWORK, ...via]),
  ).toMatchObject(refused('KEY_MISMATCH'));

  const part = ['--to', REGTEST_DESTINATION, '--amount', '0.002', '--rest-to', address];
  await nestegg.json(['redeem', address, ...part, '--fee-rate', '2', '--yes', ...inWallet('second'), ...via]);
  const faster = await nestegg.json([
    'speed-up',
    address,
    '--fee-rate',
    '9',
    '--yes',
    ...inWallet('second'),
    ...via,
  ]);
  await node.mine();
  expect([faster.amountSats, await node.confirmations(faster.transactions[0].txid)]).toEqual([200_000, 1]);
  expect(await nestegg.json(['wallet', 'sync', ...inWallet('second'), ...via])).toMatchObject({
    vaults: [{ confirmedSats: 200_000 - faster.feeSats }],
    redemptions: [],
  });
});

test('a payment that did not go out can be stopped, and one that did cannot', async () => {
  const inOwn = (...args) => nestegg.json([...args, ...inWallet('stopping')]);
  const via = ['--source', electrum.source];
  await inOwn('wallet', 'init');
  const { address } = await create('stopping', '2026-03-05');
  await node.fund(parseAddress(address, 'btc-regtest').outputScript, 400_000);
  await node.mine();
  const pay = (rate, flag = '--yes') =>
    inOwn('redeem', address, '--to', REGTEST_DESTINATION, '--fee-rate', rate, flag, ...via);

  // The node is told to count its fee as none, and so refuses it.
  const [{ txid, feeSats }] = (await pay('1', '--dry-run')).transactions;
  await node.rpc('prioritisetransaction', txid, 0, -feeSats);
  expect(await pay('1')).toMatchObject(refused('BROADCAST_FAILED'));
  expect(await inOwn('wallet', 'list')).toMatchObject({ redemptions: [{ txid, state: 'signed' }] });
  expect(await inOwn('wallet', 'stop', txid.slice(1))).toMatchObject({ status: 2 });
  expect(await inOwn('wallet', 'stop', 'ab'.repeat(32))).toMatchObject(refused('NOT_FOUND'));
  expect(await inOwn('wallet', 'stop', txid.toUpperCase())).toMatchObject({ txid, state: 'stopped' });
  expect(await inOwn('wallet', 'stop', txid.slice(0, 16))).toMatchObject({ txid, otherPayment: null });
  expect(await inOwn('wallet', 'sync', ...via)).toMatchObject({
    vaults: [{ confirmedSats: 400_000 }],
    redemptions: [],
  });

  const [sent] = (await pay('2')).transactions;
  expect(await inOwn('wallet', 'stop', sent.txid)).toMatchObject(refused('UNSUPPORTED'));
});

test('a wrong password, a second init, a backup, a new password and damage', async () => {
  await nestegg.json(['wallet', 'init', ...inWallet('third')]);
  const { address, warnings } = await create('third', '2031-01-01 09:00');
  expect(warnings).toMatchObject([{ code: 'NOT_COVERED_BY_WORDS' }]);
  expect(await nestegg.json(['wallet', 'list', ...inWallet('third', 'guess')])).toMatchObject(
    refused('WRONG_PASSWORD'),
  );
  expect(await nestegg.json(['wallet', 'init', ...inWallet('third')])).toMatchObject(refused('FILE_ERROR'));
  await nestegg.json(['wallet', 'backup', '--out', 'backup', ...inWallet('third')]);

  const path = join(nestegg.folder, 'third');
  truncateSync(path, 300);
  expect(await nestegg.json(['wallet', 'list', ...inWallet('third')])).toMatchObject({
    vaults: [{ address }],
    warnings: [{ code: 'WALLET_DAMAGED' }],
  });
  expect(await create('third', '2032-01-01')).toMatchObject(refused('WALLET_DAMAGED'));
  expect(readFileSync(path)).toHaveLength(300);
  expect(await nestegg.json(['wallet', 'repair', ...inWallet('third')])).toMatchObject({ repaired: true });

  await nestegg.json([
    'wallet',
    'password',
    '--new-password-file',
    nestegg.file('new', 'newer'),
    ...inWallet('third'),
  ]);
  const merge = ['wallet', 'merge', 'backup', '--backup-password-file', nestegg.file('old', 'pass word')];
  expect(await nestegg.json([...merge, ...inWallet('third', 'newer')])).toMatchObject({
    status: 0,
    added: 0,
  });
});

test('create makes the kind that is asked for, with a wallet or without', async () => {
  await nestegg.json(['wallet', 'init', ...inWallet('kinds')]);
  expect((await create('kinds', '2031-01-01', '--kind', 'taproot')).address).toMatch(/^bcrt1p/);
  expect((await nestegg.json(['create', '--until', '2031-01-01', '--kind', 'segwit'])).address).toMatch(
    /^bc1q/,
  );
});

test('at a terminal the password is typed twice, and the words are asked for before the first address', async () => {
  const answers = [
    ['password: ', 'pass word'],
    ['Once more: ', 'pass word'],
  ];
  const made = await nestegg.run(['wallet', 'init', '--wallet', 'fourth'], { answers });
  expect(made.stdout).toMatch(/12\. [a-z]+/);
  expect(made.stdout).not.toContain('pass word');
  expect((await create('fourth', '2031-01-01')).error.message).toContain('written down');
});
