/** The other kinds and the plans in a wallet, on the real node. */
import { afterAll, beforeAll, expect, test } from 'vitest';
import { REGTEST_DESTINATION as destination } from '../../src/bitcoin/testing/spends';
import { testPlan, testXpub, vaultFromDescriptor } from '../../src/bitcoin/testing/vaults';
import { SIMPLE_KINDS } from '../../src/common/kinds';
import { issueCertificate } from '../../src/wallet/create/create';
import { prepareRedemption } from '../../src/wallet/redeem/prepare-redemption';
import * as savings from '../../src/wallet/savings';
import { overview, prepareSpeedUp, sendRedemption, vaultsOf } from '../../src/wallet/savings';
import { testWallet } from '../../src/wallet/savings/testing/wallets';
import { startNode } from '../harness/node';
import { startElectrum } from '../harness/stand-ins';
import { code, explorerOf, vaultUntil } from './support';

const network = 'btc-regtest';
let node, electrum;
beforeAll(async () => {
  node = await startNode({ medianTimePast: Date.parse('2026-06-01') / 1000 });
  electrum = await startElectrum(node);
});
afterAll(() => Promise.all([electrum?.stop(), node?.stop()]));

const keep = async (wallet, vault) =>
  (await savings.keepCertificate(wallet, await issueCertificate({ vault }))).savedId;

async function deposit(vault, sats) {
  await node.fund(vault.addresses[0].outputScript, sats);
  await node.mine();
}

async function send(vaults, explorer) {
  const redemption = await prepareRedemption({ vaults, destination, feeRate: 2 }, explorer);
  await redemption.sign();
  expect(await redemption.broadcast(explorer)).toMatchObject([{ sent: true }]);
}

async function speedUp(vaults, explorer) {
  const faster = await prepareSpeedUp({ vaults, feeRate: 9 }, explorer);
  const [{ txid, hex }] = await faster.sign();
  await node.send(hex);
  await node.mine();
  expect(await node.confirmations(txid)).toBe(1);
}

test('a restore finds every kind, and they redeem and speed up in one transaction', async () => {
  const [lost, wallet, explorer] = [await testWallet(), await testWallet(), explorerOf([electrum])];
  for (const kind of SIMPLE_KINDS)
    await deposit(
      (await vaultUntil(lost, kind === 'bip46' ? '2020-02-01' : '2026-03-09', { kind })).vault,
      100_000,
    );
  await expect(vaultUntil(lost, '2038-01-20', { kind: 'segwit' })).rejects.toEqual(code('BAD_DATE'));
  const { found } = await savings.restoreVaults(wallet, { network, toYear: 2026 }, explorer);
  expect(found.map(({ kind }) => kind).sort()).toEqual([...SIMPLE_KINDS].sort());

  const vaults = vaultsOf(
    wallet,
    found.map(({ id }) => id),
  );
  expect(
    await sendRedemption(
      wallet,
      await prepareRedemption({ vaults, destination, feeRate: 2 }, explorer),
      explorer,
    ),
  ).toMatchObject([{ sent: true }]);
  await speedUp(vaults, explorer);
});

test.each(SIMPLE_KINDS)('a %s vault speeds up by itself', async (kind) => {
  const { vault } = await vaultUntil(await testWallet(), '2026-04-01', { kind });
  const explorer = explorerOf([electrum]);
  await deposit(vault, 100_000);
  await send([vault], explorer);
  await speedUp([vault], explorer);
});

test('an inheritance by date reminds its owner 30 days ahead, and not its heir', async () => {
  const { height } = await node.tip();
  const terms = { kind: 'dated-inheritance', heirLocktime: height + 30 * 144 + 3 };
  const [owner, heir] = [1, 2].map((party) => testPlan(terms, { held: [party] }));
  const [owners, heirs, explorer] = [await testWallet(), await testWallet(), explorerOf([electrum])];
  await keep(owners, owner);
  await keep(heirs, heir);
  const sync = async (wallet) =>
    (await savings.syncWallet(wallet, network, explorer)).events.map(({ type }) => type);
  await deposit(owner, 100_000);
  expect([await sync(owners), await sync(heirs)]).toEqual([['deposit'], ['deposit']]);
  await node.mine(2);
  expect([await sync(owners), await sync(heirs)]).toEqual([['renew-soon'], []]);
});

test("an inheritance reminds its owner, opens to the heir coin by coin, and the heir's spend stays the heir's", async () => {
  const terms = { kind: 'inheritance', delay: { unit: 'blocks', value: 12 } };
  const [owner, heir] = [1, 2].map((party) => testPlan(terms, { held: [party] }));
  const [owners, heirs, explorer] = [await testWallet(), await testWallet(), explorerOf([electrum])];
  await keep(owners, owner);
  await keep(heirs, heir);
  const sync = async (wallet) =>
    (await savings.syncWallet(wallet, network, explorer)).events.map(({ type }) => type);
  await deposit(owner, 100_000);
  await node.mine(6);
  await deposit(owner, 50_000);
  expect([await sync(owners), await sync(heirs)]).toEqual([
    ['deposit', 'deposit'],
    ['deposit', 'deposit'],
  ]);
  expect([owners, heirs].map((wallet) => overview(wallet).totals[0].readySats)).toEqual([150_000n, 0n]);

  await node.mine(3);
  expect([await sync(owners), await sync(owners), await sync(heirs)]).toEqual([['renew-soon'], [], []]);
  await node.mine();
  expect(await sync(heirs)).toEqual(['unlocked']);
  expect(overview(heirs).totals).toMatchObject([{ readySats: 100_000n, lockedSats: 50_000n }]);

  await send([heir], explorer);
  await expect(prepareSpeedUp({ vaults: [owner], feeRate: 9 }, explorer)).rejects.toThrow('did not sign it');
  await speedUp([heir], explorer);
});

test('of a shared plan, both certificates are kept, and a spend by the other keys is not signed again', async () => {
  const holding = (...held) =>
    testPlan({ kind: 'shared', locktime: 100, threshold: 2 }, { parties: 4, held });
  const [wallet, explorer] = [await testWallet(), explorerOf([electrum])];
  const id = await keep(wallet, holding(1));
  expect(overview(wallet).vaults).toMatchObject([{ needsCosigners: true }]);
  for (const party of [2, 1, 2]) await keep(wallet, holding(party));
  expect(overview(wallet).vaults).toMatchObject([{ needsCosigners: false }]);
  expect(wallet.content.vaults[0].moreCertificates).toHaveLength(1);
  expect(savings.certificateOf(wallet, id).vault.otherKeys).toEqual([]);

  await deposit(holding(1), 100_000);
  await send([holding(3, 4)], explorer);
  await expect(prepareSpeedUp({ vaults: vaultsOf(wallet, [id]), feeRate: 9 }, explorer)).rejects.toThrow(
    'did not sign it',
  );
  await node.mine();
  await deposit(holding(1), 100_000);
  await send(vaultsOf(wallet, [id]), explorer);
  await speedUp([holding(1, 2, 3)], explorer);
});

test('a ranged descriptor is refused, not half followed', async () => {
  const vault = vaultFromDescriptor(`wsh(and_v(v:pk(${testXpub(1)}/0/*),older(10)))`);
  await expect(keep(await testWallet(), vault)).rejects.toThrow('range of addresses');
});
