import { hex } from '@scure/base';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { parseAddress } from '../../bitcoin/addresses';
import { ANN, BOB } from '../../wallet/payments/testing/saver';
import { stopSending } from '../../wallet/savings';
import { PASSWORD as password } from '../../wallet/savings/testing/wallets';
import { PROVIDER_URL } from '../../wallet/swaps/testing/stand-in';
import { swapper } from '../../wallet/swaps/testing/swapper';
import { openPage } from '../testing/page';
import { network, WORDS } from '../testing/saver';

afterEach(() => vi.useRealTimers());

/** A page with one funded vault, on paper or in a wallet, before a chain in memory and a stand-in provider. */
async function scene({ hasWallet = false, isChosen = true, host = {}, world = undefined } = {}) {
  const chain = world ?? (await swapper());
  const [proxies, urls] = [[], []];
  const http = (request) => (urls.push(request.url), chain.provider.transport.http(request));
  const transport = (proxy) => (proxies.push(proxy), { ...chain.provider.transport, http });
  const page = await openPage({ host: { now: () => chain.world.now, transport, ...host } });
  const { call, session, user, heard } = page;
  session.explorer = () => chain.explorer;
  void page.dispatcher.receive({ nestegg: 'request', id: -1, method: 'swap.watch', params: {} });
  if (isChosen) await call('swap.chooseProvider', { network, url: PROVIDER_URL });

  const terms = { network, lock: { until: '2026-03-01' }, kind: 'segwit', allowPast: true };
  if (hasWallet) await call('wallet.create', { password, words: WORDS });
  const saved = hasWallet && (await call('savings.add', terms));
  const vault = await (saved
    ? call('savings.open', { savedId: saved.savedId })
    : call('vault.create', terms));
  await chain.deposit(500_000n, { ...chain.home, ...parseAddress(vault.address, network) });
  await chain.mine();
  user.questions.length = 0;

  const from = saved ? { savedIds: [saved.savedId] } : { vaultId: vault.vaultId };
  const list = () => heard.findLast(({ id }) => id === -1).update;
  return {
    ...{ ...page, chain, provider: chain.provider, vault, proxies, urls, list },
    card: () => list().swaps[0],
    prepareIn: () => call('swap.prepareIn', { network, address: vault.address, amountSats: 100_000n }),
    prepareOut: (destination, more = {}) =>
      call('swap.prepareOut', { from, destination, restTo: ANN, feeRate: 2, ...more }),
  };
}

const codeOf = (promise) => promise.then(() => 'none').catch(({ code }) => code);
const asText = (value) => JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? `${item}` : item));

describe('the provider', () => {
  test('is contacted only after a dialog has named it', async () => {
    const { call, user, urls, prepareIn } = await scene({ isChosen: false });
    expect(await codeOf(call('swap.prices', { network }))).toBe('BAD_SOURCE');
    expect(await codeOf(prepareIn())).toBe('BAD_SOURCE');
    user.agrees = false;
    expect(await codeOf(call('swap.chooseProvider', { network, url: PROVIDER_URL }))).toBe('CANCELLED');
    expect((await call('settings.get')).swapProviders).toEqual([]);

    user.agrees = true;
    const { swapProviders } = await call('swap.chooseProvider', { network, url: ' swaps.example/v2/ ' });
    expect(swapProviders).toEqual([{ network, url: PROVIDER_URL }]);
    expect(user.questions.at(-1).detail).toMatch(/^https:\/\/swaps\.example\n[^]*third party/);
    expect(urls).toEqual([]);
    expect((await call('swap.prices', { network })).in).toMatchObject({ percentage: 0.5 });

    const restarted = await openPage({ settings: user.settings });
    expect((await restarted.call('settings.get')).swapProviders).toEqual(swapProviders);
    expect((await call('swap.chooseProvider', { network, url: null })).swapProviders).toEqual([]);
  });

  test.each(['practice', 'bch'])('cannot be chosen for %s', async (network) => {
    const { call } = await openPage();
    expect(await codeOf(call('swap.chooseProvider', { network, url: PROVIDER_URL }))).toBe('UNSUPPORTED');
  });

  test('is reached through the proxy, and not at all when offline', async () => {
    const { call, proxies, urls, prepareIn, prepareOut, provider } = await scene({ hasWallet: true });
    const proxy = { host: '127.0.0.1', port: 9050 };
    await call('settings.update', { proxy });
    const { swapId } = await prepareIn();
    await call('swap.start', { swapId });
    await call('swap.check', { swapId });
    expect(new Set(proxies.map(asText))).toEqual(new Set([asText(proxy)]));

    await call('settings.update', { mode: 'offline' });
    urls.length = 0;
    await call('swap.check', { swapId });
    for (const attempt of [
      () => call('swap.prices', { network }),
      prepareIn,
      () => prepareOut(provider.newInvoice(50_000).invoice),
      () => prepareOut('ana@pay.example', { amountSats: 50_000n }),
    ])
      expect(await codeOf(attempt())).toBe('SOURCES_UNAVAILABLE');
    expect(urls).toEqual([]);
  });
});

