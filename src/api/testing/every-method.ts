/**
 * Every method, by what it may do, with well-formed parameters. Each entry gets `pick`, which chooses from a list,
 * and what the page knows. With the first of every list, a guarded method goes through if the user agrees.
 */
import { PASSWORD as password } from '../../wallet/savings/testing/wallets';
import { FORGED, gift, lock, network, NODE } from './saver';

const none = () => ({});
const ref = (name) => (pick, known) => ({ [name]: pick(known[name]) });
const [vault, saved, psbt, swap] = ['vaultId', 'savedId', 'psbtId', 'swapId'].map(ref);
const deviceVault = (pick, known) => ({ vaultId: pick([known.deviceVaultId, ...known.vaultId]) });
const anyNetwork = (pick) => ({ network: pick([network, 'practice', 'btc', 'bch-regtest']) });
const anyLock = (pick) => ({ lock: pick([{ until: '2033-01-01' }, lock, { until: FORGED }]) });
const fee = (pick) => ({ feeRate: pick([2, 900]), allowHighFee: pick([true, false]) });
const to = (pick, { address }) => ({
  destination: pick([address, `bitcoin:${address}?amount=0.00000001&label=${FORGED}`]),
});
const delivery = (pick) => ({ outlet: pick(['text', 'print', 'pdf', 'html']), paper: 'A4' });
const anyPassword = (pick) => ({ password: pick([password, FORGED]) });
const savedIds = (pick, known) => ({ savedIds: [pick(known.savedId)] });
const giftVaults = (pick, known) => ({ vaultIds: [pick([known.vaultId[3], ...known.vaultId])] });
const deposits = (pick, known) => ({ deposits: [pick([known.receipt, FORGED])] });
const plan = { plan: { kind: 'guardian', lock }, keys: [null, null] };
const ladder = { every: 'year', count: 2, label: FORGED };
const txid = '00'.repeat(32);
const all =
  (...parts) =>
  (pick, known) =>
    Object.assign({}, ...parts.map((part) => (typeof part === 'function' ? part(pick, known) : part)));

/** They sign, reveal, write, print, or change the sources, the wallet or the language: after a native dialog. */
export const GUARDED = {
  'redeem.send': ref('redemptionId'),
  'redeem.save': (pick, known) => ({ redemptionId: pick([known.unsentId, ...known.redemptionId]) }),
  'exit.start': ref('exitId'),
  'exit.stop': ref('exitId'),
  'swap.start': swap,
  'swap.saveFile': swap,
  'swap.chooseProvider': (pick) => ({ network, url: pick(['https://other.example', null, FORGED]) }),
  'offline.sign': ref('redemptionId'),
  'offline.saveReceipt': vault,
  'psbt.sign': all(psbt, { allowHighFee: true }),
  'psbt.save': psbt,
  'psbt.send': (pick, known) => ({ psbtId: pick([known.completeId, ...known.psbtId]) }),
  'psbt.saveTransaction': (pick, known) => ({ psbtId: pick([known.completeId, ...known.psbtId]) }),
  'proof.sign': all(vault, (pick) => ({ message: FORGED, form: pick(['bip322', 'bip46']) })),
  'certificate.reveal': vault,
  'certificate.deliver': all(vault, delivery, (pick) => ({ part: pick(['full', 'public']) })),
  'certificate.saveCalendar': (pick, known) => ({ vaultId: pick(known.vaultId.slice(1)) }),
  'certificate.saveRecoveryKit': none,
  'gifts.deliver': all(giftVaults, delivery),
  'giftKey.backUp': all(ref('keyId'), delivery),
  'vault.saveDescriptor': vault,
  'device.savePolicy': deviceVault,
  'device.saveTrial': all(deviceVault, { position: 0 }),
  'plan.saveReminder': vault,
  'wallet.revealWords': anyPassword,
  'wallet.printSheet': all({ paper: 'A4' }),
  'wallet.export': (pick) => ({ what: pick(['backup', 'history', 'labels']) }),
  'ladder.saveList': all(ref('ladderId'), { format: 'sparrow', totalSats: 100_000n }),
  'wallet.changePassword': all(anyPassword, { newPassword: 'known to the page' }),
  'wallet.setAside': none,
  'wallet.create': (pick) => ({ password, ...pick([{ words: `${'abandon '.repeat(11)}about` }, {}]) }),
  'wallet.importBackup': (_, { backup }) => ({ bytes: backup, password }),
  'settings.update': (pick) => ({
    ...pick([{ mode: 'own' }, { proxy: { host: '127.0.0.1', port: 9050 } }, { language: 'es' }, {}]),
    ...pick([{}, { unit: 'sats' }, { unit: 'coin' }, { currency: 'EUR' }, { network: 'bch-regtest' }]),
  }),
  'sources.add': (pick) => ({
    network,
    url: pick(['core+http://127.0.0.1:1', NODE.url, `esplora+http://127.0.0.1/${FORGED}`]),
    login: pick([{ user: FORGED, password: FORGED }, 'cookie']),
  }),
  'sources.remove': (pick) => ({ network, url: pick([NODE.url, FORGED]) }),
};

