// Time locks from Liana, Ark and Lightning, as a user writes them down, redeem through the command.
import { hex } from '@scure/base';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { delayedPaymentKey, toLocalScript } from '../../src/bitcoin/vault/kinds/lightning';
import { REGTEST_DESTINATION, testKey } from '../../src/bitcoin/testing/spends';
import { publicHex, testArk, testXprv, vaultFromDescriptor } from '../../src/bitcoin/testing/vaults';
import { openVault } from '../../src/bitcoin/vault/vault';
import { liana } from '../../src/certificate/testing/kinds';
import { buildCommand } from '../harness/command';
import { startNode } from '../harness/node';
import { startEsplora } from '../harness/stand-ins';

let node, esplora, command;
beforeAll(async () => {
  [node, command] = await Promise.all([startNode(), buildCommand()]);
  esplora = await startEsplora(node);
});
afterAll(async () => {
  await esplora?.stop();
  await node?.stop();
  command?.remove();
});

const secret = hex.encode(testKey(1).revealSecret());
const delayedKey = delayedPaymentKey(testKey(1), testKey(3).publicKey).publicKey;
const toLocal = toLocalScript(testKey(2).publicKey, 5, delayedKey);

test.each([
  ['Liana', liana(testXprv(1)), vaultFromDescriptor(liana(testXprv(1))).addressesAt(3)],
  [
    'Ark',
    `Secret key: ${secret}\nServer key: ${publicHex(2)}\nExit delay: 5 blocks`,
    testArk({ unit: 'blocks', value: 5 }).addresses,
  ],
  [
    'Lightning',
    `Base secret: ${secret}\nPer-commitment point: ${publicHex(3)}\nRevocation key: ${publicHex(2)}\nDelay: 5`,
    openVault('btc-regtest', { type: 'lightning', script: toLocal }).addresses,
  ],
])('%s', async (_, input, addresses) => {
  await node.fundMany(addresses.map(({ outputScript }) => ({ outputScript, sats: 100_000 })));
  await node.mine(5);
  const options = `--network btc-regtest --source ${esplora.source} --to ${REGTEST_DESTINATION} --fee-rate 2`;
  const result = await command.run(`redeem - ${options} --yes --json`.split(' '), { input });
  expect(result).toMatchObject({ status: 0 });
  await node.mine();
  for (const { outputScript } of addresses) expect(await node.coins(outputScript)).toEqual([]);
});
