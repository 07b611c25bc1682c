import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { PracticeChain } from '../../wallet/practice';
import { prepareRedemption } from '../../wallet/redeem/prepare-redemption';
import { signAndSend, vaultsOf, Wallet } from '../../wallet/savings';
import { memoryStorage, PASSWORD as password, WORDS } from '../../wallet/savings/testing/wallets';
import { IDLE_MS } from '../savings/idle';
import { openPage } from '../testing/page';

const network = 'btc-regtest';
const lock = { until: '2030-03-01' };
const settings = JSON.stringify({
  version: 1,
  network,
  mode: 'offline',
  proxy: null,
  currency: null,
  sources: [],
});
const code = (code) => ({ code });

let page;
afterEach(async () => {
  await page.call('wallet.lock');
  page.dispatcher.close();
  vi.useRealTimers();
});

async function start(host = {}) {
  page = await openPage({ settings, host });
  void page.dispatcher.receive({ nestegg: 'request', id: -1, method: 'wallet.watch', params: {} });
  return page;
}

async function withVault(host = {}) {
  await start(host);
  await page.call('wallet.create', { password, words: WORDS });
  const { savedId } = await page.call('savings.add', { network, lock, label: 'Roof' });
  return { ...page, savedId };
}

const status = () => page.heard.findLast(({ update }) => update?.status).update.status;
const everythingHeard = () =>
  JSON.stringify(page.heard, (_, value) => (typeof value === 'bigint' ? String(value) : value));

describe('the words', () => {
  test('no vault is made until the quiz is passed', async () => {
    const { call } = await start();
    await call('wallet.create', { password });
    await expect(call('savings.add', { network, lock })).rejects.toBeDefined();
    const { words, quiz } = await call('wallet.revealWords');
    const answers = quiz.map((position) => words[position - 1]);
    await expect(call('wallet.proveWords', { answers: answers.slice(0, 2) })).rejects.toMatchObject(
      code('BAD_INPUT'),
    );
    await call('wallet.proveWords', { answers });
    await call('savings.add', { network, lock });
    expect(status().overview.vaults).toMatchObject([{ coveredByWords: true }]);
  });

  test('a page that was refused them cannot guess them through the quiz', async () => {
    const { call, user } = await start();
    await call('wallet.create', { password });
    user.agrees = false;
    await expect(call('wallet.revealWords')).rejects.toMatchObject(code('CANCELLED'));
    await expect(call('wallet.proveWords', { answers: ['abandon'] })).rejects.toMatchObject(
      code('BAD_MESSAGE'),
    );
  });

  test('once proven, they need the password and a yes', async () => {
    const { call, user, savedId } = await withVault();
    await expect(call('wallet.revealWords')).rejects.toMatchObject(code('WRONG_PASSWORD'));
    expect(user.questions).toMatchObject([{ title: 'Restore a wallet?' }]);
    user.agrees = false;
    await expect(call('wallet.revealWords', { password })).rejects.toMatchObject(code('CANCELLED'));
    const { vaultId } = await call('savings.open', { savedId });
    await expect(call('certificate.reveal', { vaultId })).rejects.toMatchObject(code('CANCELLED'));
    await call('savings.page', { savedId });
    const wif = page.session.vaults.get(vaultId).vault.key.revealWif(network);
    for (const secret of ['abandon', wif, page.session.savings.wallet.content.seed])
      expect(everythingHeard()).not.toContain(secret);
    user.agrees = true;
    expect((await call('wallet.revealWords', { password })).words.join(' ')).toBe(WORDS);
  });

  test('the sheet has a line for each, and none of them', async () => {
    const print = vi.fn().mockResolvedValue(true);
    await (await withVault({ print })).call('wallet.printSheet', { paper: 'A4' });
    const [[html]] = print.mock.calls;
    expect(html.match(/<li>/g)).toHaveLength(12);
    expect(html).not.toContain('abandon');
  });
});

