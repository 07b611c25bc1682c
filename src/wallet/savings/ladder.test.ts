/** Ladders over stand-in sources. e2e/savings/ladder.test.ts has the real node. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseAddress } from '../../bitcoin/addresses';
import { fundingSlotsOfDays, fundingSlotsOfLadder } from '../../bitcoin/keys/funding';
import { totalSats } from '../../bitcoin/spend/drafts';
import { inputFor } from '../../bitcoin/spend/inputs';
import { draftSharing, looksShared } from '../../bitcoin/spend/shares';
import { readCertificate } from '../../certificate/read';
import { DAY } from '../../common/locks';
import { FakeChain, poolOver } from '../../explorer/testing/fake-chain';
import { withFeeRate } from '../payments/replacement-fee';
import { prepareSpeedUp } from '../payments/speed-up';
import { ANN, codes, saver } from '../payments/testing/saver';
import { prepareRedemption } from '../redeem/prepare-redemption';
import { describeRedemption } from '../redeem/redemption';
import * as savings from '.';
import { prepareFill } from './ladder-fill';
import { addFundingAddress } from './ladder-funding';
import { findLadder } from './ladder-groups';
import { payToManyList } from './ladder-list';
import { keychainOf } from './records';
import { scopeOf } from './restore-scope';
import { PASSWORD, testPorts, testWallet } from './testing/wallets';

const network = 'btc-regtest';
const RENT = { network, lock: { until: '2030-01-01' }, every: 'month', count: 3, label: 'Rent' };
const refusal = (code) => expect.objectContaining({ code });

async function ladderSaver(more = {}) {
  const user = await saver();
  const { fundingAddress } = await savings.addLadder(user.wallet, { ...RENT, ...more });
  const ladder = () => findLadder(user.wallet.content, fundingAddress);
  return {
    ...user,
    fundingAddress,
    payIn: (sats) => user.deposit(sats, parseAddress(fundingAddress, network)),
    fill: (more = {}) => prepareFill(user.wallet, ladder(), { feeRate: 2, ...more }, user.explorer),
  };
}

/** The length of another ladder from the same day that gets the same funding address. */
function collidingCount() {
  const months = (count) => Array.from({ length: count }, (_, at) => Date.UTC(2030, at) / 1000);
  let count = 4;
  while (fundingSlotsOfLadder(months(count))[0] !== fundingSlotsOfLadder(months(3))[0]) count++;
  return count;
}

async function chainWithWaitingMoney() {
  const chain = new FakeChain();
  const explorer = poolOver([
    chain.source({
      takesBatches: true,
      summaries: async (watched) => watched.map((one) => ({ transactionCount: chain.unspent(one).length })),
    }),
  ]);
  const { fundingAddress } = await savings.addLadder(await testWallet(), RENT);
  chain.deposit(70_000n, { watched: parseAddress(fundingAddress, network) });
  return { explorer, fundingAddress };
}

async function backupOf(wallet) {
  let bytes;
  await savings.exportBackup(wallet, async (data) => Boolean((bytes = data)));
  return { bytes, password: PASSWORD };
}

test('the funding addresses of the same words and dates never change', async () => {
  const wallet = await testWallet();
  const found = [];
  for (const network of ['btc', 'bch', 'btc-regtest']) {
    const { fundingAddress } = await savings.addLadder(wallet, { ...RENT, network });
    found.push(`${findLadder(wallet.content, fundingAddress).funding.path} ${fundingAddress}`);
  }
  expect(found).toMatchInlineSnapshot(`
    [
      "m/65'/0'/100'/187' 37a8bjWyDUhtTSvuL98czdLKYD3m7qkwA9",
      "m/65'/145'/100'/187' bitcoincash:pznmpp6xz5044edgsk5a5esn5pgerrl2zvq7er0hg9",
      "m/65'/1'/100'/187' 2N9hBjw3Xm5o9gSnmyQDv3eqDWcRJxWXZzE",
    ]
  `);
  expect(savings.overview(wallet)).toMatchObject({
    vaults: { length: 9 },
    backup: { atRiskVaultIds: [], newVaults: 9 },
  });
});

