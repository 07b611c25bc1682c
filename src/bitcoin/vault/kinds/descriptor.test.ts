import { hex } from '@scure/base';
import * as scure from '@scure/btc-signer';
import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { refusal } from '../../../common/testing/refusal';
import { proveSpendable } from '../../verify/check';
import { signersOf } from '../spend-path';
import { testKey } from '../../testing/spends';
import {
  publicHex,
  testMaster,
  testXprv,
  testXpub,
  unspendableXpub,
  vaultFromDescriptor,
} from '../../testing/vaults';
import { secretsOf } from '../vault';
import { waysOf } from '../ways';
import { descriptorShape } from './descriptor';
import { withChecksum } from './descriptor-text';
import { OFF_CURVE, spelling, withVersion } from './testing/keys';
import { inWords } from './testing/ways';

const LOCK = 1_930_089_600;
const network = 'btc-regtest';
const [a, b, c] = [testKey(1).revealWif(network), publicHex(2), publicHex(3)];
const master = testMaster(1);
const tpub = master.neutered().toBase58();

describe('a descriptor is refused, without its key in the error', () => {
  test.each([
    [`${withChecksum(`wsh(pk(${a}))`).slice(0, -1)}!`, 'BAD_CERTIFICATE', 'checksum'],
    [`wsh(pk(${a})`, 'BAD_CERTIFICATE', 'damaged'],
    [`wsh(pk(02${OFF_CURVE}))`, 'BAD_CERTIFICATE', 'damaged'],
    [`wsh(and_v(v:pk(${a}),pk(${a})))`, 'BAD_KEY', 'twice'],
    [`wsh(or_d(pk(${a}),after(5)))`, 'BAD_CERTIFICATE', 'not sane'],
    [`wsh(and_v(v:pk(${a}),and_v(v:after(5),after(${LOCK}))))`, 'BAD_CERTIFICATE', 'not sane'],
    [`wsh(and_v(v:pk(${a}),sha256(${'11'.repeat(32)})))`, 'UNSUPPORTED', 'keys alone'],
    [`wsh(or_d(c:pk_k(${b}),and_v(v:pk(${a}),after(${LOCK}))))`, 'UNSUPPORTED', 'cannot account for'],
    [`tr(${b},rawtr(${c}))`, 'UNSUPPORTED', 'cannot account for'],
    [`wsh(pk( ${a}))`, 'BAD_CERTIFICATE', 'damaged'],
    [`wsh(and_v(v:pk(${a}), after(5)))`, 'BAD_CERTIFICATE', 'damaged'],
    [`wpkh(${a})`, 'UNSUPPORTED', 'wsh('],
    [`sh(pk(${a}))`, 'UNSUPPORTED', 'wsh('],
  ])('%#', (text, code, cause) => {
    const error = refusal(() => vaultFromDescriptor(text));
    expect(error).toMatchObject({ code, message: expect.stringContaining(cause) });
    expect(inspect(error)).not.toContain(a);
  });
});

test('a recipe is public, so one with a secret key in it does not open', () => {
  for (const secret of [a, master.toBase58()]) {
    expect(() => descriptorShape(network, `wsh(pk(${secret}))`)).toThrow('damaged');
  }
});

test('Bitcoin Cash has no descriptors', () => {
  expect(() => descriptorShape('bch', `wsh(pk(${b}))`)).toThrow('needs SegWit');
});

describe('a lock', () => {
  const pathWith = (lock) => descriptorShape(network, `wsh(and_v(v:pk(${b}),${lock}))`).addresses[0].paths[0];

  test.each([
    ['after(1)', 1, 0],
    ['after(65536)', 65_536, 0],
    ['after(2147483647)', 2 ** 31 - 1, 0],
    ['older(1)', 0, 1],
    ['older(65535)', 0, 0xffff],
    ['older(4259839)', 0, 0x40_ffff],
  ])('%s is in range', (lock, locktime, sequence) =>
    expect(pathWith(lock)).toMatchObject({ locktime, sequence }),
  );

  test.each([
    ...['after(0)', 'after(-5)', 'after(0900)', 'after(19e8)', 'after()', 'after(2147483648)'],
    // Under BIP 68 these wait for nothing, or for less than they read.
    ...['older(0)', 'older(65536)', 'older(70000)', 'older(4194304)'],
  ])('%s is not', (lock) => expect(() => pathWith(lock)).toThrow('outside the range'));
});

