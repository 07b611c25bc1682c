import {
  deriveHdPath,
  deriveHdPrivateNodeFromSeed,
  deriveHdPublicNode,
  encodeHdPrivateKey,
  encodeHdPublicKey,
} from '@bitauth/libauth';
import { hex } from '@scure/base';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { refusal } from '../../common/testing/refusal';
import { ExtendedKey } from './extended-key';

// The seed of BIP 32's first vector.
const master = () => deriveHdPrivateNodeFromSeed(hex.decode('000102030405060708090a0b0c0d0e0f'));
const xprvOf = (node, network = 'mainnet') => encodeHdPrivateKey({ network, node }).hdPrivateKey;
const xpubOf = (node, network = 'mainnet') =>
  encodeHdPublicKey({ network, node: deriveHdPublicNode(node) }).hdPublicKey;

test.each(['mainnet', 'testnet'])('a %s key descends as in libauth', (network) => {
  const key = ExtendedKey.fromXprv(xprvOf(master(), network));
  const expected = deriveHdPath(master(), "m/0'/1/2'/3'");
  const child = key.descend("/0h/1/2H/3'");
  expect(key.fingerprint).toBe('3442193e');
  expect(key.descend('').xpub).toBe(xpubOf(master(), network));
  expect([child.revealXprv(), child.xpub]).toEqual([xprvOf(expected, network), xpubOf(expected, network)]);
  expect(child.toPrivateKey().revealSecret()).toEqual(expected.privateKey);
});

test('a public or damaged key is refused, and not quoted', () => {
  for (const text of [xpubOf(master()), xprvOf(master()).slice(0, -1), '']) {
    const { code, message } = refusal(() => ExtendedKey.fromXprv(text));
    expect(code).toBe('BAD_CERTIFICATE');
    expect(message).not.toMatch(/xp(rv|ub)/);
  }
});

test('logging a key shows no secret', () => {
  const key = ExtendedKey.fromXprv(xprvOf(master()));
  expect(JSON.stringify(key)).toBe('{}');
  expect(inspect(key, { depth: null })).toMatch(/^\w+ \{\}$/);
});
