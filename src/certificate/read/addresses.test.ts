import { hex } from '@scure/base';
import { expect, test } from 'vitest';
import { addressOf, claimedBy, cluesFrom, inFours, sampleVault } from '../testing/samples';
import { findAddresses, findEitherType, findNetworks } from './addresses';
import { findLeftovers } from './leftovers';

const P2SH = '3MfiKTys6CnijXdqDMvdQ4kCoXYLA4ktUG';
const P2WSH = 'bc1qk5dyngkgkg7pzzf66yffxdclkna2xhrqzhj8h74pmd7hhfc328qqgq48dy';
const CASH = 'bitcoincash:prausfzdz2w8kjte3pjw0annjn47z3sxlyp5am5lph';
const P2PKH = '1BvBMSEYstWetqTFn5Au4m4GFg7xJaNVN2';

test.each([
  P2SH,
  '2N8ZtHwn2NmqJCgEuRjmGHFVwUE5Y6TtasJ',
  P2WSH,
  P2WSH.toUpperCase(),
  'tb1pl8dl6hhlj287mh9z7vgxuz8r0nww3m927qxu4jue9ydlzwrdp34smarn3x',
  CASH,
  CASH.slice(12),
  CASH.toUpperCase(),
])('%s could be a vault’s, and is found across gaps but not inside a word', (address) => {
  expect(claimedBy(findAddresses, `Line 3 ${inFours(address)} today`)[0]).toBe(inFours(address));
  expect(claimedBy(findAddresses, `${address}x`)).toEqual([]);
  expect(claimedBy(findAddresses, `x${address.replace(/.*:/, '')}`)).toEqual([]);
});

test.each([
  P2PKH,
  'mipcBbFg9gMiCh81Kj8tqqdgoZub1ZJRfn',
  'bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4',
  'BCRT1QW508D6QEJXTDG4Y5R3ZARVARY0C5XW7KYGT080',
  'bitcoincash:qpm2qsznhks23z7629mms6s4cwef74vcwvy22gdx6a',
  '16Jswqk47s9PUcyCc88MMVwzgvHPvtEpf',
])('%s is found only as one word', (address) => {
  expect(claimedBy(findAddresses, `Line 1 ${address} today`)[0]).toBe(address);
  expect(claimedBy(findAddresses, `${inFours(address)}, ${address}x`)).toEqual([]);
});

test('addresses come in the order of the text, with their scripts and networks', () => {
  const regtest = sampleVault({ network: 'btc-regtest', addressType: 'p2wsh' });
  const found = cluesFrom(
    findAddresses,
    'address',
    `${P2PKH} ${addressOf(regtest)} ${CASH.slice(12)} ${P2SH}`,
  );
  expect(found.map(({ address }) => address)).toEqual([P2PKH, addressOf(regtest), CASH, P2SH]);
  expect(found.map(({ networks }) => networks)).toEqual([['btc'], ['btc-regtest'], ['bch'], ['btc']]);
  expect(hex.encode(found[1].outputScript)).toBe(hex.encode(regtest.addresses[0].outputScript));
});

test.each([P2SH, '2N8ZtHwn2NmqJCgEuRjmGHFVwUE5Y6TtasJ', P2WSH, CASH])('a slip in %s is damage', (address) => {
  for (const text of [address.slice(0, -1), `${address.slice(0, -1)}2`, `${address}2`]) {
    expect(claimedBy(findAddresses, text)).toEqual([]);
    expect(cluesFrom(findLeftovers, 'damage', `To ${text}.`)).toEqual(['address']);
  }
});

test.each([`3${'ab'.repeat(16)}`, `x${P2SH}`, P2SH.slice(0, 20)])('%s is no damage', (text) => {
  expect(cluesFrom(findLeftovers, 'damage', text)).toEqual([]);
});

test.each([
  ['Network: btc', 'btc'],
  ['network = BCH-chipnet', 'bch-chipnet'],
  ['\\"network\\":\\"btc-signet\\"', 'btc-signet'],
  ['"network": "regtest"', 'btc-regtest'],
  ['Network: testnet4', 'btc-testnet4'],
  ['00:00 UTC, on Bitcoin.', 'btc'],
  ['00:00 UTC, en Bitcoin Cash.', 'bch'],
  ['a block height, on Bitcoin Cash testnet3', 'bch-testnet3'],
  ['altura de bloque, en Bitcoin signet', 'btc-signet'],
  ['TEST ONLY (Bitcoin mutinynet)', 'btc-mutinynet'],
  ['SOLO PRUEBAS (Bitcoin testnet3)', 'btc-testnet3'],
  ['PRACTICE ONLY', 'practice'],
  ['monedas de práctica', 'practice'],
  ['SOLO PRA\u0301CTICA', 'practice'],
  ['Some Bitcoin Cash, for practice', undefined],
  ['Network: chipnet', undefined],
])('%s names %s', (text, network) => expect(cluesFrom(findNetworks, 'network', text)[0]).toBe(network));

test.each(['Look at its P2WSH address too.', 'su dirección P2WSH también'])('%s means both types', (text) => {
  expect(cluesFrom(findEitherType, 'eitherType', text)).toEqual([true]);
});
