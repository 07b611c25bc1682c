import { Transaction } from 'bitcoinjs-lib';
import { expect, test } from 'vitest';
import { poolOver } from '../../explorer/testing/fake-chain';
import { sourceKnowing, spending } from '../../explorer/testing/mempools';
import { unconfirmedAncestors } from './ancestors';
import { addressNumbered } from './testing/saver';

const [vault, giver] = [addressNumbered(1), addressNumbered(2)];
const first = ({ txid }) => ({ txid, vout: 0 });
const mined = spending([{ txid: 'aa'.repeat(32), vout: 0 }], Array(120).fill([giver, 10_000n]), 900);
const old = spending([{ txid: 'bb'.repeat(32), vout: 0 }], [[vault, 10_000n]], 900);
const grandparent = spending([first(mined)], [[giver, 9_000n]]);
const parent = spending([first(grandparent)], [[vault, 8_800n]]);
const [GRANDPARENT, PARENT] = [1_000n, 200n].map((feeSats) => ({ vsize: 82, feeSats }));

function search(entries, funding, { known = [], source = {} } = {}) {
  const drafts = funding.map((each) => ({
    network: 'btc-regtest',
    inputs: each.map((entry) => ({ ...first(entry), from: vault })),
  }));
  return unconfirmedAncestors(drafts, known, poolOver([sourceKnowing(() => entries, source)]), {});
}

test('the whole unconfirmed line is priced, for the first draft that has it', async () => {
  const entries = [mined, old, grandparent, parent];
  for (const source of [{}, { history: undefined }])
    expect(await search(entries, [[old, parent], [parent]], { source })).toEqual([[PARENT, GRANDPARENT], []]);
});

test('confirmed deposits take no look-up each, and others are looked up at their own address', async () => {
  const asked = [];
  const transactionStatus = async (txid, { address }) => (
    asked.push([txid, address]),
    { known: txid === parent.txid, height: null }
  );
  expect(
    await search([old, grandparent, parent], [[old, parent]], { source: { transactionStatus } }),
  ).toEqual([[PARENT]]);
  expect(asked).toEqual([
    [parent.txid, vault.address],
    [grandparent.txid, giver.address],
  ]);
});

test('past the history limit, only the waiting deposits and the unsent ones are priced', async () => {
  const asked = [];
  const pastLimit = (waiting) => ({
    history: async () => null,
    waiting: async () => waiting,
    transactionStatus: async (txid) => (asked.push(txid), { known: txid === parent.txid, height: null }),
  });
  const entries = [old, grandparent, parent];
  expect(await search(entries, [[old, parent]], { source: pastLimit([parent.txid]) })).toEqual([[PARENT]]);
  const known = [{ transaction: Transaction.fromBuffer(parent.raw), coins: [], isUnsent: true }];
  expect(await search(entries, [[old, parent]], { known, source: pastLimit([]) })).toEqual([[PARENT]]);
  expect(asked).not.toContain(old.txid);
  // With no such list either, each deposit is looked up.
  expect(await search(entries, [[old, parent]], { source: pastLimit(null) })).toEqual([[PARENT]]);
  expect(asked).toContain(old.txid);
});

test('a fee that cannot be worked out is left open', async () => {
  expect(await search([parent], [[parent]])).toEqual([[{ vsize: 82, feeSats: undefined }]]);
  expect(await search([parent], [[parent]], { source: { rawTransaction: async () => null } })).toEqual([
    [{ vsize: 0 }],
  ]);
});

test.each([
  [99, 1n],
  [100, undefined],
])('a deposit with %i inputs has the fee %s', async (count, feeSats) => {
  const inputs = Array.from({ length: count }, (_, vout) => ({ txid: mined.txid, vout }));
  const wide = spending(inputs, [[vault, BigInt(count) * 10_000n - 1n]]);
  expect(await search([mined, wide], [[wide]])).toMatchObject([[{ feeSats }]]);
});

test("a wallet's own transaction is valued by its record, and counts while it is still to be sent", async () => {
  const coins = [{ ...first(grandparent), valueSats: 9_000n, outputScript: giver.outputScript }];
  const knowing = (isUnsent) => ({
    known: [
      { transaction: Transaction.fromBuffer(old.raw), coins: [] },
      { transaction: Transaction.fromBuffer(parent.raw), coins, isUnsent },
    ],
  });
  expect(await search([], [[parent]], knowing(true))).toEqual([[PARENT]]);
  expect(await search([], [[parent]], knowing(false))).toEqual([[]]);
});
