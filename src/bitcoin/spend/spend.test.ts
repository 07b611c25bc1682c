import { encodeCashAddress } from '@bitauth/libauth';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkSigned } from '../verify/check';
import { buildLockScript } from '../locks/lock-script';
import { totalSats } from './drafts';
import { signTransaction } from './sign';
import {
  BCH_DESTINATION,
  BTC_DESTINATION,
  judgeOnBch,
  madeUpCoins,
  draftSweep,
  testKey,
} from '../testing/spends';
import { assembleVault, classicVault } from '../vault/vault';

const LOCK = 2_208_988_800;
const vault = classicVault('btc', LOCK, testKey());
const sweep = (values, feeRate) => draftSweep(vault, madeUpCoins(vault, values), BTC_DESTINATION, feeRate);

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
        const [draft] = draftSweep(vault, madeUpCoins(vault, values), BTC_DESTINATION, rate).transactions;
        const signed = await signTransaction(draft);
        await checkSigned(signed, draft);
        expect(totalSats(draft.outputs) + signed.feeSats).toBe(BigInt(values.reduce((a, b) => a + b)));
        expect(Number(signed.feeSats) / signed.vsize).toBeGreaterThanOrEqual(rate - 1e-9);
        expect(Number(signed.feeSats) / signed.vsize).toBeLessThanOrEqual(rate * 1.02);
      }),
    );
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
});

describe('signing', () => {
  test("libauth's virtual machine accepts every kind of BCH spend", async () => {
    const p2sh32 = encodeCashAddress({ type: 'p2shWithTokens', payload: new Uint8Array(32).fill(9) }).address;
    await fc.assert(
      fc.asyncProperty(
        anyVault('bch', ['p2sh']),
        anyValues,
        fc.constantFrom(BCH_DESTINATION, p2sh32),
        async (vault, values, to) => {
          const [draft] = draftSweep(vault, madeUpCoins(vault, values), to).transactions;
          const signed = await signTransaction(draft);
          await checkSigned(signed, draft);
          expect(judgeOnBch(signed.hex, draft.inputs)).toBe(true);
        },
      ),
      { numRuns: 40 },
    );
  });

  test('a BTC signature cannot be replayed on BCH', async () => {
    const [draft] = draftSweep(
      vault,
      madeUpCoins(vault, [50_000]),
      '1BgGZ9tcN4rm9KBzDn7KprQz87SZ26SAMH',
    ).transactions;
    expect(judgeOnBch((await signTransaction(draft)).hex, draft.inputs)).toMatch(/signature/i);
  });
});
