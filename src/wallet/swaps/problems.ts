import { formatSats } from '../../common/amounts';
import { problem, warning } from '../../common/errors';
import { t } from '../../common/locale';
import type { SwapFailure } from './views';

export function failureInWords(failure: SwapFailure): string {
  return {
    'no-route': t`The provider found no route to the receiver.`,
    expired: t`The invoice or the swap expired before it was paid.`,
    'amount-refused': t`The receiver refused the payment or its amount.`,
    'receiver-offline': t`The receiver is offline.`,
    'wrong-lockup': t`The provider did not accept the coins, as the amount sent was not the one agreed.`,
    other: t`The provider could not pay. The receiver may be offline, or unable to take that amount.`,
  }[failure];
}

const failedCheck = (fault: string): string =>
  t`${fault} Nestegg has refused the swap, and no money has moved. Try another provider.`;

export const problems = {
  bitcoinOnly: problem(
    'UNSUPPORTED',
    () => t`Lightning works only with Bitcoin, and not with practice coins.`,
  ),
  badProviderUrl: problem(
    'BAD_SOURCE',
    () =>
      t`That is not a swap provider's address. It starts with https://, or with http:// for an .onion address.`,
  ),
  onionNeedsProxy: problem(
    'UNSUPPORTED',
    () => t`A provider at an .onion address needs Tor. Set it as the proxy first.`,
  ),
  unreachable: problem(
    'SOURCES_UNAVAILABLE',
    () => t`The swap provider does not answer. Try again later, or choose another.`,
  ),
  notServing: problem(
    'SOURCES_UNAVAILABLE',
    (v: { status: number }) =>
      t`The swap provider is not serving swaps at that address (HTTP ${v.status}). Try again later, or choose another.`,
  ),

  noSuchSwap: problem(
    'UNSUPPORTED',
    () => t`This provider does not offer that kind of swap. Choose another.`,
  ),
  refused: problem(
    'UNSUPPORTED',
    () => t`The provider refused the swap. Try again later, or choose another.`,
  ),
  priceChanged: problem('EXPIRED', () => t`The provider has just changed its price. Try again.`),
  noLiquidity: problem(
    'UNSUPPORTED',
    () => t`The provider lacks the coins for this swap. Try a smaller amount, or another provider.`,
  ),
  invoiceTaken: problem(
    'UNSUPPORTED',
    () =>
      t`The provider already has a swap for this invoice. If you sent coins to that swap, finish it. Otherwise ask the receiver for a new invoice.`,
  ),
  alreadySwapping: problem(
    'UNSUPPORTED',
    () =>
      t`The wallet already has a swap that pays this invoice. Finish that one, or ask the receiver for a new invoice.`,
  ),
  invoiceTooOld: problem(
    'EXPIRED',
    () =>
      t`The invoice has expired, or will before the swap can pay it. Ask for one that lasts an hour or more.`,
  ),
  amountRefused: problem('BAD_AMOUNT', () => t`The provider does not take that amount. Check its limits.`),
  cannotPay: problem(
    'UNSUPPORTED',
    (v: { failure: SwapFailure }) => t`${failureInWords(v.failure)} No money has moved.`,
  ),
  noOffers: problem(
    'UNSUPPORTED',
    () => t`This provider cannot pay offers. Ask the receiver for an invoice, or choose another provider.`,
  ),
  offerUnanswered: problem(
    'SOURCES_UNAVAILABLE',
    () =>
      t`The provider got no invoice for the offer. The receiver may be offline, or may have refused the amount.`,
  ),
  outsideLimits: problem(
    'BAD_AMOUNT',
    (v: { minimumSats: bigint; maximumSats: bigint }) =>
      t`This provider swaps from ${formatSats(v.minimumSats)} to ${formatSats(v.maximumSats)}.`,
  ),
  tooLittleLeft: problem('BAD_AMOUNT', () => t`The fees would leave nothing of that amount. Pay in more.`),
  notEnough: problem(
    'BAD_AMOUNT',
    (v: { maximumSats: bigint }) =>
      t`After the fees, at most ${formatSats(v.maximumSats)} can be sent over Lightning in one swap.`,
  ),
  tooCostly: problem(
    'FEE_TOO_HIGH',
    (v: { feeSats: bigint; amountSats: bigint }) =>
      t`The swap's fees come to ${formatSats(v.feeSats)}, which is over 10% of ${formatSats(v.amountSats)}.`,
  ),
  notLightning: problem(
    'BAD_ADDRESS',
    () => t`That is not a Lightning invoice, offer or address. An ordinary address needs no swap.`,
  ),
  invoiceWithoutAmount: problem(
    'BAD_AMOUNT',
    () => t`That invoice names no amount, so a swap cannot pay it. Ask the receiver for one with the amount.`,
  ),
  otherAmount: problem(
    'BAD_AMOUNT',
    (v: { invoiceSats: bigint }) =>
      t`That invoice is for ${formatSats(v.invoiceSats)}, and takes no other amount.`,
  ),
  needsAmount: problem<{ needs: 'amount' }>('BAD_AMOUNT', () => t`Say how much the receiver is to get.`),
  fromFundingAddress: problem(
    'UNSUPPORTED',
    () =>
      t`A ladder's funding address cannot pay a swap. Move its coins to an ordinary address or a vault first.`,
  ),
  refundToLockup: problem(
    'BAD_ADDRESS',
    () => t`That is the swap's own address. A refund has to go elsewhere.`,
  ),
  nowhereToStore: problem(
    'BAD_INPUT',
    () => t`A swap has to be stored in a wallet or a file before it is paid.`,
  ),

  badReply: problem('BAD_SWAP', () =>
    failedCheck(t`The provider's reply is not what the swap API describes.`),
  ),
  badProviderKey: problem('BAD_SWAP', () => failedCheck(t`The provider's key is not valid.`)),
  wrongScript: problem('BAD_SWAP', () =>
    failedCheck(t`The provider's script does not have the agreed keys, hash and timeout.`),
  ),
  wrongAddress: problem('BAD_SWAP', () =>
    failedCheck(t`The provider's address does not belong to the agreed script.`),
  ),
  overcharged: problem('BAD_SWAP', (v: { chargedSats: bigint; quotedSats: bigint }) =>
    failedCheck(
      t`The provider charges ${formatSats(v.chargedSats)}, where its price list says ${formatSats(v.quotedSats)}.`,
    ),
  ),
  underAsked: problem('BAD_SWAP', () =>
    failedCheck(t`The provider asks for fewer coins than its price list says.`),
  ),
  timeoutTooNear: problem('BAD_SWAP', (v: { blocks: number; least: number }) =>
    failedCheck(t`The swap would time out in ${v.blocks} blocks, and it needs at least ${v.least}.`),
  ),
  timeoutTooFar: problem('BAD_SWAP', (v: { blocks: number; most: number }) =>
    failedCheck(
      t`The swap could hold the money for ${v.blocks} blocks, and Nestegg allows at most ${v.most}.`,
    ),
  ),
  wrongInvoice: problem('BAD_SWAP', (v: { fault: string }) =>
    failedCheck(t`The provider's invoice fails a check. ${v.fault}`),
  ),

  notASwapFile: problem('BAD_INPUT', () => t`That is not a swap file.`),
  damagedFile: problem(
    'BAD_CERTIFICATE',
    () =>
      t`This swap file is damaged: its keys do not give its address, or a part is missing. Use another copy.`,
  ),
  newerFile: problem('UNSUPPORTED', () => t`This swap file is from a newer Nestegg. Update to open it.`),
};

