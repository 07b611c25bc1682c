// `redeem --offline` and `receipt`. The real node judges every BTC transaction, and libauth the BCH one.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { REGTEST_DESTINATION, testKey } from '../../src/bitcoin/testing/spends';
import {
  testArk,
  testLightning,
  testPlan,
  testXprv,
  vaultFromDescriptor,
} from '../../src/bitcoin/testing/vaults';
import { simpleVault } from '../../src/bitcoin/vault/kinds/simple';
import { writeCertificate } from '../../src/certificate/write';
import { prepareOffline } from '../../src/wallet/offline/prepare-offline';
import { readDeposits } from '../../src/wallet/offline/read-deposits';
import { buildCommand, refused } from '../harness/command';
import { startNode } from '../harness/node';
import { BchChain, startElectrum } from '../harness/stand-ins';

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

const locktime = Date.UTC(2022, 0) / 1000;
const delay = { unit: 'blocks', value: 3 };
const TERMS = ['--to', REGTEST_DESTINATION, '--fee-rate', '2'];
const simple = (kind, key = 1) => simpleVault(kind, 'btc-regtest', locktime, testKey(key));
const party = (...held) => testPlan({ kind: 'shared', locktime, threshold: 2 }, { parties: 3, held });
const saved = (name, vault) => nestegg.file(name, writeCertificate({ vault }));
const offline = (files, deposits, ...more) =>
  nestegg.json(['redeem', ...files, '--offline', '--deposit', ...deposits, ...TERMS, '--yes', ...more]);

async function deposit({ addresses: [{ outputScript }] }, sats, count = 1) {
  const [{ txid }] = await node.fundMany(Array(count).fill({ outputScript, sats }));
  await node.mine();
  return node.rpc('getrawtransaction', txid);
}

test.each([
  ...['classic', 'segwit', 'taproot', 'bip46'].map((kind) => [kind, simple(kind), false]),
  ['guardian', testPlan({ kind: 'guardian', locktime }, { held: [1] }), false],
  [
    'take-back',
    testPlan({ kind: 'take-back', locktime, takeBackLocktime: locktime + 1 }, { held: [2] }),
    false,
  ],
  ['heir’s', testPlan({ kind: 'inheritance', delay }, { held: [2] }), true],
  ['ark', testArk(delay), true],
  ['lightning', testLightning(delay.value), true],
  ['ranged', vaultFromDescriptor(`wsh(and_v(v:pk(${testXprv(1)}/<0;1>/*),older(3)))`), true],
])('a %s vault is redeemed from its deposit alone', async (_, vault, mustAge) => {
  const deposits = [await readDeposits(await deposit(vault, 100_000))];
  const request = { vaults: [vault], destination: REGTEST_DESTINATION, feeRate: 2, deposits };
  const [{ hex }] = await (await prepareOffline(request, Date.now())).sign();
  expect((await node.testAccept(hex)).reason).toBe(mustAge ? 'non-BIP68-final' : undefined);
  await node.mine(delay.value - 1);
  await node.send(hex);
  expect(await node.coins(vault.addresses[0].outputScript)).toEqual([]);
});

test('a receipt, hex and bytes give one transaction, as text, a file and a code', async () => {
  const vault = simple('classic', 2);
  const file = saved('vault.json', vault);
  const first = await deposit(vault, 70_000);
  const made = await nestegg.json(['receipt', file, '--out', 'receipt.json', '--source', server.source]);
  expect(made).toMatchObject({ status: 0, coins: 1, confirmedSats: 70_000 });
  const second = nestegg.file('second.bin', Buffer.from(await deposit(vault, 30_000), 'hex'));

  const given = ['receipt.json', second, '--deposit', nestegg.file('first.txt', `${first}\r\n`)];
  const result = await offline([file], given, '--out', 'signed.txt', '--qr', 'signed.png');
  expect(result).toMatchObject({ status: 0, broadcast: false, warnings: [{ code: 'NOT_CHECKED' }] });
  expect(result.amountSats + result.feeSats).toBe(100_000);
  const [{ hex }] = result.transactions;
  expect(readFileSync(join(nestegg.folder, 'signed.txt'), 'utf8')).toBe(`${hex}\n`);
  const scanned = execFileSync('zbarimg', ['-q', '--raw', '--nodbus', join(nestegg.folder, 'signed.png')]);
  expect(String(scanned).trim()).toBe(hex);
  expect(await node.coins(vault.addresses[0].outputScript)).toHaveLength(2);
  expect(await node.testAccept(hex)).toEqual({ allowed: true });
});

test('a transaction that is too large for a code is said to be', async () => {
  const vault = simple('classic', 3);
  const raw = nestegg.file('many.txt', await deposit(vault, 50_000, 7));
  const { warnings } = await offline([saved('many.json', vault)], [raw], '--qr', 'many.png');
  expect([warnings.at(-1).code, existsSync(join(nestegg.folder, 'many.png'))]).toEqual(['NO_QR_CODE', false]);
});

test('two files of a 2-of-3 plan pool their keys, and its PSBT needs no source either', async () => {
  const files = [saved('key-1.json', party(1)), saved('key-3.json', party(3))];
  const raw = nestegg.file('shared.txt', await deposit(party(), 100_000));
  const [signed] = (await offline(files, [raw])).transactions;
  const psbt = await nestegg.json([
    'psbt',
    'create',
    files[0],
    '--offline',
    '--deposit',
    raw,
    ...TERMS,
    '--out',
    'spend.psbt',
  ]);
  expect(psbt).toMatchObject({ status: 0, feeSats: signed.feeSats });

  const online = (...args) => nestegg.json([...args, '--yes', '--source', server.source]);
  expect(await online('redeem', ...files, ...TERMS)).toMatchObject({
    transactions: [{ hex: signed.hex, sent: true }],
  });
  expect(await online('speed-up', ...files, '--fee-rate', '9')).toMatchObject({ status: 0, broadcast: true });
});

test('on Bitcoin Cash, a token that libauth wrote is left alone', async () => {
  const chain = new BchChain();
  const vault = simpleVault('classic', 'bch-regtest', locktime, testKey());
  const [{ outputScript }] = vault.addresses;
  const [{ txid }] = await chain.fundMany([
    { outputScript, sats: 9000, token: true },
    { outputScript, sats: 50_000 },
  ]);
  await chain.mine();
  const deposits = [await readDeposits((await chain.index()).transactions.get(txid).hex)];
  const destination = simpleVault('classic', 'bch-regtest', locktime, testKey(2)).addresses[0].address;
  const redemption = await prepareOffline({ vaults: [vault], destination, feeRate: 2, deposits }, Date.now());
  expect(redemption.summary.warnings.at(-1).code).toBe('TOKENS_LEFT');
  await chain.send((await redemption.sign())[0].hex);
  expect(await chain.coins(outputScript)).toMatchObject([{ vout: 0 }]);
});

test('what is missing or unreadable is named', async () => {
  const start = ['redeem', saved('any.json', simple('classic')), '--to', REGTEST_DESTINATION, '--yes'];
  const id = nestegg.file('id.txt', 'ab'.repeat(32));
  const results = await Promise.all([
    nestegg.json([...start, '--offline', '--deposit', id]),
    nestegg.json([...start, '--deposit', id]),
    offline(['any.json'], [id]),
  ]);
  expect(results).toMatchObject([{ status: 2 }, { status: 2 }, refused('BAD_INPUT')]);
  expect(results[2].error.message).toMatch(/^id\.txt: That names a transaction/);
});
