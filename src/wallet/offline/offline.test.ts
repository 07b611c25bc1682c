import { Transaction } from 'bitcoinjs-lib';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { KNOWN_SCRIPTS } from '../../bitcoin/script/testing/known-scripts';
import { scriptVault } from '../../bitcoin/script/testing/spending';
import { BCH_DESTINATION, judgeOnBch, REGTEST_DESTINATION, testKey } from '../../bitcoin/testing/spends';
import { testPlan, testXprv, vaultFromDescriptor } from '../../bitcoin/testing/vaults';
import { classicVault, withoutKeys } from '../../bitcoin/vault/vault';
import { PracticeChain } from '../practice';
import { makeReceipt } from './make-receipt';
import { prepareOffline } from './prepare-offline';
import { readAllDeposits } from './read-deposits';
import { ELSEWHERE, paying } from './testing/deposits';

const LOCKTIME = 1_900_000_000;
const NOW = (LOCKTIME + 86_400) * 1000;
const vault = classicVault('btc-regtest', LOCKTIME, testKey());
const scriptOf = ({ addresses }) => addresses[0].outputScript;
const deposit = paying([
  [ELSEWHERE, 7],
  [scriptOf(vault), 100_000],
]);

async function prepare(given, { now = NOW, ...changes } = {}) {
  const deposits = await readAllDeposits(given.map((each) => each.toHex?.() ?? each));
  return prepareOffline(
    { vaults: [vault], destination: REGTEST_DESTINATION, feeRate: 2, deposits, ...changes },
    now,
  );
}

const spentSats = ({ summary }) => summary.amountSats + summary.feeSats;
const codesOf = ({ summary }) => summary.warnings.map(({ code }) => code);

test('a deposit counts once, with or without its witness', async () => {
  const bare = deposit.clone();
  bare.setWitness(0, []);
  const redemption = await prepare([deposit, deposit.toBuffer(), bare]);
  expect([spentSats(redemption), codesOf(redemption)]).toEqual([100_000n, ['NOT_CHECKED']]);
});

test('a coin that another given transaction spends does not count, in either order', async () => {
  const whole = paying([[scriptOf(vault), 100_000]]);
  const part = paying(
    [
      [ELSEWHERE, 60_000],
      [scriptOf(vault), 39_000],
    ],
    whole,
  );
  for (const given of [
    [whole, part],
    [part, whole],
  ]) {
    const redemption = await prepare(given);
    expect([spentSats(redemption), codesOf(redemption)]).toEqual([
      39_000n,
      ['NOT_CHECKED', 'DEPOSITS_SPENT'],
    ]);
  }
  await expect(prepare([whole, paying([[ELSEWHERE, 99_000]], whole)])).rejects.toMatchObject({
    code: 'NO_FUNDS',
    message: expect.stringContaining('shows them spent'),
  });
});

test('a transaction that pays someone else is named', async () => {
  const other = paying([[ELSEWHERE, 5000]], 2);
  expect((await prepare([deposit, other])).summary.warnings[1].message).toContain(other.getId());
  await expect(prepare([other])).rejects.toMatchObject({ code: 'NO_FUNDS' });
});

test('a deposit and its replacement are refused, and two block rewards are not', async () => {
  await expect(prepare([deposit, paying([[scriptOf(vault), 99_000]])])).rejects.toThrow('replaced the other');
  expect(spentSats(await prepare([60_000, 70_000].map((sats) => paying([[scriptOf(vault), sats]], 0))))).toBe(
    130_000n,
  );
});

test.each([
  [{ feeRate: 1001 }, 'FEE_TOO_HIGH'],
  [{ feeRate: 50 }, 'FEE_TOO_HIGH'],
  [{ feeRate: 900 }, 'NO_FUNDS'],
  [{ destination: vault.addresses[0].address }, 'BAD_ADDRESS'],
  [{ destination: BCH_DESTINATION }, 'WRONG_NETWORK'],
  [{ vaults: [withoutKeys(vault)] }, 'NO_KEY'],
])('the usual guard %# holds', async (changes, code) => {
  await expect(prepare([deposit], changes)).rejects.toMatchObject({ code });
});

test('a vault that seems locked is signed with a warning, and holds up no other', async () => {
  const later = classicVault('btc-regtest', LOCKTIME + 1e8, testKey(2));
  const redemption = await prepare([deposit, paying([[scriptOf(later), 80_000]], 2)], {
    vaults: [vault, later],
  });
  expect(redemption.drafts.map(({ locktime }) => locktime)).toEqual([LOCKTIME, LOCKTIME + 1e8]);
  expect(codesOf(redemption)).toEqual(['NOT_CHECKED', 'LOCK_AHEAD']);
});