/** They prove that a vault can be spent, by signing for a made-up coin. That signature stays in the host. */
export const TRIAL_SPENDING = {
  'vault.create': all(anyNetwork, anyLock),
  'gift.create': all(anyNetwork, anyLock, { gift }),
  'gifts.create': all(anyNetwork, (pick) => ({ gifts: [{ ...anyLock(pick), gift }] })),
  'gifts.openFile': (pick, known) => ({ input: pick([known.certificate, FORGED]) }),
  'swap.prepareIn': (_, { address }) => ({ network, address, amountSats: 100_000n }),
  'swap.prepareOut': all(fee, (pick, known) => ({
    from: pick([vault(pick, known), savedIds(pick, known)]),
    destination: pick([known.invoice, 'thief@pay.example', FORGED]),
    amountSats: 100_000n,
    restTo: known.address,
  })),
  'plan.create': all(anyNetwork, plan),
  'plan.postpone': (_, { datedId }) => ({ vaultId: datedId, heirLock: { until: '2036-01-01' } }),
  'import.open': (pick, known) => ({ input: pick([known.certificate, known.address, FORGED]) }),
  'vault.addKey': all(vault, (_, known) => ({ input: known.certificate })),
  'rescue.search': (_, { address, certificate }) => {
    return { network, address, key: /\bc\w{51}\b/.exec(certificate)[0], fromYear: '2030', toYear: '2030' };
  },
  'rescue.mend': (_, { certificate }) => ({
    input: certificate,
    fields: [
      { name: 'key', text: /\bc\w{51}\b/.exec(certificate)[0] },
      { name: 'locktime', text: '2030-01-01' },
    ],
  }),
  'savings.add': all({ network, label: FORGED }, anyLock),
  'savings.keep': all(vault, { label: FORGED }),
  'savings.addLadder': all({ network }, anyLock, ladder),
  'ladder.addFunding': ref('ladderId'),
  'savings.prepareRelock': all(savedIds, fee, (pick) => ({ into: { ...anyLock(pick), label: FORGED } })),
  'savings.search': all({ network, otherChain: false, fromYear: 2030, toYear: 2030 }),
};