describe('paying in', () => {
  test('gives out the invoice only once the file is saved and the user agrees, and never a secret', async () => {
    const { call, user, heard, prepareIn, card, vault } = await scene();
    const { swapId, ...review } = await prepareIn();
    expect(review.arrivingSats + review.claimFeeSats + review.providerFeeSats).toBe(100_000n);
    expect(await codeOf(call('swap.start', { swapId }))).toBe('BAD_INPUT');
    await call('swap.confirmFile', { swapId });
    expect(await codeOf(call('swap.start', { swapId }))).toBe('BAD_INPUT');
    await call('swap.saveFile', { swapId });
    user.agrees = false;
    expect(await codeOf(call('swap.start', { swapId }))).toBe('CANCELLED');
    expect(asText(heard)).not.toContain('lnbcrt');

    user.agrees = true;
    await call('swap.start', { swapId });
    expect(user.questions.at(-1).detail).toMatch(
      new RegExp(`0.001 tBTC\n.*${PROVIDER_URL}[^]*${vault.address}`),
    );
    const { swap } = JSON.parse(user.saved[0].data);
    expect([user.saved[0].isSecret, card().invoice]).toEqual([true, swap.invoice]);
    expect(asText(heard)).not.toMatch(new RegExp(`${swap.secretKey}|${swap.preimage}`));
  });

  test('in a browser, a download counts only once the user has found it', async () => {
    const { call, prepareIn } = await scene({ host: { kind: 'web' } });
    const { swapId } = await prepareIn();
    await call('swap.saveFile', { swapId });
    expect(await codeOf(call('swap.start', { swapId }))).toBe('BAD_INPUT');
    await call('swap.confirmFile', { swapId });
    expect(await codeOf(call('swap.start', { swapId }))).toBe('none');
  });

  test('claims by itself after the wallet has locked, and tells the wallet later', async () => {
    const { call, session, user, chain, vault, prepareIn, card, list } = await scene({ hasWallet: true });
    const { swapId } = await prepareIn();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
    await call('swap.start', { swapId });
    const started = card();
    await call('wallet.lock');
    expect(list()).toEqual({ swaps: [], hiddenIds: [swapId], mustStayOpen: true });
    expect(await codeOf(call('swap.saveFile', { swapId }))).toBe('EXPIRED');

    await chain.lock(started);
    await vi.waitFor(
      async () => {
        await chain.mine();
        await vi.advanceTimersByTimeAsync(60_000);
        expect(session.swaps.mustStayOpen).toBe(false);
      },
      { timeout: 20_000 },
    );
    expect(await chain.held(vault.address)).toHaveLength(2);
    expect(user.notifications).toContain('A Lightning deposit has arrived');

    await call('wallet.unlock', { password });
    await call('swap.check', { swapId });
    expect(card().stage).toBe('claimed');
    expect(session.savings.wallet.content.swaps[0].facts.map(({ type }) => type)).toContain('signed');
  });

  test('a wallet takes its swaps up again at the next start', async () => {
    const first = await scene({ hasWallet: true });
    const { swapId } = await first.prepareIn();
    await first.call('swap.start', { swapId });
    const { call, session } = await openPage({
      host: { ...first.session.host, settingsStore: { read: async () => undefined } },
    });
    session.explorer = () => first.chain.explorer;
    await call('wallet.unlock', { password });
    await vi.waitFor(() => expect(session.swaps.mustStayOpen).toBe(true));

    // No dialog of this session or setting names its provider.
    await first.call('swap.check', { swapId });
    first.urls.length = 0;
    await call('swap.check', { swapId });
    expect(first.urls).toEqual([]);
  });

  test('a swap file does nothing until the user agrees, and is then finished with the provider gone', async () => {
    const first = await scene();
    const prepared = await first.prepareIn();
    await first.call('swap.saveFile', { swapId: prepared.swapId });
    const { chain, vault } = first;
    await chain.lock(first.card());

    const { call, user, urls, card } = await scene({ isChosen: false, world: chain });
    const input = new TextEncoder().encode(first.user.saved[0].data);
    const { resume } = await call('import.open', { input, mayResume: true });
    const swapId = resume.id;
    expect(await codeOf(call('swap.check', { swapId }))).toBe('BAD_MESSAGE');
    expect([resume.kind, card().invoice, urls]).toEqual(['swap', undefined, []]);

    chain.provider.isGone = true;
    await call('swap.start', { swapId });
    expect(user.questions.at(-1).detail).toMatch(new RegExp(`${PROVIDER_URL}[^]*${vault.address}`));
    expect(card().stage).toBe('claiming');

    // A file that names another address does not replace the swap that is under way.
    await call('import.open', {
      input: first.user.saved[0].data.replace(vault.address, BOB),
      mayResume: true,
    });
    expect(card()).toMatchObject({ isStarted: true, destination: vault.address });
  });
});