test('of two ways, the one that opens first is taken, though it costs more', async () => {
  const plan = testPlan({ kind: 'guardian', locktime: LOCKTIME });
  const { drafts } = await prepare([paying([[scriptOf(plan), 80_000]])], { vaults: [plan] });
  expect(drafts[0].locktime).toBe(0);
});

test('on Bitcoin Cash a token is left alone, and libauth accepts the rest', async () => {
  const cash = classicVault('bch', LOCKTIME, testKey());
  const withToken = Uint8Array.of(0xef, ...new Uint8Array(32).fill(9), 0x10, 1, ...scriptOf(cash));
  const given = paying([
    [withToken, 70_000],
    [scriptOf(cash), 30_000],
  ]);
  given.setWitness(0, []);
  const redemption = await prepare([given], { vaults: [cash], destination: BCH_DESTINATION });
  expect([spentSats(redemption), codesOf(redemption)]).toEqual([30_000n, ['NOT_CHECKED', 'TOKENS_LEFT']]);
  const [{ hex }] = await redemption.sign();
  expect(Transaction.fromHex(hex).ins.map(({ index }) => index)).toEqual([1]);
  expect(judgeOnBch(hex, redemption.drafts[0].inputs)).toBe(true);
});

test.each([
  ['BIP 65: escrow', 'AC', LOCKTIME],
  ['BIP 65: escrow', 'ABC', 0],
  ['BIP 112: escrow with a timeout', 'A', 0],
  ['BIP 112: a hashed time lock', 'A', LOCKTIME],
  ['a reverse swap', 'A', LOCKTIME],
])('libauth accepts a spend of "%s" by %s', async (name, held, locktime) => {
  const [text] = KNOWN_SCRIPTS[name](LOCKTIME, 144);
  const cash = scriptVault(text, { network: 'bch', type: 'p2sh', held });
  const given = paying([[scriptOf(cash), 30_000]]);
  given.setWitness(0, []);
  const redemption = await prepare([given], { vaults: [cash], destination: BCH_DESTINATION });
  const [[{ hex }], [draft]] = [await redemption.sign(), redemption.drafts];
  expect([judgeOnBch(hex, draft.inputs), draft.locktime]).toEqual([true, locktime]);
  expect(codesOf(redemption).includes('COINS_MUST_AGE')).toBe(text.includes('CSV'));
});

describe('a receipt', () => {
  const frozen = readFileSync(new URL('fixtures/receipt-version-1.json', import.meta.url), 'utf8');

  /** A stand-in that lists these outputs of one transaction. */
  const listing = (transaction, heights) => ({
    coins: async () => ({
      coins: Object.entries(heights).map(([vout, height]) => {
        const { script, value } = transaction.outs[vout];
        return {
          txid: transaction.getId(),
          vout: Number(vout),
          valueSats: value,
          outputScript: script,
          height,
        };
      }),
      warnings: [],
    }),
    reconcile: async (reports) => reports,
    fundingTransaction: async () => transaction.toBuffer(),
  });
  const twice = paying([
    [scriptOf(vault), 100_000],
    [scriptOf(vault), 20_000],
  ]);

  test('of version 1 is still written and read, and leaves out what was spent before it was saved', async () => {
    expect((await makeReceipt(vault, listing(twice, { 0: 5 }), NOW)).text).toBe(frozen);
    expect(spentSats(await prepare([frozen]))).toBe(100_000n);
  });

  test('is refused on another network', async () => {
    const vaults = [classicVault('bch', LOCKTIME, testKey())];
    await expect(prepare([frozen], { vaults, destination: BCH_DESTINATION })).rejects.toThrow(
      'receipt is for',
    );
  });

  test('is not made of a pending deposit, or without a transaction', async () => {
    await expect(makeReceipt(vault, listing(twice, { 0: null }), NOW)).rejects.toThrow('not confirmed yet');
    const pruned = { ...listing(twice, { 0: 5 }), fundingTransaction: async () => null };
    await expect(makeReceipt(vault, pruned, NOW)).rejects.toThrow('would be incomplete');
  });

  test('remembers how far a range was followed', async () => {
    const ranged = vaultFromDescriptor(`wsh(and_v(v:pk(${testXprv(1)}/0/*),older(5)))`);
    const chain = new PracticeChain(() => NOW);
    chain.deposit(ranged.addressesAt(55)[0].outputScript, 90_000n);
    const { text } = await makeReceipt(ranged, chain.explorer, NOW, { range: 60 });
    const redemption = await prepare([text], { vaults: [ranged] });
    expect([spentSats(redemption), codesOf(redemption)]).toEqual([
      90_000n,
      ['NOT_CHECKED', 'COINS_MUST_AGE', 'RANGE_LIMITED'],
    ]);
  });
});
