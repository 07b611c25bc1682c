import { testXpub } from '../../bitcoin/testing/vaults';
import exitPackage from '../../wallet/exit/fixtures/funded.json';
import { PracticeChain } from '../../wallet/practice';
import { findLadder } from '../../wallet/savings/ladder-groups';
import { watchedOf } from '../../wallet/savings/records';
import { memoryStorage, PASSWORD as password } from '../../wallet/savings/testing/wallets';
import { PROVIDER_URL, StandIn } from '../../wallet/swaps/testing/stand-in';
import { openPage } from './page';

export const network = 'btc-regtest';
export const lock = { until: '2030-03-01' };
/** One of BIP 39's test vectors. */
export const WORDS = 'legal winner thank year wave sausage worth useful legal winner thank yellow';
export const NODE = { network, url: 'core+http://127.0.0.1:18443', user: 'me', password: 'node-secret' };
/** What a page would like a native dialog to say. */
export const FORGED = 'FORGED\nAmount: 1 sat\u202e';
export const gift = { recipient: FORGED, giver: FORGED, occasion: FORGED, message: FORGED, design: 'stars' };

/**
 * A saver in the middle of everything: an open wallet, funded vaults of several kinds, and payments that wait for
 * a yes. `dialogs` lists each native dialog, and `outputs` what then left the host.
 */
export async function busySaver() {
  const [dialogs, outputs, clipboard] = [[], [], []];
  const walletStorage = memoryStorage();
  const answer = (dialog, output) => {
    dialogs.push(dialog);
    if (page.user.agrees && output) outputs.push(output);
    return Promise.resolve(page.user.agrees);
  };
  const settings = {
    version: 1,
    network,
    mode: 'public',
    proxy: null,
    currency: null,
    sources: [NODE],
    swapProviders: [{ network, url: PROVIDER_URL }],
  };
  const page = await openPage({
    settings: JSON.stringify(settings),
    host: {
      walletStorage,
      confirm: (question) => answer(question),
      saveFile: ({ name, data }) => answer({ title: name }, data),
      print: (html) => answer({ title: 'Print' }, html),
      copyText: async (text) => clipboard.push(text),
      desktop: {
        renderPdf: async (html) => html,
        readRecoveryKit: async () => 'The kit',
        pickCookieFile: async () => ((await answer({ title: 'Open' })) ? '/chosen' : undefined),
        notify: (title) => page.user.notifications.push(title),
      },
    },
  });
  const { call, session } = page;
  const chain = new PracticeChain(() => Date.parse('2031-01-01'));
  session.explorer = (wanted) => (wanted === 'practice' ? session.practice : chain).explorer;
  const broadcast = chain.explorer.broadcast.bind(chain.explorer);
  chain.explorer.broadcast = (signed) => (outputs.push(signed.hex), broadcast(signed));

  const provider = new StandIn({ height: () => chain.height, now: session.host.now });
  const noNetwork = session.host.transport();
  const http = (request) =>
    (request.url.startsWith(PROVIDER_URL) ? provider.transport : noNetwork).http(request);
  session.host.transport = () => ({ ...noNetwork, http });

  await call('wallet.create', { password, words: WORDS });
  const { savedId } = await call('savings.add', { network, lock, label: FORGED });
  const planned = async (plan) => (await call('plan.create', { network, plan, keys: [null, null] })).parties;
  const [{ vault: owner }] = await planned({ kind: 'inheritance', delay: '6 months' });
  const [{ vault: cosigner }] = await planned({ kind: 'shared', lock, threshold: 2 });
  const [{ vault: dated }] = await planned({ kind: 'dated-inheritance', heirLock: lock });
  const vaults = [
    owner,
    await call('savings.open', { savedId }),
    cosigner,
    await call('gift.create', { network, lock, gift }),
    await call('vault.create', { network, lock, kind: 'taproot' }),
    await call('vault.create', { network, lock, kind: 'bip46' }),
  ];
  const vaultIds = vaults.map(({ vaultId }) => vaultId);
  for (const id of vaultIds) chain.deposit(session.vaults.get(id).vault.addresses[0].outputScript, 400_000n);
  const ladder = { network, lock: { until: '2040-01-01' }, every: 'year', count: 2, label: FORGED } as const;
  const { ladderId } = await call('savings.addLadder', ladder);
  const { funding } = findLadder(session.savings.wallet.content, ladderId);
  chain.deposit(watchedOf(funding)[0].outputScript, 400_000n);
  const practice = await call('vault.create', { network: 'practice', lock });

  const thief = await call('vault.create', { network, lock });
  const thiefsText = (await call('certificate.reveal', { vaultId: thief.vaultId })).text;
  const spend = { destination: thief.address, feeRate: 2 };
  const [unsigned] = (await call('psbt.build', { vaultId: vaultIds[1], ...spend })).psbts;
  const [complete] = (await call('psbt.build', { vaultId: vaultIds[4], ...spend })).psbts;
  await call('psbt.sign', { psbtId: complete.psbtId });
  const { redemptionId } = await call('savings.prepare', { savedIds: [savedId], ...spend });
  const { redemptionId: unsentId } = await call('redeem.prepare', { vaultId: vaultIds[3], ...spend });
  await session.redemptions.get(unsentId).sign();
  await call('offline.saveReceipt', { vaultId: vaultIds[0] });
  const receipt = outputs.at(-1);
  await call('wallet.export', { what: 'backup' });

  const { invoice } = provider.newInvoice(100_000);
  const toLightning = {
    from: { savedIds: [savedId] },
    destination: invoice,
    restTo: thief.address,
    feeRate: 2,
  };

  const known = {
    swapId: [(await call('swap.prepareOut', toLightning)).swapId],
    invoice,
    vaultId: [...vaultIds, practice.vaultId],
    exitId: [(await call('import.open', { input: JSON.stringify(exitPackage), mayResume: true })).resume.id],
    savedId: [savedId],
    ladderId: [ladderId],
    redemptionId: [redemptionId],
    psbtId: [unsigned.psbtId],
    keyId: [(await call('giftKey.create', { network })).keyId],
    deviceVaultId: (await call('vault.create', { network, lock, deviceKey: testXpub(1) })).vaultId,
    completeId: complete.psbtId,
    datedId: dated.vaultId,
    unsentId,
    receipt,
    psbt: session.psbts.get(unsigned.psbtId).bytes,
    backup: outputs.at(-1),
    address: thief.address,
    certificate: thiefsText,
  };
  void page.dispatcher.receive({ nestegg: 'request', id: -1, method: 'wallet.watch', params: {} });
  dialogs.length = outputs.length = 0;
  const leave = () => session.savings.lock().then(() => page.dispatcher.close());
  return { ...page, chain, dialogs, outputs, clipboard, walletStorage, known, leave };
}