describe('redeeming', () => {
  test('reads a destination without contacting anyone', async () => {
    const { call, provider, urls } = await scene();
    const read = (destination) => call('swap.readPayee', { network, destination });
    const { invoice } = provider.newInvoice(50_000);
    expect(await read(`LIGHTNING:${invoice.toUpperCase()}`)).toEqual({
      kind: 'invoice',
      amountSats: 50_000n,
    });
    expect(await read('ana@pay.example')).toEqual({ kind: 'address', amountSats: undefined });
    expect(await read(`bitcoin:${ANN}?lightning=${invoice}`)).toBe(null);
    expect(await codeOf(read(provider.newInvoice(0).invoice))).toBe('BAD_AMOUNT');
    expect(await codeOf(read(invoice.slice(0, -1)))).toBe('BAD_ADDRESS');
    expect(urls).toEqual([]);
  });

  test("a Lightning address's server is named before it is contacted", async () => {
    const { user, urls, prepareOut } = await scene();
    user.agrees = false;
    expect(await codeOf(prepareOut('ana@pay.example', { amountSats: 50_000n }))).toBe('CANCELLED');
    expect([user.questions[0].detail, urls]).toEqual([expect.stringContaining('pay.example'), []]);
  });

  test.each([false, true])(
    'sends only after a full dialog, and ends with the proof (wallet: %s)',
    async (hasWallet) => {
      const { call, user, chain, provider, prepareOut, card, session } = await scene({ hasWallet });
      const { invoice, preimage } = provider.newInvoice(100_000);
      const { swapId } = await prepareOut(invoice);
      if (!hasWallet) {
        expect(await codeOf(call('swap.start', { swapId }))).toBe('BAD_INPUT');
        await call('swap.saveFile', { swapId });
      }
      user.agrees = false;
      expect(await codeOf(call('swap.start', { swapId }))).toBe('CANCELLED');
      expect(chain.world.offered).toEqual([]);
      for (const fact of ['0.001 tBTC', 'node 0', PROVIDER_URL, '0.000003 tBTC', '2 sat/vB', ANN, '24 hours'])
        expect(user.questions[0].detail).toContain(fact);
      expect(user.questions[0].detail, "the receiver's own note").not.toContain('Tea');

      user.agrees = true;
      await call('swap.start', { swapId });
      await call('swap.start', { swapId });
      expect(card()).toMatchObject({ stage: 'locking', isInWallet: hasWallet, txids: chain.world.offered });
      expect(session.savings.wallet?.content.payments.length).toBe(hasWallet ? 1 : undefined);
      await expect(prepareOut(invoice)).rejects.toMatchObject({ message: expect.stringMatching(/already/) });

      Object.assign(provider, { status: { status: 'invoice.paid' }, preimage });
      await call('swap.check', { swapId });
      expect(card()).toMatchObject({ state: 'paid', preimage: hex.encode(preimage) });
      expect(user.notifications).toContain('A Lightning payment has arrived');
    },
  );

  test('a second review uses the same swap, and needs a file of its own', async () => {
    const { call, provider, prepareOut, card } = await scene();
    const { invoice } = provider.newInvoice(100_000);
    await call('swap.saveFile', { swapId: (await prepareOut(invoice)).swapId });
    await prepareOut(invoice, { restTo: BOB });
    expect(provider.requests.filter((route) => route.startsWith('POST'))).toHaveLength(1);
    expect(card()).toMatchObject({ destination: BOB, file: 'none' });
  });

  test('a payment made since the review stops the lockup, and leaves no swap behind', async () => {
    const { call, session, chain, provider, vault, prepareOut } = await scene({ hasWallet: true });
    const { swapId } = await prepareOut(provider.newInvoice(100_000).invoice);
    const { redemptionId } = await call('redeem.prepare', {
      vaultId: vault.vaultId,
      destination: BOB,
      feeRate: 2,
    });
    await call('redeem.send', { redemptionId });
    await expect(call('swap.start', { swapId })).rejects.toMatchObject({
      values: { caution: expect.any(String) },
    });
    expect([new Set(chain.world.offered).size, session.savings.wallet.content.swaps]).toEqual([1, []]);
  });

  test('locking the wallet forgets the keys of a review', async () => {
    const { call, chain, provider, prepareOut } = await scene({ hasWallet: true });
    const { swapId } = await prepareOut(provider.newInvoice(100_000).invoice);
    await call('swap.saveFile', { swapId });
    await call('wallet.lock');
    expect([await codeOf(call('swap.start', { swapId })), chain.world.offered]).toEqual(['EXPIRED', []]);
  });

  test('a lockup that did not go out is tried again, but never behind the back of a locked wallet', async () => {
    for (const hasWallet of [false, true]) {
      const { call, session, chain, provider, prepareOut, card } = await scene({ hasWallet });
      const { swapId } = await prepareOut(provider.newInvoice(100_000).invoice);
      await call('swap.saveFile', { swapId });
      chain.world.refusal = 'The mempool is full.';
      await call('swap.start', { swapId });
      expect(card()).toMatchObject({ stage: 'unsent', unsentReason: 'The mempool is full.' });
      await session.savings.sync();
      await call('wallet.lock');
      chain.world.refusal = undefined;
      const desk = await session.swaps.desk();
      await desk.step(desk.all[0]);
      expect(await chain.mempool()).toHaveLength(hasWallet ? 0 : 1);
    }
  });

  test('a failure is told in plain words, and refunded to the address of the rest', async () => {
    const { call, user, chain, provider, prepareOut, card } = await scene({ hasWallet: true });
    const { swapId, refundHeight } = await prepareOut(provider.newInvoice(100_000).invoice);
    await call('swap.start', { swapId });
    provider.status = { status: 'invoice.failedToPay', failureReason: 'no route' };
    for (const [mine, stage] of [
      [() => chain.mine(), 'failed'],
      [() => chain.mineTo(refundHeight), 'refunding'],
      [() => chain.mine(), 'refunded'],
    ]) {
      await mine();
      await call('swap.check', { swapId });
      await call('savings.sync');
      expect(card()).toMatchObject({ stage, failure: 'no-route' });
    }
    expect(await chain.held(ANN)).toHaveLength(2);
    expect(user.notifications.filter((title) => /payment/.test(title))).toEqual([
      'A Lightning payment did not go through',
      'The coins of a Lightning payment are back',
    ]);
  });
});

