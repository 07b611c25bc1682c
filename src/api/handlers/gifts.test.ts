import { afterEach, expect, test } from 'vitest';
import { readCertificate } from '../../certificate/read';
import { MAX_GIFTS } from '../../common/gift';
import { dead, FakeChain, poolOver, TIP } from '../../explorer/testing/fake-chain';
import { overview } from '../../wallet/savings';
import { PASSWORD as password, WORDS as words } from '../../wallet/savings/testing/wallets';
import { openPage } from '../testing/page';

const network = 'btc-regtest';
const CARD = { recipient: 'Sam', giver: 'Nan', occasion: '', message: 'Hello', design: 'stars' };
/** The stand-in chain's clock reads January 2027. */
const [OPENED, LOCKED] = ['2027-01-01', '2031-03-01'];

let page;
afterEach(() => page.session.savings.lock());

async function giver({ hasWallet = true } = {}) {
  page = await openPage();
  const { call, session } = page;
  const chain = new FakeChain();
  const useSources = (...sources) => {
    const pool = poolOver(sources);
    session.explorer = () => pool;
  };
  useSources(chain.source());
  if (hasWallet) await call('wallet.create', { password, words });
  async function make(...days) {
    const gifts = [];
    for (const [index, until] of days.entries()) {
      const { locktime, day } = await call('gift.previewLock', { network, lock: { until }, kind: 'classic' });
      gifts.push({ lock: { until: `${locktime}` }, gift: { ...CARD, recipient: `Child ${index}`, day } });
    }
    const views = await call('gifts.create', { network, gifts });
    const vaultIds = views.map(({ vaultId }) => vaultId);
    const vaults = vaultIds.map((id) => session.vaults.get(id).vault);
    return { vaultIds, vaults, keys: vaults.map(({ key }) => key.revealWif(network)) };
  }
  const states = async () => (await call('gifts.check')).gifts.map(({ state }) => state);
  return { ...page, chain, useSources, make, states };
}

test('several gifts have a key each, and no sheet holds anything of another', async () => {
  const { call, user, make } = await giver({ hasWallet: false });
  const { vaultIds, keys } = await make(LOCKED, LOCKED, '2032-02-29');
  expect(new Set(keys).size).toBe(3);
  for (const outlet of ['html', 'text']) await call('gifts.deliver', { vaultIds, outlet, paper: 'A4' });
  const sheets = user.saved[0].data.split('<main>').slice(1);
  expect(sheets.map((sheet) => keys.filter((key) => sheet.includes(key)))).toEqual(keys.map((key) => [key]));
  expect(sheets[2]).toContain('Locked until 29 February 2032</h2>');

  for (const { data, isSecret } of user.saved) {
    expect(isSecret).toBe(true);
    expect(() => readCertificate(data)).toThrow('more than one vault');
    const opened = await call('gifts.openFile', { input: data });
    expect(opened.map(({ key, gift }) => `${gift.recipient} ${key}`)).toEqual(
      [0, 1, 2].map((index) => `Child ${index} held`),
    );
  }
});

test('the page of as many gifts as a form makes opens again', async () => {
  const { call, user } = await giver({ hasWallet: false });
  // The design with the most drawing in it.
  const gift = { ...CARD, design: 'classic', message: 'Ça, до, 誕生日 '.repeat(20) };
  const gifts = Array(MAX_GIFTS).fill({ lock: { until: LOCKED }, gift });
  const made = await call('gifts.create', { network, gifts });
  await call('gifts.deliver', { vaultIds: made.map(({ vaultId }) => vaultId), outlet: 'html', paper: 'A4' });
  const { data } = user.saved[0];
  expect(() => readCertificate(data)).toThrow('more than one vault');
  const opened = await call('gifts.openFile', { input: new TextEncoder().encode(data) });
  expect(opened.map(({ address, key }) => [address, key])).toEqual(
    made.map(({ address }) => [address, 'held']),
  );
  expect(() => readCertificate(data + 'x'.repeat(1e6))).toThrow('over 1 MB');
}, 30_000);

test('more gifts than the limit are refused', async () => {
  const { call } = await giver({ hasWallet: false });
  const gifts = Array(MAX_GIFTS + 1).fill({ lock: { until: LOCKED }, gift: CARD });
  await expect(call('gifts.create', { network, gifts })).rejects.toMatchObject({ code: 'TOO_LARGE' });
});

test('gifts are checked while the wallet runs on its spare copy, and cannot be saved', async () => {
  const { call, session, chain, make, states } = await giver();
  const { vaultIds, vaults } = await make(LOCKED);
  chain.deposit(50_000n, { watched: vaults[0].addresses[0] });
  await call('gifts.add', { vaultIds });
  const { slots } = session.host.walletStorage;
  slots.current = slots.current.slice(0, 100);
  expect(await states()).toEqual(['waiting']);
  expect(session.savings.wallet.needsRepair).toBe(true);
});

