import { bech32, hex } from '@scure/base';
import { describe, expect, test } from 'vitest';
import ark from '../../bitcoin/fixtures/ark.json';
import { delayedPaymentKey, toLocalScript } from '../../bitcoin/kinds/lightning';
import { testKey } from '../../bitcoin/testing/spends';
import { publicHex, testMaster, testXprv, testXpub } from '../../bitcoin/testing/vaults';
import { secretsOf, withoutKeys } from '../../bitcoin/vault';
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

describe('Ark', () => {
  const nsec = bech32.encodeFromBytes('nsec', hex.decode(ark.userKey));

  test.each(ark.vectors)('$address', ({ exitDelay, exitLeaf, address, arkAddress }) => {
    for (const input of [
      JSON.stringify({ userKey: ark.userKey, serverPubkey: ark.serverPubkey, exitDelay, address }),
      `Secret key: ${ark.userKey}\nExit delay: ${exitDelay.value}\n${arkAddress}`,
      `${nsec} ${arkAddress} ${exitLeaf}`,
    ]) {
      const found = readCertificate(input);
      expect([found.vault.addresses[0].address, warningsOf(found)]).toEqual([address, ['NETWORK_ASSUMED']]);
      expect(hex.encode(found.vault.key.revealSecret())).toBe(ark.userKey);
    }
  });

  test('words give the first key of BIP 86’s vectors', () => {
    const words = `Words: ${'abandon '.repeat(11)}about\nServer key: ${ark.serverPubkey}\nExit delay: 144 blocks`;
    expect(hex.encode(readCertificate(words).vault.recipe.userKey)).toBe(
      'cc8a4bc64d897bddc5fbc2f670f7a8ba0b386779106cf1223c6fc5d7cd6fc115',
    );
  });

  test('says what is missing or wrong', () => {
    const [{ arkAddress }] = ark.vectors;
    expect(refusalOf(arkAddress)).toMatch(/also needs your secret key/);
    expect(refusalOf(`${nsec} ${arkAddress}`)).toMatch(/also needs the exit delay/);
    expect(refusalOf(`${nsec} ${arkAddress} delay: 145`)).toMatch(/do not lead to that Ark address/);
  });
});

test('a Lightning output opens from its script and key, or from its parts', () => {
  const secret = hex.encode(testKey(1).revealSecret());
  const script = hex.encode(vaults.lightning.recipe.script);
  expect(rewritten(`Key: ${secret}\n${script}`, regtest)).toBe(textOf(vaults.lightning));

  const parts = `base_secret=${secret}\nper_commitment_point=${publicHex(3)}\nrevocation_pubkey=${publicHex(2)}`;
  const { publicKey } = delayedPaymentKey(testKey(1), testKey(3).publicKey);
  expect(readCertificate(`${parts}\nto_self_delay=144`).vault.recipe.script).toEqual(
    toLocalScript(testKey(2).publicKey, 144, publicKey),
  );
  expect(refusalOf(parts)).toMatch(/also needs the delay/);
});

test('a PSBT is sent to its own screen', () => {
  for (const psbt of ['cHNidP8BAHUCAAAA', Buffer.from('70736274ff0100', 'hex')])
    expect(refusalOf(psbt)).toMatch(/Sign or send a PSBT/);
});