test('a restore by its first day, or by any year, asks about every slot that a ladder can have', () => {
  fc.assert(
    fc.property(fc.integer({ min: 6000, max: 49_000 }), fc.nat(400), (day, gap) => {
      const slots = fundingSlotsOfLadder([day * DAY, (day + gap) * DAY]);
      expect(slots.toSorted((a, b) => a - b)).toEqual(fundingSlotsOfDays([day]));
      expect(Math.max(...slots)).toBeLessThan(256);
    }),
  );
});

test.each(['btc', 'bch'])('funding addresses add under 3% to a restore of %s', async (network) => {
  const { fundings, coverage } = scopeOf(await testWallet(), { network });
  expect(fundings.slots).toHaveLength(256);
  expect(256 / (coverage.total - 256)).toBeLessThan(0.03);
});

test('a restore that was stored without funding addresses goes on, and adds them', async () => {
  const wallet = await testWallet();
  const stored = { network: 'bch', otherChain: false, kinds: ['classic'], fromDay: 21_915, toDay: 22_279 };
  await wallet.update((content) => void (content.scans = [{ ...stored, done: 300, total: 365 }]));
  expect(scopeOf(wallet, { network: 'bch' }).coverage.countLacking(1)).toBe(65 + 256);
});

test("a restore of another year, stored when all its vaults were asked about, finds a ladder's money", async () => {
  const [{ explorer, fundingAddress }, wallet] = [await chainWithWaitingMoney(), await testWallet()];
  const request = { network, fromYear: 2040, toYear: 2040 };
  const { record } = scopeOf(wallet, request);
  const total = record.total - 256;
  const answered = ['a', 'b'].map((operator) => ({ operator, runs: [[0, total]] }));
  await wallet.update((content) => void (content.scans = [{ ...record, total, done: total, answered }]));
  const { found } = await savings.restoreVaults(wallet, request, explorer);
  expect([found, wallet.content.scans]).toMatchObject([[{ address: fundingAddress }], []]);
});

test('no two ladders of a wallet share an address, and the same dates give the same ladder', async () => {
  const wallet = await testWallet();
  const addresses = [];
  for (let count = 2; count < 18; count++)
    addresses.push((await savings.addLadder(wallet, { ...RENT, count })).fundingAddress);
  expect(new Set(addresses).size).toBe(16);
  expect((await savings.addLadder(wallet, { ...RENT, count: 9 })).fundingAddress).toBe(addresses[7]);
  expect(addresses).not.toContain((await savings.addLadder(wallet, { ...RENT, count: 18 })).fundingAddress);
  expect(wallet.content.vaults).toHaveLength(18 + 17);
}, 60_000);

test('shares are even, and add up with the fee, before and after a speed-up', async () => {
  const { vault } = keychainOf(await testWallet()).funding({ network, coin: 1 }, 0);
  const input = inputFor(vault, { ...vault.addresses[0], txid: 'aa'.repeat(32), vout: 0, valueSats: 0n });
  const amounts = fc.array(fc.bigInt(10n ** 7n, 10n ** 14n), { minLength: 1, maxLength: 20 });
  const rates = fc.integer({ min: 1, max: 2000 }).map((tenths) => tenths / 10);
  fc.assert(
    fc.property(amounts, fc.integer({ min: 2, max: 260 }), rates, (values, count, feeRate) => {
      const inputs = values.map((valueSats) => ({ ...input, valueSats }));
      const payees = Array.from({ length: count }, (_, at) => ({
        address: `${at}`,
        outputScript: new Uint8Array(23),
      }));
      const first = draftSharing({ network, inputs, payees, feeRate });
      const faster = withFeeRate({ draft: first, vsize: first.maxVsize, ancestors: [] }, feeRate + 1);
      for (const draft of [first, faster]) {
        expect(totalSats(draft.outputs) + draft.feeSats).toBe(totalSats(inputs));
        const least = draft.outputs.at(-1).valueSats;
        expect(draft.outputs.every(({ valueSats }) => [0n, 1n].includes(valueSats - least))).toBe(true);
        expect(Number(draft.feeSats)).toBeGreaterThanOrEqual(Math.floor(feeRate * draft.maxVsize));
        expect(looksShared(draft)).toBe(true);
      }
    }),
  );
});

