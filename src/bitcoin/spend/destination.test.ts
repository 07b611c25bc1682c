import { cashAddressToLockingBytecode, encodeCashAddress } from '@bitauth/libauth';
import { hex } from '@scure/base';
import { address as addresses } from 'bitcoinjs-lib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { refusal } from '../../common/testing/refusal';
import { depositUri, parseDestination } from './destination';
import { BCH_DESTINATION, BTC_DESTINATION, REGTEST_DESTINATION, testKey } from '../testing/spends';

const P2PKH = '1BgGZ9tcN4rm9KBzDn7KprQz87SZ26SAMH';
const P2SH = '35gUPUL75aJBFvQC2i87aAeqgGg7oZjvuP';
const HASH = '751e76e8199196d454941c45d1b3a323f1433bd6';
const PROTECTED_KEY = '6PYNKZ1EAgYgmQfmNVamxyXVWHzK5s6DGhwP4J5o44cvXdoY7sRzhtpUeo';
const X = testKey().publicKey.slice(1);

const scriptOf = (text, network = 'btc') => hex.encode(parseDestination(text, network).outputScript);
const why = (text, network = 'btc') => refusal(() => parseDestination(text, network));
const cashAddress = (type, length) =>
  encodeCashAddress({ type, payload: new Uint8Array(length).fill(7) }).address;

describe('on BTC', () => {
  test('every standard type is paid', () => {
    expect(scriptOf(P2PKH)).toBe(`76a914${HASH}88ac`);
    expect(scriptOf(P2SH)).toBe(hex.encode(addresses.toOutputScript(P2SH)));
    expect(scriptOf(addresses.toBech32(X, 0, 'bc'))).toBe(`0020${hex.encode(X)}`);
    expect(scriptOf(addresses.toBech32(X, 1, 'bc'))).toBe(`5120${hex.encode(X)}`);
  });

  test.each([
    BTC_DESTINATION,
    ` “${BTC_DESTINATION}”.\r\n`,
    `B${BTC_DESTINATION.slice(1, 20)}\n\u200b${BTC_DESTINATION.slice(20)}`,
    `<(${BTC_DESTINATION})>,`,
    `bitcoin:${BTC_DESTINATION}/?label=why?amount=1&no-req-=1`,
    BTC_DESTINATION.replace('b', 'ｂ').padEnd(7089),
    `BITCOIN:${BTC_DESTINATION.toUpperCase()}`,
    `bitcoin://${BTC_DESTINATION}?label=Me%20too&lightning=lnbc1${'q'.repeat(30)}`,
  ])('reads %j', (text) => {
    expect(parseDestination(text, 'btc')).toMatchObject({ address: BTC_DESTINATION, asksForAmount: false });
    expect(scriptOf(text)).toBe(`0014${HASH}`);
  });

  test('an amount in a URI is noticed', () => {
    expect(parseDestination(`bitcoin:${P2PKH}?amount=1`, 'btc').asksForAmount).toBe(true);
  });

  test.each([
    ['', 'No address'],
    [addresses.toBech32(X, 2, 'bc'), 'lost or taken'],
    [addresses.toBech32(new Uint8Array(32), 1, 'bc'), 'lost or taken'],
    ['bc1pfeessrawgf', 'lost or taken'],
    [`bitcoin:${P2PKH}?req-somethingnew=1`, 'feature'],
    [`tark1${'q'.repeat(60)}`, 'Ark address'],
    [`lightning:LNBC2500U1${'Q'.repeat(60)}`, 'Lightning invoice'],
    [`bitcoin:?lno=lno1${'q'.repeat(60)}`, 'Lightning offer'],
    ['someone@example.com', 'Lightning address'],
    ['x'.repeat(8000), 'not a valid address'],
    [BTC_DESTINATION.padEnd(7090), 'not a valid address'],
    [' "". ', 'No address'],
    [`bitcoin:${P2PKH}?label=x&REQ-new=1`, 'feature'],
    [`bitcoin:?ark=ark1${'q'.repeat(20)}`, 'Ark address'],
    [`bitcoin:?lightning=lntb1${'q'.repeat(20)}`, 'Lightning invoice'],
    [`lnbcrt251${'q'.repeat(20)}`, 'Lightning invoice'],
    [`LNURL1${'Q'.repeat(20)}`, 'Lightning address'],
    [`sp1${'q'.repeat(113)}`, 'silent payment'],
    [`bitcoin:TSP1${'Q'.repeat(113)}`, 'silent payment'],
    [`bitcoin:?sp=sp1${'q'.repeat(113)}&amount=1`, 'silent payment'],
    [`bitcoin:?bc=${BTC_DESTINATION}&req-pop=app`, 'feature'],
    [`bitcoin:?bc=${BTC_DESTINATION}q`, 'not a valid address'],
    ['bitcoin:?label=x', 'not a valid address'],
  ])('refuses %s', (text, cause) => {
    expect(why(text)).toMatchObject({ code: 'BAD_ADDRESS', message: expect.stringContaining(cause) });
  });

  test.each([
    ['a WIF', testKey().revealWif('btc')],
    ['an uncompressed test WIF', testKey(1, false).revealWif('btc-signet')],
    ['a protected key', PROTECTED_KEY],
    ['an extended key', `xprv${'9'.repeat(107)}`],
    ['a certificate', '{"version":1}'],
  ])('%s pasted by mistake is named, not quoted', (_, secret) => {
    const { message, values } = why(secret);
    expect(message).toContain('secret key');
    expect(message + JSON.stringify(values)).not.toContain(secret);
    expect(why(`x${secret}`).message).toContain('not a valid address');
  });

  test.each([
    ...['ark1', 'lnbc1', 'lno1', 'lnurl1'].flatMap((start) => [
      `${start}qqq`,
      `x${start}${'q'.repeat(30)}`,
      `${start}${'q'.repeat(30)}!`,
    ]),
    'some@one@example.com',
    'someone@example.com1',
    `${PROTECTED_KEY}x`,
    `${testKey().revealWif('btc')}x`,
    ...['bitcoin:', '/', '(', '.'].map((stray) => BTC_DESTINATION.replace('508', `5${stray}08`)),
  ])('%s only resembles something', (text) => expect(why(text).message).toContain('not a valid address'));

  test.each([
    [REGTEST_DESTINATION, 'btc'],
    [`bitcoin:?bcrt=${REGTEST_DESTINATION}`, 'btc'],
    [BTC_DESTINATION, 'btc-testnet4'],
    [BTC_DESTINATION, 'practice'],
    [P2PKH, 'btc-regtest'],
    [BCH_DESTINATION, 'btc'],
    [BCH_DESTINATION.split(':')[1], 'btc'],
    [BCH_DESTINATION, 'bch-chipnet'],
    [addresses.toBech32(X, 0, 'ltc'), 'btc'],
  ])('%s is not for %s', (text, network) => expect(why(text, network).code).toBe('WRONG_NETWORK'));

  test('one changed character never gives another destination', () => {
    const samples = fc.constantFrom([P2PKH, 'btc'], [BTC_DESTINATION, 'btc'], [BCH_DESTINATION, 'bch']);
    fc.assert(
      fc.property(
        samples,
        fc.nat(),
        fc.constantFrom(...'0123456789acdqpzxy'),
        ([text, network], at, letter) => {
          const index = at % text.length;
          fc.pre(text[index].toLowerCase() !== letter);
          expect(why(text.slice(0, index) + letter + text.slice(index + 1), network).code).toBe(
            'BAD_ADDRESS',
          );
        },
      ),
    );
  });
});

