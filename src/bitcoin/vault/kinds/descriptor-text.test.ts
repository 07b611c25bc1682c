import { hex } from '@scure/base';
import { describe, expect, test } from 'vitest';
import { testKey } from '../../testing/spends';
import { publicHex, testMaster } from '../../testing/vaults';
import { branchesOf, splitDescriptor, withChecksum, withoutChecksum } from './descriptor-text';
import { spelling, withVersion } from './testing/keys';

describe('a checksum', () => {
  test("is BIP 380's, and may be left out", () => {
    expect(withChecksum('raw(deadbeef)')).toBe('raw(deadbeef)#89f8spxm');
    expect(['raw(deadbeef)#89f8spxm', 'raw(deadbeef)'].map(withoutChecksum)).toEqual(
      Array(2).fill('raw(deadbeef)'),
    );
  });

  test.each([
    'raw(deadbeef)#',
    'raw(deadbeef)#89f8spx',
    'raw(deedbeef)#89f8spxm',
    'raw(deadbeef)#89f8spxm#89f8spxm',
  ])('does not fit in %s', (text) =>
    expect(() => withoutChecksum(text)).toThrow('does not match its checksum'),
  );

  test('has no place for a letter outside ASCII', () =>
    expect(() => withChecksum('raw(Ü)')).toThrow('damaged'));
});

test('a descriptor may have 10,000 characters', () => {
  expect(withoutChecksum('a'.repeat(10_000))).toHaveLength(10_000);
  expect(() => withoutChecksum('a'.repeat(10_001))).toThrow('over 10000 characters');
});

describe('branches', () => {
  test.each([
    ['a/0/*', ['a/0/*']],
    ['a/**,b/**', ['a/0/*,b/0/*', 'a/1/*,b/1/*']],
    ['a/<0;1>/*,b/<20;30>/*', ['a/0/*,b/20/*', 'a/1/*,b/30/*']],
    ['a/<4;3;2;1>', ['a/4', 'a/3', 'a/2', 'a/1']],
  ])('of %s are %j', (body, branches) => expect(branchesOf(body)).toEqual(branches));

  test.each(['a/<0;1>,b/<0;1;2>', 'a/**,b/<0;1;2>', 'a/<0;1;2;3;4>'])('of %s are refused', (body) => {
    expect(() => branchesOf(body)).toThrow('same count of numbers');
  });
});

describe('splitting', () => {
  const master = testMaster(1);
  const [tprv, tpub, fingerprint] = [
    master.toBase58(),
    master.neutered().toBase58(),
    hex.encode(master.fingerprint),
  ];
  const [xprv, xpub] = [withVersion(tprv, '0488ade4'), withVersion(tpub, '0488b21e')];

  test('takes out each WIF, wherever a key can stand', () => {
    const keys = [testKey(1), testKey(2, false), testKey(3)];
    const around = ([a, b, c]) => `tr(${a},multi_a(1,${b},[d34db33f/1h]${c}))`;
    const { descriptor, secrets } = splitDescriptor(around(keys.map((key) => key.revealWif('btc'))));
    expect(descriptor).toBe(withChecksum(around(keys.map(({ publicKey }) => hex.encode(publicKey)))));
    expect(secrets.map((key) => key.revealSecret())).toEqual(keys.map((key) => key.revealSecret()));
  });

  test.each([
    ['KEY', '', 'KEY'],
    ['KEY/0/*', '', 'KEY/0/*'],
    ['[d34db33f/48h]KEY/<0;1>/*', '', '[d34db33f/48h]KEY/<0;1>/*'],
    ["KEY/48'/10H/0/*", "48'/10'", `[${fingerprint}/48'/10H]KEY/0/*`],
    ['[d34db33f/48h]KEY/17/2h', "17/2'", '[d34db33f/48h/17/2h]KEY'],
  ])('leaves %s as an xpub with no hardened step after it', (secret, path, open) => {
    const account = path ? master.derivePath(path) : master;
    const around = (key) => `wsh(multi(1,${key},${publicHex(2)}))`;
    const { descriptor, secrets } = splitDescriptor(around(secret.replace('KEY', tprv)));
    expect(descriptor).toBe(withChecksum(around(open.replace('KEY', account.neutered().toBase58()))));
    expect(secrets.map((key) => key.revealXprv())).toEqual([account.toBase58()]);
  });

  test('takes out a second extended key too', () => {
    expect(splitDescriptor(`tr(${xprv}/0,pk(${xprv}/1))`).descriptor).toBe(
      withChecksum(`tr(${xpub}/0,pk(${xpub}/1))`),
    );
  });

  test('leaves an xpub alone that happens to spell "tprv"', () => {
    const key = spelling(withVersion(master.derive(0).neutered().toBase58(), '0488b21e'), 'tprv', 6);
    expect(key).toMatch(/^xpub..tprv/);
    expect(splitDescriptor(`tr(${key})`)).toEqual({
      descriptor: withChecksum(`tr(${key})`),
      secrets: [],
      isTest: false,
    });
  });

  test('tells the network from any key that names one', () => {
    const isTest = (key) => splitDescriptor(`wsh(pk(${key}))`).isTest;
    const [testWif, mainWif] = [testKey().revealWif('btc-signet'), testKey().revealWif('btc')];
    expect([tpub, tprv, `[d34db33f]${tpub}`, testWif].map(isTest)).toEqual(Array(4).fill(true));
    expect([xpub, xprv, `[d34db33f]${xpub}`, mainWif].map(isTest)).toEqual(Array(4).fill(false));
    expect(isTest(publicHex(1))).toBeUndefined();
  });

  test.each([
    ['/*h', 'hardened range'],
    ["/<0';1'>/*", 'hardened range'],
    ['/2147483648h', 'damaged'],
  ])('refuses the steps %s', (steps, cause) => {
    expect(() => splitDescriptor(`wsh(pk(${tprv}${steps}))`)).toThrow(cause);
  });
});
