/** Payments that only a wallet can prepare: locking again, and speeding up what it has stored. */
import { hex } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';
import type { NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';
import type { PendingSpend } from '../../explorer/history/pending-spends';
import { findTransaction } from '../../explorer/history/transactions';
import { prepareRedemption, type RedemptionRequest } from '../redeem/prepare-redemption';
import type { Redemption } from '../redeem/redemption';
import type { Wallet } from '../savings/file/wallet';
import { problems as savingsProblems } from '../savings/problems';
import { recordOf, vaultWithAllKeys } from '../savings/records';
import { draftVault, refuseSharedKey, storeDraft, type NewVault, type StoredVault } from '../savings/vaults';
import { ledgerOf } from './ledger';
import type { KnownTransaction } from './model';
import { problems } from './problems';
import { checkReplaceable, prepareReplacement, type SpeedUpRequest } from './speed-up';
import { isFromSwap, savedIdsOf } from './transactions';

type FeeChoice = Omit<SpeedUpRequest, 'vaults'>;

export interface RelockRequest extends FeeChoice {
  readonly savedIds: readonly string[];
  readonly into: Omit<NewVault, 'network'>;
}

/** With their secret keys, for `prepareRedemption`. */
export function vaultsOf(wallet: Wallet, savedIds: readonly string[]): RedemptionRequest['vaults'] {
  const [first, ...others] = [...new Set(savedIds)].map((id) =>
    vaultWithAllKeys(recordOf(wallet.content, id)),
  );
  if (!first) throw savingsProblems.noSuchVault();
  return [first, ...others];
}

/** Moves unlocked vaults into a new one, which is stored once the move has turned out to be possible. */
export async function prepareRelock(
  wallet: Wallet,
  { savedIds, into, ...fee }: RelockRequest,
  explorer: Explorer,
  task?: Task,
): Promise<{ redemption: Redemption; vault: StoredVault }> {
  const vaults = vaultsOf(wallet, savedIds);
  const draft = await draftVault(wallet, { ...into, network: vaults[0].network });
  refuseSharedKey(wallet.content, draft.record);
  const destination = draft.record.addresses[0].address;
  const redemption = await prepareRedemption({ vaults, destination, ...fee }, explorer, task);
  return { redemption, vault: await storeDraft(wallet, draft) };
}

function pendingSpendOf(known: KnownTransaction): PendingSpend {
  return {
    transaction: Transaction.fromHex(known.hex),
    coins: known.inputs.flatMap(({ txid, vout, coin }) =>
      coin ? { txid, vout, valueSats: coin.valueSats, outputScript: hex.decode(coin.outputScript) } : [],
    ),
  };
}

/** For a stored transaction, whether or not the network still has it. */
export async function prepareStoredSpeedUp(
  wallet: Wallet,
  { txid, ...fee }: FeeChoice & { readonly txid: string },
  explorer: Explorer,
  task?: Task,
): Promise<Redemption> {
  const { content } = wallet;
  const network = networkOfTransaction(wallet, txid);
  const ledger = network && ledgerOf(content, network);
  const transaction = ledger?.graph.get(txid);
  if (!ledger || !transaction) throw problems.noSuchRedemption();
  if (isFromSwap(transaction)) throw problems.raisesOwnFee();
  const request = { vaults: vaultsOf(wallet, savedIdsOf([transaction])), ...fee };
  checkReplaceable(request);

  const isWaiting = (each: KnownTransaction): boolean =>
    ['unsent', 'sent'].includes(ledger.stateOf(each, wallet.now()));
  if (ledger.graph.withDescendants([transaction]).slice(1).some(isWaiting)) throw problems.hasLaterPayment();
  const status = await findTransaction(explorer, txid, request.vaults[0].addresses[0], task);
  if (!isWaiting(transaction) || (status.known && status.height !== null)) throw problems.nothingToSpeedUp();

  const ancestors = ledger.graph.withAncestors([transaction], isWaiting).slice(1);
  const known = ancestors.map((each) => ({ ...pendingSpendOf(each), isUnsent: !ledger.canonical.has(each) }));
  const isFill = ledger.approvalOf(transaction)?.payment.sharedWith !== undefined;
  return prepareReplacement({ ...request, known, isFill }, [pendingSpendOf(transaction)], explorer, task);
}

export function networkOfTransaction({ content }: Wallet, txid: string): NetworkId | undefined {
  return content.graph.find((each) => each.txid === txid)?.network;
}
