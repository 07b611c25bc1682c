import { Transaction } from 'bitcoinjs-lib';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { parseAddress } from '../addresses';
import { checkSigned, proveSpendable } from './check';
import { inputFor } from '../spend/inputs';
import { draftSpend } from '../spend/drafts';
import { describeSigned, signTransaction } from '../spend/sign';
import { slowClock } from '../testing/slow-clock';
import { BTC_DESTINATION, madeUpCoins, testKey } from '../testing/spends';
import { testPlan } from '../testing/vaults';
import { classicVault, withoutKeys } from '../vault/vault';

const LOCK = 2_208_988_800;
const vault = classicVault('btc', LOCK, testKey());
const other = classicVault('btc', LOCK, testKey(2));
const failed = (rule) => ({ code: 'INTERNAL', values: { rule } });

/** One coin from each of `vaults`, in that order. */
function sweepOf(...vaults) {
  const values = vaults.map((_, index) => 50_000 - index);
  const inputs = vaults.map((each, index) => inputFor(each, madeUpCoins(each, values)[index]));
  const sweepTo = parseAddress(BTC_DESTINATION, 'btc');
  return draftSpend({ network: 'btc', groups: [{ inputs }], sweepTo, feeRate: 1 }).transactions[0];
}

afterEach(() => void vi.restoreAllMocks());

describe('the last look', () => {
  const draft = sweepOf(vault);
  const [input] = draft.inputs;
  const [output] = draft.outputs;
  const [otherPath] = other.addresses[0].paths;

  test('passes what was reviewed, at exactly the size allowed', async () => {
    const signed = await signTransaction(draft);
    await expect(checkSigned(signed, { ...draft, maxVsize: signed.vsize })).resolves.toBeUndefined();
    await expect(checkSigned(signed, { ...draft, maxVsize: signed.vsize - 1 })).rejects.toMatchObject(
      failed('the fee is under the rate asked'),
    );
  });

  test.each([
    ['an amount differs from the review', { outputs: [{ ...output, valueSats: 1000n }] }],
    ['a destination differs from the review', { outputs: [{ ...output, outputScript: new Uint8Array(22) }] }],
    ['the payments differ from the review', { outputs: [output, output] }],
    ['the payments differ from the review', { outputs: [] }],
    ['the coins differ from the review', { inputs: [input, { ...input, vout: 7 }] }],
    ['a coin differs from the review', { inputs: [{ ...input, vout: 7 }] }],
    ['a coin differs from the review', { inputs: [{ ...input, txid: 'ab'.repeat(32) }] }],
    ['the lock time is too early', { locktime: LOCK - 1 }],
    ['the lock time is of the wrong type', { locktime: 1000 }],
    ['the sequence is final', { inputs: [{ ...input, sequence: 0xffff_ffff }] }],
    [
      'the key does not match the script',
      { inputs: [{ ...input, vault: other, path: { ...otherPath, script: input.path.script } }] },
    ],
    ['the script does not match the address', { inputs: [{ ...input, vault: other, path: otherPath }] }],
    ['the signature has the wrong hash type', { network: 'bch' }],
  ])('stops a transaction where %s', async (rule, slip) => {
    const signed = await signTransaction({ ...draft, ...slip });
    await expect(checkSigned(signed, { ...draft, maxVsize: 500 })).rejects.toMatchObject(failed(rule));
  });

  test('stops a wrong id, and a fee that was shown wrongly', async () => {
    const signed = await signTransaction(draft);
    await expect(checkSigned({ ...signed, txid: input.txid }, draft)).rejects.toMatchObject(
      failed('the transaction id is wrong'),
    );
    await expect(checkSigned(signed, { ...draft, feeSats: draft.feeSats - 1n })).rejects.toMatchObject(
      failed('the fee differs from the review'),
    );
  });

  test("verifies each path's first signature and the last one, and no more", async () => {
    const many = sweepOf(vault, vault, other, vault, vault);
    const { hex } = await signTransaction(many);
    const outcomes = [];
    for (const index of many.inputs.keys()) {
      const damaged = Transaction.fromHex(hex);
      // A byte in the middle of S.
      damaged.ins[index].script[60] ^= 1;
      const check = checkSigned(describeSigned(damaged, many.feeSats), many);
      outcomes.push(await check.catch(({ values }) => values.rule));
    }
    const INVALID = 'the signature is not valid';
    expect(outcomes).toEqual([INVALID, undefined, INVALID, undefined, INVALID]);
  });

  test('reports its progress, and can be cancelled', async () => {
    const two = sweepOf(vault, vault);
    const signed = await signTransaction(two);
    await expect(checkSigned(signed, two, { signal: AbortSignal.abort() })).rejects.toMatchObject({
      code: 'CANCELLED',
    });
    const reports = [];
    slowClock();
    await checkSigned(signed, two, { onProgress: (progress) => reports.push(progress) });
    expect(reports).toEqual([1, 2].map((done) => ({ step: 'Checking', done, total: 2 })));
  });
});

describe('a trial spend', () => {
  const prove = (each) => proveSpendable(each, each.addresses[0].address);
  const withPaths = (each, paths) => ({ ...each, addresses: [{ ...each.addresses[0], paths }] });

  test('passes only for the right address and key', async () => {
    await expect(prove(vault)).resolves.toBe(true);
    await expect(prove({ ...vault, key: testKey(2) })).resolves.toBe(false);
    await expect(prove(withoutKeys(vault))).resolves.toBe(false);
    await expect(proveSpendable(vault, BTC_DESTINATION)).rejects.toMatchObject(
      failed('a coin belongs to another address'),
    );
  });

  test('says whether every way was tried', async () => {
    const terms = { kind: 'guardian', locktime: 1000 };
    await expect(prove(testPlan(terms))).resolves.toBe(true);
    await expect(prove(testPlan(terms, { held: [1] }))).resolves.toBe(false);
  });

  test('tries a second way even when its key has been proven', async () => {
    const [path] = vault.addresses[0].paths;
    await expect(
      prove(withPaths(vault, [path, { ...path, sequence: 5, locktime: 7 }])),
    ).rejects.toMatchObject(failed('the lock time is of the wrong type'));
  });

  test('tries each key of a shared plan, but not each combination', async () => {
    const shared = testPlan({ kind: 'shared', locktime: 1000, threshold: 2 }, { parties: 3 });
    const { paths } = shared.addresses[0];
    const spoiling = (spoilt) =>
      withPaths(
        shared,
        paths.map((path, index) => (index === spoilt ? { ...path, stack: path.stack.slice(1) } : path)),
      );
    await expect(prove(spoiling(1))).rejects.toMatchObject(failed('the stack is empty'));
    await expect(prove(spoiling(2))).resolves.toBe(true);
  });

  test('fails if the made-up deposit cannot pay its own fee', async () => {
    const [path] = vault.addresses[0].paths;
    const heavy = { ...path, stack: [new Uint8Array(100_000), ...path.stack] };
    await expect(prove(withPaths(vault, [heavy]))).rejects.toMatchObject(
      failed('the trial spend could not be planned'),
    );
  });
});
