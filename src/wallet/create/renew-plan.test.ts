import { expect, test } from 'vitest';
import { policyOf } from '../../bitcoin/policy/policy';
import { testPlan, testXpub } from '../../bitcoin/testing/vaults';
import { secretsOf } from '../../bitcoin/vault/vault';
import { waysOf } from '../../bitcoin/vault/ways';
import { writeCalendar } from '../../certificate/calendar';
import { readCertificate, readKeyFor } from '../../certificate/read';
import { createPlan } from './create-plan';
import { checkSuccessor, renewPlan } from './renew-plan';

const clock = { now: () => Date.parse('2027-01-01'), timeZone: () => 'UTC' };
const planUntil = async (until, keys = [null, null], network = 'btc-testnet4') =>
  (await createPlan({ network, plan: { kind: 'dated-inheritance', heirLock: { until } }, keys }, clock))
    .parties;
const renew = ({ text }, heirLock, more = {}) =>
  renewPlan(readCertificate(text), { heirLock, ...more }, clock);
const heldIn = (vault) =>
  waysOf(vault).flatMap(({ parties }) => parties.filter(({ held }) => held).map(({ name }) => name));
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

test.each([
  ['2030-01-01', '2033-01-01', ['NEW_PAPERS']],
  ['2030-01-01', '2040-01-01', ['NEW_PAPERS', 'PAST_2038']],
  ['2040-01-01', '2045-01-01', ['NEW_PAPERS', 'PAST_2038']],
])('from %s to %s, both parties keep their keys', async (from, until, codes) => {
  const [owner, heir] = await planUntil(from);
  const renewed = await renew(owner, { until });
  const [owners, heirs] = renewed.parties.map(({ text }) => readCertificate(text).vault);
  expect(owners).toMatchObject({ kind: 'dated-inheritance', script: { locktime: Date.parse(until) / 1000 } });
  expect([owners, heirs, readKeyFor(heirs, heir.text)].map(heldIn)).toEqual([['Owner'], [], ['Heir']]);
  expect(codesOf(renewed)).toEqual(codes);
});

test('a new key for the heir is on their paper alone, and the old one no longer fits', async () => {
  const [owner, heir] = await planUntil('2030-01-01');
  const { vault, parties } = await renew(owner, { until: '2033-01-01' }, { newHeirKey: true });
  expect(parties.map(({ text }) => heldIn(readCertificate(text).vault))).toEqual([['Owner'], ['Heir']]);
  expect(() => readKeyFor(vault, heir.text)).toThrow();
  const [owners, heirs] = parties.map(
    ({ certificate }) =>
      () =>
        checkSuccessor(owner.certificate.vault, certificate.vault),
  );
  expect(owners()).toMatchObject([{ code: 'OTHER_HEIR' }]);
  expect(heirs).toThrow('Only the owner');
});

test("a device's plan keeps its xpubs, and so needs a height past 2038", async () => {
  const [owner] = await planUntil('2030-01-01', [testXpub(1), null]);
  const renewed = await renew(owner, { until: '2033-01-01' });
  expect(policyOf(renewed.vault).keys).toEqual(policyOf(owner.certificate.vault).keys);
  expect(codesOf(renewed)).toEqual(['NEW_PAPERS', 'NO_TRIAL_SPEND']);
  expect(renewed.warnings[0].message).toContain('The owner’s holds no key');
  await expect(renew(owner, { until: '2040-01-01' })).rejects.toThrow(/lock by block height: block/);
  const { vault, parties } = await renew(owner, { height: '900000' }, { newHeirKey: true });
  expect([policyOf(vault).keys.length, secretsOf(parties[1].certificate.vault).length]).toEqual([2, 1]);
});

test('only the owner renews, only to later, and only into a plan that is theirs', async () => {
  const [owner, heir] = await planUntil('2030-01-01');
  await expect(renew(heir, { until: '2033-01-01' })).rejects.toThrow('Only the owner');
  for (const lock of [{ until: '2030-01-01' }, { until: '2029-01-01' }, { height: '200000' }])
    await expect(renew(owner, lock)).rejects.toThrow('must end later');
  const [stranger] = await planUntil('2033-01-01');
  expect(() => checkSuccessor(owner.certificate.vault, stranger.certificate.vault)).toThrow('not a renewal');
  const guarded = { vault: testPlan({ kind: 'guardian', locktime: 2e9 }) };
  await expect(renewPlan(guarded, { heirLock: { until: '2036-01-01' } }, clock)).rejects.toThrow('by date');
});

test("the owner's calendar says when to renew, and the heir's when it opens", async () => {
  const parties = await planUntil('2030-01-31', undefined, 'btc');
  const [owners, heirs] = parties.map(({ certificate }) => writeCalendar(certificate, clock.now()));
  expect(owners).toMatch(/DTSTART:20300101T.*SUMMARY:Renew/s);
  expect(heirs).toMatch(/DTSTART:20300131T.*unlocks/s);
});
