import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { protectKey } from '../../src/bitcoin/keys/bip38';
import { simpleVault } from '../../src/bitcoin/vault/kinds/simple';
import { buildLockScript } from '../../src/bitcoin/locks/lock-script';
import { REGTEST_DESTINATION, testKey } from '../../src/bitcoin/testing/spends';
import { assembleVault } from '../../src/bitcoin/vault/vault';
import { typedPage } from '../../src/certificate/mend/testing/typed-page';
import { marked, mistyped, worn } from '../../src/certificate/mend/testing/wear';
import { nodeWorkers } from '../../src/node/workers';
import { runJob } from '../../src/wallet/jobs/run';
import { buildCommand, refused } from '../harness/command';
import { startNode } from '../harness/node';
import { startEsplora } from '../harness/stand-ins';

const WIF = testKey().revealWif('btc');
const at = (text) => Date.parse(text) / 1000;

let command, node, esplora;
beforeAll(async () => {
  [command, node] = await Promise.all([buildCommand(), startNode()]);
  esplora = await startEsplora(node);
  command.file('key.txt', Buffer.from(`\uFEFF${WIF}\r\n`, 'utf16le'));
});
afterAll(async () => {
  command?.remove();
  await esplora?.stop();
  await node?.stop();
});

function lost(
  locktime,
  { network = 'btc', form = 'key-hash', addressType = 'p2sh', owner = testKey() } = {},
) {
  const script = buildLockScript(locktime, owner.publicKey, form).bytes;
  return assembleVault({ network, script, addressType }).addresses[0];
}

const rescue = ({ address }, ...args) =>
  command.json(['rescue', '--address', address, '--key-file', 'key.txt', ...args]);

test.each([
  ['an odd second', at('2021-01-03T04:05:06Z'), {}],
  ['a minute, with an uncompressed key', at('2021-06-07T08:09Z'), { form: 'key', owner: testKey(1, false) }],
  ['a height behind P2WSH', 1234, { addressType: 'p2wsh' }],
  ['a SegWit hour', at('2021-06-07T08:00Z'), { kind: 'segwit' }],
  ['a BIP 46 month', at('2021-06-01'), { kind: 'bip46' }],
  ['a Taproot day', at('2021-06-07'), { kind: 'taproot' }],
  ['a Taproot height', 1234, { kind: 'taproot' }],
])('a certificate rescued from %s redeems on the real node', async (_, locktime, options) => {
  const network = 'btc-regtest';
  const vault = options.kind
    ? simpleVault(options.kind, network, locktime, testKey()).addresses[0]
    : lost(locktime, { network, ...options });
  await node.fund(vault.outputScript, 100_000);
  await node.mine();

  const file = `${vault.address}.json`;
  const found = await rescue(vault, '--network', network, '--from', '2021', '--to', '2021', '--out', file);
  expect(found).toMatchObject({ status: 0, network, address: vault.address, locktime });
  expect(readFileSync(join(command.folder, file), 'utf8').trim()).toBe(found.certificate);
  if (process.platform !== 'win32') expect(statSync(join(command.folder, file)).mode & 0o777).toBe(0o600);

  const redeem = ['redeem', file, '--to', REGTEST_DESTINATION, '--fee-rate', '2', '--yes'];
  const { transactions } = await command.json([...redeem, '--source', esplora.source]);
  await node.mine();
  expect(await node.confirmations(transactions[0].txid)).toBe(1);
  expect(await node.coins(vault.outputScript)).toEqual([]);
});

test('a certificate mended from its typed page redeems on the real node', async () => {
  const vault = simpleVault('classic', 'btc-regtest', at('2021-06-08'), testKey(3));
  const [{ address, outputScript }] = vault.addresses;
  await node.fund(outputScript, 100_000);
  await node.mine();
  const page = worn(typedPage({ vault }), vault.key.revealWif('btc-regtest'), (key) =>
    marked(key, 9, 22, 51),
  );
  const typed = command.file(
    'typed.txt',
    Buffer.from(`\uFEFF${worn(page, address, (text) => mistyped(text, 9))}`, 'utf16le'),
  );
  expect(await command.json(['rescue', typed, '--out', 'mended.json'])).toMatchObject({
    status: 0,
    network: 'btc-regtest',
    address,
    mended: ['key', 'address'],
    confirmed: true,
  });

  const redeem = ['redeem', 'mended.json', '--to', REGTEST_DESTINATION, '--fee-rate', '2', '--yes'];
  const { transactions } = await command.json([...redeem, '--source', esplora.source]);
  await node.mine();
  expect(await node.confirmations(transactions[0].txid)).toBe(1);
  expect(await command.json(['rescue', typed, '--address', address])).toMatchObject({ status: 2 });
});

test('takes the key from standard input and the network from the address, and writes the page', async () => {
  const { address } = lost(at('2050-01-01'), { network: 'bch' });
  const args = ['rescue', '--address', address, '--key-file', '-', '--html', 'page.html'];
  expect(await command.json(args, { input: WIF })).toMatchObject({ status: 0, network: 'bch', address });
  expect(readFileSync(join(command.folder, 'page.html'), 'utf8')).toContain(address);
});

test('opens a protected key with its passphrase', async () => {
  const input = await protectKey(testKey(), 'plum tree');
  const args = ['rescue', '--address', lost(at('2031-03-01')).address, '--key-file', '-'];
  const found = await command.json([...args, '--passphrase-file', command.file('pass.txt', 'plum tree\n')], {
    input,
  });
  expect(found).toMatchObject({ status: 0, certificate: expect.stringContaining(input) });
});

test('a lock one second outside the years is not found', async () => {
  const { address } = lost(at('2106-01-01') - 1, { addressType: 'p2wsh' });
  expect(await rescue({ address }, '--from', '2106', '--to', '2106')).toMatchObject(refused('NOT_FOUND'));
});

test('refuses a file that exists before it searches, and wrong usage', async () => {
  const stranger = lost(1, { owner: testKey(2) });
  expect(await rescue(stranger, '--out', 'key.txt')).toMatchObject(refused('FILE_ERROR'));
  expect(await command.json(['rescue', '--address', stranger.address])).toMatchObject({ status: 2 });
  expect(await command.json(['rescue', '--key-file', 'key.txt'])).toMatchObject({ status: 2 });
});

test.each([
  ['is missing', () => 'missing.cjs'],
  ['ends without an answer', () => command.file('empty.cjs', '')],
])('a worker whose script %s fails its job instead of hanging', async (_, script) => {
  const workers = nodeWorkers(join(command.folder, script()));
  await expect(runJob(workers, 'rescue.search', null)).rejects.toThrow('stopped early');
});
