import { Transaction } from 'bitcoinjs-lib';
import fc from 'fast-check';
import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { handlers } from './handlers';
import { openPage } from './testing/page';

async function practiceVault() {
  const page = await openPage();
  const vault = await page.call('vault.create', { network: 'practice', lock: { until: '2031-03-01' } });
  const ref = { vaultId: vault.vaultId };
  const { address: destination } = await page.call('practice.destination');
  await page.call('practice.deposit', ref);
  return {
    ...page,
    vault,
    ref,
    prepare: () => page.call('redeem.prepare', { ...ref, destination, feeRate: 3 }),
  };
}

describe('messages', () => {
  test('every method refuses parameters that it does not know', async () => {
    const { call } = await openPage();
    for (const method of [...Object.keys(handlers), 'constructor', '__proto__']) {
      await expect(call(method, { path: '/etc/passwd' })).rejects.toMatchObject({ code: 'BAD_MESSAGE' });
    }
  });

  test('nothing that arrives makes the dispatcher throw or stop', async () => {
    const { dispatcher, call } = await openPage();
    const request = fc.record({
      nestegg: fc.constantFrom('request', 'cancel'),
      id: fc.constant(-1),
      method: fc.string(),
      params: fc.anything(),
    });
    await fc.assert(
      fc.asyncProperty(fc.oneof(fc.anything(), request), (message) => dispatcher.receive(message)),
    );
    expect(await call('settings.get')).toMatchObject({ network: 'btc' });
  });

  test('an id that the host never gave out is refused', async () => {
    const { call } = await openPage();
    await expect(call('redeem.send', { redemptionId: '1' })).rejects.toMatchObject({ code: 'EXPIRED' });
  });
});

describe('the whole job, with practice coins', () => {
  test('is refused early, then redeemed, offline and with no secret sent to the page', async () => {
    const { call, vault, ref, prepare, user, session, heard } = await practiceVault();
    expect(vault.address).toMatch(/^2/);
    expect(await call('vault.balance', ref)).toMatchObject({
      confirmedSats: 1_000_000n,
      coins: 1,
      warnings: [],
    });
    await expect(prepare()).rejects.toMatchObject({ code: 'STILL_LOCKED' });

    await call('practice.skipToUnlock', ref);
    const { redemptionId, destination } = await prepare();
    expect((await call('redeem.send', { redemptionId })).transactions).toMatchObject([{ sent: true }]);
    expect(user.questions[0].detail).toContain(
      `Amount: 0.00999298 practice BTC\nTo: ${destination}\nFee: 0.00000702`,
    );
    expect(await call('vault.balance', ref)).toMatchObject({ coins: 0 });
    expect(user.requests).toEqual([]);
    expect(inspect(heard, { depth: null })).not.toContain(
      session.vaults.get(ref.vaultId).vault.key.revealWif('practice'),
    );
  });

  test('nothing is signed without the confirmation', async () => {
    const { call, ref, prepare, user, session } = await practiceVault();
    await call('practice.skipToUnlock', ref);
    const { redemptionId } = await prepare();
    user.agrees = false;
    await expect(call('redeem.send', { redemptionId })).rejects.toMatchObject({ code: 'CANCELLED' });
    await expect(call('redeem.save', { redemptionId })).rejects.toMatchObject({ code: 'BAD_MESSAGE' });
    expect(session.redemptions.get(redemptionId).isSigned).toBe(false);
  });

  test('a deposit that arrives after the review is not part of what is signed', async () => {
    const { call, ref, prepare } = await practiceVault();
    await call('practice.skipToUnlock', ref);
    const { redemptionId, amountSats, feeSats } = await prepare();
    await call('practice.deposit', ref);
    expect((await call('redeem.send', { redemptionId })).transactions).toMatchObject([
      { amountSats, feeSats },
    ]);
    expect(await call('vault.balance', ref)).toMatchObject({ confirmedSats: 1_000_000n });
  });

  test('the practice chain refuses an early or badly signed spend, and a retry needs no second signature', async () => {
    const { call, vault, ref, prepare, session, user } = await practiceVault();
    await call('practice.skipToUnlock', ref);
    const { redemptionId } = await prepare();
    session.practice.rewind();
    const [early] = (await call('redeem.send', { redemptionId })).transactions;
    expect(early).toMatchObject({ sent: false, reason: expect.stringMatching(/lock/i) });
    await call('redeem.save', { redemptionId });
    expect(user.saved[0].data).toBe(`${early.hex}\n`);

    await call('practice.skipToUnlock', ref);
    const forged = Transaction.fromHex(early.hex);
    forged.outs[0].value -= 1n;
    const from = { address: vault.address, outputScript: new Uint8Array() };
    expect(
      await session.explorer('practice').broadcast({ txid: forged.getId(), hex: forged.toHex(), from }),
    ).toMatchObject({ sent: false });
    expect((await call('redeem.send', { redemptionId })).transactions).toMatchObject([
      { sent: true, txid: early.txid },
    ]);
    expect(user.questions).toHaveLength(1);
  });

  test('practice and real vaults never mix', async () => {
    const { call, ref } = await practiceVault();
    const { vaultId } = await call('vault.create', { network: 'btc', lock: { until: '2031-03-01' } });
    await expect(call('practice.deposit', { vaultId })).rejects.toMatchObject({ code: 'UNSUPPORTED' });
    await expect(call('vault.onNetwork', { ...ref, network: 'btc' })).rejects.toMatchObject({
      code: 'WRONG_NETWORK',
    });
  });
});

