import { expect, test } from 'vitest';
import { testKey } from '../../bitcoin/testing/spends';
import {
  testArk,
  testLightning,
  testMaster,
  testXprv,
  vaultFromDescriptor,
} from '../../bitcoin/testing/vaults';
import { withoutKeys } from '../../bitcoin/vault/vault';
import { factsOf } from './facts';
import { GIFT, LOCKTIME, PROTECTED_KEY, sampleVault } from './testing/samples';

const ADDRESS = '3Df8gHnou5rMERtfioWtzTxZFMmrW427g4';

test('a gift’s code asks for the suggested amount', () => {
  expect(factsOf({ vault: sampleVault(), gift: GIFT })).toMatchObject({
    network: 'btc',
    locktime: LOCKTIME,
    terms: undefined,
    address: ADDRESS,
    depositUri: `bitcoin:${ADDRESS}?amount=0.005`,
    awaitsConfirmation: false,
    takesNoDeposits: false,
    key: { text: testKey().revealWif('btc'), isProtected: false },
    otherKeys: [],
  });
});

test('a protected key stands in for the plain one', () => {
  expect(factsOf({ vault: sampleVault(), protectedKey: PROTECTED_KEY })).toMatchObject({
    key: { text: PROTECTED_KEY, isProtected: true },
    otherKeys: [],
    awaitsConfirmation: false,
  });
});

test('with no key, its owner must confirm the address', () => {
  const facts = factsOf({ vault: withoutKeys(sampleVault()) });
  expect(facts).toMatchObject({ key: undefined, awaitsConfirmation: true, depositUri: `bitcoin:${ADDRESS}` });
});

test('every key is printed, the plain one first', () => {
  const wif = testKey().revealWif('btc-regtest');
  const vault = vaultFromDescriptor(`wsh(or_d(pk(${testXprv(1)}/0/*),and_v(v:pk(${wif}),older(5))))`);
  expect(factsOf({ vault })).toMatchObject({
    key: { text: wif },
    otherKeys: [testMaster(1).derivePath("48'/1'/0'/2'").toBase58()],
  });
});

test('another program’s output takes no deposits', () => {
  for (const vault of [testArk({ unit: 'blocks', value: 144 }), testLightning(144)])
    expect(factsOf({ vault }).takesNoDeposits).toBe(true);
});