export const warnings = {
  samePayee: warning(
    'SWAP_UNDER_WAY',
    () => t`An earlier Lightning payment to this receiver has not ended. If both arrive, you pay twice.`,
  ),
  providerSilent: warning(
    'PROVIDER_SILENT',
    () => t`The swap provider does not answer. Nestegg can claim or refund without it.`,
  ),
  unproven: warning(
    'SWAP_UNPROVEN',
    () =>
      t`The provider says that it has paid, but shows no proof that fits. Nestegg does not count that as paid.`,
  ),
  notSent: warning(
    'SWAP_NOT_SENT',
    (v: { reason: string }) =>
      t`A swap's transaction did not go out. ${v.reason} Nestegg tries again at the next check.`,
  ),
  notChecked: warning(
    'SWAP_NOT_CHECKED',
    (v: { reason: string }) => t`A swap could not be checked. ${v.reason}`,
  ),
  leftOver: warning(
    'SWAP_LEFT_OVER',
    (v: { refundHeight: number }) =>
      t`The swap's address was paid more than once. Nestegg can take back what is left there from block ${v.refundHeight}.`,
  ),
  expiresSoon: warning(
    'INVOICE_EXPIRES_SOON',
    (v: { time: string }) =>
      t`The invoice expires in ${v.time}, and the provider may wait for a block before it pays. If that takes longer, the coins are stuck until the refund. An invoice that lasts longer is safer.`,
  ),
};
