/** The one way in which a page sets a swap going: the user agrees, the swap is kept, and only then can money move. */
import { parseAddress } from '../../bitcoin/addresses';
import { formatAmountToSign } from '../../common/amounts';
import { t } from '../../common/locale';
import { NETWORKS } from '../../common/networks';
import type { Task } from '../../common/task';
import { refuseNewCautions } from '../../wallet/payments/cautions';
import type { Wallet } from '../../wallet/savings';
import {
  describeSwap,
  memorySwaps,
  sendSwapOut,
  viewOf,
  walletSwaps,
  withFacts,
  type SwapSummary,
} from '../../wallet/swaps';
import type { Question } from '../host';
import { ownVaultsPaid, recheckBeforeSending, spendsFrom } from '../savings/sending';
import type { SwapDesk } from './desk';
import { cardOf, remembering, type HeldSwap, type Lockup } from './held-swap';
import type { SwapSession } from './parts';
import { refuseTwin } from './prepare';
import { problems } from './problems';
import { describeProvider } from './provider';

/** A longer name keeps its end, where an address has its server. */
const MAX_PAYEE_LENGTH = 120;

export async function start(desk: SwapDesk, swapId: string, task: Task): Promise<void> {
  const { session } = desk;
  const { savings } = session;
  const swap = desk.find(swapId);
  if (swap.isStarted && !swap.lockup) return;
  const checkStillReady = (): void => {
    if (desk.find(swapId) !== swap) throw problems.noSuchSwap();
    if (swap.lockup) session.redemptions.get(swap.lockup.redemptionId);
    // A wallet that was unlocked after the review can bring one.
    if (swap.lockup && !swap.isStarted) refuseTwin(desk, swap.record.paymentHash);
    if (!savings.wallet && swap.file !== 'saved') throw problems.notKept();
  };
  checkStillReady();
  await session.confirm(questionFor(session, swap));
  if (swap.lockup) await recheckBeforeSending(session, swap.lockup.redemptionId, swap.lockup.cautions);
  // The wallet may have locked while the question was open.
  checkStillReady();
  swap.isProviderAgreed = true;

  const { lockup } = swap;
  if (lockup) await sendLockup(session, swap, lockup, task);
  else if (savings.wallet) await savings.change(task, (wallet) => walletSwaps(wallet).add(swap.record));
  desk.follow(swap);
  // Until its first step, a swap's record says that nothing has happened.
  if (lockup || swap.isImported) await desk.step(swap);
  desk.publish();
}

/**
 * A claim made from a file, or while the wallet was locked, leaves no trace once Nestegg closes and the network drops
 * it. The provider may have learned the preimage from it, and only the payer's wallet can tell.
 */
export async function claimLate(desk: SwapDesk, swapId: string): Promise<void> {
  const swap = desk.findStarted(swapId);
  const { record } = swap;
  const { mayClaimLate, invoiceSats, network } = cardOf(swap, desk.session.host.now());
  if (!mayClaimLate || record.direction !== 'in') throw problems.nothingToClaim();
  await desk.session.confirm({
    title: t`Claim these coins late?`,
    detail: [
      t`By Lightning: ${formatAmountToSign(invoiceSats, network)}`,
      t`Go on only if the payer's wallet shows this payment as completed. If it is pending or has failed, a claim this late could lose it.`,
    ].join('\n\n'),
    confirmLabel: t`Claim`,
  });
  swap.record = withFacts(swap.record, [{ type: 'preimage', preimage: record.preimage }]);
  await desk.step(swap);
}

async function sendLockup(session: SwapSession, swap: HeldSwap, lockup: Lockup, task: Task): Promise<void> {
  const { savings, host } = session;
  const { record, summary, cautions, redemptionId } = lockup;
  const redemption = session.redemptions.get(redemptionId);
  const prepared = { record, redemption, summary };
  const ports = { explorer: session.explorer(summary.network), now: () => host.now() };
  const recheck = (wallet: Wallet): void => refuseNewCautions(wallet, redemption, cautions);
  const isFromWallet = savings.wallet && spendsFrom(savings.wallet, redemption);
  const outcome = savings.wallet
    ? await savings.change(task, (wallet, task) =>
        // The key of a certificate that is only open does not go into the wallet, but its swap does.
        sendSwapOut(
          prepared,
          ports,
          isFromWallet ? { ...task, wallet, recheck } : { ...task, store: walletSwaps(wallet) },
        ),
      )
    : await sendSwapOut(prepared, ports, { ...task, store: remembering(swap, memorySwaps()) });
  swap.unsentReason = outcome.transactions.find(({ sent }) => !sent)?.reason;
  swap.mayResend = !isFromWallet;
  swap.lockup = undefined;
  session.redemptions.forget((each) => each === redemption);
}

/** The page chooses the payee, so a note or a name that goes on and on could pass for the dialog's own words. */
function describeLockup({ payee, ...summary }: SwapSummary): string {
  const name = payee.length > MAX_PAYEE_LENGTH ? `…${payee.slice(-MAX_PAYEE_LENGTH)}` : payee;
  return describeSwap({ ...summary, payee: name, description: undefined });
}

function questionFor(
  { savings: { wallet }, host }: SwapSession,
  { record, lockup, isImported, mayResend }: HeldSwap,
): Question {
  const view = viewOf(record, host.now());
  const { network, direction, provider, invoiceSats, providerFeeSats } = view;
  // A file could have any text here, and write lines of its own into the dialog.
  const destination = parseAddress(view.destination, network).address;
  const locks = wallet ? ownVaultsPaid(wallet, { network, destination }) : [];
  if (lockup) {
    const warnings = lockup.summary.warnings.filter(
      (each) => each.code === 'SWAP_UNDER_WAY' || lockup.cautions.includes(each),
    );
    return {
      title: t`Send these coins by Lightning?`,
      detail: [describeLockup(lockup.summary), ...locks, ...warnings.map(({ message }) => message)].join(
        '\n\n',
      ),
      confirmLabel: t`Sign and send`,
    };
  }
  const terms = [
    t`Network: ${NETWORKS[network].label}`,
    t`By Lightning: ${formatAmountToSign(invoiceSats, network)}`,
    t`Provider: ${describeProvider(provider)}`,
    t`Provider's fee: ${formatAmountToSign(providerFeeSats, network)}`,
    direction === 'in' ? t`The coins go to: ${destination}` : t`A refund goes to: ${destination}`,
  ].join('\n');
  const ofFile = [
    ...(mayResend ? [t`The file has a signed transaction. Nestegg sends it if it has not gone out.`] : []),
    ...(isImported ? [t`Go on only with a file that you saved yourself.`] : []),
  ];
  const consent = t`Nestegg will contact that provider, and move the swap's coins to that address by itself, less a network fee.`;
  return {
    title: isImported ? t`Continue this swap?` : t`Pay in by Lightning?`,
    detail: [terms, ...locks, consent, ...ofFile].join('\n\n'),
    confirmLabel: isImported ? t`Continue` : t`Show the invoice`,
  };
}
