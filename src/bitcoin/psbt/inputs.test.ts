import { Transaction } from 'bitcoinjs-lib';
import { describe, expect, test, vi } from 'vitest';
import { simpleVault } from '../vault/kinds/simple';
import { testKey } from '../testing/spends';
import { publicHex, testLightning, testMaster, testPlan, vaultFromDescriptor } from '../testing/vaults';
import { InputChecker } from './inputs';

const LOCK = 1_930_089_600;
const [PLAIN, FINAL] = [0xffff_fffd, 0xffff_ffff];
const simple = (kind, locktime = LOCK, network = 'btc') => simpleVault(kind, network, locktime, testKey());

/** One deposit of 70,000 sats, the fields that an honest PSBT has for it, and a way to check other fields. */
function deposit(vault, { from = vault.addresses[0], version = 2, locktime = LOCK, sequence = PLAIN } = {}) {
  const funding = new Transaction();
  funding.addInput(new Uint8Array(32).fill(1), 0);
  funding.addOutput(Uint8Array.of(0x51), 1n);
  funding.addOutput(from.outputScript, 70_000n);
  const checker = new InputChecker(vault, { version, locktime });
  const honest = {
    nonWitnessUtxo: funding.toBuffer(),
    witnessUtxo: { script: from.outputScript, value: 70_000n },
  };
  const check = (fields = {}, index = 1) =>
    checker.check({ hash: funding.getHash(), index, sequence }, { ...honest, ...fields });
  return { funding, honest, check };
}

describe('an amount', () => {
  test('comes from the funding transaction', () => {
    const vault = simple('classic');
    const { funding, check } = deposit(vault);
    const [from] = vault.addresses;
    expect(check({ witnessUtxo: undefined })).toEqual({
      txid: funding.getId(),
      vout: 1,
      from,
      valueSats: 70_000n,
      paths: from.paths,
    });
  });

  test('is taken on trust only under Taproot, whose signatures cover it', () => {
    const unproven = { nonWitnessUtxo: undefined };
    expect(deposit(simple('taproot')).check(unproven).valueSats).toBe(70_000n);
    expect(() => deposit(simple('segwit')).check(unproven)).toThrow('lacks a funding');
    expect(() => deposit(simple('taproot')).check({ ...unproven, witnessUtxo: undefined })).toThrow(
      'lacks a funding',
    );
  });

  test.each([
    ['another amount', ({ witnessUtxo }) => ({ witnessUtxo: { ...witnessUtxo, value: 1n } })],
    [
      'another script',
      ({ witnessUtxo }) => ({ witnessUtxo: { ...witnessUtxo, script: Uint8Array.of(0x51) } }),
    ],
    [
      'another transaction',
      ({ nonWitnessUtxo }) => ({ nonWitnessUtxo: Uint8Array.of(2, ...nonWitnessUtxo.slice(1)) }),
    ],
    ['half a transaction', ({ nonWitnessUtxo }) => ({ nonWitnessUtxo: nonWitnessUtxo.slice(0, 50) })],
  ])('is refused beside %s', (_, fieldsFrom) => {
    const { honest, check } = deposit(simple('classic'));
    expect(() => check(fieldsFrom(honest))).toThrow('contradicts');
  });
});

test("a coin counts once, must exist, and must be the vault's", () => {
  const { check } = deposit(simple('classic'));
  check();
  expect(() => check()).toThrow('same coin twice');
  expect(() => check({}, 2)).toThrow('contradicts');
  expect(() => check({ witnessUtxo: undefined }, 0)).toThrow('not from this vault');
});

test.each([
  ['classic', 'btc', [undefined, 0x01], [0x00, 0x02, 0x41]],
  ['classic', 'bch', [undefined, 0x41], [0x00, 0x01, 0xc1]],
  ['segwit', 'btc', [undefined, 0x01], [0x00, 0x03, 0x81]],
  ['taproot', 'btc', [undefined, 0x00, 0x01], [0x02, 0x03, 0x81]],
])('%s on %s signs with the hash types %j, and not with %j', (kind, network, good, bad) => {
  const vault = simple(kind, LOCK, network);
  for (const sighashType of good) expect(deposit(vault).check({ sighashType }).vout).toBe(1);
  for (const sighashType of bad)
    expect(() => deposit(vault).check({ sighashType })).toThrow('whole transaction');
});

describe('the paths are those whose locks are met', () => {
  const VAULTS = {
    date: () => simple('segwit'),
    height: () => simple('classic', 900),
    'lock of 0': () => simple('classic', 0),
    delay: () => testLightning(144),
    'bare key': () => vaultFromDescriptor(`wsh(pk(${publicHex(1)}))`),
  };

  test.each([
    ['date', { locktime: LOCK }],
    ['date', { locktime: LOCK + 1, version: 1 }],
    ['height', { locktime: 900, sequence: FINAL - 1 }],
    ['lock of 0', { locktime: 0 }],
    ['delay', { sequence: 144 }],
    ['delay', { sequence: 145, locktime: 0 }],
    ['bare key', { sequence: FINAL, version: 1 }],
  ])('a %s is met by %j', (name, locks) => {
    expect(deposit(VAULTS[name](), locks).check().paths).toHaveLength(1);
  });

  test.each([
    ['date', { locktime: LOCK - 1 }],
    ['date', { sequence: FINAL }],
    ['height', { locktime: LOCK }],
    ['lock of 0', { locktime: 0, sequence: FINAL }],
    ['delay', { sequence: 143 }],
    ['delay', { sequence: 144, version: 1 }],
    ['delay', { sequence: PLAIN }],
  ])('a %s is not met by %j', (name, locks) => {
    expect(() => deposit(VAULTS[name](), locks).check()).toThrow('could never be sent');
  });

  test("the giver's path is left out before the giver's date", () => {
    const vault = testPlan({ kind: 'take-back', locktime: 900, takeBackLocktime: 950 });
    expect(deposit(vault, { locktime: 949 }).check().paths).toMatchObject([{ locktime: 900 }]);
  });
});

describe("a ranged descriptor's address", () => {
  /** Checks a deposit at `index`, and gives the indexes that had to be derived for it. */
  function lookFor(index, fields) {
    const vault = vaultFromDescriptor(`wsh(pk(${testMaster(1).neutered().toBase58()}/*))`);
    const [from] = vault.addressesAt(index);
    const addressesAt = vi.fn(vault.addressesAt);
    expect(deposit({ ...vault, addressesAt }, { from }).check(fields).from.address).toBe(from.address);
    return addressesAt.mock.calls.flat();
  }
  const hints = (...paths) => paths.map((path) => ({ path }));

  test.each(['bip32Derivation', 'tapBip32Derivation'])('is found at once by a hint in %s', (field) => {
    expect(lookFor(777, { [field]: hints("m/48'/0/777") })).toEqual([777]);
  });

  test('is found past hints that are wrong, repeated or no index at all', () => {
    expect(lookFor(777, { bip32Derivation: hints('m', "m/5'", 'm/0/6', 'm/1/6', 'm/0/777') })).toEqual([
      6, 777,
    ]);
  });

  test('is looked for at the first 20 indexes without a hint', () => {
    expect(lookFor(19, {}).at(-1)).toBe(19);
    expect(() => lookFor(20, {})).toThrow('not from this vault');
  });

  test('is not looked for past 40 hints, as each costs time', () => {
    const bip32Derivation = hints(...Array(40).fill('m/6'), 'm/777');
    expect(() => lookFor(777, { bip32Derivation })).toThrow('not from this vault');
  });
});
