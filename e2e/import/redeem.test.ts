// Keys in their rarer forms, from the command's file to a spend that the real node takes.
import { hex } from '@scure/base';
import { mnemonicToSeedSync } from 'bip39';
import { networks } from 'bitcoinjs-lib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { bip32 } from '../../src/bitcoin/keys/bip32';
import { protectKey } from '../../src/bitcoin/keys/bip38';
import { REGTEST_DESTINATION, testKey } from '../../src/bitcoin/testing/spends';
import { publicHex, testXpub, vaultFromDescriptor } from '../../src/bitcoin/testing/vaults';
import { buildCommand, refused } from '../harness/command';
import { startNode } from '../harness/node';
import { startEsplora } from '../harness/stand-ins';

let command, node, esplora;
beforeAll(async () => {
  [command, node] = await Promise.all([buildCommand(), startNode()]);
  esplora = await startEsplora(node);
  command.file('passphrase.txt', 'garden gate\n');
});
afterAll(async () => {
  command?.remove();
  await esplora?.stop();
  await node?.stop();
});

async function fund(...addresses) {
  await node.fundMany(addresses.map(({ outputScript }) => ({ outputScript, sats: 100_000 })));
  await node.mine();
}

async function expectRedeemed(file, deposits, ...more) {
  const where = ['--network', 'btc-regtest', '--source', esplora.source, '--to', REGTEST_DESTINATION];
  const result = await command.json(['redeem', file, ...where, '--fee-rate', '2', '--yes', ...more]);
  expect(result).toMatchObject({ status: 0, broadcast: true });
  expect(result.amountSats + result.feeSats).toBe(100_000 * deposits);
  await node.mine();
  expect(await node.confirmations(result.transactions[0].txid)).toBe(1);
}

test('words with a passphrase empty the receive and change addresses of a sh(wsh()) wallet', async () => {
  const words = `${'abandon '.repeat(11)}about`;
  const root = bip32().fromSeed(mnemonicToSeedSync(words, 'garden gate'), networks.testnet);
  const owner = `[${hex.encode(root.fingerprint)}/48h/1h/0h/1h]${root.derivePath("48'/1'/0'/1'").neutered().toBase58()}`;
  const [receive, change] = [0, 1].map(
    (branch) => `sh(wsh(or_d(pk(${owner}/${branch}/*),and_v(v:pkh(${testXpub(2)}/${branch}/*),older(9)))))`,
  );
  await fund(vaultFromDescriptor(receive).addresses[0], vaultFromDescriptor(change).addressesAt(3)[0]);
  command.file('wallet.txt', [receive, change, words].join('\n'));

  const without = await command.json(['inspect', 'wallet.txt']);
  expect(without).toMatchObject(refused('KEY_MISMATCH'));
  expect(without.error.message).toContain('--passphrase-file');
  await expectRedeemed('wallet.txt', 2, '--passphrase-file', 'passphrase.txt');
});

test('two protected keys in one file both sign', async () => {
  const descriptor = `wsh(and_v(v:multi(2,${publicHex(1)},${publicHex(2)}),after(5)))`;
  await fund(vaultFromDescriptor(descriptor).addresses[0]);
  const keys = await Promise.all([1, 2].map((n) => protectKey(testKey(n), 'garden gate')));
  command.file('both.txt', [descriptor, ...keys].join('\n'));
  await expectRedeemed('both.txt', 1, '--passphrase-file', 'passphrase.txt');
});
