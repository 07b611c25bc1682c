/** The one way in which a page has a redemption sent. */
import type { Warning } from '../../common/errors';
import { t } from '../../common/locale';
import { formatLock } from '../../common/locks';
import type { Task } from '../../common/task';
import { refuseNewCautions } from '../../wallet/payments/cautions';
import { ledgerOf } from '../../wallet/payments/ledger';
import { describeRedemption, type Redemption, type RedemptionSummary } from '../../wallet/redeem/redemption';
import { cautionsFor, signAndSend, stopSending, type SendOutcome, type Wallet } from '../../wallet/savings';
import type { Session } from '../session';
import { cautionsShown } from '../views';
import { problems } from './problems';

/** Those that a wallet has taken in, which it still has after it locks. */
const stored = new WeakSet<Redemption>();

/** Those that the user has agreed to send. A signature for use with no server is no such agreement. */
const agreed = new WeakSet<Redemption>();

/** Coins of the open wallet are stored before they are sent, whichever screen prepared the redemption. */
export async function confirmAndSend(
  session: Session,
  redemptionId: string,
  task: Task,
): Promise<SendOutcome> {
  const { savings } = session;
  const redemption = session.redemptions.get(redemptionId);
  if (!redemption.isSigned || !agreed.has(redemption)) {
    const locks = savings.wallet ? ownVaultsPaid(savings.wallet, redemption.summary) : [];
    const cautions = savings.wallet
      ? cautionsFor(savings.wallet, redemption).map(({ message }) => message)
      : [];
    const detail = [describeRedemption(redemption.summary), ...locks, ...cautions].join('\n\n');
    const confirmLabel = redemption.isSigned ? t`Send` : t`Sign and send`;
    await session.confirm({ title: t`Send these coins?`, detail, confirmLabel });
    // The wallet may have locked while the question was open.
    session.redemptions.get(redemptionId);
    agreed.add(redemption);
  }

  const explorer = session.explorer(redemption.summary.network);
  // A browser asks no question of its own, so only the page's review counts.
  const shown = cautionsShown.get(redemption) ?? [];
  if (!savings.wallet || !spendsFrom(savings.wallet, redemption)) {
    if (!stored.has(redemption) && isAllUnsent(redemption))
      await recheckBeforeSending(session, redemptionId, shown);
    const outcome = await signAndSend(redemption, explorer, undefined, task);
    // The wallet has locked since an earlier try, and goes on with that once it is unlocked.
    return stored.has(redemption)
      ? { ...outcome, isStored: true, willRetry: redemption.unsent.length > 0 }
      : outcome;
  }
  const recheck = (wallet: Wallet): void =>
    refuseNewCautions(wallet, redemption, shown, { isRetry: stored.has(redemption) });
  const outcome = await savings.change(task, (wallet, task) =>
    signAndSend(redemption, explorer, wallet, { ...task, recheck }),
  );
  stored.add(redemption);
  void savings.sync();
  return outcome;
}

/** Whoever's coins they are, an open wallet may by now know of a payment that the review did not warn of. */
export async function recheckBeforeSending(
  { savings, redemptions }: Pick<Session, 'savings' | 'redemptions'>,
  redemptionId: string,
  shown: readonly Warning[],
): Promise<void> {
  const { wallet } = savings;
  if (!wallet) return;
  // A wallet that cannot be read must not keep a paper vault shut.
  await wallet.refresh().catch(() => undefined);
  // It may have locked meanwhile.
  const redemption = redemptions.get(redemptionId);
  if (savings.wallet === wallet) refuseNewCautions(wallet, redemption, shown);
}

/** The user wants another fee or address, so what did not go out never will. It throws if that cannot be stored. */
export async function abandon(session: Session, redemptionId: string, task: Task): Promise<void> {
  const redemption = session.redemptions.get(redemptionId);
  if (stored.has(redemption)) {
    await session.savings.change(task, async (wallet) => {
      for (const { txid } of redemption.unsent) await stopSending(wallet, txid);
      // The user believes that it failed, and would pay another address from its rest, with no warning.
      if (hasGoneOut(wallet, redemption)) throw problems.wentOutMeanwhile();
    });
  }
  session.redemptions.forget((each) => each === redemption);
}

/** Whether a sync has since sent a transaction that the page was told had not gone out. */
function hasGoneOut({ content }: Wallet, { unsent, summary }: Redemption): boolean {
  const { canonical } = ledgerOf(content, summary.network);
  return [...canonical].some(({ txid }) => unsent.some((each) => each.txid === txid));
}

function isAllUnsent({ isSigned, unsent, drafts }: Redemption): boolean {
  return !isSigned || unsent.length === drafts.length;
}

export function spendsFrom({ content }: Wallet, { drafts, summary }: Redemption): boolean {
  const own = new Set(
    content.vaults
      .filter(({ network }) => network === summary.network)
      .flatMap(({ addresses }) => addresses.map(({ address }) => address)),
  );
  return drafts.every(({ inputs }) => inputs.every(({ from }) => own.has(from.address)));
}

/** Only the words make a vault the user's own: a page can put anyone's certificate in the wallet. */
export function ownVaultsPaid(
  { content, ports }: Wallet,
  summary: Pick<RedemptionSummary, 'network' | 'destination' | 'rest' | 'shares'>,
): string[] {
  const own = content.vaults.filter(({ path, network }) => path && network === summary.network);
  if (summary.shares) {
    const addresses = new Set(own.map((record) => record.addresses[0].address));
    return summary.shares.every(({ address }) => addresses.has(address))
      ? [t`These are all your own vaults.`]
      : [];
  }
  return own
    .filter(({ addresses }) => [summary.destination, summary.rest?.address].includes(addresses[0].address))
    .map(({ addresses: [{ address }], locktime }) =>
      locktime > 0
        ? t`${address} is your own vault, locked until ${formatLock(locktime, ports.clock.timeZone())}.`
        : t`${address} is your own ladder's funding address, where money is not locked.`,
    );
}
