// Scripts of other programs, through the command, on the real node.
import { hex } from '@scure/base';
import { beforeAll, expect, test } from 'vitest';
import { keyNamed } from '../../src/bitcoin/script/testing/assemble';
import { KNOWN_SCRIPTS } from '../../src/bitcoin/script/testing/known-scripts';
import { scriptVault } from '../../src/bitcoin/script/testing/spending';
import { REGTEST_DESTINATION } from '../../src/bitcoin/testing/spends';
import { buildCommand, refused } from '../harness/command';
import { startNode } from '../harness/node';
import { startElectrum } from '../harness/stand-ins';

let nestegg, node, server;
beforeAll(async () => {
  [nestegg, node] = await Promise.all([buildCommand(), startNode()]);
  server = await startElectrum(node);
  return () => server.stop().then(() => Promise.all([node.stop(), nestegg.remove()]));
});

const REGTEST = ['--network', 'btc-regtest'];
const TO = ['--to', REGTEST_DESTINATION];
const online = (...args) => nestegg.json([...args, ...REGTEST, '--source', server.source]);

/** Funds it, and writes a note for each key as its holder might have kept it. */
async function funded(name, lock, type) {
  const vault = scriptVault(KNOWN_SCRIPTS[name](lock)[0], { type });
  const [{ address, outputScript }] = vault.addresses;
  await node.fund(outputScript, 200_000);
  await node.mine();
  const note = `Address: ${address}\nScript: ${hex.encode(vault.script.bytes)}\n`;
  const noteOf = (letter) =>
    nestegg.file(`${type}-${letter}.txt`, `${note}Key: ${keyNamed(letter).revealWif('btc-regtest')}\n`);
  return { address, outputScript, noteOf };
}

test('the refund of a wrapped swap is told in words, printed, kept in a wallet and redeemed', async () => {
  const lock = (await node.tip()).height + 2;
  const { address, outputScript, noteOf } = await funded('a reverse swap', lock, 'p2sh-p2wsh');
  const { stdout } = await nestegg.run(['certificate', noteOf('A'), '--html', 'swap.html', ...REGTEST]);
  expect(stdout).toMatch(
    /Way 1 to spend: Key 2, after block .*\nWay 2 to spend: Key 1, with a hidden value, at any time/,
  );
  expect(await nestegg.json(['inspect', 'swap.html'])).toMatchObject({
    address,
    hasKey: true,
    lockedUntil: null,
  });

  const wallet = ['--wallet', 'savings', '--password-file', nestegg.file('password', 'pass word')];
  await nestegg.json(['wallet', 'init', ...wallet]);
  expect(await nestegg.json(['wallet', 'keep', 'swap.html', ...wallet])).toMatchObject({
    address,
    kind: 'script',
  });
  expect(await online('redeem', 'swap.html', ...TO, '--yes')).toMatchObject(refused('STILL_LOCKED'));
  await node.mine();
  expect(await online('redeem', noteOf('B'), ...TO, '--yes')).toMatchObject(refused('UNSUPPORTED'));
  expect(await online('redeem', address, ...wallet, ...TO, '--yes')).toMatchObject({ broadcast: true });
  expect(await node.coins(outputScript)).toEqual([]);
});

test('two parties to an escrow spend it before its date, by PSBT', async () => {
  const { outputScript, noteOf } = await funded('BIP 65: escrow', 900_000, 'p2sh');
  await online('psbt', 'create', noteOf('A'), ...TO, '--out', '0.psbt');
  const sign = (letter, from, to) =>
    nestegg.json(['psbt', 'sign', noteOf(letter), from, '--out', to, '--yes', ...REGTEST]);
  expect(await sign('A', '0.psbt', '1.psbt')).toMatchObject({ missing: 1, signedBy: ['Key 2'] });
  expect(await sign('B', '1.psbt', '2.psbt')).toMatchObject({ missing: 0 });
  expect(await online('psbt', 'send', noteOf('A'), '2.psbt', '--yes')).toMatchObject({ broadcast: true });
  expect(await node.coins(outputScript)).toEqual([]);
});
