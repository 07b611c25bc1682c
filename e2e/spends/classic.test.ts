// The real node judges the locks themselves, with the wallet's own refusals out of the way.
import { address as addresses, script as scripts } from 'bitcoinjs-lib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { buildUnsigned, signTransaction } from '../../src/bitcoin/spend/sign';
import { Signing } from '../../src/bitcoin/spend/signatures';
import { draftSweep, REGTEST_DESTINATION, testKey } from '../../src/bitcoin/testing/spends';
import { classicVault } from '../../src/bitcoin/vault/vault';
import { startNode } from '../harness/node';

let node;
beforeAll(async () => void (node = await startNode()));
afterAll(() => node?.stop());

async function fundedPlan(locktime, to = REGTEST_DESTINATION) {
  const vault = classicVault('btc-regtest', locktime, testKey());
  const { sats, ...deposit } = await node.fund(vault.addresses[0].outputScript, 100_000);
  await node.mine();
  return draftSweep(vault, [{ ...deposit, valueSats: sats }], to).transactions[0];
}

const verdict = async (draft) => node.testAccept((await signTransaction(draft)).hex);
const rejected = (reason) => ({ allowed: false, reason: expect.stringContaining(reason) });

test('a height lock opens at exactly its height', async () => {
  const draft = await fundedPlan((await node.tip()).height + 3);
  await node.mine();
  expect(await verdict(draft)).toEqual(rejected('non-final'));
  await node.mine();
  expect((await node.tip()).height).toBe(draft.locktime);
  expect(await verdict(draft)).toEqual({ allowed: true });
});

test('a spend that claims an earlier lock time, or has a final sequence, is rejected', async () => {
  const { medianTimePast } = await node.tip();
  const draft = await fundedPlan(medianTimePast + 1_000_000);
  const unmet = rejected('Locktime requirement not satisfied');
  expect(await verdict({ ...draft, locktime: medianTimePast - 1 })).toEqual(unmet);
  expect(await verdict({ ...draft, locktime: 0 })).toEqual(unmet);
  expect(await verdict({ ...draft, inputs: [{ ...draft.inputs[0], sequence: 0xffff_ffff }] })).toEqual(unmet);
});

test("a spend by another key is rejected, even under the owner's public key", async () => {
  const draft = await fundedPlan(100);
  const [input] = draft.inputs;
  const spendWith = (signer, shownKey) => {
    const signing = new Signing(buildUnsigned(draft), draft.inputs, 'BTC');
    const { signature } = signing.sign(0, input.path, signer);
    signing.transaction.setInputScript(
      0,
      scripts.compile([signature, shownKey.publicKey, input.path.script]),
    );
    return node.testAccept(signing.transaction.toHex());
  };
  expect(await spendWith(testKey(2), testKey(2))).toEqual(rejected('OP_EQUALVERIFY'));
  expect(await spendWith(testKey(2), testKey())).toEqual(rejected('script-verify-flag'));
  expect(await spendWith(testKey(), testKey())).toEqual({ allowed: true });
});

const x = testKey(3).publicKey.slice(1);
test.each([
  ['P2PKH', addresses.toBase58Check(x.slice(0, 20), 0x6f)],
  ['P2SH', addresses.toBase58Check(x.slice(0, 20), 0xc4)],
  ['P2WSH', addresses.toBech32(x, 0, 'bcrt')],
  ['P2TR', addresses.toBech32(x, 1, 'bcrt')],
])('a spend to %s is standard', async (_, to) => {
  expect(await verdict(await fundedPlan(16, to))).toEqual({ allowed: true });
});

test.each([
  ['2030', 1_900_000_000],
  ['2038, where it needs a fifth byte,', 2_147_483_648],
  ['2106', 4_291_747_200],
])('a lock in %s opens one second after its time', async (_, locktime) => {
  const draft = await fundedPlan(locktime);
  await node.setMedianTimePast(locktime);
  expect(await verdict(draft)).toEqual(rejected('non-final'));
  await node.setMedianTimePast(locktime + 1);
  const txid = await node.send((await signTransaction(draft)).hex);
  await node.mine();
  expect(await node.confirmations(txid)).toBe(1);
});
