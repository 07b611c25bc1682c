import { expect, test } from 'vitest';
import { testKey } from '../../bitcoin/testing/spends';
import { testPlan, testXprv, testXpub, vaultFromDescriptor } from '../../bitcoin/testing/vaults';
import { assembleVault, classicVault, secretsOf, withoutKeys } from '../../bitcoin/vault/vault';
import { poolKeys } from './pool-keys';

const party = (...held) => testPlan({ kind: 'shared', locktime: 500, threshold: 2 }, { parties: 3, held });
const classic = classicVault('btc-regtest', 500, testKey());
const ranged = (first, second) =>
  vaultFromDescriptor(`wsh(and_v(v:multi(2,${first}/0/*,${second}/0/*),after(500)))`);

test.each([
  ['two parties', [party(1), party(3)], [2]],
  ['a public card, a party, and the same party again', [party(), party(2), party(2)], [1]],
  ['two parties with another vault between', [party(1), classic, party(3)], [2, 1]],
  ['extended keys', [ranged(testXprv(1), testXpub(2)), ranged(testXpub(1), testXprv(2))], [2]],
  [
    'a certificate and its bare script',
    [classic, assembleVault({ network: 'btc-regtest', script: classic.script.bytes })],
    [1, 1],
  ],
  ['one script on two networks', [classic, withoutKeys(classicVault('btc-signet', 500, testKey()))], [1, 0]],
])('%s', (_, vaults, keysInEach) => {
  expect(poolKeys(vaults).map((vault) => secretsOf(vault).length)).toEqual(keysInEach);
});