describe('extended keys', () => {
  const xpub = withVersion(tpub, '0488b21e');
  const liana = (a, b) => `wsh(or_d(pk(${a}/<0;1>/*),and_v(v:pkh(${b}/<2;3>/*),older(52560))))`;

  test.each([
    ['btc', tpub],
    [network, xpub],
  ])('of another network do not open on %s', (network, key) => {
    expect(refusal(() => descriptorShape(network, `tr(${key})`))).toMatchObject({
      code: 'WRONG_NETWORK',
      values: { network },
    });
  });

  test.each([
    ['btc', xpub, 'tpub'],
    [network, tpub, 'xpub'],
  ])("open on %s though they happen to spell the other network's prefix", (network, key, letters) => {
    const odd = spelling(key, letters, 30);
    expect(odd).toContain(letters);
    expect(descriptorShape(network, `tr(${odd})`).addresses).toEqual([
      expect.objectContaining({ outputScript: scure.p2tr(master.publicKey.slice(1)).script }),
    ]);
  });

  test.each([
    ['/0/0', 'segwit', 1, 'undefined'],
    ['/<0;1>/0', 'descriptor', 2, 'undefined'],
    ['/0/*', 'descriptor', 1, 'function'],
  ])('with the steps %s make a %s vault', (steps, kind, count, finder) => {
    const shape = descriptorShape(network, `wsh(and_v(v:pk(${tpub}${steps}),after(900)))`);
    expect([shape.kind, shape.addresses.length, typeof shape.addressesAt]).toEqual([kind, count, finder]);
  });

  test.each([
    [b, undefined],
    [`[d34db33f/48h/1H/7]${b}`, ['d34db33f', "m/48'/1'/7"]],
    [`[d34db33f/48h]${tpub}/0/5`, ['d34db33f', "m/48'/0/5"]],
    [`${tpub}/0/5`, [hex.encode(master.fingerprint), 'm/0/5']],
  ])('tell a hardware wallet where the key is (%#)', (key, expected) => {
    const [{ origin }] = signersOf(descriptorShape(network, `wsh(pk(${key}))`).addresses[0].paths[0]);
    expect(origin && [hex.encode(origin.masterFingerprint), origin.path]).toEqual(expected);
  });

  test('that are secret come out, and the rest is what a watch-only wallet has', () => {
    const vault = vaultFromDescriptor(withChecksum(liana(testXprv(1), testXpub(2))));
    expect(vault.recipe.descriptor).toBe(withChecksum(liana(testXpub(1), testXpub(2))));
    expect(waysOf(vault).map(({ parties }) => parties)).toEqual([
      [{ name: 'Key 1', held: true }],
      [{ name: 'Key 2', held: false }],
    ]);
    expect(secretsOf(vault)).toHaveLength(1);
    expect(inspect(vault, { depth: null })).not.toContain('tprv');
  });

  test('give each branch its own number from every <a;b>', () => {
    const keyAt = (n, path) => hex.encode(testMaster(n).derivePath(`48'/1'/0'/2'/${path}`).publicKey);
    const fixed = vaultFromDescriptor(
      `wsh(or_d(pk(${keyAt(1, '1/7')}),and_v(v:pkh(${keyAt(2, '3/7')}),older(52560))))`,
    );
    expect(vaultFromDescriptor(liana(testXpub(1), testXpub(2))).addressesAt(7)[1].address).toBe(
      fixed.addresses[0].address,
    );
  });

  test("are no way to spend when they hide Liana's unspendable key", () => {
    const vault = vaultFromDescriptor(`tr(${unspendableXpub()}/0/*,multi_a(2,${b},${c}))`);
    expect(inWords(vault)).toEqual(['Key 1 and Key 2 together, at any time']);
  });
});

describe('the ways to spend', () => {
  const [wif2, wif3, wif4] = [2, 3, 4].map((n) => testKey(n).revealWif(network));

  test.each([
    [`tr(${a})`, ['Key 1, at any time']],
    [
      `tr(${a},{and_v(v:multi_a(2,${wif2},${wif3}),after(900)),and_v(v:pk(${wif4}),after(950))})`,
      ['Key 1, at any time', 'Key 2 and Key 3 together, after block 900', 'Key 4, after block 950'],
    ],
    [`wsh(sortedmulti(2,${a},${wif2},${wif3}))`, ['Any 2 of Key 1, Key 2 and Key 3, at any time']],
    [
      `wsh(thresh(2,pk(${a}),s:pk(${wif2}),a:pkh(${wif3})))`,
      ['Any 2 of Key 1, Key 2 and Key 3, at any time'],
    ],
    [`wsh(or_b(pk(${a}),s:pk(${wif2})))`, ['Any 1 of Key 1 and Key 2, at any time']],
  ])('all pass a trial spend (%#)', async (text, words) => {
    const vault = vaultFromDescriptor(text);
    expect(inWords(vault)).toEqual(words);
    expect(await proveSpendable(vault, vault.addresses[0].address)).toBe(true);
  });

  test.each([
    ['sha256', 32],
    ['hash256', 32],
    ['ripemd160', 20],
    ['hash160', 20],
  ])('never hide a %s path behind a plain lock', (hash, bytes) => {
    const vault = vaultFromDescriptor(
      `wsh(or_i(and_v(v:pk(${b}),${hash}(${'11'.repeat(bytes)})),and_v(v:pk(${a}),after(900))))`,
    );
    expect(inWords(vault)).toEqual([
      'Key 2, after block 900',
      'Perhaps whoever knows a hidden value, at any time',
    ]);
  });
});
