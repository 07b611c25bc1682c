import registry from '@keystonehq/bc-ur-registry';
import { base64 } from '@scure/base';
import { networks } from 'bitcoinjs-lib';
import { decode, encode, Tagged } from 'cborg';
import { describe, expect, test } from 'vitest';
import { bip32 } from '../keys/bip32';
import { readKeyText } from './read';
import { AirScanner } from './scanner';
import { asCbor, theirBbqr, theirUr } from './testing/judges';

const {
  CryptoAccount,
  CryptoCoinInfo,
  CryptoHDKey,
  CryptoKeypath,
  CryptoOutput,
  PathComponent,
  ScriptExpressions,
} = registry;
const { SCRIPT_HASH: sh, WITNESS_SCRIPT_HASH: wsh, WITNESS_PUBLIC_KEY_HASH: wpkh } = ScriptExpressions;

const masterOn = (network) => bip32().fromSeed(new Uint8Array(32).fill(7), network);
const fingerprint = Buffer.from(masterOn().fingerprint);
const nodeAt = (steps, network) => steps.reduce((node, step) => node.deriveHardened(step), masterOn(network));
const textAt = (steps, network) =>
  `[${fingerprint.toString('hex')}/${steps.join('h/')}h]${nodeAt(steps, network).neutered().toBase58()}`;

/** As Keystone's library writes it. */
function keyAt(steps, { source = fingerprint, depth = undefined, ...fields } = {}) {
  const node = nodeAt(steps);
  const components = steps.map((index) => new PathComponent({ index, hardened: true }));
  return new CryptoHDKey({
    isMaster: false,
    key: Buffer.from(node.publicKey),
    chainCode: Buffer.from(node.chainCode),
    origin: new CryptoKeypath(components, source, depth),
    parentFingerprint: Buffer.from(nodeAt(steps.slice(0, -1)).fingerprint),
    ...fields,
  });
}

const [MULTI, NESTED, SINGLE] = [
  [48, 0, 0, 2],
  [48, 0, 0, 1],
  [84, 0, 0],
];
const read = (type, cbor) => readKeyText(theirUr(type, cbor, { size: 60 }).reverse().join('\n'));
const account = (...outputs) =>
  new CryptoAccount(
    fingerprint,
    outputs.map(([scripts, key]) => new CryptoOutput(scripts, key)),
  ).toCBOR();
const refusal = (words) =>
  expect.objectContaining({ code: 'BAD_KEY', message: expect.stringContaining(words) });

/** The same key under the tags of 2023. */
function newer(key) {
  const tags = Object.fromEntries(
    [304, 305].map((tag) => [tag, (inner) => new Tagged(40_000 + tag, inner())]),
  );
  return decode(key.toCBOR(), { useMaps: true, tags });
}
const descriptor = (source, ...keys) =>
  new Map([
    [1, source],
    [2, keys.map((key) => new Tagged(40303, newer(key)))],
  ]);

test('a key gives the very xpub that the device would print', () => {
  expect(read('crypto-hdkey', keyAt(MULTI).toCBOR())).toBe(textAt(MULTI));
  expect(read('hdkey', encode(newer(keyAt(MULTI))))).toBe(textAt(MULTI));
  expect(read('crypto-output', new CryptoOutput([wpkh], keyAt(SINGLE)).toCBOR())).toBe(textAt(SINGLE));
  expect(read('output-descriptor', encode(descriptor('wpkh(@0)', keyAt(SINGLE))))).toBe(textAt(SINGLE));
});

test('a test network is told by the key, or else by its path', () => {
  const useInfo = new CryptoCoinInfo(0, 1);
  expect(read('crypto-hdkey', keyAt(MULTI, { useInfo }).toCBOR())).toBe(textAt(MULTI, networks.testnet));
  expect(read('crypto-hdkey', keyAt([48, 1, 0, 2]).toCBOR())).toBe(textAt([48, 1, 0, 2], networks.testnet));
});