test('a fill is one payment, which is sent again, sped up evenly, and not made twice', async () => {
  const user = await ladderSaver();
  await user.payIn(900_001n);
  await user.network.mine(0);
  await user.payIn(100_000n);
  const fill = await user.fill();
  expect(codes(fill.summary.warnings)).toContain('PENDING_COINS');
  expect(describeRedemption(fill.summary)).toMatchInlineSnapshot(`
    "Network: Bitcoin regtest
    Amount: 0.00999189 tBTC
    Fee: 0.00000812 tBTC (2 sat/vB)
    Shared among 3 vaults:
    0.00333063 tBTC until 1 January 2030, to 2NCorvC14KGBgxu3aeeBVjz2zveFpQJm4G5
    0.00333063 tBTC until 1 February 2030, to 2N3gMHNNsktZdhNBhFCHGz2Uo3SR7g3RckK
    0.00333063 tBTC until 1 March 2030, to 2N44sHz56tCRpc3jjvvAXeoL6qKCBxvAzxF"
  `);
  const [{ txid }] = await user.send(fill);
  await expect(user.fill()).rejects.toEqual(refusal('NO_FUNDS'));
  await user.evict(txid);
  await user.sync();
  expect(await user.mempool()).toContain(txid);

  const faster = await savings.prepareStoredSpeedUp(user.wallet, { txid, feeRate: 30 }, user.explorer);
  expect(savings.cautionsFor(user.wallet, faster)).toEqual([]);
  await user.send(faster);
  await user.network.mine(0);
  await user.sync();
  const amountSats = 1_000_001n - faster.summary.feeSats;
  expect(savings.paymentsOf(user.wallet)).toMatchObject([{ state: 'paid', amountSats, sharedAmong: 3 }]);
  expect(savings.overview(user.wallet).ladders).toMatchObject([
    { confirmedSats: amountSats, funding: { confirmedSats: 0n }, nextUnlock: Date.UTC(2030, 0) / 1000 },
  ]);

  await user.payIn(500_000n);
  const next = await user.fill();
  expect(savings.cautionsFor(user.wallet, next)).toEqual([]);
  expect(codes(next.summary.warnings)).not.toContain('FUNDING_USED_BEFORE');
});

test('a fill refuses dust and high fees, and leaves out crumbs and vaults that have unlocked', async () => {
  const user = await ladderSaver({ lock: { until: '2025-01-01' }, every: 'year', count: 9, allowPast: true });
  await user.payIn(290n);
  await expect(user.fill()).rejects.toThrow(/^290 .* too little to share/);
  await user.payIn(3000n);
  await expect(user.fill()).rejects.toEqual(refusal('NO_FUNDS'));
  await user.payIn(5000n);
  await expect(user.fill()).rejects.toEqual(refusal('FEE_TOO_HIGH'));
  await expect(user.fill({ feeRate: 1001 })).rejects.toEqual(refusal('FEE_TOO_HIGH'));
  const { summary } = await user.fill({ allowHighFee: true });
  expect(codes(summary.warnings)).toEqual(expect.arrayContaining(['RUNGS_UNLOCKED', 'DUST_LEFT']));
  expect(summary.shares[0].lockedUntil).toBeGreaterThan(Date.UTC(2026, 0) / 1000);
  expect(summary.amountSats + summary.feeSats).toBe(8000n);
});

test('a fill takes no more unconfirmed deposits than nodes allow', async () => {
  const user = await ladderSaver();
  for (let count = 0; count < 26; count++) await user.payIn(50_000n);
  const { summary } = await user.fill();
  expect([summary.coinCount, codes(summary.warnings).includes('COINS_LEFT')]).toEqual([24, true]);
});