test.each([
  `bitcoin:?bc=${BTC_DESTINATION}`,
  `BITCOIN:?BC=${BTC_DESTINATION.toUpperCase()}`,
  `bitcoin:?sp=sp1${'q'.repeat(113)}&lno=lno1${'q'.repeat(20)}&bc=${BTC_DESTINATION}`,
  `bitcoin:?bc=bc1zw508d6qejxtdg4y5r3zarvaryvaxxpcs&bcrt=${REGTEST_DESTINATION}&bc=${BTC_DESTINATION}`,
  `bitcoin:${BTC_DESTINATION}?bc=bc1p9tx8367gxeljdlnepvmsj3689q0nex09llkuahlcs8ya9h0utx5s7tt69n`,
])('BIP 321: %s pays its first address that can be paid', (text) => {
  expect(scriptOf(text, 'btc')).toBe(scriptOf(BTC_DESTINATION, 'btc'));
});

describe('on BCH', () => {
  test.each([
    ['p2pkh', 20],
    ['p2sh', 20],
    ['p2sh', 32],
    ['p2pkhWithTokens', 20],
    ['p2shWithTokens', 32],
  ])('%s of %d bytes is paid, with or without its prefix', (type, length) => {
    const address = cashAddress(type, length);
    const expected = hex.encode(cashAddressToLockingBytecode(address).bytecode);
    for (const text of [address, address.split(':')[1].toUpperCase(), `${address}?amount=1`]) {
      expect(scriptOf(text, 'bch')).toBe(expected);
    }
  });

  test('a hash length that nothing can spend is refused', () => {
    expect(why(cashAddress('p2pkh', 32), 'bch').code).toBe('BAD_ADDRESS');
    expect(why(cashAddress('p2sh', 24), 'bch').code).toBe('BAD_ADDRESS');
  });

  test.each([P2SH, P2PKH, BTC_DESTINATION, `bitcoin:${P2SH}`])(
    '%s is refused in favour of CashAddr',
    (text) => {
      expect(why(text, 'bch')).toMatchObject({
        code: 'WRONG_NETWORK',
        message: expect.stringContaining('CashAddr'),
      });
    },
  );
});

test('a deposit URI suits its chain, and a practice one is no URI', () => {
  expect(depositUri(P2SH, 'btc', 150_000n)).toBe(`bitcoin:${P2SH}?amount=0.0015`);
  expect(depositUri(BCH_DESTINATION, 'bch')).toBe(BCH_DESTINATION);
  expect(depositUri(REGTEST_DESTINATION, 'practice')).toMatch(/^practice [a-z ]+ bcrt1\w+$/);
});

test('a payment link that was copied out of HTML keeps its address', () => {
  const address = 'bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4';
  expect(parseDestination(`bitcoin:?amount=1&amp;bc=${address}`, 'btc').address).toBe(address);
});
