/** Sends a reviewed redemption to Lightning. Its refund key is stored before any coin moves. */
import type { Warning } from '../../common/errors';
import { ledgerOf } from '../payments/ledger';
import { signAndSend, type Sending, type SendOutcome } from '../payments/send';
import type { Wallet } from '../savings/file/wallet';
import { factsOf, mayBeRevealed, withFacts, type SwapOut } from './model';
import { problems, warnings } from './problems';
import { walletSwaps, type SwapStore } from './store';
import type { PreparedSwap } from './swap-out';
import type { SwapPorts } from './terms';
import type { SwapView } from './views';

export interface SwapSending extends Sending {
  /** At least one of the two. */
  readonly wallet?: Wallet;
  readonly store?: SwapStore;
}

/** A provider that has paid an invoice knows its preimage, and could take a second lockup without paying anything. */
export function refuseSecondLockup(wallet: Wallet, record: SwapOut): void {
  const ledger = ledgerOf(wallet.content, record.network);
  const isUnderWay = (address: string): boolean =>
    ledger.payments.some(
      (each) =>
        each.destination === address &&
        !['stopped', 'failed'].includes(ledger.statusOf(each, wallet.now()).state),
    );
  const hasTwin = wallet.content.swaps.some((other) => {
    if (other.id === record.id || other.paymentHash !== record.paymentHash) return false;
    if (other.direction === 'in') return mayBeRevealed(other);
    const stage = factsOf(other, 'status').at(-1)?.stage ?? 'unsent';
    return stage !== 'refunded' && (isUnderWay(other.address) || !['unsent', 'expired'].includes(stage));
  });
  if (hasTwin) throw problems.alreadySwapping();
}

/** A Lightning address or an offer gives a new invoice each time, so nothing else would stop a second payment. */
export function repeatWarnings(earlier: readonly SwapView[], payee: string): Warning[] {
  const isRepeat = earlier.some(
    (each) => each.payee === payee && each.state === 'waiting' && each.stage !== 'refunding',
  );
  return isRepeat ? [warnings.samePayee()] : [];
}

/** Called again, it sends what has not gone out. */
export async function sendSwapOut(
  { record, redemption }: PreparedSwap,
  { explorer, now }: Pick<SwapPorts, 'explorer' | 'now'>,
  { wallet, store, recheck, ...task }: SwapSending,
): Promise<SendOutcome> {
  if (!wallet && !store) throw problems.nowhereToStore();
  const [lockup] = await redemption.sign(task);
  if (!lockup || (!lockup.sent && now() >= record.invoiceExpiresAt)) throw problems.invoiceTooOld();
  if (wallet) refuseSecondLockup(wallet, record);

  const signed = withFacts(record, [{ type: 'lockup-signed', txid: lockup.txid, hex: lockup.hex }]);
  // With a wallet, its ledger alone says whether the lockup is still to be sent, so a file gets no copy of it.
  await store?.add(wallet ? record : signed);
  const inWallet = wallet && walletSwaps(wallet);
  await inWallet?.add(signed);

  const outcome = await signAndSend(redemption, explorer, wallet, {
    ...task,
    recheck(newest) {
      refuseSecondLockup(newest, record);
      recheck?.(newest);
    },
  });
  if (outcome.transactions[0]?.sent && !lockup.sent) {
    const status = { type: 'status', stage: 'locking', isClosed: false, at: now() } as const;
    // The user must learn what went out. If this cannot be noted, the next step finds it out again.
    await Promise.allSettled([
      store?.note(wallet ? record : signed, [status]),
      inWallet?.note(signed, [status]),
    ]);
  }
  return outcome;
}
