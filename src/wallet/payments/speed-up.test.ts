import { Transaction } from 'bitcoinjs-lib';
import { expect, test } from 'vitest';
import { spending } from '../../explorer/testing/mempools';
import { findPendingSpends } from '../../explorer/history/pending-spends';
import { checkReplaceable, prepareReplacement, prepareSpeedUp } from './speed-up';
import { addressNumbered, ANN, BOB, codes, saver } from './testing/saver';

async function onPaper() {
  const one = await saver();
  const request = (more) => ({ vaults: [one.home.vault], feeRate: 20, ...more });
  return {
    ...one,
    speedUp: (more?) => prepareSpeedUp(request(more), one.explorer),
    pending: () => findPendingSpends(one.explorer, [one.home]),
    replace: (spends) => prepareReplacement(request({}), spends, one.explorer),
  };
}

test('it keeps the payees, and takes the fee from the rest', async () => {
  const { home, pay, speedUp, fromPaper, mempool } = await onPaper();
  await expect(speedUp()).rejects.toThrow('No transaction from this vault is waiting');
  await pay();
  const faster = await speedUp();
  const feeSats = BigInt(20 * faster.drafts[0].maxVsize);
  const rest = { address: home.address, valueSats: 800_000n - feeSats };
  expect(faster.summary).toMatchObject({
    network: 'btc-regtest',
    destination: ANN,
    amountSats: 200_000n,
    feeRate: 20,
    feeSats,
    rest,
    warnings: [],
  });
  expect((await fromPaper(faster)).map(({ txid }) => txid)).toEqual(await mempool());
});

test('a rate is raised to the least, or refused, and so is too high a fee', async () => {
  const { explorer, pay, speedUp } = await onPaper();
  await pay({ feeRate: 7 });
  const { values, code } = await speedUp({ feeRate: 7.9 }).catch((error) => error);
  expect([code, values.minimumFeeRate]).toEqual(['BAD_FEE_RATE', expect.closeTo(8.05, 0.7)]);
  const rates = async (...asked) =>
    Promise.all(asked.map(async (feeRate) => (await speedUp({ feeRate })).summary.feeRate));
  const least = values.minimumFeeRate;
  expect(await rates(least, 'slow', 'fast')).toEqual([least, least, 10]);
  explorer.feeRates = async () => null;
  expect(await rates('fast')).toEqual([least]);
  await expect(speedUp({ feeRate: 900 })).rejects.toMatchObject({ code: 'FEE_TOO_HIGH' });
  await expect(speedUp({ feeRate: 900, allowHighFee: true })).resolves.toBeDefined();
});

test('some vaults have no speed-up', async () => {
  const { home, speedUp } = await onPaper();
  const check = (change) => () => checkReplaceable({ vaults: [home.vault, { ...home.vault, ...change }] });
  await expect(speedUp({ vaults: [{ ...home.vault, network: 'bch' }] })).rejects.toThrow('Bitcoin Cash');
  expect(check({ addressesAt: () => [] })).toThrow('range of addresses');
  expect(check({ key: undefined, keys: [], otherKeys: [] })).toThrow(/key/);
});

test('of several that wait, it takes the slowest and its like, and names the others', async () => {
  const { network, home, newVault, deposit, pay, speedUp, spread } = await onPaper();
  const vaults = [home, await newVault(), await newVault(), await newVault()];
  const deposits = [];
  for (const vault of vaults.slice(1)) deposits.push(await deposit(500_000n, vault));
  await network.mine(0);
  const sweep = (at, destination, feeRate) =>
    pay({ vaults: [vaults[at].vault], destination, feeRate, part: undefined });
  const toAnn = await sweep(0, ANN, 3);
  await sweep(1, BOB, 2);
  await sweep(2, BOB, 9);
  const unsigned = spending([{ txid: deposits[2].txid, vout: 0 }], [[addressNumbered(3), 400_000n]]);
  await spread(unsigned);

  const request = { vaults: vaults.map(({ vault }) => vault) };
  const { summary } = await speedUp(request);
  expect(summary).toMatchObject({ destination: BOB, transactionCount: 2 });
  expect(codes(summary.warnings)).toEqual(['NOT_ALL_SPED_UP', 'NOT_ALL_SPED_UP']);
  expect(summary.warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining(`${toAnn.txid} pays another address`),
    expect.stringContaining(`${unsigned.txid} is not sped up`),
  ]);
  await expect(speedUp({ ...request, feeRate: 9 })).rejects.toMatchObject({ code: 'BAD_FEE_RATE' });
  await expect(speedUp({ vaults: [vaults[3].vault] })).rejects.toThrow('did not sign it');
});

test('it hurries a later payment, and leaves the one whose rest that spends', async () => {
  const { pay, pending, replace } = await onPaper();
  const { txid } = await pay();
  await pay({ destination: BOB });
  const [parent, child] = await pending();
  const { drafts, summary } = await replace([parent, child]);
  expect([drafts[0].inputs[0].txid, codes(summary.warnings)]).toEqual([txid, ['PAYS_FOR_EARLIER']]);
  await expect(replace([parent, { ...child, coins: [] }])).rejects.toThrow('later payment');
  const stranger = Transaction.fromBuffer(spending([{ txid: 'ab'.repeat(32), vout: 0 }], []).raw);
  const altered = { ...parent, transaction: Object.assign(parent.transaction.clone(), { version: 1 }) };
  await expect(replace([altered, { transaction: stranger, coins: [] }])).rejects.toThrow(
    'coins from elsewhere',
  );
});

test.each([
  [5, ANN],
  [3, BOB],
])(
  'beside a payment and its child at 2 sat/vB, and a rival at %i, it hurries the one to %s',
  async (feeRate, payee) => {
    const { pay, prepare, pending, replace } = await onPaper();
    const [rival] = await (await prepare({ feeRate })).sign();
    await pay();
    await pay({ destination: BOB });
    const spends = await pending();
    const { summary } = await replace([
      ...spends,
      { ...spends[0], transaction: Transaction.fromHex(rival.hex) },
    ]);
    expect([summary.destination, codes(summary.warnings).includes('NOT_ALL_SPED_UP')]).toEqual([
      payee,
      false,
    ]);
  },
);

test('it says when the fee of a pending deposit cannot be told', async () => {
  const { network, pay, deposit, speedUp } = await onPaper();
  await pay({ part: undefined });
  await network.mine(0);
  await deposit();
  await pay();
  expect(codes((await speedUp()).summary.warnings)).toEqual(['EARLIER_FEE_UNKNOWN']);
});
