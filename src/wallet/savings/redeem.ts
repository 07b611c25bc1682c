/** Redeeming a wallet's vaults. Every transaction is stored before it is sent. */
import { hex } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';
import type { NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';
import { findTransaction } from '../../explorer/history/transactions';
import type { Watched } from '../../explorer/source';
import { issueCertificate } from '../create/create';
import { prepareRedemption, type RedemptionRequest } from '../redeem/prepare-redemption';
import type { RedeemingTransaction, Redemption } from '../redeem/redemption';
import type { RedemptionRecord, VaultRecord } from './file/content';
import type { Wallet } from './file/wallet';
import { problems } from './problems';
import { recordOf, savedIdOf, vaultWithAllKeys } from './records';
import { findRedemption, hasLaterPayment, isOpen, rivalsOf, takeStep } from './redemption-steps';
import { checkReplaceable, prepareReplacement, type SpeedUpRequest } from './speed-up';
import {
  draftVault,
  keepCertificate,
  refuseSharedKey,
  storeDraft,
  type NewVault,
  type StoredVault,
} from './vaults';

type FeeChoice = Omit<SpeedUpRequest, 'vaults'>;

export interface RelockRequest extends FeeChoice {
  readonly vaultIds: readonly string[];
  readonly into: Omit<NewVault, 'network'>;
}

/** With their secret keys, for `prepareRedemption`. */
export function vaultsOf(wallet: Wallet, vaultIds: readonly string[]): RedemptionRequest['vaults'] {
  const [first, ...others] = [...new Set(vaultIds)].map((id) =>
    vaultWithAllKeys(recordOf(wallet.content, id)),
  );
  if (!first) throw problems.noSuchVault();
  return [first, ...others];
}

/** Moves unlocked vaults into a new one, which is stored once the move has turned out to be possible. */
export async function prepareRelock(
  wallet: Wallet,
  { vaultIds, into, ...fee }: RelockRequest,
  explorer: Explorer,
  task?: Task,
): Promise<{ redemption: Redemption; vault: StoredVault }> {
  const vaults = vaultsOf(wallet, vaultIds);
  const draft = await draftVault(wallet, { ...into, network: vaults[0].network });
  refuseSharedKey(wallet.content, draft.record);
  const destination = draft.record.addresses[0].address;
  const redemption = await prepareRedemption({ vaults, destination, ...fee }, explorer, task);
  return { redemption, vault: await storeDraft(wallet, draft) };
}

/** For a stored transaction, whether or not the network still has it. */
export async function prepareStoredSpeedUp(
  wallet: Wallet,
  { txid, ...fee }: FeeChoice & { readonly txid: string },
  explorer: Explorer,
  task?: Task,
): Promise<Redemption> {
  const record = findRedemption(wallet.content, txid);
  if (!record) throw problems.noSuchRedemption();
  const vaults = vaultsOf(
    wallet,
    record.inputs.map(({ vaultId }) => vaultId),
  );
  const request = { vaults, ...fee };
  checkReplaceable(request);
  if (hasLaterPayment(wallet.content, record)) throw problems.hasLaterPayment();
  const standing = await findTransaction(explorer, txid, vaults[0].addresses[0], task);
  if (!isOpen(record) || (standing.known && standing.height !== null)) throw problems.nothingToSpeedUp();
  const coins = record.inputs.map((input) => ({ ...input, outputScript: hex.decode(input.outputScript) }));
  return prepareReplacement(
    request,
    [{ transaction: Transaction.fromHex(record.hex), coins }],
    explorer,
    task,
  );
}

/** Signs, stores, then broadcasts. What did not go out is sent again by each sync for two weeks, and by calling this again. */
export async function sendRedemption(
  wallet: Wallet,
  redemption: Redemption,
  explorer: Explorer,
  task: Task = {},
): Promise<readonly RedeemingTransaction[]> {
  const signed = await redemption.sign(task);
  const { network, destination } = redemption.summary;
  await keepVaults(wallet, redemption);
  await wallet.update((content) => {
    const ownerOf = ownerFinder(content.vaults, network);
    signed.forEach(({ txid, hex, amountSats, feeSats, vsize }, index) => {
      const known = findRedemption(content, txid);
      if (known?.state === 'confirmed') return;
      const inputs = (redemption.drafts[index]?.inputs ?? []).map(({ txid, vout, valueSats, from }) => ({
        ...ownerOf(from),
        txid,
        vout,
        valueSats,
      }));
      const signedStep = { state: 'signed', at: wallet.now() } as const;
      const terms = { txid, network, hex, destination, amountSats, feeSats, vsize, inputs };
      const steps = [...(known?.steps ?? []), signedStep];
      // The user's latest wish comes last, where it outranks its rivals.
      content.redemptions = content.redemptions.filter((each) => each !== known);
      const record: RedemptionRecord =
        known?.state === 'signed'
          ? known
          : { ...terms, state: 'signed', height: null, settled: false, steps };
      content.redemptions.push(record);
      // Otherwise an earlier try would go out once this one is stopped.
      for (const rival of rivalsOf(content, record).filter(({ state }) => state === 'signed'))
        takeStep(rival, { state: 'replaced', replacedBy: txid }, wallet.now());
    });
  });
  const transactions = await redemption.broadcast(explorer, task);
  // The user must learn what went out. If this cannot be noted, the next sync finds it out again.
  await noteOutcome(wallet, transactions, Boolean(task.signal?.aborted)).catch(() => undefined);
  return transactions;
}

/** Gives up on a transaction that no source has taken. It is still watched, as it may have gone out unseen. */
export async function stopSending(wallet: Wallet, txid: string): Promise<void> {
  await wallet.update((content) => {
    const record = findRedemption(content, txid);
    if (!record) throw problems.noSuchRedemption();
    if (record.state === 'broadcast' || record.state === 'confirmed') return;
    // The id may be of an earlier try, while the wallet goes on with a later one to the same address.
    for (const each of [record, ...rivalsOf(content, record)]) {
      if (each.state === 'signed' && each.destination === record.destination)
        takeStep(each, { state: 'stopped' }, wallet.now());
    }
  });
}

/** A vault that was opened from paper, or on the other chain, joins the wallet so that it can be followed. */
async function keepVaults(wallet: Wallet, { drafts }: Redemption): Promise<void> {
  const known = new Set(wallet.content.vaults.map(({ id }) => id));
  for (const vault of new Set(drafts.flatMap(({ inputs }) => inputs.map((input) => input.vault)))) {
    if (!known.has(savedIdOf(vault))) await keepCertificate(wallet, await issueCertificate({ vault }));
  }
}

function ownerFinder(
  records: readonly VaultRecord[],
  network: NetworkId,
): (from: Watched) => { vaultId: string; outputScript: string } {
  const owners = new Map(
    records
      .filter((record) => record.network === network)
      .flatMap(({ id, addresses }) =>
        addresses.map(({ address, outputScript }) => [address, { vaultId: id, outputScript }]),
      ),
  );
  return ({ address }) => {
    const owner = owners.get(address);
    if (!owner) throw problems.noSuchVault();
    return owner;
  };
}

async function noteOutcome(
  wallet: Wallet,
  transactions: readonly RedeemingTransaction[],
  wasCancelled: boolean,
): Promise<void> {
  await wallet.update((content) => {
    for (const { txid, sent, reason } of transactions) {
      const record = findRedemption(content, txid);
      if (record?.state !== 'signed') continue;
      takeStep(
        record,
        sent ? { state: 'broadcast' } : { state: wasCancelled ? 'stopped' : 'signed', note: reason },
        wallet.now(),
      );
      for (const rival of sent ? rivalsOf(content, record).filter(isOpen) : []) {
        takeStep(rival, { state: 'replaced', replacedBy: txid }, wallet.now());
      }
    }
  });
}
