import { hex } from '@scure/base';
import { script as scripts } from 'bitcoinjs-lib';
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { REGTEST_DESTINATION, testKey } from '../../bitcoin/testing/spends';
import { MANGLINGS } from '../testing/manglings';
import { meaningOf, refusalOf, sampleVault, warningsOf } from '../testing/samples';
import { readCertificate } from '.';

const hexOf = ({ script }) => hex.encode(script.bytes);
const addressOf = ({ addresses }) => addresses[0].address;
const inFours = (text) => text.replace(/.{4}/g, '$& ');

const vault = sampleVault({ form: 'key' });
const wif = vault.key.revealWif('btc');
const publicKey = hex.encode(vault.key.publicKey);
const withLock = (lock) => `${lock} OP_CHECKLOCKTIMEVERIFY OP_DROP ${publicKey} OP_CHECKSIG`;
const lockOf = (input) => readCertificate(input).vault.script.locktime;

const pushes = ({ script }, write) =>
  scripts
    .decompile(script.bytes)
    .map((chunk) =>
      typeof chunk === 'number' ? scripts.toASM([chunk]) : write(hex.encode(chunk), chunk.length),
    )
    .join(' ')
    .replace('OP_NOP2', 'OP_CHECKLOCKTIMEVERIFY');
const decimal = (v) => pushes(v, (data) => data).replace(/^\w+/, v.script.locktime);

const NOTATIONS = {
  hex: hexOf,
  'upper-case hex after 0x': (v) => `0x${hexOf(v).toUpperCase()}`,
  'hex in fours': (v) => inFours(hexOf(v)),
  'hex in bytes': (v) => hexOf(v).replace(/../g, '$& '),
  'a coinb.in link': (v) => `https://coinb.in/?verify=${hexOf(v)}#verify`,
  'Bitcoin Core': decimal,
  bitcoinjs: (v) => scripts.toASM(v.script.bytes),
  bitcore: (v) => pushes(v, (data, length) => `${length} 0x${data}`),
  Esplora: (v) =>
    pushes(v, (data, length) => `OP_PUSHBYTES_${length} ${data}`).replace('CHECKLOCKTIMEVERIFY', 'CLTV'),
  bitcoinj: (v) => pushes(v, (data, length) => `PUSHDATA(${length})[${data}]`).replace(/OP_(?=[A-Z])/g, ''),
  'by hand': (v) =>
    decimal(v)
      .replace(/OP_/g, '')
      .replace('CHECKLOCKTIMEVERIFY', 'CLTV')
      .replace(/\b[0-9a-f]+\b/g, '<$&>')
      .toLowerCase(),
};

const VAULTS = ['key', 'key-hash'].flatMap((form) =>
  [true, false].flatMap((compressed) =>
    [8, 850_000, 1_924_992_000, 2 ** 31].map((locktime) =>
      sampleVault({ form, locktime, key: testKey(3, compressed) }),
    ),
  ),
);

test.each(Object.entries(NOTATIONS))('a key and a script as %s', (_, write) => {
  for (const vault of VAULTS) {
    const found = readCertificate(`Key: ${vault.key.revealWif('btc')}\nScript: ${write(vault)}\n`);
    expect(meaningOf(found)).toMatchObject({ script: hexOf(vault), key: vault.key.revealWif('btc') });
    expect(addressOf(found.vault)).toBe(addressOf(vault));
  }
});

test.each(Object.entries(MANGLINGS))('%s changes nothing in loose text', (_, mangle) => {
  for (const vault of VAULTS.filter((_, index) => index % 3 === 0)) {
    for (const write of [hexOf, decimal, NOTATIONS.bitcore]) {
      const text = `${vault.key.revealWif('btc')} ${write(vault)}`;
      expect(meaningOf(readCertificate(mangle(text)))).toEqual(meaningOf(readCertificate(text)));
      expect(meaningOf(readCertificate(mangle(`${text} ${addressOf(vault)}`)))).toEqual(meaningOf({ vault }));
    }
  }
});

