import { encodeCashAddress } from '@bitauth/libauth';
import { Transaction } from 'bitcoinjs-lib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { refusal } from '../common/testing/refusal';
import { parseAddress } from './addresses';
import { checkSigned, proveSpendable } from './check';
import { inputFor } from './inputs';
import { legacyDigester } from './legacy-digests';
import { buildLockScript } from './lock-script';
import { planSpend, totalSats } from './plan';
import { buildUnsigned, signTransaction } from './sign';
import { dustLimitSats, feeFor } from './sizes';
import {
  BCH_DESTINATION,
  BTC_DESTINATION,
  judgeOnBch,
  madeUpCoins,
  planSweep,
  testKey,
} from './testing/spends';
import { assembleVault, classicVault } from './vault';

const LOCK = 2_208_988_800;
const vault = classicVault('btc', LOCK, testKey());
const sweep = (values, feeRate) => planSweep(vault, madeUpCoins(vault, values), BTC_DESTINATION, feeRate);

const anyVault = (network, addressTypes) =>
  fc
    .record({
      locktime: fc.oneof(
        fc.integer({ min: 1, max: 70_000 }),
        fc.integer({ min: 500_000_000, max: 4_291_747_200 }),
      ),
      form: fc.constantFrom('key', 'key-hash'),
      addressType: fc.constantFrom(...addressTypes),
      compressed: fc.boolean(),
      n: fc.integer({ min: 1, max: 200 }),
    })
    .map(({ locktime, form, addressType, compressed, n }) => {
      const key = testKey(n, compressed || addressType === 'p2wsh');
      return assembleVault({
        network,
        addressType,
        key,
        script: buildLockScript(locktime, key.publicKey, form).bytes,
      });
    });
const anyValues = fc.array(fc.integer({ min: 400_000, max: 2_000_000_000 }), { minLength: 1, maxLength: 6 });

describe('fees', () => {
  test('the fee paid is never under the rate asked, nor 2% over it, and no satoshi goes missing', async () => {
    const rates = fc.integer({ min: 100, max: 100_000 }).map((cents) => cents / 100);
    await fc.assert(
      fc.asyncProperty(anyVault('btc', ['p2sh', 'p2wsh']), anyValues, rates, async (vault, values, rate) => {
        const [plan] = planSweep(vault, madeUpCoins(vault, values), BTC_DESTINATION, rate).transactions;
        const signed = await signTransaction(plan);
        await checkSigned(signed, plan);
        expect(totalSats(plan.outputs) + signed.feeSats).toBe(BigInt(values.reduce((a, b) => a + b)));
        expect(Number(signed.feeSats) / signed.vsize).toBeGreaterThanOrEqual(rate - 1e-9);
        expect(Number(signed.feeSats) / signed.vsize).toBeLessThanOrEqual(rate * 1.02);
      }),
    );
  });

  test('rounding is exact', () => {
    expect([feeFor(220, 1.1), feeFor(221, 1.1), feeFor(100, 0.1)]).toEqual([242n, 244n, 10n]);
  });

  test('dust limits are those of the nodes', () => {
    const scripts = [
      [0x76, 0xa9, 25],
      [0xa9, 20, 23],
      [0, 20, 22],
      [0x51, 32, 34],
      [0xaa, 32, 35],
    ].map(([a, b, length]) => Uint8Array.of(a, b, ...Array(length - 2).fill(1)));
    expect(scripts.map(dustLimitSats)).toEqual([546n, 540n, 294n, 330n, 576n]);
  });

  test('coins that cost as much as they hold are left out', () => {
    const { transactions, leftOut } = sweep([100_000, 1820, 1821], 10);
    expect(leftOut.map(({ valueSats }) => valueSats)).toEqual([1820n]);
    expect(transactions[0].inputs).toHaveLength(2);
  });

  test('nothing is planned when the output would be dust', () => {
    expect(sweep([516], 1)).toMatchObject({ transactions: [], leftOut: [{ valueSats: 516n }] });
    expect(sweep([517], 1).transactions[0].outputs[0].valueSats).toBe(294n);
  });
});