describe('locking', () => {
  test("forgets the wallet's certificates, on either chain, and keeps a paper one", async () => {
    const { call, savedId } = await withVault();
    const own = await call('savings.open', { savedId });
    const twin = await call('vault.onNetwork', { vaultId: own.vaultId, network: 'bch-regtest' });
    const paper = await call('vault.create', { network, lock });
    await call('wallet.lock');
    expect(status()).toEqual({ state: 'locked' });
    for (const { vaultId } of [own, twin])
      await expect(call('vault.view', { vaultId })).rejects.toMatchObject(code('EXPIRED'));
    await expect(call('savings.open', { savedId })).rejects.toMatchObject(code('EXPIRED'));
    expect(await call('vault.view', { vaultId: paper.vaultId })).toEqual(paper);
  });

  test('wins over an unlock that is under way', async () => {
    const { call } = await withVault();
    await call('wallet.lock');
    const unlocking = call('wallet.unlock', { password }).catch((error) => error);
    await call('wallet.lock');
    expect(await unlocking).toMatchObject(code('EXPIRED'));
    expect(status().state).toBe('locked');
  });

  describe('by itself', () => {
    beforeEach(
      () =>
        void vi.useFakeTimers({
          toFake: ['setInterval', 'clearInterval', 'Date'],
          now: Date.parse('2026-12-20'),
        }),
    );

    test('comes when the user has been idle', async () => {
      const { call } = await withVault({ now: () => Date.now() });
      await vi.advanceTimersByTimeAsync(IDLE_MS - 10_000);
      await call('wallet.stayOpen');
      await vi.advanceTimersByTimeAsync(IDLE_MS - 10_000);
      expect(status().state).toBe('open');
      await vi.advanceTimersByTimeAsync(20_000);
      expect(status().state).toBe('locked');
    });

    test('comes after a sleep, even if a click is the first thing to happen', async () => {
      const { call, session } = await withVault({ now: () => Date.now() });
      vi.setSystemTime(Date.now() + 120_000);
      await call('wallet.stayOpen');
      expect(session.savings.wallet).toBeUndefined();
    });
  });

  test('comes when another window changes the password, and not for a mistyped one', async () => {
    const walletStorage = memoryStorage();
    const { call, savedId } = await withVault({ walletStorage });
    const change = { password: 'wrong', newPassword: 'another one' };
    await expect(call('wallet.changePassword', change)).rejects.toMatchObject(code('WRONG_PASSWORD'));
    expect(status().state).toBe('open');
    const other = await openPage({ settings, host: { walletStorage } });
    await other.call('wallet.unlock', { password });
    await other.call('wallet.changePassword', { ...change, password });
    await other.call('wallet.lock');
    await expect(call('savings.change', { savedId, label: 'x' })).rejects.toBeDefined();
    expect(status().state).toBe('locked');
  });
});

describe('the file', () => {
  test('is never replaced, and is set aside or added to only with a yes', async () => {
    const walletStorage = memoryStorage();
    const { call, user } = await withVault({ walletStorage });
    await call('wallet.export', { what: 'backup' });
    const [{ data: bytes, isSecret }] = user.saved;
    expect(isSecret).toBe(true);
    user.agrees = false;
    await expect(call('wallet.importBackup', { bytes, password })).rejects.toMatchObject(code('CANCELLED'));
    await expect(call('wallet.setAside')).rejects.toMatchObject(code('CANCELLED'));
    user.agrees = true;
    await call('wallet.lock');
    await expect(call('wallet.create', { password })).rejects.toMatchObject(code('FILE_ERROR'));
    await expect(call('wallet.importBackup', { bytes, password })).rejects.toMatchObject(code('FILE_ERROR'));
    expect(walletStorage.setAside).toEqual([]);

    await call('wallet.setAside');
    expect([status().state, walletStorage.setAside.length]).toEqual(['none', 2]);
    expect(await call('wallet.importBackup', { bytes, password })).toMatchObject({ added: 1 });
    expect(status().overview.vaults).toMatchObject([{ label: 'Roof' }]);
  });

  test('opens from the spare copy when it is damaged, and can be repaired', async () => {
    const walletStorage = memoryStorage();
    const { call } = await withVault({ walletStorage });
    await call('wallet.lock');
    walletStorage.slots.current = walletStorage.slots.current.slice(0, 100);
    await call('wallet.unlock', { password });
    expect(status().overview).toMatchObject({ needsRepair: true, vaults: [{ label: 'Roof' }] });
    await call('wallet.repair');
    expect(status().overview.needsRepair).toBe(false);
  });
});

test('a second vault for a day is refused unless it stands alone, and then a backup is asked for', async () => {
  const { call, savedId } = await withVault();
  await expect(call('savings.add', { network, lock })).rejects.toMatchObject({
    code: 'VAULT_EXISTS',
    values: { vaultId: savedId },
  });
  const second = await call('savings.add', { network, lock, standAlone: true });
  expect(status().overview.backup.atRiskVaultIds).toEqual([second.savedId]);
  await call('wallet.export', { what: 'backup' });
  expect(status().overview.backup.atRiskVaultIds).toEqual([]);
});

