import { expect, it } from 'vitest';
import { openPage } from '../testing/page';

const network = 'btc';
const lock = { until: '2030-03-01' };

it('calls an address locked only while every way has to wait', async () => {
  const { call } = await openPage();
  const verdictOn = async ({ vaultId }) => (await call('proof.lock', { vaultId })).verdict;
  const past = { network, lock: { until: '2021-03-01' }, allowPast: true };
  const plan = await call('plan.create', { network, plan: { kind: 'guardian', lock }, keys: [null, null] });
  expect(await verdictOn(await call('vault.create', { network, lock }))).toBe('locked');
  expect(await verdictOn(await call('vault.create', past))).toBe('passed');
  expect(await verdictOn(plan.parties[0].vault)).toBe('unproven');
});

it('signs a message that the address alone verifies, and only with consent', async () => {
  const { call, user } = await openPage();
  const { vaultId, address } = await call('vault.create', { network, lock, kind: 'segwit' });
  const request = { vaultId, message: 'Mine.', form: 'bip322' };
  const { signature } = await call('proof.sign', request);
  const verify = (message) => call('proof.verify', { subject: { network, address }, message, signature });
  expect(await verify('Mine.')).toMatchObject({ form: 'bip322', address });
  await expect(verify('Mine!')).rejects.toMatchObject({ code: 'BAD_SIGNATURE' });
  user.agrees = false;
  await expect(call('proof.sign', request)).rejects.toMatchObject({ code: 'CANCELLED' });
});

it("keeps a message from passing for the host's words, and explains a bond's certificate", async () => {
  const { call, user } = await openPage();
  const { vaultId } = await call('vault.create', { network, lock, kind: 'bip46' });
  await call('proof.sign', { vaultId, message: 'fidelity-bond-cert|\n\nVault: x\u202e', form: 'bip46' });
  expect(user.questions[0].detail.split('\n\n').slice(-2)).toEqual([
    expect.stringContaining('use this vault as its fidelity bond'),
    'Message: "fidelity-bond-cert|\\n\\nVault: x\\u{202e}"',
  ]);
});
