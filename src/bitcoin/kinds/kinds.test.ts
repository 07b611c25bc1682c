import { hex } from '@scure/base';
import * as scure from '@scure/btc-signer';
import fc from 'fast-check';
import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { describeWay } from '../../common/kinds';
import { refusal } from '../../common/testing/refusal';
import { base58check } from '../addresses';
import { proveSpendable } from '../check';
import { fromSequence, parseDelay, toSequence } from '../delays';
import ark from '../fixtures/ark.json';
import { PrivateKey } from '../keys';
import { testKey } from '../testing/spends';
import {
  publicHex,
  testMaster,
  testPlan,
  testXprv,
  testXpub,
  unspendableXpub,
  vaultFromDescriptor,
} from '../testing/vaults';
import { openVault, secretsOf, withKey, withoutKeys } from '../vault';
import { waysOf } from '../ways';
import { decodeArkAddress } from './ark';
import { withChecksum } from './descriptor-text';
import { delayedPaymentKey } from './lightning';
import { parsePartyKey, planVault } from './plans';
import { simpleVault, typicalVsize } from './simple';

const LOCK = 1_930_089_600;
const network = 'btc-regtest';
const inWords = (vault) => waysOf(vault).map((way) => describeWay(way, 'UTC'));
const refusedAs = (code, cause) => ({ code, message: expect.stringContaining(cause) });

describe('simple kinds', () => {
  test("have the addresses that @scure/btc-signer gives the design's scripts", () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 2 ** 31 - 1 }),
        fc.integer({ min: 1, max: 200 }),
        (locktime, n) => {
          const { publicKey } = testKey(n);
          const leaf = (key) => scure.Script.encode([key, 'CHECKSIGVERIFY', locktime, 'CHECKLOCKTIMEVERIFY']);
          const addressOf = (kind) => simpleVault(kind, 'btc', locktime, testKey(n)).addresses[0].address;
          expect(addressOf('segwit')).toBe(scure.p2wsh({ type: 'unknown', script: leaf(publicKey) }).address);
          expect(addressOf('taproot')).toBe(
            scure.p2tr(undefined, { script: leaf(publicKey.slice(1)) }, undefined, true).address,
          );
        },
      ),
      { numRuns: 30 },
    );
  });

  test.each(['classic', 'segwit', 'taproot', 'bip46'])(
    '%s knows its kind and passes a trial spend',
    async (kind) => {
      const vault = simpleVault(kind, 'btc', LOCK, testKey());
      expect(vault).toMatchObject({ kind, script: { locktime: LOCK } });
      expect(inWords(vault)).toEqual(['Owner, after 1 March 2031, 00:00 UTC']);
      expect(await proveSpendable(vault, vault.addresses[0].address)).toBe(true);
      expect(await proveSpendable(withoutKeys(vault), vault.addresses[0].address)).toBe(false);
    },
  );

  test('SegWit halves the fee', () => {
    expect(['classic', 'segwit', 'taproot', 'bip46'].map(typicalVsize)).toEqual([222, 112, 118, 112]);
  });

  test.each([
    ['segwit', 'bch', LOCK, 'WRONG_NETWORK'],
    ['taproot', 'bch', LOCK, 'WRONG_NETWORK'],
    ['bip46', 'bch', LOCK, 'WRONG_NETWORK'],
    ['segwit', 'btc', 2 ** 31, 'BAD_DATE'],
    ['taproot', 'btc', 2 ** 31, 'BAD_DATE'],
    ['bip46', 'btc', LOCK + 86_400, 'BAD_DATE'],
    ['bip46', 'btc', Date.UTC(2100, 0) / 1000, 'BAD_DATE'],
    ['bip46', 'btc', 900_000, 'BAD_DATE'],
  ])('%s on %s at %d is refused', (kind, network, locktime, code) => {
    expect(refusal(() => simpleVault(kind, network, locktime, testKey())).code).toBe(code);
  });
});