test('an account gives its wsh key, or else its SegWit key, under its own fingerprint', () => {
  const [nested, single] = [
    [[sh, wsh], keyAt(NESTED)],
    [[wpkh], keyAt(SINGLE)],
  ];
  expect(read('crypto-account', account(nested, single, [[wsh], keyAt(MULTI, { source: null })]))).toBe(
    textAt(MULTI),
  );
  expect(read('crypto-account', account(nested, single))).toBe(textAt(SINGLE));
  const outputs = [
    descriptor('sh(wsh(cosigner(@0)))', keyAt(NESTED)),
    descriptor('wsh(cosigner(@0))', keyAt(MULTI)),
  ];
  const fields = new Map([
    [1, fingerprint.readUInt32BE()],
    [2, outputs.map((output) => new Tagged(40308, output))],
  ]);
  expect(read('account-descriptor', encode(fields))).toBe(textAt(MULTI));
});

test('no origin is made up for a key that has only part of one', () => {
  expect(read('crypto-hdkey', keyAt(MULTI, { source: null }).toCBOR())).toMatch(/^xpub/);
  expect(read('crypto-hdkey', keyAt(MULTI, { depth: 6 }).toCBOR())).toMatch(/^xpub/);
});

test('text and JSON come through as they are', () => {
  const json = JSON.stringify({ name: 'Ñandú', p2wsh: textAt(MULTI) }, null, 2);
  expect(read('bytes', asCbor(Buffer.from(json)))).toBe(json);
  expect(readKeyText(theirBbqr(Buffer.from(json), 'J').join('\n'))).toBe(json);
});

test.each([
  ['a secret', 'crypto-hdkey', keyAt(MULTI, { key: Buffer.from([0, ...nodeAt(MULTI).privateKey]) }).toCBOR()],
  ['a secret', 'crypto-seed', encode(new Map([[1, new Uint8Array(16)]]))],
  [
    'several keys',
    'output-descriptor',
    encode(descriptor('wsh(multi(2,@0,@1))', keyAt(MULTI), keyAt(SINGLE))),
  ],
  ['does not hold', 'crypto-hdkey', keyAt(MULTI, { chainCode: undefined }).toCBOR()],
  ['does not hold', 'crypto-hdkey', keyAt(MULTI, { key: Buffer.alloc(33, 5) }).toCBOR()],
  ['does not hold', 'crypto-hdkey', keyAt(MULTI, { useInfo: new CryptoCoinInfo(60, 0) }).toCBOR()],
  ['does not hold', 'crypto-account', encode([1, 2])],
  ['does not hold', 'crypto-psbt', asCbor(base64.decode('cHNidP8A'))],
])('refused as "%s": %s', (words, type, cbor) => expect(() => read(type, cbor)).toThrow(refusal(words)));

describe('a scan', () => {
  test('counts parts, and starts again when the device changes its density', () => {
    const scanner = new AirScanner('key');
    const [dense, sparse] = [60, 30].map((size) => theirUr('crypto-hdkey', keyAt(MULTI).toCBOR(), { size }));
    for (const part of [dense[0], sparse[1], sparse[1], sparse[0]]) expect(scanner.see(part)).toBeUndefined();
    expect(scanner.progress).toEqual({ have: 2, count: sparse.length });
    expect(
      sparse
        .slice(2)
        .map((part) => scanner.see(part))
        .at(-1),
    ).toBe(textAt(MULTI));
  });

  test('takes a plain code only if it is what was asked for', () => {
    expect(new AirScanner('key').see(textAt(MULTI))).toBe(textAt(MULTI));
    expect(() => new AirScanner('key').see(nodeAt(MULTI).toBase58())).toThrow(refusal('a secret'));
    expect(() => new AirScanner('key').see('0123'.repeat(12))).toThrow(refusal('does not hold'));
    expect(new AirScanner('psbt').see('cHNidP8A')).toBe('cHNidP8A');
    expect(() => new AirScanner('psbt').see(textAt(MULTI))).toThrow('does not hold a PSBT');
  });
});