describe('a swap file', () => {
  const open = async ({ call }, input) => (await call('import.open', { input, mayResume: true })).resume.id;
  const edited = (file, terms) => {
    const whole = JSON.parse(file);
    return JSON.stringify({ ...whole, swap: { ...whole.swap, ...terms } });
  };
  async function fileOf({ call, user }, swapId) {
    await call('swap.saveFile', { swapId });
    return user.saved.at(-1).data;
  }
  /** The same wallet and settings after a restart, still locked. */
  async function restarted({ session, chain }) {
    const page = await openPage({ host: { ...session.host } });
    page.session.explorer = () => chain.explorer;
    return page;
  }

  test("a stranger's gets no invoice shown, now or from the wallet, and nothing into the ledger", async () => {
    const stranger = await scene();
    const { swapId } = await stranger.prepareIn();
    await fileOf(stranger, swapId);
    await stranger.call('swap.start', { swapId });
    await stranger.chain.lock(stranger.card());
    await stranger.chain.mine();
    await stranger.call('swap.check', { swapId });
    const { invoice } = stranger.provider.newInvoice(900_000);
    const withClaim = await fileOf(stranger, swapId);

    const saver = await scene({ hasWallet: true });
    await saver.call('swap.start', { swapId: await open(saver, edited(withClaim, { invoice, facts: [] })) });
    expect(saver.card().stage).toBe('awaiting-payment');
    expect(asText([saver.heard, saver.session.savings.wallet.content.swaps])).not.toContain(invoice);

    const other = await scene({ hasWallet: true });
    await other.call('swap.start', { swapId: await open(other, withClaim) });
    expect(other.session.savings.wallet.content.payments).toEqual([]);
  });

  test.each(['review', 'screen'])(
    'saved on the %s, it cannot send a lockup that the wallet has stopped',
    async (when) => {
      const first = await scene({ hasWallet: true });
      const { chain } = first;
      const { swapId } = await first.prepareOut(first.provider.newInvoice(100_000).invoice);
      const early = await fileOf(first, swapId);
      chain.world.refusal = 'The mempool is full.';
      await first.call('swap.start', { swapId });
      const file = when === 'review' ? early : await fileOf(first, swapId);
      await stopSending(first.session.savings.wallet, first.card().txids[0]);
      await first.session.savings.sync();
      await first.call('wallet.lock');
      chain.world.refusal = undefined;

      const second = await restarted(first);
      await second.call('swap.start', { swapId: await open(second, file) });
      await second.call('wallet.unlock', { password });
      await second.call('swap.check', { swapId });
      expect(await chain.mempool()).toEqual([]);
    },
  );

  test('shows a swap whose wallet was set aside, even once there is a new wallet', async () => {
    const page = await scene({ hasWallet: true });
    const { swapId } = await page.prepareIn();
    await page.call('swap.start', { swapId });
    const file = await fileOf(page, swapId);
    await page.call('wallet.setAside');
    expect(page.user.questions.at(-1).detail).toContain('Lightning swap');
    await page.call('wallet.create', { password, words: WORDS });
    await open(page, file);
    expect(page.card()).toMatchObject({ id: swapId, isStarted: true, isInWallet: false });
  });

  test('knows nothing of a claim that was dropped, so a late one needs the word of the user', async () => {
    const first = await scene();
    const { swapId } = await first.prepareIn();
    const file = await fileOf(first, swapId);
    const { chain } = first;
    await chain.lock(first.card());
    await chain.mineTo(first.card().refundHeight - 10);
    expect(await codeOf(first.call('swap.start', { swapId, claimLate: true }))).toBe('BAD_MESSAGE');

    const second = await scene({ world: chain });
    await second.call('swap.start', { swapId: await open(second, file) });
    expect(second.card()).toMatchObject({ stage: 'expired', mayClaimLate: true });
    second.user.agrees = false;
    expect(await codeOf(second.call('swap.start', { swapId, claimLate: true }))).toBe('CANCELLED');
    expect(await chain.mempool()).toEqual([]);
    second.user.agrees = true;
    await second.call('swap.start', { swapId, claimLate: true });
    await chain.mine();
    await second.call('swap.check', { swapId });
    expect(second.card()).toMatchObject({ stage: 'claimed', mayClaimLate: false });
    expect(await chain.held(first.vault.address)).toHaveLength(2);
  });
});