describe('planning', () => {
  test('5,000 deposits are all spent once, in standard-size transactions', () => {
    const { transactions, leftOut } = sweep(Array(5000).fill(10_000), 2);
    expect(leftOut).toEqual([]);
    expect(new Set(transactions.flatMap(({ inputs }) => inputs.map(({ txid }) => txid))).size).toBe(5000);
    expect(transactions).toHaveLength(10);
    expect(Math.max(...transactions.map(({ maxVsize }) => maxVsize))).toBeLessThan(100_000);
  });

  const to = parseAddress(BTC_DESTINATION, 'btc');
  const inputsOf = (vault, values) => madeUpCoins(vault, values).map((coin) => inputFor(vault, coin));

  test('heights and times never share a transaction, and each takes its latest lock', () => {
    const inputs = [900, LOCK, 1000, LOCK - 1].flatMap((lock) =>
      inputsOf(classicVault('btc', lock, testKey()), [50_000]),
    );
    const { transactions } = planSpend({ network: 'btc', groups: [{ inputs }], sweepTo: to, feeRate: 1 });
    expect(transactions.map(({ locktime, inputs }) => [locktime, inputs.length])).toEqual([
      [LOCK, 2],
      [1000, 2],
    ]);
  });

  test('the rest of a partial spend is an output, never part of the fee', () => {
    const plan = (valueSats) =>
      planSpend({
        network: 'btc',
        groups: [{ inputs: inputsOf(vault, [400_000]) }],
        sweepTo: vault.addresses[0],
        part: { ...to, valueSats },
        feeRate: 1,
      });
    const [{ outputs, feeSats }] = plan(200_000n).transactions;
    expect([outputs.map(({ valueSats }) => valueSats), feeSats]).toEqual([[200_000n, 199_745n], 255n]);
    expect(refusal(() => plan(399_206n))).toMatchObject({
      code: 'BAD_AMOUNT',
      values: { maximumSats: 399_205n },
    });
    expect(refusal(() => plan(293n))).toMatchObject({ code: 'BAD_AMOUNT', values: { minimumSats: 294n } });
  });
});

describe('signing', () => {
  test('a spend can wait for its lock and be replaced', () => {
    const { locktime, ins } = buildUnsigned(sweep([50_000], 1).transactions[0]);
    expect([locktime, ins[0].sequence]).toEqual([LOCK, 0xffff_fffd]);
  });

  test.each([1, 252, 253])("the fast digests of %d inputs are bitcoinjs-lib's", (count) => {
    const unsigned = buildUnsigned(sweep(Array(count).fill(9000), 1).transactions[0]);
    const digest = legacyDigester(unsigned);
    for (const index of new Set([0, count >> 1, count - 1])) {
      const script = index === 0 ? vault.script.bytes : new Uint8Array(300).fill(0x51);
      expect(digest(index, script)).toEqual(unsigned.hashForSignature(index, script, 1));
    }
  });

  test("libauth's virtual machine accepts every kind of BCH spend", async () => {
    const p2sh32 = encodeCashAddress({ type: 'p2shWithTokens', payload: new Uint8Array(32).fill(9) }).address;
    await fc.assert(
      fc.asyncProperty(
        anyVault('bch', ['p2sh']),
        anyValues,
        fc.constantFrom(BCH_DESTINATION, p2sh32),
        async (vault, values, to) => {
          const [plan] = planSweep(vault, madeUpCoins(vault, values), to).transactions;
          const signed = await signTransaction(plan);
          await checkSigned(signed, plan);
          expect(judgeOnBch(signed.hex, plan.inputs)).toBe(true);
        },
      ),
      { numRuns: 40 },
    );
  });

  test('a BTC signature cannot be replayed on BCH', async () => {
    const [plan] = planSweep(
      vault,
      madeUpCoins(vault, [50_000]),
      '1BgGZ9tcN4rm9KBzDn7KprQz87SZ26SAMH',
    ).transactions;
    expect(judgeOnBch((await signTransaction(plan)).hex, plan.inputs)).toMatch(/signature/i);
  });
});

describe('the independent check', () => {
  const [plan] = sweep([50_000], 1).transactions;
  const [input] = plan.inputs;
  const [output] = plan.outputs;
  const other = classicVault('btc', LOCK, testKey(2));

  test.each([
    ['an amount differs', { outputs: [{ ...output, valueSats: 1000n }] }],
    ['a destination differs', { outputs: [{ ...output, outputScript: new Uint8Array(22) }] }],
    ['a coin differs', { inputs: [{ ...input, vout: 7 }] }],
    ['too early', { locktime: LOCK - 1 }],
    ['wrong type', { locktime: 1000 }],
    ['sequence is final', { inputs: [{ ...input, sequence: 0xffff_ffff }] }],
    [
      'key does not match',
      {
        inputs: [
          { ...input, vault: other, path: { ...other.addresses[0].paths[0], script: input.path.script } },
        ],
      },
    ],
    [
      'does not match the address',
      { inputs: [{ ...input, vault: other, path: other.addresses[0].paths[0] }] },
    ],
    ['wrong hash type', { network: 'bch' }],
  ])('stops a transaction where %s', async (rule, slip) => {
    const signed = await signTransaction({ ...plan, ...slip });
    await expect(checkSigned(signed, { ...plan, maxVsize: 300 })).rejects.toThrow(rule);
  });

  test('stops a signature over other contents', async () => {
    const signed = await signTransaction(plan);
    const altered = Transaction.fromHex(signed.hex);
    altered.locktime++;
    await expect(
      checkSigned({ ...signed, txid: altered.getId(), hex: altered.toHex() }, plan),
    ).rejects.toThrow('not valid');
  });

  test('a trial spend passes only for the right address and key', async () => {
    const [{ address }] = vault.addresses;
    await expect(proveSpendable(vault, address)).resolves.toBe(true);
    await expect(proveSpendable(vault, BTC_DESTINATION)).rejects.toThrow('another address');
    await expect(proveSpendable({ ...vault, key: testKey(2) }, address)).resolves.toBe(false);
  });
});
