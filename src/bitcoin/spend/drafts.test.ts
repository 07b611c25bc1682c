import { describe, expect, test } from 'vitest';
import { refusal } from '../../common/testing/refusal';
import { parseAddress } from '../addresses';
import { draftSpend } from './drafts';
import { BTC_DESTINATION } from '../testing/spends';

const TIME = 2_000_000_000;
/** Its output takes 31 bytes, and is dust under 294 sat. */
const to = parseAddress(BTC_DESTINATION, 'btc');
/** 32 bytes, and 540 sat. */
const change = parseAddress('35gUPUL75aJBFvQC2i87aAeqgGg7oZjvuP', 'btc');

/** An input of 100 bytes. A transaction adds 10 bytes to its inputs and outputs. */
const coin = (value, more = {}) => ({
  txid: 'aa',
  vout: 0,
  valueSats: BigInt(value),
  locktime: 0,
  scriptSigBytes: 59,
  witnessBytes: 0,
  ...more,
});
const draft = (groups, more = {}) => draftSpend({ network: 'btc', groups, sweepTo: to, feeRate: 1, ...more });
const sweep = (inputs, more) => draft([{ inputs }], more);
const valuesOf = (items) => items.map(({ valueSats }) => Number(valueSats));
const batchesOf = ({ transactions }) => transactions.map(({ inputs }) => valuesOf(inputs));

test('a sweep pays everything but the fee to one address', () => {
  const inputs = [coin(9000, { locktime: 700 }), coin(5000, { locktime: 600 })];
  expect(sweep(inputs, { feeRate: 2 })).toEqual({
    transactions: [
      {
        network: 'btc',
        locktime: 700,
        inputs,
        outputs: [{ ...to, valueSats: 13_518n }],
        feeSats: 482n,
        maxVsize: 241,
      },
    ],
    leftOut: [],
  });
});

test('coins that cost as much as they hold are left out', () => {
  const drafted = sweep([coin(100_000), coin(1000), coin(1001)], { feeRate: 10 });
  expect([batchesOf(drafted), valuesOf(drafted.leftOut)]).toEqual([[[100_000, 1001]], [1000]]);
});

test('nothing is drafted when the output would be dust', () => {
  expect(sweep([coin(141 + 293)])).toMatchObject({ transactions: [], leftOut: [{ valueSats: 434n }] });
  expect(valuesOf(sweep([coin(141 + 294)]).transactions[0].outputs)).toEqual([294]);
  expect(sweep([])).toEqual({ transactions: [], leftOut: [] });
});

test('a script that checks a lock of 0 is kept apart from a time', () => {
  const drafted = sweep([coin(9000, { locktime: TIME }), coin(5000, { hasZeroLock: true })]);
  expect(batchesOf(drafted)).toEqual([[9000], [5000]]);
});

test.each([
  ['heights and times are kept apart', [900, TIME, 1000, TIME - 1], [TIME, 2, 1000, 2]],
  ['coins with no lock join a time', [0, TIME], [TIME, 2]],
  ['coins with no lock join a height', [0, TIME, 1], [TIME, 1, 1, 2]],
])('%s, under the latest lock', (_, locktimes, expected) => {
  const { transactions } = sweep(locktimes.map((locktime) => coin(5000, { locktime })));
  expect(transactions.flatMap(({ locktime, inputs }) => [locktime, inputs.length])).toEqual(expected);
});

test('groups never share a transaction, and each is dealt out largest first', () => {
  const inputs = [1000, 5000, 2000, 4000, 3000].map((value) => coin(value));
  expect(batchesOf(draft([{ inputs, maxPerTransaction: 3 }, { inputs: [coin(9000)] }]))).toEqual([
    [5000, 3000, 1000],
    [4000, 2000],
    [9000],
  ]);
});

test.each([
  [500, 59, [500]],
  [501, 59, [251, 250]],
  // Ten inputs of 9,500 bytes weigh 380,000.
  [10, 9457, [10]],
  [10, 9458, [5, 5]],
])('%d inputs, one with a script of %d bytes, are split into %j', (count, scriptSigBytes, sizes) => {
  const inputs = Array.from({ length: count - 1 }, (_, vout) => coin(20_000, { vout }));
  const drafted = sweep([coin(20_000, { scriptSigBytes }), ...inputs]);
  expect(batchesOf(drafted).map(({ length }) => length)).toEqual(sizes);
});

test('the order in which coins were listed makes no difference', () => {
  const sorted = [
    coin(6000, { txid: 'ff' }),
    coin(5000, { txid: 'aa', vout: 1 }),
    coin(5000, { txid: 'aa', vout: 2 }),
    coin(5000, { txid: 'bb', vout: 0 }),
  ];
  for (const order of ['0123', '3210', '2031', '1302', '3120'])
    expect(sweep([...order].map((at) => sorted[at])).transactions[0].inputs).toEqual(sorted);
});

describe('a part', () => {
  /** With one coin, the fee is 173 sat. */
  const take = (value, ...coins) =>
    draft(
      coins.map((each) => ({ inputs: [coin(each)] })),
      { sweepTo: change, part: { ...to, valueSats: BigInt(value) } },
    );
  const paymentsOf = ({ transactions }) => transactions.map(({ outputs }) => valuesOf(outputs));

  test('leaves the rest as an output, never as fee', () => {
    expect(take(294, 10_000).transactions).toMatchObject([
      {
        feeSats: 173n,
        outputs: [
          { ...to, valueSats: 294n },
          { ...change, valueSats: 9533n },
        ],
      },
    ]);
    expect(paymentsOf(take(9287, 10_000))).toEqual([[9287, 540]]);
  });

  test('comes from the first transaction that can afford it, which then goes first', () => {
    expect(paymentsOf(take(5000, 2000, 10_000, 20_000))).toEqual([[5000, 4827], [1858], [19_858]]);
  });

  test.each([
    [293, [10_000], { minimumSats: 294n }],
    [9288, [10_000], { maximumSats: 9287n }],
    [50_000, [2000, 10_000, 3000], { maximumSats: 9287n }],
    [294, [700], { maximumSats: 0n }],
  ])('of %d sat from %j is refused with its limit', (value, coins, values) => {
    expect(refusal(() => take(value, ...coins))).toMatchObject({ code: 'BAD_AMOUNT', values });
  });

  test('is not blamed when there is nothing to spend', () => {
    expect(take(5000, 100)).toMatchObject({ transactions: [], leftOut: [{ valueSats: 100n }] });
  });
});
