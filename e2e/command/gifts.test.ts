import { address as addresses, networks } from 'bitcoinjs-lib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { buildCommand, refused } from '../harness/command';
import { startNode } from '../harness/node';
import { startEsplora } from '../harness/stand-ins';

let nestegg, node, standIn;
beforeAll(async () => {
  [nestegg, node] = await Promise.all([buildCommand(), startNode()]);
  standIn = await startEsplora(node);
}, 60_000);
afterAll(async () => {
  await standIn.stop();
  await node.stop();
  nestegg.remove();
});

test('gifts are listed apart from the savings, checked and removed', async () => {
  const { json, run, file } = nestegg;
  const wallet = ['--wallet', 'w.nestegg', '--password-file', file('password.txt', 'plum tree by the gate')];
  const gift = (until, name) => ['create', '--network', 'btc-regtest', '--until', until, '--recipient', name];
  await json(['wallet', 'init', ...wallet]);
  const ada = await json([...gift('in 2 years', 'Ada'), '--out', 'ada.json']);
  const ben = await json([...gift('in 3 years', 'Ben'), ...wallet]);
  expect((await json(['wallet', 'add-gift', 'ada.json', ...wallet])).gifts).toMatchObject([
    { recipient: 'Ada', address: ada.address, state: 'unknown', confirmedSats: null, isKeyKept: false },
    { recipient: 'Ben', isKeyKept: true },
  ]);

  await node.fund(addresses.toOutputScript(ada.address, networks.regtest), 70_000);
  await node.mine();
  const { stdout } = await run(['wallet', 'gifts', '--check', '--source', standIn.source, ...wallet]);
  expect(stdout).toMatch(
    /Ada\n.*waiting for its day; 0\.0007.*\n.*Ben\n.*not funded; its key is in the wallet/,
  );
  expect((await json(['wallet', 'list', ...wallet])).vaults).toMatchObject([{ address: ben.address }]);

  const remove = ['wallet', 'remove-gift', ben.address, ...wallet];
  expect((await json(remove)).gifts).toMatchObject([{ state: 'waiting', confirmedSats: 70_000 }]);
  expect(await json(remove)).toMatchObject(refused('NOT_FOUND'));
}, 60_000);
