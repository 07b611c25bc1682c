/** What a native dialog says is the host's own account of what a yes will do. */
import { Psbt, Transaction } from 'bitcoinjs-lib';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { NETWORK_IDS, NETWORKS } from '../common/networks';
import { PASSWORD as password } from '../wallet/savings/testing/wallets';
import { openPage } from './testing/page';
import { busySaver, FORGED, gift, lock, network, WORDS } from './testing/saver';

const code = (code) => ({ code });

let saver;
beforeEach(async () => void (saver = await busySaver()));
afterEach(() => saver.leave());

/** The user agrees to the next question, but only once the page has done something else. */
function whileAsking(meanwhile) {
  const { host } = saver.session;
  const { confirm } = host;
  host.confirm = async (question) => {
    host.confirm = confirm;
    await meanwhile();
    return confirm(question);
  };
}

describe('the words of a dialog', () => {
  test("hold no label, no gift's text and nothing of a payment link but its address", async () => {
    const { call, known, dialogs } = saver;
    const destination = `bitcoin:${known.address}?amount=0.00000001&label=${FORGED}&message=${FORGED}`;
    for (const vaultId of [known.vaultId[1], known.vaultId[3]]) {
      const { redemptionId } = await call('redeem.prepare', { vaultId, destination, feeRate: 2 });
      const [{ amountSats, feeSats }] = (await call('redeem.send', { redemptionId })).transactions;
      expect(dialogs.at(-1).detail.split('\n')).toEqual([
        'Network: Bitcoin regtest',
        `Amount: ${Number(amountSats) / 1e8} tBTC`,
        `To: ${known.address}`,
        `Fee: ${(Number(feeSats) / 1e8).toFixed(8).replace(/0+$/, '')} tBTC (2 sat/vB)`,
        ...(vaultId === known.vaultId[3]
          ? [
              '',
              expect.stringMatching(
                /^This address already has a payment of [\d.]+ tBTC from this wallet, [a-z ]+\. [A-Za-z ]+\.$/,
              ),
            ]
          : []),
      ]);
    }
  });

  test("give the amount in coins whatever the unit, with the system's separators", async () => {
    const { call, known, dialogs, user } = saver;
    const amountWith = async (preferences) => {
      user.agrees = true;
      await call('settings.update', preferences);
      user.agrees = false;
      await call('redeem.send', { redemptionId: known.redemptionId[0] }).catch(() => undefined);
      return dialogs.at(-1).detail.split('\n')[1];
    };
    expect(await amountWith({ unit: 'sats' })).toMatch(/^Amount: 0\.00399\d+ tBTC = 399,\d{3} sat$/);
    await expect(call('settings.update', { language: 'es' })).rejects.toMatchObject(code('CANCELLED'));
    expect(dialogs.at(-1)).toMatchObject({
      title: 'Change the language?',
      detail: expect.stringContaining('español'),
    });
    expect(await amountWith({ language: 'es', unit: 'coin' })).toMatch(/: 0\.00399\d+ tBTC$/);
    for (const forged of [{ language: 'de' }, { unit: FORGED }, { locale: { numberTag: 'de' } }])
      await expect(call('settings.update', forged)).rejects.toMatchObject(code('BAD_MESSAGE'));
  });

  test('give a server as one word in ASCII, or not at all', async () => {
    const { call, dialogs, user } = saver;
    user.agrees = false;
    const refusal = (method, params) => call(method, params).catch(({ code }) => code);
    const add = (url) => refusal('sources.add', { network, url: `esplora+https://${url}` });
    for (const url of ['a.invalid/\nSafe', 'a.invalid/ is safe', 'a.invalid/\u2028x', 'good@a.invalid'])
      expect(await add(url)).toBe('BAD_SOURCE');
    expect(await refusal('settings.update', { proxy: { host: FORGED, port: 1 } })).toBe('BAD_MESSAGE');
    expect(dialogs).toEqual([]);
    await add('ex\u0430mple.invalid/\u202e\u2800');
    expect(dialogs[0].detail).toMatch(/^esplora\+https:\/\/xn--[\w-]+\.invalid\/%E2%A0%80\n\n/);
  });

  test.each([true, false])('say whether a pin would overrule an earlier one: %s', async (hasChanged) => {
    const { call, dialogs, session } = saver;
    const { transport } = session.host;
    const found = { server: 'a.invalid:1', fingerprint: 'AB', refusal: '', hasChanged, pin: async () => {} };
    session.host.transport = () => ({ ...transport(), untrustedCertificate: async () => found });
    const add = () => call('sources.add', { network, url: 'esplora+https://a.invalid:1' });
    // While the mode is offline, the server is not looked at.
    await call('settings.update', { mode: 'offline' });
    await add();
    expect(dialogs.at(-1).detail).not.toContain('fingerprint');
    await call('settings.update', { mode: 'own' });
    await add();
    expect(dialogs.at(-1).detail).toContain('fingerprint');
    expect(dialogs.at(-1).detail.includes('has changed')).toBe(hasChanged);
  });

  test('never call real coins test coins', async () => {
    const { call } = saver;
    const real = { network: 'btc', lock };
    const shared = { network: 'btc', plan: { kind: 'shared', lock, threshold: 1 }, keys: [null, null] };
    const vaults = [
      await call('gift.create', { ...real, gift }),
      (await call('plan.create', shared)).parties[0].vault,
    ];
    for (const kind of ['classic', 'segwit', 'taproot', 'bip46'])
      vaults.push(await call('vault.create', { ...real, kind }));
    for (const { vaultId } of vaults) {
      for (const network of NETWORK_IDS.filter((id) => NETWORKS[id].isTest))
        await expect(call('vault.onNetwork', { vaultId, network })).rejects.toMatchObject(
          code('WRONG_NETWORK'),
        );
    }
    const upgraded = { vaultId: saver.known.vaultId[1], network: 'btc' };
    await expect(call('vault.onNetwork', upgraded)).rejects.toMatchObject(code('WRONG_NETWORK'));
  });

  test("do not call a vault the user's own because the page has put it in the wallet", async () => {
    const { call, known, dialogs } = saver;
    const { vault } = await call('import.open', { input: known.certificate });
    await call('savings.keep', { vaultId: vault.vaultId });
    await call('redeem.send', { redemptionId: known.redemptionId[0] });
    expect(dialogs.at(-1).detail).toContain(vault.address);
    expect(dialogs.at(-1).detail).not.toContain('your own');
  });

  test('cannot rest on a wallet that the page has planted', async () => {
    const { call, user, session } = await openPage();
    user.agrees = false;
    const planted = {
      'wallet.create': { words: WORDS },
      'wallet.importBackup': { bytes: saver.known.backup },
    };
    for (const [method, params] of Object.entries(planted))
      await expect(call(method, { ...params, password })).rejects.toMatchObject(code('CANCELLED'));
    expect(session.host.walletStorage.slots).toEqual({});
  });
});

