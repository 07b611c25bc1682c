import { expect, test } from 'vitest';
import { testKey } from '../bitcoin/testing/spends';
import { publicHex, testLightning, testPlan, vaultFromDescriptor } from '../bitcoin/testing/vaults';
import { waysInWords } from './ways-in-words';
import { sampleVault } from './testing/samples';

const locktime = Date.UTC(2031, 0) / 1000;
const guardianPlan = (held) => testPlan({ kind: 'guardian', locktime }, { held });

test('one key after one lock needs no terms', () => {
  expect(waysInWords(sampleVault())).toBeUndefined();
});

test('each way is a sentence, with its time in UTC', () => {
  expect(waysInWords(guardianPlan([]))).toMatchObject({
    label: 'Guardian plan',
    ways: ['Owner and Guardian together, at any time.', 'Owner, after 1 January 2031, 00:00 UTC.'],
  });
});

test.each([
  [[1], 'Owner', [0, locktime]],
  [[2], 'Guardian', [0]],
  [[1, 2], undefined, [0, locktime]],
  [[], undefined, [0, locktime]],
])('with the keys %j, it is the certificate of %s', (held, party, ownLocks) => {
  const terms = waysInWords(guardianPlan(held));
  expect(terms.party).toBe(party);
  expect(terms.ownWays.map((way) => way.locktime)).toEqual(ownLocks);
});

test('what was made elsewhere names no party', () => {
  const wif = testKey().revealWif('btc-regtest');
  for (const vault of [testLightning(144), vaultFromDescriptor(`wsh(multi(2,${wif},${publicHex(2)}))`)])
    expect(waysInWords(vault)).toMatchObject({ party: undefined, ownWays: [expect.anything()] });
});
