import { expect, it } from 'vitest';
import { openPage } from '../testing/page';

/** A funded two-of-three plan that has opened, and its unsigned PSBT as a file. */
async function sharedPlan(fee = { feeRate: 2 }) {
  const page = await openPage();
  const { call, user } = page;
  const plan = { kind: 'shared', lock: { until: '2030-03-01' }, threshold: 2 };
  const { parties } = await call('plan.create', { network: 'practice', plan, keys: [null, null, null] });
  const vaults = parties.map(({ vault }) => ({ vaultId: vault.vaultId }));
  await call('practice.deposit', vaults[0]);
  await call('practice.skipToUnlock', vaults[0]);
  const { address: destination } = await call('practice.destination');
  const [psbt] = (await call('psbt.build', { ...vaults[0], destination, ...fee })).psbts;
  const fileOf = async ({ psbtId }) => (await call('psbt.save', { psbtId })) && user.saved.at(-1);
  return { ...page, vaults, destination, psbt, ref: { psbtId: psbt.psbtId }, fileOf };
}

it('combines copies that were signed apart, and sends only when complete', async () => {
  const { call, user, vaults, destination, psbt, ref, fileOf } = await sharedPlan();
  expect(psbt).toMatchObject({ missing: 2, signedBy: [], ways: [{ threshold: 2 }] });
  const theirs = await call('psbt.open', { ...vaults[2], input: (await fileOf(psbt)).data });
  await call('psbt.sign', { psbtId: theirs.psbtId });
  expect(user.questions[0].detail).toContain(`To: ${destination}`);
  const signed = await fileOf(theirs);
  expect(signed.name).toMatch(/^nestegg-\w{6}-signed-by-key3\.psbt$/);

  await call('psbt.sign', ref);
  await expect(call('psbt.send', ref)).rejects.toMatchObject({ code: 'NEEDS_SIGNATURES' });
  expect(await call('psbt.combine', { ...ref, input: signed.data })).toMatchObject({
    missing: 0,
    signedBy: ['Key 1', 'Key 3'],
  });
  user.agrees = false;
  await expect(call('psbt.send', ref)).rejects.toMatchObject({ code: 'CANCELLED' });
  expect(await call('vault.balance', vaults[0])).toMatchObject({ coins: 1 });
  user.agrees = true;
  const { outcome } = await call('psbt.send', ref);
  expect(outcome.sent).toBe(true);
  await call('psbt.saveTransaction', ref);
  expect(user.saved.at(-1).data).toBe(`${outcome.hex}\n`);
});

it('signs nothing when the user declines, or once the vault is closed', async () => {
  const { call, user, session, psbt, ref, fileOf } = await sharedPlan();
  const before = await fileOf(psbt);
  user.agrees = false;
  await expect(call('psbt.sign', ref)).rejects.toMatchObject({ code: 'CANCELLED' });
  expect(await fileOf(psbt)).toEqual(before);

  session.host.confirm = async () => (session.vaults.forget(() => true), true);
  await expect(call('psbt.sign', ref)).rejects.toMatchObject({ code: 'EXPIRED' });
});

it("needs each signer's consent to a high fee, and names it in the host's question", async () => {
  const { call, user, psbt, ref } = await sharedPlan({ feeRate: 900, allowHighFee: true });
  expect(psbt.highFee).toContain('over 10%');
  await expect(call('psbt.sign', ref)).rejects.toMatchObject({ code: 'FEE_TOO_HIGH' });
  await call('psbt.sign', { ...ref, allowHighFee: true });
  expect(user.questions).toMatchObject([{ detail: expect.stringContaining('over 10%') }]);
});

it("refuses another vault's PSBT, another transaction's copy, and what is no PSBT", async () => {
  const [ours, other] = [await sharedPlan(), await sharedPlan()];
  const input = (await other.fileOf(other.psbt)).data;
  const refusal = (method, params) => ours.call(method, params).catch(({ message }) => message);
  expect(await refusal('psbt.open', { ...ours.vaults[0], input })).toContain('not from this vault');
  expect(await refusal('psbt.combine', { ...ours.ref, input })).toContain('different transactions');
  expect(await refusal('psbt.open', { ...ours.vaults[0], input: 'hello' })).toContain('not a PSBT');
});

it('writes a held PSBT as an animated code, whose parts open again', async () => {
  const { call, vaults, psbt, ref } = await sharedPlan();
  for (const format of ['ur', 'bbqr']) {
    const { parts } = await call('air.write', { content: ref, format, isSlow: true });
    const opened = await call('psbt.open', { ...vaults[1], input: [...parts].reverse().join('\n') });
    expect(opened).toMatchObject({ payments: psbt.payments, feeSats: psbt.feeSats });
  }
});