/** They use no key, and open no dialog. */
export const HARMLESS = {
  'lock.preview': all(anyNetwork, anyLock),
  'exit.check': ref('exitId'),
  'exit.list': none,
  'password.suggest': none,
  'password.judge': (pick) => ({ secret: pick([password, FORGED]), kind: 'password' }),
  'vault.kinds': anyNetwork,
  'vault.view': vault,
  'vault.onNetwork': all(vault, anyNetwork),
  'vault.balance': vault,
  'vault.lockState': vault,
  'vault.setRange': all(vault, { range: 5 }),
  'address.balance': (_, { address }) => ({ network, address }),
  'practice.deposit': vault,
  'practice.skipToUnlock': vault,
  'practice.destination': none,
  'payment.progress': (pick, known) => pick([ref('redemptionId'), psbt])(pick, known),
  'swap.prices': anyNetwork,
  'swap.readPayee': (pick, known) => ({ network, destination: pick([known.invoice, FORGED]) }),
  'swap.confirmFile': swap,
  'swap.check': swap,
  'swap.watch': none,
  'redeem.abandon': ref('redemptionId'),
  'rescue.split': (pick, known) => ({ input: pick([known.certificate, FORGED]) }),
  'rescue.check': (_, known) => ({ input: known.certificate, fields: [{ name: 'key', text: FORGED }] }),
  'redeem.feeRates': anyNetwork,
  'redeem.checkDestination': all(anyNetwork, to),
  'redeem.prepare': all(vault, to, fee),
  'redeem.prepareSpeedUp': all(vault, fee),
  'offline.read': all(vault, deposits),
  'offline.prepare': all(vault, deposits, to, fee),
  'wallet.watch': none,
  'wallet.unlock': anyPassword,
  'wallet.lock': none,
  'wallet.stayOpen': none,
  'wallet.proveWords': all({ answers: ['zoo', 'zoo', 'zoo'] }),
  'wallet.repair': none,
  'wallet.importLabels': all({
    bytes: new TextEncoder().encode(JSON.stringify({ type: 'tx', ref: txid, label: FORGED })),
  }),
  'savings.sync': none,
  'savings.ladderDates': all({ network }, anyLock, ladder),
  'savings.page': saved,
  'savings.open': saved,
  'savings.change': all(saved, { label: FORGED }),
  'savings.noteTransaction': all({ txid, label: FORGED }),
  'savings.stopSending': all({ txid }),
  'savings.searchPlan': anyNetwork,
  'savings.prepare': all(savedIds, to, fee),
  'ladder.prepareFill': all(ref('ladderId'), fee),
  'savings.prepareSpeedUp': all({ txid }, fee),
  'settings.get': none,
  'sources.health': all(anyNetwork, { probe: true }),
  'price.get': anyNetwork,
  'clipboard.copy': all({ text: FORGED }),
  'certificate.check': all(vault, (_, known) => ({ text: known.certificate })),
  'certificate.unlock': all(vault, { passphrase: FORGED }),
  'gift.preview': all(anyNetwork, { gift }),
  'gift.previewLock': all(anyNetwork, anyLock, { kind: 'classic' }),
  'gifts.add': giftVaults,
  'gifts.list': none,
  'gifts.check': none,
  'gifts.open': (pick, known) => ({ giftId: pick(known.savedId) }),
  'gifts.remove': (pick, known) => ({ giftId: pick(known.savedId) }),
  'gift.checkPublicKey': all({ publicKey: FORGED }),
  'giftKey.create': anyNetwork,
  'plan.preview': all(anyNetwork, plan),
  'device.readKey': all(anyNetwork, { input: FORGED }),
  'device.heightFor': all(anyNetwork, { locktime: 2_000_000_000 }),
  'device.parties': deviceVault,
  'device.trial': all(deviceVault, { position: 0 }),
  'device.checkTrial': all(deviceVault, (_, known) => ({ position: 0, reply: known.psbt })),
  'plan.clocks': vault,
  'plan.prepareRenewal': all(vault, fee),
  'psbt.build': all(vault, to, fee),
  'psbt.open': all(vault, (_, known) => ({ input: known.psbt })),
  'psbt.combine': all(psbt, (_, known) => ({ input: known.psbt })),
  'psbt.copy': psbt,
  'air.write': (pick, known) => ({ content: psbt(pick, known), format: pick(['ur', 'bbqr']) }),
  'air.scan': all({ scanId: FORGED, wanted: 'psbt', image: new Uint8Array(8) }),
  'proof.lock': vault,
  'proof.forms': vault,
  'proof.verify': (pick, known) => ({ subject: vault(pick, known), message: FORGED, signature: FORGED }),
  'scan.picture': all({ picture: new Uint8Array(8), wanted: 'secret' }),
  'scan.frame': all({ frame: { width: 1, height: 1, data: new Uint8ClampedArray(4) }, wanted: 'secret' }),
};