test('money that was never shared comes back from the words, and is shared only among dates given again', async () => {
  const { explorer, fundingAddress } = await chainWithWaitingMoney();
  const wallet = await testWallet();
  await savings.restoreVaults(wallet, { network, dates: ['2030-01-01'] }, explorer);
  const { vaults, ladders } = savings.overview(wallet);
  expect([vaults, ladders]).toMatchObject([
    [{ address: fundingAddress, isFunding: true, readySats: 70_000n, warnings: [] }],
    [],
  ]);
  expect(() => findLadder(wallet.content, fundingAddress)).toThrow(/does not know its ladder's dates/);
  const away = { vaults: savings.vaultsOf(wallet, [vaults[0].id]), destination: ANN, feeRate: 1 };
  expect(await (await prepareRedemption(away, explorer)).sign()).toHaveLength(1);

  const again = await savings.addLadder(wallet, RENT);
  expect([again.fundingAddress, codes(again.warnings)]).toEqual([fundingAddress, ['FUNDING_USED_BEFORE']]);
});

test('a funding address has a certificate, which redeems it without the wallet', async () => {
  const user = await ladderSaver();
  await user.payIn(80_000n);
  const { vault } = readCertificate(findLadder(user.wallet.content, user.fundingAddress).funding.certificate);
  const away = await prepareRedemption({ vaults: [vault], destination: ANN, feeRate: 1 }, user.explorer);
  expect(await user.fromPaper(away)).toMatchObject([{ sent: true }]);
});

test('a part that is sent from a funding address keeps its amount in a speed-up', async () => {
  const user = await ladderSaver();
  await user.payIn(800_000n);
  const vaults = [savings.certificateAt(user.wallet, user.fundingAddress).vault];
  const { txid } = await user.pay({ vaults });
  const { summary } = await savings.prepareStoredSpeedUp(user.wallet, { txid, feeRate: 9 }, user.explorer);
  expect([summary.amountSats, summary.shares]).toEqual([200_000n, undefined]);
});

test('a speed-up keeps a part whole, even one that is as large as its rest', async () => {
  const user = await ladderSaver();
  await user.payIn(800_000n);
  const vaults = [savings.certificateAt(user.wallet, user.fundingAddress).vault];
  const destination = (await savings.addVault(user.wallet, { ...RENT, lock: { until: '2031-01-01' } }))
    .certificate.vault.addresses[0].address;
  const { feeSats } = (await user.prepare({ vaults, destination })).summary;
  const part = { amountSats: (800_000n - feeSats) / 2n, restTo: user.home.address };
  const { txid } = await user.pay({ vaults, destination, part });
  for (const { summary } of [
    await savings.prepareStoredSpeedUp(user.wallet, { txid, feeRate: 9 }, user.explorer),
    await prepareSpeedUp({ vaults, feeRate: 9 }, user.explorer),
  ])
    expect([summary.amountSats, summary.shares]).toEqual([part.amountSats, undefined]);
});

test('a stored fill of two vaults is sped up evenly', async () => {
  const user = await ladderSaver({ count: 2 });
  await user.payIn(800_000n);
  const [{ txid }] = await user.send(await user.fill());
  const { summary } = await savings.prepareStoredSpeedUp(user.wallet, { txid, feeRate: 10 }, user.explorer);
  expect(summary.shares.map(({ valueSats }) => valueSats * 2n)).toEqual(Array(2).fill(summary.amountSats));
});

test('a fill is no payment to its first vault alone', async () => {
  const user = await ladderSaver();
  await user.payIn(900_000n);
  const fill = await user.fill();
  const { destination } = fill.summary;
  const [{ txid }] = await user.send(fill);
  expect(await user.cautions({ destination })).toEqual([]);

  await user.evict(txid);
  const vaults = [savings.certificateAt(user.wallet, user.fundingAddress).vault];
  const sweep = await user.prepare({ vaults, destination, part: undefined, feeRate: 9 });
  expect(savings.cautionsFor(user.wallet, sweep)).toMatchObject([
    { code: 'REPLACES_PAYMENT', message: expect.stringContaining("a ladder's 3 vaults") },
  ]);
  await user.send(sweep);
  await user.network.mine(0);
  await user.sync();
  expect(savings.paymentsOf(user.wallet).map(({ state, sharedAmong }) => [state, sharedAmong])).toEqual([
    ['paid', undefined],
    ['failed', 3],
  ]);
});

test('a fill of a shorter ladder at the same address is a sign of another use', async () => {
  const [user, other] = [await ladderSaver(), await testWallet()];
  await user.payIn(900_000n);
  await user.send(await user.fill());
  await savings.addLadder(other, { ...RENT, count: collidingCount() });
  await savings.syncWallet(other, network, user.explorer);
  await user.payIn(5_000_000n);
  const ladder = findLadder(other.content, user.fundingAddress);
  const { summary } = await prepareFill(other, ladder, { feeRate: 1 }, user.explorer);
  expect(codes(summary.warnings)).toContain('FUNDING_USED_BEFORE');
});

test('two computers that gave one address to two ladders must say which is meant', async () => {
  const count = collidingCount();
  const [user, other] = [await ladderSaver(), await testWallet()];
  const { ladderId, fundingAddress } = await savings.addLadder(other, { ...RENT, count });
  await savings.importBackup(user.wallet, await backupOf(other));
  expect(() => findLadder(user.wallet.content, fundingAddress)).toThrow(ladderId);
  await user.payIn(5_000_000n);
  const chosen = findLadder(user.wallet.content, ladderId);
  const { summary } = await prepareFill(user.wallet, chosen, { feeRate: 1 }, user.explorer);
  expect([summary.shares.length, codes(summary.warnings)[0]]).toEqual([count, 'FUNDING_USED_BEFORE']);
});

test('a ladder from a backup of other words is never paid into', async () => {
  const [user, stranger] = [await saver(), await testWallet(testPorts(), `${'zoo '.repeat(11)}wrong`)];
  const { fundingAddress } = await savings.addLadder(stranger, RENT);
  await savings.importBackup(user.wallet, await backupOf(stranger));
  const ladder = findLadder(user.wallet.content, fundingAddress);
  await expect(prepareFill(user.wallet, ladder, { feeRate: 1 }, user.explorer)).rejects.toEqual(
    refusal('KEY_MISMATCH'),
  );
});

test('vaults that are only named as a ladder are grouped if all are there, and can get an address', async () => {
  const wallet = await testWallet();
  const add = (until, label) => savings.addVault(wallet, { network, lock: { until }, label });
  await add('2030-01-01', 'Rent 1/3');
  await add('2030-02-01', 'Rent 2/3');
  await add('2031-02-01', 'Backwards 1/2');
  await add('2031-01-01', 'Backwards 2/2');
  expect(savings.overview(wallet).ladders).toEqual([]);
  await add('2030-03-01', 'Rent 3/3');
  const [{ id, label, funding }] = savings.overview(wallet).ladders;
  expect([label, funding]).toEqual(['Rent', undefined]);
  const { fundingAddress } = await savings.addLadder(await testWallet(), RENT);
  expect(await addFundingAddress(wallet, id)).toMatchObject({ fundingAddress });
  expect(savings.overview(wallet).ladders).toHaveLength(1);
});

test('the lists for Sparrow and Electrum add up, in each unit, and a name stays text', async () => {
  const wallet = await testWallet();
  const { ladderId } = await savings.addLadder(wallet, { ...RENT, count: 2, label: '=Rent, "flat"' });
  const ladder = findLadder(wallet.content, ladderId);
  const [a, b] = ladder.rungs.map(({ addresses }) => addresses[0].address);
  const list = async (format, unit?, totalSats = 200_001n) =>
    (await payToManyList(wallet, ladder, { format, unit, totalSats })).text;
  expect(await list('sparrow')).toBe(
    `Address,Amount (sats),Label\n${a},100001,"'=Rent, ""flat"" 1/2"\n${b},100000,"'=Rent, ""flat"" 2/2"\n`,
  );
  expect(await list('electrum')).toBe(`${a}, 0.00100001\n${b}, 0.00100000\n`);
  expect(await list('electrum', 'milli')).toBe(`${a}, 1.00001\n${b}, 1.00000\n`);
  await expect(list('sparrow', 'milli')).rejects.toEqual(refusal('BAD_INPUT'));
  await expect(list('electrum', 'sats', 1000n)).rejects.toEqual(refusal('BAD_AMOUNT'));
});
