/** What the stand-in provider does with a swap once it is agreed: it moves real payments and real coins. */
import { hex } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';
import { randomBytes } from 'node:crypto';
import type { RegtestNode } from '../node';
import type { Deposit } from '../stand-ins';
import type { Outgoing } from './ldk-node';
import type { Lockup } from './lockup';
import type { LightningNetwork } from './network';

export interface Conduct {
  /** Paying in: it locks one satoshi too few, or nothing for as long as this is set. */
  lockup?: 'short' | 'withheld';
  /** Redeeming: it does not pay, or says that it did and shows a made-up preimage. */
  payment?: 'withheld' | 'false-preimage';
  /** Redeeming: it pays, and leaves the lockup unclaimed for as long as this is set. */
  defersClaim?: boolean;
  /** Its clock is so far ahead, which expires invoices. */
  secondsAhead?: number;
}

export interface ProviderSwap {
  id: string;
  direction: 'in' | 'out';
  invoice: string;
  paymentHash: string;
  lockup: Lockup;
  lockupSats: bigint;
  timeoutHeight: number;
  status: string;
  failureReason?: string;
  preimage?: string;
  coin?: Pick<Deposit, 'txid' | 'vout' | 'sats'>;
  payment?: Outgoing;
}

export interface Surroundings {
  node: RegtestNode;
  lightning: LightningNetwork;
  conduct: Conduct;
  height: number;
}

/** LDK's reasons, in the words of the nodes that providers run. */
const REASONS = {
  RouteNotFound: 'no route',
  RecipientRejected: 'incorrect payment details',
  PaymentExpired: 'invoice expired',
};

const hasExpired = ({ invoice }: ProviderSwap, { lightning, conduct }: Surroundings) =>
  lightning.provider.read(invoice).expiresAt < Date.now() / 1000 + (conduct.secondsAhead ?? 0);

/** Like a real provider, it takes a preimage from the mempool too. */
async function revealedPreimage({ coin }: ProviderSwap, node: RegtestNode) {
  const { spenders, transactions } = await node.index();
  const spender = transactions.get(spenders.get(`${coin.txid}:${coin.vout}`));
  const witnesses = spender ? Transaction.fromHex(spender.hex).ins.map(({ witness }) => witness) : [];
  return witnesses.find((witness) => witness.length === 4)?.[1];
}

export async function advanceSwapIn(swap: ProviderSwap, around: Surroundings): Promise<void> {
  const { node, lightning, conduct, height } = around;
  const isHeld = lightning.provider.held.has(swap.paymentHash);
  if (swap.status === 'swap.created') {
    if (height >= swap.timeoutHeight) {
      swap.status = 'swap.expired';
      lightning.provider.cancel(swap.paymentHash);
    } else if (!isHeld && hasExpired(swap, around)) swap.status = 'invoice.expired';
    else if (isHeld && conduct.lockup !== 'withheld') {
      swap.coin = await node.fund(swap.lockup.script, swap.lockupSats - BigInt(conduct.lockup === 'short'));
      swap.status = 'transaction.mempool';
    }
  } else if (['transaction.mempool', 'transaction.confirmed'].includes(swap.status)) {
    const preimage = await revealedPreimage(swap, node);
    if (preimage) {
      lightning.provider.settle(Uint8Array.from(preimage));
      Object.assign(swap, { status: 'invoice.settled', preimage: hex.encode(preimage) });
    } else if (height >= swap.timeoutHeight) {
      if ((await node.confirmations(swap.coin.txid)) !== null) await node.send(swap.lockup.refund(swap.coin));
      lightning.provider.cancel(swap.paymentHash);
      swap.status = 'transaction.refunded';
    } else if (await node.confirmations(swap.coin.txid)) swap.status = 'transaction.confirmed';
  }
}

function payInvoice(swap: ProviderSwap, around: Surroundings): void {
  const { lightning, conduct } = around;
  if (conduct.payment === 'false-preimage')
    return void Object.assign(swap, { status: 'transaction.claimed', preimage: hex.encode(randomBytes(32)) });
  swap.payment = hasExpired(swap, around)
    ? { state: 'failed', reason: 'PaymentExpired' }
    : lightning.provider.pay(swap.invoice);
  swap.status = 'invoice.pending';
  lightning.exchange();
}

export async function advanceSwapOut(swap: ProviderSwap, around: Surroundings): Promise<void> {
  const { node, lightning, conduct, height } = around;
  if (['invoice.set', 'transaction.mempool', 'transaction.confirmed'].includes(swap.status)) {
    [swap.coin] = await node.coins(swap.lockup.script);
    if (height >= swap.timeoutHeight)
      Object.assign(swap, { status: 'swap.expired', failureReason: 'onchain HTLC timed out' });
    else if (!swap.coin) swap.status = 'invoice.set';
    else if (swap.coin.sats < swap.lockupSats) {
      const failureReason = `locked ${swap.coin.sats} is less than expected ${swap.lockupSats}`;
      Object.assign(swap, { status: 'transaction.lockupFailed', failureReason });
    } else if (!(await node.confirmations(swap.coin.txid))) swap.status = 'transaction.mempool';
    else if (conduct.payment === 'withheld') swap.status = 'transaction.confirmed';
    else payInvoice(swap, around);
  }
  if (swap.status === 'invoice.pending' && swap.payment.state === 'failed') {
    swap.status = 'invoice.failedToPay';
    swap.failureReason = lightning.isConnected
      ? (REASONS[swap.payment.reason] ?? 'invoice could not be paid')
      : 'WIRE_UNKNOWN_NEXT_PEER';
  } else if (swap.status === 'invoice.pending' && swap.payment.state === 'paid')
    Object.assign(swap, { status: 'transaction.claim.pending', preimage: swap.payment.preimage });
  if (swap.status === 'transaction.claim.pending' && !conduct.defersClaim) {
    await node.send(swap.lockup.claim(swap.coin, hex.decode(swap.preimage)));
    swap.status = 'transaction.claimed';
  }
}
