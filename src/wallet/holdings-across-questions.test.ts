import { expect, test } from 'vitest';
import { testXpub, vaultFromDescriptor } from '../bitcoin/testing/vaults';
import { codesOf, delayed, poolOver, settled, useFakeClock } from '../explorer/testing/fake-chain';
import { sourceKnowing, spending } from '../explorer/testing/mempools';
import { findHoldings } from './redeem/holdings';

useFakeClock();

test('a range of addresses counts a coin once, though other sources answer for its change', async () => {
  const vault = vaultFromDescriptor(`wsh(and_v(v:pk(${testXpub(1)}/0/*),after(500)))`);
  const [[early], [late]] = [0, 60].map((index) => vault.addressesAt(index));
  const deposit = spending([{ txid: '11'.repeat(32), vout: 0 }], [[early, 1_000_000n]], 900);
  const payment = spending([{ txid: deposit.txid, vout: 0 }], [[late, 799_492n]]);
  const slowAt = (slow, entries) => {
    const source = sourceKnowing(() => entries);
    const coins = (watched, signal) =>
      delayed(watched.address === slow.address ? 500 : 0, source).coins(watched, signal);
    return { ...source, coins };
  };
  const [behind, ahead] = [slowAt(late, [deposit]), slowAt(early, [deposit, payment])];
  const holdings = await settled(
    findHoldings([vault], poolOver([behind, behind, ahead, ahead]), { range: 100 }),
  );
  expect(holdings.coins).toMatchObject([{ valueSats: 799_492n, from: { address: late.address } }]);
  expect(codesOf(holdings)).toContain('DISPUTED_COINS');
});