const COINBIN = '../shared/vectors/coinbin.json';
test('coinb.in’s published vectors', ({ skip }) => {
  if (!existsSync(COINBIN)) {
    console.warn(`Not run: ${COINBIN} is not beside this checkout.`);
    skip(`${COINBIN} is absent`);
  }
  const { vectors } = JSON.parse(readFileSync(COINBIN, 'utf8'));
  expect(vectors.length).toBeGreaterThan(0);
  for (const { script, address, locktime } of vectors) {
    const { vault } = readCertificate(script, { network: 'btc-testnet3' });
    expect([addressOf(vault), vault.script.locktime, vault.key]).toEqual([address, locktime, undefined]);
  }
});

test('a bare script is watch-only, shows its P2SH address and warns of the P2WSH one', () => {
  const found = readCertificate(hexOf(vault));
  const segwit = addressOf(sampleVault({ form: 'key', addressType: 'p2wsh' }));
  expect(meaningOf(found)).toMatchObject({ addresses: [addressOf(vault), segwit], key: undefined });
  expect(warningsOf(found)).toEqual(['NETWORK_ASSUMED', 'ADDRESS_TYPE_UNKNOWN', 'ADDRESS_UNCONFIRMED']);
  expect(found.warnings[1].message).toContain(segwit);
});

test('a key in the other compression still fits, and the script stays as given', () => {
  const uncompressed = sampleVault({ key: testKey(1, false) });
  expect(meaningOf(readCertificate(`${wif} ${hexOf(uncompressed)}`))).toEqual(
    meaningOf({ vault: uncompressed }),
  );
});

test('a key that ends like a push does not join the script after it', () => {
  const key = 'cQcc2Cs5hiDG97ARcmorfF4aLHGgH8kpA6ktBvftBe8Bm5Dhuw4C';
  expect(lockOf(`${key} 04254d195db17576a9143a72f711c436e95b1cb88fc3992d83103f320e2688ac`)).toBe(
    1_561_939_237,
  );
});

describe('an address beside the script', () => {
  test.each([
    { network: 'btc', addressType: 'p2wsh' },
    { network: 'btc-regtest', addressType: 'p2wsh' },
    { network: 'bch' },
    { network: 'bch-regtest' },
  ])('picks the type and network: %o', (options) => {
    const vault = sampleVault(options);
    for (const address of [
      addressOf(vault),
      inFours(addressOf(vault)),
      addressOf(vault).replace(/.*:/, '').toUpperCase(),
    ]) {
      const found = readCertificate(
        `${address}\n${hexOf(vault)}\n${inFours(vault.key.revealWif(vault.network))}`,
      );
      expect(meaningOf(found)).toEqual(meaningOf({ vault }));
      expect(found.warnings).toEqual([]);
    }
  });

  test('leaves the choice among test networks to a name, or else to the user', () => {
    const text = `${hexOf(vault)} ${addressOf(sampleVault({ form: 'key', network: 'btc-signet' }))}`;
    expect(warningsOf(readCertificate(text))).toEqual(['NETWORK_ASSUMED']);
    expect(readCertificate(`${text} Network: btc-signet`).vault.network).toBe('btc-signet');
    expect(readCertificate(text, { network: 'btc-regtest' }).warnings).toEqual([]);
    expect(refusalOf(`PRACTICE ONLY ${text}`, { network: 'btc' })).toMatch(/^WRONG_NETWORK/);
  });

  test('is refused when it contradicts, and pointed out when damaged', () => {
    const other = addressOf(sampleVault());
    expect(refusalOf(`${wif} ${hexOf(vault)} ${other}`)).toContain(`beside it, ${other}`);
    const slipped = hexOf(vault).replace('bd72', 'bdf2');
    expect(refusalOf(`${slipped} ${addressOf(vault)}`)).toMatch(/^BAD_CERTIFICATE.*beside it/);
    const damaged = readCertificate(`${wif} ${hexOf(vault)} ${addressOf(vault).slice(0, -1)}`);
    expect(warningsOf(damaged)).toContain('DAMAGED_ADDRESS');
  });

  test('means nothing when no vault could have it', () => {
    const found = readCertificate(`${hexOf(vault)} ${addressOf(vault)}, pay to ${REGTEST_DESTINATION}`);
    expect([found.vault.network, found.warnings]).toEqual(['btc', []]);
  });
});

