/** Signing, sending and stopping, for the page and the command alike. A wallet stores a transaction before it is sent. */
import { hex } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';
import { parseAddress } from '../../bitcoin/addresses';
import type { Input } from '../../bitcoin/spend/inputs';
import type { NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';
import { issueCertificate } from '../create/create';
import type { RedeemingTransaction, Redemption } from '../redeem/redemption';
import type { Wallet } from '../savings/file/wallet';
import { savedIdOf } from '../savings/records';
import { keepCertificate } from '../savings/vaults';
import { tell, writeSteps } from './diary';
import { Graph } from './graph';
import { approve, findPayment, stop } from './intent';
import { Ledger, ledgerOf } from './ledger';
import type { Book, KnownInput, Payees } from './model';
import { addOrder, type Order } from './orders';
import { problems } from './problems';
import { isFromSwap, knownTransaction, markSeen } from './transactions';

export interface SendOutcome {
  readonly transactions: readonly RedeemingTransaction[];
  /** A wallet has the payment, and follows it. */
  readonly isStored: boolean;
  /** Some of it did not go out, and the wallet's syncs will send that. */
  readonly willRetry: boolean;
}

export interface Sending extends Task {
  readonly order?: Omit<Order, 'txids'>;
  /** Runs under the writer's lock, when the wallet shows what every program has stored. If it throws, nothing is sent. */
  readonly recheck?: (wallet: Wallet) => void;
}

export function payeesOf({ summary: { network, destination, shares } }: Redemption): Payees {
  const scriptOf = (address: string): string => hex.encode(parseAddress(address, network).outputScript);
  return {
    payeeScript: scriptOf(destination),
    sharedWith: shares?.slice(1).map(({ address }) => scriptOf(address)),
  };
}

/** Without a wallet, nothing is stored or sent again. Called again, it sends what has not gone out. */
export async function signAndSend(
  redemption: Redemption,
  explorer: Explorer,
  wallet: Wallet | undefined,
  { order, recheck, ...task }: Sending = {},
): Promise<SendOutcome> {
  const signed = await redemption.sign(task);
  if (!wallet)
    return { transactions: await redemption.broadcast(explorer, task), isStored: false, willRetry: false };

  const { network, destination } = redemption.summary;
  await keepVaults(wallet, redemption);
  const coins = redemption.drafts.flatMap(({ inputs }) => inputs.map(ownCoin));
  const transactions = signed.map((each) => knownTransaction(Transaction.fromHex(each.hex), network, coins));
  const retriesIn = (ledger: Ledger): boolean =>
    ledger.toResend(wallet.now()).some(({ txid }) => redemption.unsent.some((each) => each.txid === txid));
  await wallet.update((content) => {
    if (order) addOrder(content, { ...order, txids: transactions.map(({ txid }) => txid) });
    recheck?.(wallet);
    // A swap's lockup, or a speed-up of one, is of use only while its invoice lasts.
    const lapsesAt = content.swaps.find(({ address }) => address === destination)?.invoiceExpiresAt;
    approve(content, { network, destination, ...payeesOf(redemption), transactions, lapsesAt }, wallet.now());
    writeSteps(new Ledger(content, network), wallet.now());
  });
  const retriesAsStored = retriesIn(ledgerOf(wallet.content, network));

  const outcomes = await redemption.broadcast(explorer, task);
  const willRetry = await wallet
    .update((content) =>
      retriesIn(noteOutcomes(content, network, outcomes, wallet.now(), task.signal?.aborted)),
    )
    // The user must learn what went out. If this cannot be noted, the next sync finds it out again.
    .catch(() => retriesAsStored && redemption.unsent.length > 0);
  return { transactions: outcomes, isStored: true, willRetry };
}

/** As `signAndSend`, for a caller that needs only the transactions. */
export async function sendRedemption(
  wallet: Wallet,
  redemption: Redemption,
  explorer: Explorer,
  task?: Task,
): Promise<readonly RedeemingTransaction[]> {
  return (await signAndSend(redemption, explorer, wallet, task)).transactions;
}

/**
 * Gives up on a whole payment, named by its id or any of its txids. It is still watched, as it may have gone out
 * unseen. Resolves to false when all of it is out, and so nothing was stopped.
 */
export function stopSending(wallet: Wallet, id: string): Promise<boolean> {
  return wallet.update((content) => {
    const payment = findPayment(content, id);
    if (!payment) throw problems.noSuchRedemption();
    if (new Ledger(content, payment.network).transactionsOf(payment).some(isFromSwap))
      throw problems.cannotStopSwap();
    const isStopped = stop(content, payment, wallet.now());
    const ledger = new Ledger(content, payment.network);
    writeSteps(ledger, wallet.now());
    tell(ledger, [payment], wallet.now());
    return isStopped;
  });
}

/** A source that takes a transaction lets go of its waiting rivals. A coin from before the fork is on both chains. */
export function noteSent(book: Book, network: NetworkId, txids: readonly string[], now: number): void {
  const graph = new Graph(book.graph.filter((each) => each.network === network));
  for (const transaction of txids.flatMap((txid) => graph.get(txid) ?? [])) {
    markSeen(transaction, transaction.height, now);
    for (const rival of graph.displacedBy(transaction))
      if (rival.height === null) rival.absence ??= 'dropped';
  }
}

function noteOutcomes(
  book: Book,
  network: NetworkId,
  outcomes: readonly RedeemingTransaction[],
  now: number,
  wasCancelled?: boolean,
): Ledger {
  noteSent(
    book,
    network,
    outcomes.filter(({ sent }) => sent).map(({ txid }) => txid),
    now,
  );
  const payments = outcomes.flatMap(({ txid }) => findPayment(book, txid) ?? []);
  if (wasCancelled) for (const payment of payments) stop(book, payment, now);
  const ledger = new Ledger(book, network);
  writeSteps(ledger, now, new Map(outcomes.map(({ txid, reason }) => [txid, reason])));
  tell(ledger, payments, now);
  return ledger;
}

function ownCoin({ txid, vout, valueSats, vault, from }: Input): KnownInput {
  return {
    txid,
    vout,
    coin: { savedId: savedIdOf(vault), outputScript: hex.encode(from.outputScript), valueSats },
  };
}

/** A vault that was opened from paper, or on the other chain, joins the wallet so that it can be followed. */
async function keepVaults(wallet: Wallet, { drafts }: Redemption): Promise<void> {
  const known = new Set(wallet.content.vaults.map(({ id }) => id));
  for (const vault of new Set(drafts.flatMap(({ inputs }) => inputs.map((input) => input.vault)))) {
    if (!known.has(savedIdOf(vault))) await keepCertificate(wallet, await issueCertificate({ vault }));
  }
}