describe('a swap under way', () => {
  test('remembers a claim whose broadcast was cut off, with no wallet to store it', async () => {
    const { call, chain, prepareIn, card } = await scene();
    const { swapId } = await prepareIn();
    await call('swap.saveFile', { swapId });
    await call('swap.start', { swapId });
    await call('swap.check', { swapId });
    const cutOff = vi.spyOn(chain.explorer, 'broadcast').mockRejectedValue(new Error('Closed.'));
    await chain.lock(card());
    await chain.mine();
    await call('swap.check', { swapId });
    expect(cutOff).toHaveBeenCalled();
    cutOff.mockRestore();
    await chain.mineTo(card().refundHeight - 10);
    await call('swap.check', { swapId });
    expect(card().stage).toBe('claiming');
  });

  test('is named in the question about going offline', async () => {
    const { call, user, prepareIn } = await scene({ hasWallet: true });
    await call('swap.start', { swapId: (await prepareIn()).swapId });
    await call('settings.update', { mode: 'offline' });
    expect(user.questions.at(-1).detail).toContain('could be lost');
  });

  test('stops a second lockup for its invoice, though its wallet was locked at the review', async () => {
    const first = await scene({ hasWallet: true });
    const { chain, provider } = first;
    const { invoice } = provider.newInvoice(100_000);
    await first.call('swap.start', { swapId: (await first.prepareOut(invoice)).swapId });
    await first.call('wallet.lock');

    const { walletStorage } = first.session.host;
    const paper = await scene({ world: chain, host: { walletStorage } });
    const { swapId } = await paper.prepareOut(invoice);
    await paper.call('wallet.unlock', { password });
    await expect(paper.call('swap.start', { swapId })).rejects.toThrow(/already/);
  });
});
