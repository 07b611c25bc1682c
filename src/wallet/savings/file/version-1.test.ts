/** The samples have a vault for each state of a payment. The JSON holds the cards that their release showed. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { changeVault, importBackup, overview, paymentsOf, vaultPage, Wallet, walletFromBackup } from '..';
import { ledgerOf } from '../../payments/ledger';
import { PASSWORD, testPorts, testWallet, TODAY } from '../testing/wallets';
import { readEnvelope } from './envelope';

const sample = (name) => readFileSync(new URL(`../fixtures/version-1-payments${name}`, import.meta.url));
const [NEWEST, SPARE, BACKUP] = ['', '-spare', '-backup'].map((name) => sample(`${name}.nestegg`));
const DAY_MS = 86_400_000;

function open(slots) {
  const ports = testPorts();
  Object.assign(ports.storage.slots, slots);
  return Wallet.open(ports, PASSWORD);
}

const byLabel = (wallet, show) =>
  Object.fromEntries(wallet.content.vaults.map(({ id, label }) => [label, show(vaultPage(wallet, id))]));
const statesOf = (wallet) => byLabel(wallet, ({ payments }) => payments.map(({ state }) => state).join());

function resentBy({ content }, days = 0) {
  const labelOf = ({ inputs }) => content.vaults.find(({ id }) => id === inputs[0].coin.savedId).label;
  return ledgerOf(content, 'btc')
    .toResend(TODAY + days * DAY_MS)
    .map(labelOf);
}

test('each record becomes a part of its payment', async () => {
  const wallet = await open({ current: NEWEST });
  const shape = ({ state, amountSats, attempts }) =>
    `${state} ${amountSats} ${attempts.map(({ transactions }) => transactions.length)}`;
  expect(byLabel(wallet, ({ payments }) => payments.map(shape).join('; '))).toEqual({
    signed: 'unsent 200000 1',
    broadcast: 'sent 200000 1',
    confirmed: 'paid 200000 1',
    settled: 'paid 200000 1',
    'sped up': 'sent 200000 1,1',
    'original won': 'paid 200000 1,1',
    conflicted: 'unknown 200000 1',
    unsure: 'unknown 200000 1',
    stopped: 'stopped 200000 1',
    'other payee': 'sent 200000 1; failed 200000 1',
    'two transactions': 'unsent 200000 2',
    'one of two stopped': 'stopped 200000 2',
    'two in a row': 'sent 200000 1; sent 200000 1',
    'stopped last': 'stopped 200000 1',
  });
  expect(wallet.content.payments.map(({ told }) => told).reverse()).toEqual(
    paymentsOf(wallet).map(({ state }) => state),
  );
  expect(wallet.content.graph.filter(({ settled }) => settled)).toHaveLength(1);
  expect([13, 15].map((days) => resentBy(wallet, days))).toEqual([
    ['signed', 'two transactions', 'two transactions'],
    [],
  ]);
});

test('every transaction shows as it did, but for three wrong states', async () => {
  const released = JSON.parse(sample('.json').toString());
  const [speedUp, original] = released['original won'];
  Object.assign(speedUp, { state: 'replaced', replacedBy: original.txid });
  released['conflicted'][0].mayHaveBeenPaid = true;
  Object.assign(released['one of two stopped'][0], { state: 'stopped', canSpeedUp: false });
  const cards = byLabel(await open({ current: NEWEST }), ({ redemptions }) => redemptions);
  expect(
    JSON.parse(JSON.stringify(cards, (_, each) => (typeof each === 'bigint' ? Number(each) : each))),
  ).toEqual(released);
});

test('opening writes nothing, and the first change takes both copies to the newest version, whole', async () => {
  const wallet = await open({ current: NEWEST, previous: SPARE });
  const { slots, setAside } = wallet.ports.storage;
  const [before, { vaults }] = [paymentsOf(wallet), overview(wallet)];
  expect(slots.current).toBe(NEWEST);
  await changeVault(wallet, vaults[0].id, {});
  expect([setAside, ...[slots.current, slots.previous].map((bytes) => readEnvelope(bytes).version)]).toEqual([
    [],
    3,
    3,
  ]);
  for (const reopened of [await open(slots), await open({ previous: slots.previous })])
    expect([paymentsOf(reopened), overview(reopened).vaults]).toEqual([before, vaults]);
});

test('a spare copy may lack the last stop, so a repair from it sends nothing', async () => {
  expect(resentBy(await open({ current: SPARE }))).toContain('stopped last');
  const damaged = NEWEST.subarray(0, 300);
  const damagedWhileOpen = await open({ current: NEWEST, previous: SPARE });
  damagedWhileOpen.ports.storage.slots.current = damaged;
  for (const wallet of [await open({ current: damaged, previous: SPARE }), damagedWhileOpen]) {
    await wallet.repair();
    const reopened = await open(wallet.ports.storage.slots);
    expect([resentBy(reopened), statesOf(reopened)]).toMatchObject([
      [],
      { 'stopped last': 'stopped', confirmed: 'paid' },
    ]);
  }
});

test('a backup keeps every payment and sends none, as a wallet, imported or merged', async () => {
  const backup = { bytes: BACKUP, password: PASSWORD };
  const merged = await testWallet();
  await importBackup(merged, backup);
  for (const wallet of [
    await open({ current: BACKUP }),
    await walletFromBackup(testPorts(), backup),
    merged,
  ]) {
    expect([paymentsOf(wallet).length, resentBy(wallet), overview(wallet).openPayments]).toEqual([
      16,
      [],
      [],
    ]);
    expect(statesOf(wallet)).toMatchObject({ signed: 'stopped', 'original won': 'paid', unsure: 'unknown' });
  }
});

test('merging a backup into its own wallet changes no payment', async () => {
  const wallet = await open({ current: NEWEST });
  const before = paymentsOf(wallet);
  await importBackup(wallet, { bytes: BACKUP, password: PASSWORD });
  expect(paymentsOf(wallet)).toEqual(before);
});