describe('with coins', () => {
  async function funded() {
    const { call, session, savedId } = await withVault();
    const chain = new PracticeChain(() => Date.parse('2031-01-01'));
    session.explorer = () => chain.explorer;
    const { vaultId } = await call('savings.open', { savedId });
    chain.deposit(session.vaults.get(vaultId).vault.addresses[0].outputScript, 400_000n);
    const { address } = await call('vault.create', { network, lock });
    return { ...page, savedId, vaultId, request: { destination: address, feeRate: 2 } };
  }

  test('the ordinary redeem screen stores the payment too, and only after a yes', async () => {
    const { call, user, session, vaultId, request } = await funded();
    const { redemptionId } = await call('redeem.prepare', { vaultId, ...request });
    user.agrees = false;
    await expect(call('redeem.send', { redemptionId })).rejects.toMatchObject(code('CANCELLED'));
    expect(session.redemptions.get(redemptionId).isSigned).toBe(false);
    user.agrees = true;
    const { transactions } = await call('redeem.send', { redemptionId });
    expect(session.savings.wallet.content.graph).toMatchObject([{ txid: transactions[0].txid }]);
  });

  async function refused() {
    const saver = await funded();
    const explorer = { ...saver.session.explorer(), broadcast: async () => ({ sent: false, reason: 'No.' }) };
    saver.session.explorer = () => explorer;
    const { text } = await saver.call('certificate.reveal', { vaultId: saver.vaultId });
    return { ...saver, text };
  }

  async function prepareFromPaper({ call, text, request }) {
    await call('wallet.lock');
    const { vaultId } = (await call('import.open', { input: text, network })).vault;
    return { redemptionId: (await call('redeem.prepare', { vaultId, ...request })).redemptionId };
  }

  test('a failed send that is abandoned, for another fee or address, is never sent', async () => {
    const { call, vaultId, savedId, request } = await refused();
    const { redemptionId } = await call('redeem.prepare', { vaultId, ...request });
    expect(await call('redeem.send', { redemptionId })).toMatchObject({ isStored: true, willRetry: true });
    await call('redeem.abandon', { redemptionId });
    expect((await call('savings.page', { savedId })).payments).toMatchObject([{ state: 'stopped' }]);
    await expect(call('redeem.send', { redemptionId })).rejects.toMatchObject(code('EXPIRED'));
  });

  test('one that a sync has sent meanwhile cannot be abandoned as if it had failed', async () => {
    const { call, session, vaultId, request } = await funded();
    const working = session.explorer();
    session.explorer = () => ({ ...working, broadcast: async () => ({ sent: false, reason: 'No.' }) });
    const { redemptionId } = await call('redeem.prepare', { vaultId, ...request });
    await call('redeem.send', { redemptionId });
    await session.savings.sync();
    session.explorer = () => working;
    await session.savings.sync();
    await expect(call('redeem.abandon', { redemptionId })).rejects.toThrow('has sent this payment');
    expect(await call('redeem.send', { redemptionId })).toMatchObject({ transactions: [{ sent: true }] });
  });

  test("another window's payment is on the next review, and stops one that was open already", async () => {
    const { call, session, savedId, request } = await funded();
    const { ports, content } = session.savings.wallet;
    const prepare = () => call('savings.prepare', { savedIds: [savedId], ...request });
    const { redemptionId } = await prepare();
    const elsewhere = await Wallet.open(ports, password);
    const { address: destination } = await call('vault.create', { network, lock });
    const vaults = vaultsOf(elsewhere, [content.vaults[0].id]);
    const theirs = await prepareRedemption({ vaults, destination, feeRate: 2 }, session.explorer());
    await signAndSend(theirs, { broadcast: async () => ({ sent: false, reason: 'No.' }) }, elsewhere);

    const again = await prepare();
    expect(again.warnings).toContainEqual(expect.objectContaining(code('REPLACES_PAYMENT')));
    await expect(call('redeem.send', { redemptionId })).rejects.toMatchObject(code('WALLET_BUSY'));
    expect(await call('redeem.send', { redemptionId: again.redemptionId })).toMatchObject({ isStored: true });
  });

  test('a review that was made while the wallet was locked has shown none of its cautions', async () => {
    const saver = await refused();
    const { call, vaultId, request } = saver;
    const { address: destination } = await call('vault.create', { network, lock });
    const first = await call('redeem.prepare', { vaultId, ...request, destination });
    await call('redeem.send', { redemptionId: first.redemptionId });
    const paper = await prepareFromPaper(saver);
    await call('wallet.unlock', { password });
    await expect(call('redeem.send', paper)).rejects.toThrow('would be cancelled');
  });

  test('a paper vault does not pay someone whom the wallet has paid since the review', async () => {
    const { call, session, vaultId, request } = await funded();
    const paper = await call('vault.create', { network, lock });
    const chain = new PracticeChain(() => Date.parse('2031-01-01'));
    session.explorer = () => chain.explorer;
    for (const id of [vaultId, paper.vaultId])
      chain.deposit(session.vaults.get(id).vault.addresses[0].outputScript, 400_000n);
    const review = async (id) => ({
      redemptionId: (await call('redeem.prepare', { vaultId: id, ...request })).redemptionId,
    });
    const open = await review(paper.vaultId);
    await call('redeem.send', await review(vaultId));
    await expect(call('redeem.send', open)).rejects.toThrow('a second time');
    expect(await call('redeem.send', await review(paper.vaultId))).toMatchObject({ isStored: false });
  });

  test('trying again does not cancel the payment that another window has made instead', async () => {
    const { call, session, savedId, request } = await funded();
    const working = session.explorer();
    const refusing = { ...working, broadcast: async () => ({ sent: false, reason: 'No.' }) };
    session.explorer = () => refusing;
    const { redemptionId } = await call('savings.prepare', { savedIds: [savedId], ...request });
    await call('redeem.send', { redemptionId });
    await session.savings.sync();
    const { ports, content } = session.savings.wallet;
    const elsewhere = await Wallet.open(ports, password);
    const { address: destination } = await call('vault.create', { network, lock });
    const vaults = vaultsOf(elsewhere, [content.vaults[0].id]);
    const theirs = await prepareRedemption({ vaults, destination, feeRate: 2 }, working);
    await signAndSend(theirs, refusing, elsewhere);

    session.explorer = () => working;
    await expect(call('redeem.send', { redemptionId })).rejects.toThrow('would be cancelled');
  });

  test("a renewal's review tells of the payment that it would cancel", async () => {
    const { call, session, request } = await funded();
    const chain = new PracticeChain(() => Date.parse('2031-01-01'));
    session.explorer = () => ({ ...chain.explorer, broadcast: async () => ({ sent: false, reason: 'No.' }) });
    const plan = { kind: 'inheritance', delay: '28800 blocks' };
    const { parties } = await call('plan.create', { network, plan, keys: [null, null] });
    const { vaultId } = parties[0].vault;
    await call('savings.keep', { vaultId });
    chain.deposit(session.vaults.get(vaultId).vault.addresses[0].outputScript, 400_000n);
    const { redemptionId } = await call('redeem.prepare', { vaultId, ...request });
    expect(await call('redeem.send', { redemptionId })).toMatchObject({ willRetry: true });
    const { warnings } = await call('plan.prepareRenewal', { vaultId, feeRate: 2 });
    expect(warnings).toContainEqual(expect.objectContaining(code('REPLACES_PAYMENT')));
  });

  test('with the wallet locked, a failed send is not stored, and promises no retry', async () => {
    const saver = await refused();
    const ref = await prepareFromPaper(saver);
    expect(await saver.call('redeem.send', ref)).toMatchObject({ isStored: false, willRetry: false });
    expect(await saver.call('redeem.abandon', ref)).toBeNull();
  });

  test('one that was stored before the wallet locked cannot be abandoned until it is unlocked', async () => {
    const saver = await refused();
    const [{ call }, ref] = [saver, await prepareFromPaper(saver)];
    await call('wallet.unlock', { password });
    await call('redeem.send', ref);
    await call('wallet.lock');
    expect(await call('redeem.send', ref)).toMatchObject({ isStored: true, willRetry: true });
    await expect(call('redeem.abandon', ref)).rejects.toThrow('locked');
  });

  test('nothing is signed if the wallet locks while the question is open', async () => {
    const { call, session, savedId, request } = await funded();
    const { redemptionId } = await call('savings.prepare', { savedIds: [savedId], ...request });
    const redemption = session.redemptions.get(redemptionId);
    session.host.confirm = () => session.savings.lock().then(() => true);
    await expect(call('redeem.send', { redemptionId })).rejects.toMatchObject(code('EXPIRED'));
    expect(redemption.isSigned).toBe(false);
  });

  test('locking again twice for one date pays one vault, which the question names', async () => {
    const { call, user, savedId } = await funded();
    const relock = { savedIds: [savedId], feeRate: 2, into: { lock: { until: '2035-01-01' } } };
    const [first, second] = [
      await call('savings.prepareRelock', relock),
      await call('savings.prepareRelock', relock),
    ];
    expect(second.destination).toBe(first.destination);
    await call('redeem.send', { redemptionId: second.redemptionId });
    expect(user.questions.at(-1).detail).toContain(
      `${first.destination} is your own vault, locked until 1 January 2035`,
    );
  });
});
