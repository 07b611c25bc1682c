import { hex } from '@scure/base';
import { networks } from 'bitcoinjs-lib';
import { bip32 } from '../keys/bip32';
import { splitDescriptor } from '../vault/kinds/descriptor-text';
import { toLocalScript } from '../vault/kinds/lightning';
import { planVault } from '../vault/kinds/plans';
import { UNSPENDABLE_KEY } from '../vault/kinds/taproot';
import { xOnly } from '../vault/spend-path';
import { openVault } from '../vault/vault';
import { testKey } from './spends';

const NETWORK = 'btc-regtest';

export const publicHex = (n) => hex.encode(testKey(n).publicKey);
export const testMaster = (n) => bip32().fromSeed(new Uint8Array(32).fill(n), networks.testnet);

/** As a wallet exports it: `[fingerprint/48h/1h/0h/2h]tpub…`. */
export function testXpub(n) {
  const master = testMaster(n);
  return `[${hex.encode(master.fingerprint)}/48h/1h/0h/2h]${master.derivePath("48'/1'/0'/2'").neutered().toBase58()}`;
}

export const testXprv = (n) => `${testMaster(n).toBase58()}/48h/1h/0h/2h`;

/** Liana's stand-in for "no key path". */
export const unspendableXpub = () =>
  bip32()
    .fromPublicKey(Uint8Array.of(2, ...UNSPENDABLE_KEY), new Uint8Array(32).fill(7), networks.testnet)
    .toBase58();

export function vaultFromDescriptor(text, network = NETWORK) {
  const { descriptor, secrets } = splitDescriptor(text);
  return openVault(network, { type: 'descriptor', descriptor }, secrets);
}

/** A plan between test keys 1, 2, …, which holds the secrets of those in `held`. */
export function testPlan(terms, { parties = 2, held = undefined } = {}) {
  const numbers = Array.from({ length: parties }, (_, index) => index + 1);
  return openVault(
    NETWORK,
    planVault(NETWORK, terms, numbers.map(publicHex)).recipe,
    (held ?? numbers).map((n) => testKey(n)),
  );
}

/** The terms of each plan that has a date. `near` is the first of two dates, and `far` the last or only one. */
export const datedTerms = (near, far) => ({
  guardian: { kind: 'guardian', locktime: far },
  'take-back': { kind: 'take-back', locktime: near, takeBackLocktime: far },
  heir: { kind: 'heir', locktime: near, heirLocktime: far },
  'dated-inheritance': { kind: 'dated-inheritance', heirLocktime: far },
  shared: { kind: 'shared', locktime: far, threshold: 2 },
});

export function testArk(delay, delegation = {}) {
  const [userKey, serverKey] = [xOnly(testKey(1).publicKey), xOnly(testKey(2).publicKey)];
  return openVault(NETWORK, { type: 'ark', userKey, serverKey, delay, ...delegation }, [testKey(1)]);
}

export const testDelegatedArk = (delay) => testArk(delay, { delegateKey: xOnly(testKey(3).publicKey) });

export function testLightning(blocks) {
  const script = toLocalScript(testKey(2).publicKey, blocks, testKey(1).publicKey);
  return openVault(NETWORK, { type: 'lightning', script }, [testKey(1)]);
}
