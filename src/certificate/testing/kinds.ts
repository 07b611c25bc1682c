import { simpleVault } from '../../bitcoin/vault/kinds/simple';
import { testKey } from '../../bitcoin/testing/spends';
import {
  testArk,
  testLightning,
  testPlan,
  testXprv,
  testXpub,
  vaultFromDescriptor,
} from '../../bitcoin/testing/vaults';

const locktime = 1_924_992_000;

/** Liana's shape: a primary key, and a recovery key after a delay. */
export const liana = (primary, recovery = testXpub(2).replaceAll('h/', "'/")) =>
  `wsh(or_d(pk(${primary}/<0;1>/*),and_v(v:pkh(${recovery}/<0;1>/*),older(5))))`;

export const vaultOfEachKind = () => ({
  ...Object.fromEntries(
    ['segwit', 'taproot', 'bip46'].map((kind) => [kind, simpleVault(kind, 'btc', locktime, testKey())]),
  ),
  guardian: testPlan({ kind: 'guardian', locktime }, { held: [2] }),
  'take-back': testPlan({ kind: 'take-back', locktime, takeBackLocktime: 2e9 }, { held: [1] }),
  inheritance: testPlan({ kind: 'inheritance', delay: { unit: 'blocks', value: 26_000 } }, { held: [] }),
  shared: testPlan({ kind: 'shared', locktime, threshold: 2 }, { parties: 3, held: [1, 3] }),
  descriptor: vaultFromDescriptor(liana(testXprv(1))),
  ark: testArk({ unit: 'seconds', value: 604_672 }),
  lightning: testLightning(144),
});
