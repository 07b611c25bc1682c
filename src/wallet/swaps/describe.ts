/** Swaps in words. It needs no network, and gives no secret that could move coins. */
import { formatAmountToSign, formatFeeRate } from '../../common/amounts';
import { t } from '../../common/locale';
import { formatDuration } from '../../common/locks';
import { NETWORKS } from '../../common/networks';
import { destinationOf, factsOf, isClosed, type SwapRecord } from './model';
import { failureInWords } from './problems';
import { STATE_OF_STAGE, type SwapFailure, type SwapStage, type SwapSummary, type SwapView } from './views';

function stageInWords(record: SwapRecord, stage: SwapStage, failure: SwapFailure = 'other'): string {
  const height = record.refundHeight;
  const isIn = record.direction === 'in';
  switch (stage) {
    case 'awaiting-payment':
      return t`Waiting for the invoice to be paid. The payer's wallet shows the payment as pending until Nestegg has claimed the coins, so keep Nestegg running.`;
    case 'lockup-seen':
      return t`The provider's coins are on their way. Nestegg claims them once they are in a block, so keep it running.`;
    case 'lockup-short':
      return t`The provider locked less than it promised, so Nestegg does not claim it. The Lightning payment goes back to the payer when it times out.`;
    case 'lockup-doubtful':
      return t`The provider's coins are there, but the sources cannot yet confirm that it is safe to claim them. Nestegg keeps checking. If it never claims, the payment goes back to the payer.`;
    case 'fees-too-high':
      return t`Network fees would take over a quarter of the coins, so Nestegg waits for them to fall. If it never claims, the payment goes back to the payer.`;
    case 'claiming':
      return t`Nestegg is claiming the coins. Keep it running until the claim is in a block, so that it can raise the fee if need be.`;
    case 'claimed':
      return t`The coins have arrived.`;
    case 'lost':
      return t`The claim did not confirm before the provider took its coins back, and the provider may have kept the Lightning payment too. Ask it to return that.`;
    case 'unsent':
      return t`No coins have been sent to this swap yet.`;
    case 'locking':
      return t`The coins are sent, and waiting for a block. The provider pays after that.`;
    case 'paying':
      return t`Waiting for the provider to pay. If it does not, Nestegg can take the coins back from block ${height}.`;
    case 'failed':
      return t`${failureInWords(failure)} Your coins are not lost: Nestegg can take them back from block ${height}. Until then the provider could still pay this invoice.`;
    case 'refunding':
      return t`The payment was not made, and Nestegg is taking the coins back. It is done once the refund is in a block.`;
    case 'refunded':
      return t`The payment was not made. The coins are back, less the network's fees.`;
    case 'paid':
      return t`Paid. Nestegg has checked the receiver's proof of payment.`;
    case 'expired':
      return isIn
        ? t`This swap ended without a claim. Do not pay its invoice. If it was paid, the payment goes back to the payer when it times out.`
        : t`This swap ended with no coins at its address, so nothing was paid. A transaction that was signed for it could still confirm, so keep the wallet or the swap's file until the vault's coins have moved another way.`;
    case 'unknown':
      return isIn
        ? t`The sources cannot show what became of the provider's coins. Check the vault's balance. Nestegg claims them if they come back.`
        : t`The coins have moved, but neither the sources nor the provider can show how it ended. Ask the receiver before you pay again.`;
  }
}

export function viewOf(record: SwapRecord, now: number): SwapView {
  const { id, reference, direction, network, provider, createdAt, address, refundHeight } = record;
  const { invoiceSats, invoiceExpiresAt, lockupSats } = record;
  const isIn = record.direction === 'in';
  const stage = factsOf(record, 'status').at(-1)?.stage ?? (isIn ? 'awaiting-payment' : 'unsent');
  const told = stage === 'paid' ? undefined : factsOf(record, 'failed')[0]?.failure;
  const failure = told ?? (stage === 'failed' ? 'wrong-lockup' : undefined);
  return {
    ...{ id, reference, direction, network, provider, createdAt, address, refundHeight },
    ...{ invoiceSats, invoiceExpiresAt, lockupSats, stage, failure },
    state: STATE_OF_STAGE[stage],
    message: stageInWords(record, stage, failure),
    isClosed: isClosed(record),
    invoice: stage === 'awaiting-payment' && now < invoiceExpiresAt ? record.invoice : undefined,
    payee: isIn ? undefined : record.payee,
    providerFeeSats: isIn ? invoiceSats - lockupSats : lockupSats - invoiceSats,
    destination: destinationOf(record),
    preimage: isIn ? undefined : factsOf(record, 'preimage')[0]?.preimage,
    txids: record.facts.flatMap((fact) => ('hex' in fact ? fact.txid : [])),
  };
}

/** Newest first. */
export function swapsOf(wallet: {
  readonly content: { readonly swaps: readonly SwapRecord[] };
  now(): number;
}): SwapView[] {
  return wallet.content.swaps
    .map((record) => viewOf(record, wallet.now()))
    .sort((a, b) => b.createdAt - a.createdAt);
}

/** The review in plain text, for a native dialog or a terminal. Every satoshi is on it. */
export function describeSwap(summary: SwapSummary): string {
  const { network, payee, description, provider, rest, refundTo, refundHeight } = summary;
  const amount = (sats: bigint): string => formatAmountToSign(sats, network);
  return [
    t`Network: ${NETWORKS[network].label}`,
    t`Amount: ${amount(summary.amountSats)}`,
    t`To, over Lightning: ${payee}`,
    ...(description ? [t`The receiver's note: “${description}”`] : []),
    t`Through: ${provider}`,
    t`The provider's fee: ${amount(summary.providerFeeSats)}`,
    t`Fee: ${amount(summary.feeSats)} (${formatFeeRate(summary.feeRate)} sat/vB)`,
    t`The rest: ${amount(rest.valueSats)}`,
    t`To: ${rest.address}`,
    t`If the payment fails, ${amount(summary.lockupSats)} is stuck for about ${formatDuration(summary.secondsStuck)}, until block ${refundHeight}. It then goes back, less one more network fee, to: ${refundTo}`,
  ].join('\n');
}