test('a listed gift leaves no key in the wallet and counts for nothing, unless its key is kept', async () => {
  const { call, session, chain, make } = await giver();
  const { vaultIds, vaults, keys } = await make(OPENED);
  chain.deposit(50_000n, { watched: vaults[0].addresses[0] });
  await call('gifts.add', { vaultIds });
  await call('gifts.add', { vaultIds });
  const { gifts } = await call('gifts.check');
  expect(gifts).toMatchObject([{ state: 'open', confirmedSats: 50_000n, day: OPENED, isKeyKept: false }]);
  const { wallet } = session.savings;
  expect(wallet.content.gifts[0].card).not.toContain(keys[0]);
  expect(overview(wallet)).toMatchObject({ vaults: [], totals: [] });
  expect(await call('gifts.open', { giftId: gifts[0].id })).toMatchObject({ key: 'absent' });

  const { savedId } = await call('savings.keep', { vaultId: vaultIds[0] });
  expect((await call('gifts.list')).gifts).toMatchObject([{ id: savedId, isKeyKept: true }]);
  expect((await call('gifts.remove', { giftId: savedId })).gifts).toEqual([]);
  expect(wallet.content.vaults).toMatchObject([{ key: 'held' }]);
  expect(overview(wallet).vaults[0].day).toBe(OPENED);
});

test('an amount is unknown until it is checked, and stays as it was while no server answers', async () => {
  const { call, chain, useSources, make } = await giver();
  const { vaultIds, vaults } = await make(LOCKED, '2032-03-01');
  await call('gifts.add', { vaultIds });
  useSources(dead());
  const offline = await call('gifts.check');
  expect(offline.gifts[0]).toMatchObject({ state: 'unknown', confirmedSats: undefined });
  expect(offline.warnings).toMatchObject([{ code: 'SOURCES_UNAVAILABLE' }]);

  chain.deposit(7000n, { watched: vaults[0].addresses[0], height: null });
  useSources(chain.source());
  const { gifts } = await call('gifts.check');
  expect(gifts).toMatchObject([{ state: 'waiting', pendingSats: 7000n }, { state: 'unfunded' }]);
  useSources(dead());
  expect((await call('gifts.check')).gifts).toEqual(gifts);
});

test('an empty gift is called redeemed only on evidence', async () => {
  const { call, chain, useSources, make, states } = await giver();
  const { vaultIds, vaults } = await make(OPENED);
  await call('gifts.add', { vaultIds });
  const counting = (transactionCount) =>
    chain.source({ summaries: async (watched) => watched.map(() => ({ transactionCount })) });
  expect(await states()).toEqual(['empty']);
  useSources(counting(0));
  expect(await states()).toEqual(['unfunded']);
  useSources(counting(0), counting(2));
  expect(await states()).toEqual(['empty']);
  useSources(counting(2), counting(2));
  expect(await states()).toEqual(['redeemed']);

  // A node keeps no history, but the list remembers having seen the coins.
  const other = await make('2027-01-02');
  await call('gifts.add', { vaultIds: other.vaultIds });
  const funded = new FakeChain();
  funded.deposit(9000n, { watched: other.vaults[0].addresses[0], height: TIP.height });
  useSources(funded.source());
  expect(await states()).toEqual(['redeemed', 'open']);
  useSources(chain.source());
  expect(await states()).toEqual(['redeemed', 'redeemed']);
  expect(vaults[0].addresses[0].address).toBe((await call('gifts.list')).gifts[0].address);
});

test('with no wallet a gift is stored nowhere, and goes into the first that opens', async () => {
  const { call, user, session, make } = await giver({ hasWallet: false });
  const { vaultIds } = await make(LOCKED);
  expect(await call('gifts.add', { vaultIds })).toMatchObject({
    gifts: [{ recipient: 'Child 0' }],
    unsaved: 1,
  });
  expect([user.settings, session.host.walletStorage.slots]).toEqual([undefined, {}]);
  await call('wallet.create', { password, words });
  expect(await call('gifts.list')).toMatchObject({ gifts: [{}], unsaved: 0 });
  await call('wallet.lock');
  expect((await call('gifts.list')).gifts).toEqual([]);
  await call('wallet.unlock', { password });
  const [{ id: giftId }] = (await call('gifts.list')).gifts;

  await call('gifts.remove', { giftId });
  await call('wallet.lock');
  delete session.host.walletStorage.slots.current;
  await call('wallet.unlock', { password });
  expect((await call('gifts.list')).gifts).toEqual([]);
});

test('only a gift goes on the list', async () => {
  const { call } = await giver();
  const { vaultId } = await call('vault.create', { network, lock: { until: LOCKED } });
  await expect(call('gifts.add', { vaultIds: [vaultId] })).rejects.toMatchObject({ code: 'BAD_INPUT' });
});