describe('plans', () => {
  test.each([
    [
      { kind: 'guardian', locktime: 900 },
      2,
      ['Owner and Guardian together, at any time', 'Owner, after block 900'],
    ],
    [
      { kind: 'take-back', locktime: 900, takeBackLocktime: 950 },
      2,
      ['Recipient, after block 900', 'Giver, after block 950'],
    ],
    [
      { kind: 'inheritance', delay: parseDelay('1 year') },
      2,
      ['Owner, at any time', 'Heir, once a coin has sat unmoved for 1 year'],
    ],
    [
      { kind: 'shared', locktime: 900, threshold: 2 },
      3,
      ['Any 2 of Key 1, Key 2 and Key 3, after block 900'],
    ],
    [
      { kind: 'shared', locktime: 900, threshold: 5 },
      9,
      [expect.stringMatching(/^Any 5 of Key 1, .* and Key 9, after/)],
    ],
  ])('%j', async (terms, parties, words) => {
    const vault = testPlan(terms, { parties });
    expect([vault.kind, inWords(vault)]).toEqual([terms.kind, words]);
    expect(await proveSpendable(vault, vault.addresses[0].address)).toBe(true);
    expect(refusal(() => withKey(vault, testKey(77))).code).toBe('KEY_MISMATCH');
  });

  const two = [publicHex(1), publicHex(2)];
  const negated = `${publicHex(1).startsWith('02') ? '03' : '02'}${publicHex(1).slice(2)}`;
  test.each([
    [{ kind: 'guardian', locktime: 900 }, [two[0], two[0]], 'twice'],
    [{ kind: 'guardian', locktime: 900 }, [two[0], negated], 'twice'],
    [{ kind: 'guardian', locktime: 900 }, [...two, publicHex(3)], 'exactly two'],
    [{ kind: 'guardian', locktime: 2 ** 31 }, two, '2038'],
    [{ kind: 'take-back', locktime: 900, takeBackLocktime: LOCK }, two, 'mix'],
    [{ kind: 'take-back', locktime: LOCK, takeBackLocktime: LOCK }, two, 'later'],
    [{ kind: 'shared', locktime: 900, threshold: 3 }, two, 'from 1 to 2'],
    [{ kind: 'shared', locktime: 900, threshold: 0 }, two, 'from 1 to 2'],
  ])('refuses %j', (terms, keys, cause) => {
    expect(refusal(() => planVault(network, terms, keys)).message).toContain(cause);
  });

  test("a party's xpub is fixed to one child, and keeps its origin", () => {
    const xpub = testXpub(1);
    const [origin, bare] = xpub.split(/(?<=\])/);
    const vpub = base58check.encode(
      Uint8Array.of(0x02, 0x57, 0x54, 0x83, ...base58check.decode(bare).slice(4)),
    );
    for (const text of [xpub, `${xpub}/<0;1>/*`, `${xpub}/**`, ` ${origin}\n${vpub}/0/* `]) {
      expect(parsePartyKey(text, network)).toBe(`${xpub}/0/0`);
    }
    expect(refusal(() => parsePartyKey(bare, network)).message).toContain('origin');
    expect(refusal(() => parsePartyKey(xpub, 'btc')).code).toBe('WRONG_NETWORK');
    expect(refusal(() => parsePartyKey(`${xpub.slice(0, -1)}1`, network)).message).toContain('damaged');
    expect(refusal(() => parsePartyKey(testKey().revealWif(network), network)).message).toContain('secret');
  });
});

describe('delays', () => {
  test.each([
    ['26,000 blocks', 26_000],
    ['1 block', 1],
    ['65535blocks', 65_535],
    ['1 Day', 0x40_0000 + 169],
    ['388 days', 0x40_0000 + 65_475],
  ])('reads %j', (text, sequence) => expect(toSequence(parseDelay(text))).toBe(sequence));

  test.each(['', '144', '0 days', '65536 blocks', '389 days', '2 years', '1.5 days', '1 constructor'])(
    'refuses %j',
    (text) => {
      expect(refusal(() => parseDelay(text)).code).toBe('BAD_DATE');
    },
  );

  test('survive the trip through a sequence', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 0xffff }),
        fc.constantFrom(0, 0x40_0000),
        (steps, flag) => toSequence(fromSequence(steps | flag)) === (steps | flag),
      ),
    );
  });
});