describe('settings', () => {
  const source = { network: 'btc', url: 'core+http://127.0.0.1:8332' };

  test('who is contacted changes only with the confirmation', async () => {
    const { call, user } = await openPage();
    await call('sources.add', { ...source, login: 'cookie' });
    const before = user.settings;
    expect(before).toContain('/chosen/by/the/user');
    user.agrees = false;
    for (const [method, params] of [
      ['settings.update', { mode: 'own' }],
      ['settings.update', { proxy: { host: '127.0.0.1', port: 9050 } }],
      ['sources.add', { network: 'btc', url: 'esplora+http://127.0.0.1:3000' }],
      ['sources.remove', source],
    ]) {
      await expect(call(method, params)).rejects.toMatchObject({ code: 'CANCELLED' });
    }
    expect(user.settings).toBe(before);
  });

  test("a node's password is stored but never shown", async () => {
    const { call, user } = await openPage();
    const view = await call('sources.add', { ...source, login: { user: 'me', password: 'hunter2' } });
    expect(user.settings).toContain('hunter2');
    expect(JSON.stringify([view, user.questions])).not.toContain('hunter2');
  });

  test.each(['own', 'offline'])('mode %s asks no public source and no price', async (mode) => {
    const { call, user } = await openPage();
    await call('settings.update', { mode, currency: 'EUR' });
    const address = '35gUPUL75aJBFvQC2i87aAeqgGg7oZjvuP';
    await expect(call('address.balance', { network: 'btc', address })).rejects.toMatchObject({
      code: 'SOURCES_UNAVAILABLE',
    });
    expect(await call('price.get', { network: 'btc' })).toBe(null);
    expect(user.requests).toEqual([]);
  });

  test('version 1 of the file opens whole', async () => {
    const settings =
      '{"version":1,"network":"bch","mode":"own","proxy":{"host":"127.0.0.1","port":9050},"currency":"EUR","sources":[{"network":"bch","url":"core+http://127.0.0.1:8332","user":"me","password":"x"}]}';
    const { session } = await openPage({ settings });
    expect(session.settings.current).toMatchObject(JSON.parse(settings));
  });

  test('a damaged file means offline, not the public defaults', async () => {
    const { call } = await openPage({ settings: '{"version":1,"mode":"ow' });
    expect(await call('settings.get')).toMatchObject({ mode: 'offline', wereUnreadable: true });
  });
});
