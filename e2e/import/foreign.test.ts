// Scripts as other tools make them, built here without our own script code, redeem on the real node.
import { crypto, opcodes as op, payments, script as scripts } from 'bitcoinjs-lib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { signTransaction } from '../../src/bitcoin/spend/sign';
import {
  BCH_DESTINATION,
  judgeOnBch,
  madeUpCoins,
  draftSweep,
  REGTEST_DESTINATION,
  testKey,
} from '../../src/bitcoin/testing/spends';
import openSavings from '../../src/certificate/fixtures/open-savings.json';
import { readCertificate } from '../../src/certificate/read';
import { openExplorer } from '../../src/explorer';
import { prepareRedemption } from '../../src/wallet/redeem/prepare-redemption';
import { startNode } from '../harness/node';
import { startEsplora } from '../harness/stand-ins';
import { nodeTransport } from '../sources/testing/support';

const network = 'btc-regtest';
let node, esplora, explorer;

beforeAll(async () => {
  node = await startNode();
  esplora = await startEsplora(node);
  const sources = [{ url: esplora.source }];
  explorer = openExplorer({ network, mode: 'own', sources, transport: nodeTransport(), now: Date.now });
});

afterAll(async () => {
  explorer?.close();
  await esplora?.stop();
  await node?.stop();
});

function foreignScript(form, { publicKey }, locktime) {
  const owner =
    form === 'key' ? [publicKey] : [op.OP_DUP, op.OP_HASH160, crypto.hash160(publicKey), op.OP_EQUALVERIFY];
  const lock = [scripts.number.encode(locktime), op.OP_CHECKLOCKTIMEVERIFY, op.OP_DROP];
  return scripts.compile([...lock, ...owner, op.OP_CHECKSIG]);
}

async function expectRedeemed(text, script, types) {
  const outputs = types.map((type) => payments[type]({ redeem: { output: script } }).output);
  await node.fundMany(outputs.map((outputScript) => ({ outputScript, sats: 100_000 })));
  await node.mine();
  const vaults = [readCertificate(text, { network }).vault];
  const redemption = await prepareRedemption(
    { vaults, destination: REGTEST_DESTINATION, feeRate: 2 },
    explorer,
  );
  const [{ txid, hex }] = await redemption.sign();
  await node.send(hex);
  await node.mine();
  expect(await node.confirmations(txid)).toBe(1);
  for (const output of outputs) expect(await node.coins(output)).toEqual([]);
}

test.each(
  ['key', 'key-hash'].flatMap((form) => [
    { form, compressed: true, locktime: 1_600_000_000, types: ['p2sh'] },
    { form, compressed: false, locktime: 1200, types: ['p2sh'] },
    { form, compressed: true, locktime: 8, types: ['p2wsh'] },
    { form, compressed: true, locktime: 200, types: ['p2sh', 'p2wsh'] },
  ]),
)('pay-to-$form, compressed $compressed, in $types', async ({ form, compressed, locktime, types }) => {
  const key = testKey(5, compressed);
  const script = foreignScript(form, key, locktime);
  const written = form === 'key' ? Buffer.from(script).toString('hex') : scripts.toASM(script);
  await expectRedeemed(`My key is ${key.revealWif(network)} and the script\n${written}`, script, types);
});

test('Open Savings data', async () => {
  const { text, script } = openSavings.certificates.find((vector) => vector.network === 'btc-testnet3');
  await expectRedeemed(text, Buffer.from(script, 'hex'), ['p2sh']);
});

test.each(['key', 'key-hash'])(
  'pay-to-%s with an uncompressed key passes libauth on Bitcoin Cash',
  async (form) => {
    const key = testKey(5, false);
    const text = `${key.revealWif('bch')} ${scripts.toASM(foreignScript(form, key, 1_600_000_000))}`;
    const { vault } = readCertificate(text, { network: 'bch' });
    const [plan] = draftSweep(vault, madeUpCoins(vault, [100_000]), BCH_DESTINATION).transactions;
    expect(judgeOnBch((await signTransaction(plan)).hex, plan.inputs)).toBe(true);
  },
);
