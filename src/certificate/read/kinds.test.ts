import { hex } from '@scure/base';
import { describe, expect, test } from 'vitest';
import { testKey } from '../../bitcoin/testing/spends';
import { publicHex, testMaster, testXprv, testXpub } from '../../bitcoin/testing/vaults';
import { secretsOf, withoutKeys } from '../../bitcoin/vault/vault';
import frozen from '../fixtures/version-1-kinds.json';
import { liana, vaultOfEachKind } from '../testing/kinds';
import { MANGLINGS } from '../testing/manglings';
import { refusalOf, warningsOf } from '../testing/samples';
import { writeCertificate } from '../write';
import { readCertificate, readKeyFor } from '.';

const vaults = vaultOfEachKind();
const rewritten = (input, options?) => writeCertificate(readCertificate(input, options));
const textOf = (vault) => writeCertificate({ vault });
const regtest = { network: 'btc-regtest' };

test.each(frozen.certificates)(
  'the released $kind text stays as it is, however mangled',
  ({ kind, text }) => {
    expect(textOf(vaults[kind])).toBe(text);
    expect(readCertificate(text)).toMatchObject({ vault: { kind }, warnings: [] });
    for (const [name, mangle] of Object.entries(MANGLINGS)) expect(rewritten(mangle(text)), name).toBe(text);
    expect(refusalOf(text, { network: 'bch' })).toMatch(/^WRONG_NETWORK/);
  },
);

test('the parties of a plan join their keys', () => {
  const guardian = textOf(vaults.guardian);
  const owner = textOf(readKeyFor(withoutKeys(vaults.guardian), testKey(1).revealWif('btc-regtest')));
  expect(secretsOf(readCertificate(`${owner}\n${guardian}`).vault)).toHaveLength(2);
  expect(secretsOf(readKeyFor(vaults.guardian, owner))).toHaveLength(2);
  expect(() => readKeyFor(vaults.guardian, testKey(9).revealWif('btc'))).toThrow(/does not belong/);
});

describe('a descriptor in loose text', () => {
  const expected = textOf(vaults.descriptor);
  const { descriptor } = vaults.descriptor.recipe;

  test('holds its secret, or takes a master key beside it', () => {
    const quoted = MANGLINGS['a quoted reply'](`${descriptor} ${testMaster(1).toBase58()}`);
    for (const input of [liana(testXprv(1)), quoted]) expect(rewritten(input, regtest)).toBe(expected);
  });

  test('comes out of a Liana backup', () => {
    const backup = {
      accounts: [{ descriptor, keys: { a: { key: testXpub(1) } } }],
      network: 'regtest',
      version: 0,
    };
    expect(rewritten(JSON.stringify(backup, null, 2))).toBe(textOf(withoutKeys(vaults.descriptor)));
  });

  test('is refused when damaged, and unconfirmed without a checksum', () => {
    expect(refusalOf(descriptor.replace('older(5)', 'older(6)'))).toMatch(/checksum/);
    expect(warningsOf(readCertificate(liana(testXprv(1)), regtest))).toEqual(['ADDRESS_UNCONFIRMED']);
  });
});

test('a bare miniscript lock is a segwit vault', () => {
  const opcodes = `${publicHex(1)} OP_CHECKSIGVERIFY 1924992000 OP_CHECKLOCKTIMEVERIFY`;
  for (const script of [hex.encode(vaults.segwit.script.bytes), opcodes])
    expect(rewritten(`${testKey().revealWif('btc')} ${script}`)).toBe(textOf(vaults.segwit));
});