describe('descriptors', () => {
  const liana = (a, b) => `wsh(or_d(pk(${a}/<0;1>/*),and_v(v:pkh(${b}/<2;3>/*),older(52560))))`;

  test('secret keys come out, and the rest is what a watch-only wallet has', () => {
    const vault = vaultFromDescriptor(withChecksum(liana(testXprv(1), testXpub(2))));
    expect(vault.recipe.descriptor).toBe(withChecksum(liana(testXpub(1), testXpub(2))));
    expect(waysOf(vault).map(({ parties }) => parties)).toEqual([
      [{ name: 'Key 1', held: true }],
      [{ name: 'Key 2', held: false }],
    ]);
    expect(secretsOf(vault)).toHaveLength(1);
    expect(inspect(vault, { depth: null })).not.toContain('tprv');
  });

  test('each branch takes its own number from every <a;b>', () => {
    const keyAt = (n, path) => hex.encode(testMaster(n).derivePath(`48'/1'/0'/2'/${path}`).publicKey);
    const fixed = vaultFromDescriptor(
      `wsh(or_d(pk(${keyAt(1, '1/7')}),and_v(v:pkh(${keyAt(2, '3/7')}),older(52560))))`,
    );
    expect(vaultFromDescriptor(liana(testXpub(1), testXpub(2))).addressesAt(7)[1].address).toBe(
      fixed.addresses[0].address,
    );
  });

  test("Liana's unspendable key is no way to spend", () => {
    const vault = vaultFromDescriptor(
      `tr(${unspendableXpub()}/<0;1>/*,multi_a(2,${testXpub(1)}/<0;1>/*,${testXpub(2)}/<0;1>/*))`,
    );
    expect(inWords(vault)).toEqual(['Key 1 and Key 2 together, at any time']);
  });

  const [a, b] = [testKey(1).revealWif(network), publicHex(2)];
  test.each([
    [`${withChecksum(`wsh(pk(${a}))`).slice(0, -1)}!`, 'BAD_CERTIFICATE', 'checksum'],
    [`wsh(pk(${a})`, 'BAD_CERTIFICATE', 'damaged'],
    [`wsh(and_v(v:pk(${a}),pk(${a})))`, 'BAD_KEY', 'twice'],
    [`wsh(or_d(pk(${a}),after(5)))`, 'BAD_CERTIFICATE', 'not sane'],
    [`wsh(and_v(v:pk(${a}),and_v(v:after(5),after(${LOCK}))))`, 'BAD_CERTIFICATE', 'not sane'],
    [`wsh(and_v(v:pk(${a}),after(2208988800)))`, 'BAD_CERTIFICATE', 'range'],
    [`wsh(and_v(v:pk(${a}),sha256(${'11'.repeat(32)})))`, 'UNSUPPORTED', 'keys alone'],
    [`wsh(or_d(c:pk_k(${b}),and_v(v:pk(${a}),after(${LOCK}))))`, 'UNSUPPORTED', 'cannot account for'],
    [`wsh(and_v(v:pk(${a}),after(19e8)))`, 'BAD_CERTIFICATE', 'range'],
    [`wsh(and_v(v:pk(${a}),older(70000)))`, 'BAD_CERTIFICATE', 'range'],
    [`wsh(pk( ${a}))`, 'BAD_CERTIFICATE', 'damaged'],
    [`wpkh(${a})`, 'UNSUPPORTED', 'wsh('],
    [`wsh(pk(${testXprv(1)}/*h))`, 'UNSUPPORTED', 'hardened'],
    [`wsh(multi(1,${testXpub(1)}/<0;1>/*,${testXpub(2)}/<0;1;2>/*))`, 'BAD_CERTIFICATE', 'same count'],
    [`wsh(pk(${b}${' '.repeat(10_000)}))`, 'TOO_LARGE', 'characters'],
  ])('refusal %#', (text, code, cause) => {
    const error = refusal(() => vaultFromDescriptor(text));
    expect(error).toMatchObject(refusedAs(code, cause));
    expect(inspect(error)).not.toContain(a);
  });

  test('a hash path is never hidden behind a plain lock', () => {
    const vault = vaultFromDescriptor(
      `wsh(or_i(and_v(v:pk(${b}),sha256(${'11'.repeat(32)})),and_v(v:pk(${a}),after(900))))`,
    );
    expect(inWords(vault)).toEqual([
      'Key 2, after block 900',
      'Perhaps whoever knows a hidden value, at any time',
    ]);
  });

  test('test keys do not open on the main network', () => {
    expect(refusal(() => vaultFromDescriptor(liana(testXpub(1), testXpub(2)), 'btc')).code).toBe(
      'WRONG_NETWORK',
    );
  });
});

test.each(ark.vectors)(
  'Ark output with an exit delay of $exitDelay.value $exitDelay.unit',
  async (vector) => {
    const [userKey, serverKey] = [hex.decode(ark.userPubkey), hex.decode(ark.serverPubkey)];
    const key = PrivateKey.fromSecret(hex.decode(ark.userKey));
    const vault = openVault('btc-signet', { type: 'ark', userKey, serverKey, delay: vector.exitDelay }, [
      key,
    ]);
    expect([vault.addresses[0].address, hex.encode(vault.script.bytes)]).toEqual([
      vector.address,
      vector.exitLeaf,
    ]);
    expect(decodeArkAddress(vector.arkAddress)).toEqual({
      isTest: true,
      serverKey,
      outputKey: hex.decode(vector.outputScript.slice(4)),
    });
    expect(await proveSpendable(vault, vector.address)).toBe(true);
  },
);

test("a Lightning delayed key is derived as in BOLT 3's example", () => {
  const base = PrivateKey.fromSecret(Uint8Array.from({ length: 32 }, (_, index) => index));
  const point = PrivateKey.fromSecret(base.revealSecret().reverse()).publicKey;
  expect(hex.encode(delayedPaymentKey(base, point).revealSecret())).toBe(
    'cbced912d3b21bf196a766651e436aff192362621ce317704ea2f75d87e7be0f',
  );
});
