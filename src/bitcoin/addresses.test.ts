import { cashAddressToLockingBytecode, encodeCashAddress } from '@bitauth/libauth';
import { hex } from '@scure/base';
import { Address, NETWORK, OutScript, TEST_NETWORK } from '@scure/btc-signer';
import { address as addresses } from 'bitcoinjs-lib';
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { refusal } from '../common/testing/refusal';
import {
  addressOfScript,
  base58check,
  networksOfAddress,
  p2shAddress,
  p2wshAddress,
  parseAddress,
} from './addresses';
import { BCH_DESTINATION, BTC_DESTINATION, REGTEST_DESTINATION, testKey } from './testing/spends';

const hash = (length) => new Uint8Array(length).fill(7);
const X = testKey().publicKey.slice(1);
const P2PKH = '1BgGZ9tcN4rm9KBzDn7KprQz87SZ26SAMH';
const cashAddress = (type, payload, prefix = 'bitcoincash') =>
  encodeCashAddress({ prefix, type, payload }).address;
const byScure = (output, network = NETWORK) => ({
  address: Address(network).encode(output),
  outputScript: OutScript.encode(output),
});
const byLibauth = (address) => ({ address, outputScript: cashAddressToLockingBytecode(address).bytecode });

test.each([
  { type: 'pkh', hash: hash(20) },
  { type: 'sh', hash: hash(20) },
  { type: 'wpkh', hash: hash(20) },
  { type: 'wsh', hash: hash(32) },
  { type: 'tr', pubkey: X },
])('$type goes both ways as in @scure/btc-signer', (output) => {
  for (const [network, encoding] of Object.entries({ btc: NETWORK, 'btc-signet': TEST_NETWORK })) {
    const expected = byScure(output, encoding);
    expect(parseAddress(expected.address, network)).toEqual(expected);
    expect(addressOfScript(expected.outputScript, network)).toBe(expected.address);
  }
});

test.each([
  ['p2pkh', 20],
  ['p2sh', 20],
  ['p2sh', 32],
])('CashAddr %s of %d bytes goes both ways as in libauth', (type, length) => {
  const expected = byLibauth(cashAddress(type, hash(length)));
  const { address, outputScript } = expected;
  for (const text of [address, address.toUpperCase(), address.split(':')[1].toUpperCase()])
    expect(parseAddress(text, 'bch')).toEqual(expected);
  expect(addressOfScript(outputScript, 'bch')).toBe(address);
});

test("a script's addresses are those of its hashes", () => {
  const script = Uint8Array.of(0x51);
  const sha256 = new Uint8Array(createHash('sha256').update(script).digest());
  const hash160 = new Uint8Array(createHash('ripemd160').update(sha256).digest());
  expect(p2shAddress(script, 'btc')).toEqual(byScure({ type: 'sh', hash: hash160 }));
  expect(p2wshAddress(script, 'btc')).toEqual(byScure({ type: 'wsh', hash: sha256 }));
  expect(p2shAddress(script, 'bch-chipnet')).toEqual(byLibauth(cashAddress('p2sh', hash160, 'bchtest')));
});

test.each([
  ['data', `6a14${'07'.repeat(20)}`, 'btc'],
  ['nothing', '', 'btc'],
  ['a near miss of P2SH', `a914${'07'.repeat(20)}88`, 'btc'],
  ['a near miss of P2PKH', `76a914${'07'.repeat(20)}88ad`, 'bch'],
  ['witness version 2', `5220${hex.encode(X)}`, 'btc'],
  ['P2SH32 on BTC', `aa20${'07'.repeat(32)}87`, 'btc'],
  ['SegWit on BCH', `0014${'07'.repeat(20)}`, 'bch'],
])('%s has no address', (_, script, network) => {
  expect(addressOfScript(hex.decode(script), network)).toBeUndefined();
});

test('Bech32 is read in any case', () => {
  expect(parseAddress(`B${BTC_DESTINATION.slice(1)}`, 'btc').address).toBe(BTC_DESTINATION);
});

test.each([
  [BTC_DESTINATION, ['btc']],
  [REGTEST_DESTINATION, ['btc-regtest']],
  [addresses.toBech32(X, 0, 'tb'), ['btc-testnet3', 'btc-testnet4', 'btc-signet', 'btc-mutinynet']],
  [BCH_DESTINATION, ['bch']],
  [cashAddress('p2sh', hash(20), 'bchtest'), ['bch-testnet3', 'bch-testnet4', 'bch-chipnet']],
  ['nonsense', []],
])('%s belongs to %j', (text, networks) => expect(networksOfAddress(text)).toEqual(networks));

test.each([
  [BTC_DESTINATION, 'btc-signet', 'for Bitcoin, not for Bitcoin signet'],
  [REGTEST_DESTINATION, 'btc', 'for a Bitcoin test network, not for Bitcoin.'],
  [BCH_DESTINATION, 'btc', 'for Bitcoin Cash, not for Bitcoin.'],
  [cashAddress('p2sh', hash(20), 'bchtest'), 'bch', 'for a Bitcoin Cash test network, not for Bitcoin Cash.'],
  [addresses.toBech32(X, 0, 'ltc'), 'btc', 'for another coin, not for Bitcoin.'],
  [base58check.encode(Uint8Array.of(48, ...hash(20))), 'bch', 'for another coin, not for Bitcoin Cash.'],
  [P2PKH, 'bch-chipnet', 'CashAddr form, which starts with bchtest:'],
])('%s is refused on %s', (text, network, words) => {
  expect(refusal(() => parseAddress(text, network))).toMatchObject({
    code: 'WRONG_NETWORK',
    message: expect.stringContaining(words),
  });
});

test.each([
  [addresses.toBech32(hash(21), 0, 'bc'), 'btc', 'lost or taken'],
  [addresses.toBech32(hash(20), 1, 'bc'), 'btc', 'lost or taken'],
  [addresses.toBech32(new Uint8Array(32), 1, 'bc'), 'btc', 'lost or taken'],
  [addresses.toBech32(X, 2, 'bc'), 'btc', 'lost or taken'],
  [cashAddress('p2pkh', hash(32)), 'bch', 'lost or taken'],
  [cashAddress('p2sh', hash(24)), 'bch', 'lost or taken'],
  [P2PKH.slice(0, -1), 'btc', 'not a valid address'],
  [BCH_DESTINATION.slice(0, -1), 'bch', 'not a valid address'],
])('%s is no address to pay on %s', (text, network, words) => {
  expect(refusal(() => parseAddress(text, network))).toMatchObject({
    code: 'BAD_ADDRESS',
    message: expect.stringContaining(words),
  });
});