describe('while a dialog is open, the page cannot', () => {
  test('change what a redemption pays', async () => {
    const { call, known, dialogs, chain, session } = saver;
    whileAsking(async () => {
      chain.deposit(session.vaults.get(known.vaultId[1]).vault.addresses[0].outputScript, 9_000_000n);
      const { address: destination } = await call('vault.create', { network, lock });
      await call('savings.prepare', { savedIds: known.savedId, destination, feeRate: 50 });
    });
    const [sent] = (await call('redeem.send', { redemptionId: known.redemptionId[0] })).transactions;
    const [{ value, script }, ...others] = Transaction.fromHex(sent.hex).outs;
    const { vault } = await call('import.open', { input: known.certificate });
    expect([script, others]).toEqual([session.vaults.get(vault.vaultId).vault.addresses[0].outputScript, []]);
    expect(dialogs[0].detail).toContain(`Amount: ${Number(value) / 1e8} tBTC\nTo: ${known.address}`);
  });

  test("change a PSBT's outputs, or the amounts of its coins", async () => {
    const { call, known, session } = saver;
    const [vaultId, destination] = [known.vaultId[4], known.address];
    const [{ psbtId, payments, feeSats }] = (await call('psbt.build', { vaultId, destination, feeRate: 2 }))
      .psbts;
    const [dearer] = (await call('psbt.build', { vaultId, destination, feeRate: 50 })).psbts;
    const richer = Psbt.fromBuffer(session.psbts.get(psbtId).bytes);
    richer.data.inputs[0].witnessUtxo.value *= 10n;
    whileAsking(async () => {
      const input = session.psbts.get(dearer.psbtId).bytes;
      await expect(call('psbt.combine', { psbtId, input })).rejects.toMatchObject(code('BAD_PSBT'));
      await call('psbt.combine', { psbtId, input: richer.toBuffer() });
    });
    expect(await call('psbt.sign', { psbtId })).toMatchObject({ payments, feeSats, missing: 0 });
  });

  test('make a yes undo a setting that the dialog did not mention', async () => {
    const { call, dialogs } = saver;
    const proxy = { host: '127.0.0.1', port: 9050 };
    whileAsking(() => call('settings.update', { proxy }));
    expect(await call('settings.update', { mode: 'own', proxy: null })).toMatchObject({ mode: 'own', proxy });
    expect(dialogs.at(-1).detail).not.toContain('proxy');

    whileAsking(() => call('settings.update', { mode: 'offline' }));
    expect(await call('settings.update', { mode: 'own', proxy: null })).toMatchObject({ mode: 'offline' });
  });

  test.each([
    ['certificate.reveal', ({ vaultId }) => ({ vaultId: vaultId[1] })],
    ['proof.sign', ({ vaultId }) => ({ vaultId: vaultId[1], message: 'Mine', form: 'bip322' })],
    ['wallet.revealWords', () => ({ password })],
  ])('keep %s going past the locking of the wallet', async (method, params) => {
    whileAsking(() => saver.session.savings.lock());
    await expect(saver.call(method, params(saver.known))).rejects.toMatchObject(code('EXPIRED'));
  });
});