describe('a bare number as the lock', () => {
  test.each([
    ['1,924,992,000', 1_924_992_000],
    ['1 924 992 000', 1_924_992_000],
    ['19249\n92000', 1_924_992_000],
    ['Lock time 850000\n850000', 850_000],
    ['It should be 850000', 850_000],
    ['- 850000', 850_000],
    ['Script,850000', 850_000],
    ['80851470', 0x70148580],
  ])('%j', (lock, locktime) => expect(lockOf(withLock(lock))).toBe(locktime));

  test('with two readings says so, unless an address settles it', () => {
    expect(lockOf(withLock('401209'))).toBe(401_209);
    expect(warningsOf(readCertificate(withLock('401209')))).toContain('LOCK_AMBIGUOUS');
    const found = readCertificate(
      `${withLock('401209')} ${addressOf(sampleVault({ form: 'key', locktime: 0x091240 }))}`,
    );
    expect([found.vault.script.locktime, found.warnings]).toEqual([0x091240, []]);
  });
});

test.each([
  [`04807eaa83b17521${publicKey}ac`, /^UNSPENDABLE_SCRIPT.*negative/],
  [`04807eaa83 b1 75 21${publicKey} ac`, /^UNSPENDABLE_SCRIPT.*negative/],
  [withLock('-61505152'), /^UNSPENDABLE_SCRIPT.*negative/],
  [withLock('807eaa83'), /^UNSPENDABLE_SCRIPT.*negative/],
  [withLock('OP_1NEGATE'), /^UNSPENDABLE_SCRIPT.*negative/],
  [withLock('1924992000000'), /^UNSPENDABLE_SCRIPT.*never be reached/],
  [`0450f80c00b17521${publicKey}ac`, /^UNSPENDABLE_SCRIPT.*shortest/],
  [`4c0350f80cb17521${publicKey}ac`, /^UNSPENDABLE_SCRIPT.*shortest/],
  [`${hexOf(vault)} ${testKey(2).revealWif('btc')}`, /^KEY_MISMATCH/],
  [`${hexOf(vault)} ${wif.replace(/.$/, 'x')}`, /key is damaged/],
  [`${hexOf(vault)} ${inFours(wif.slice(0, 20) + wif.slice(21))}`, /key is damaged/],
  [`${hexOf(vault)} X${wif.slice(1)}`, /key is damaged/],
  [`${hexOf(vault)} ${wif.slice(0, 30)}`, /key is damaged/],
  [`${wif} ${hexOf(vault).slice(0, -4)}`, /script is damaged/],
  [`${wif} ${hexOf(vault).slice(1)}`, /script is damaged/],
  [`14 25 4d 19 5d b1 75 21${publicKey}ac`, /script is damaged/],
  [`6321${publicKey}ac67${hexOf(vault)}68`, /script is damaged/],
  [`OP_IF ${publicKey} OP_CHECKSIG OP_ELSE ${withLock(850_000)} OP_ENDIF`, /script is damaged/],
  [`${publicKey} OP_CHECKSIGVERIFY ${withLock(850_000)}`, /script is damaged/],
  [`${withLock(850_000)}VERIFY 1`, /script is damaged/],
  [
    `${hexOf(vault)}\n${hexOf(sampleVault())}`,
    new RegExp(`${addressOf(vault)}.* and ${addressOf(sampleVault())}`),
  ],
])('refuses with the cause: %#', (input, refusal) => expect(refusalOf(input)).toMatch(refusal));
