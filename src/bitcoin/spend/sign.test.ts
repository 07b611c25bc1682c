import { Transaction } from '@scure/btc-signer';
import { hex } from '@scure/base';
import { afterEach, expect, test, vi } from 'vitest';
import { signTransaction } from './sign';
import { slowClock } from '../testing/slow-clock';
import {
  BCH_DESTINATION,
  BTC_DESTINATION,
  judgeOnBch,
  madeUpCoins,
  draftSweep,
  testKey,
} from '../testing/spends';
import { classicVault, withoutKeys } from '../vault/vault';

const planOf = (vault, to = BTC_DESTINATION) =>
  draftSweep(vault, madeUpCoins(vault, [50_000, 40_000]), to).transactions[0];
const vault = classicVault('btc', 1000, testKey());

afterEach(() => void vi.restoreAllMocks());

test('@scure/btc-signer reads back the draft: a spend that waits for its lock and can be replaced', async () => {
  const draft = planOf(vault);
  const signed = await signTransaction(draft);
  const read = Transaction.fromRaw(hex.decode(signed.hex));
  expect(signed).toMatchObject({ txid: read.id, vsize: read.vsize, feeSats: draft.feeSats });
  expect([read.version, read.lockTime, read.inputsLength, read.outputsLength]).toEqual([2, 1000, 2, 1]);
  expect(read.getInput(1)).toMatchObject({
    txid: hex.decode(draft.inputs[1].txid),
    index: 1,
    sequence: 0xffff_fffd,
  });
  expect(read.getOutputAddress(0)).toBe(BTC_DESTINATION);
  expect(read.getOutput(0).amount).toBe(90_000n - draft.feeSats);
});

test("libauth's virtual machine accepts a BCH spend", async () => {
  const draft = planOf(classicVault('bch', 1000, testKey()), BCH_DESTINATION);
  expect(judgeOnBch((await signTransaction(draft)).hex, draft.inputs)).toBe(true);
});

test('a watched vault cannot sign', async () => {
  await expect(signTransaction(planOf(withoutKeys(vault)))).rejects.toMatchObject({ code: 'NO_KEY' });
});

test('signing reports its progress, and can be cancelled', async () => {
  await expect(signTransaction(planOf(vault), { signal: AbortSignal.abort() })).rejects.toMatchObject({
    code: 'CANCELLED',
  });
  const reports = [];
  slowClock();
  await signTransaction(planOf(vault), { onProgress: (progress) => reports.push(progress) });
  expect(reports).toEqual([1, 2].map((done) => ({ step: 'Signing', done, total: 2 })));
});
