import { formatSats } from '../../common/amounts';
import { problem } from '../../common/errors';
import { t } from '../../common/locale';
import { NETWORKS, type NetworkId } from '../../common/networks';

/** Lightning counts in thousandths of a satoshi. A chain pays whole ones, so a fraction rounds up. */
export const satsFor = (msat: bigint): bigint => (msat + 999n) / 1000n;

export const formatMsat = (msat: bigint): string =>
  msat % 1000n === 0n ? formatSats(msat / 1000n) : `${msat} msat`;

export const lightningProblems = {
  damagedInvoice: problem(
    'BAD_ADDRESS',
    () => t`That Lightning invoice is damaged or incomplete. Copy it again, whole.`,
  ),
  damagedOffer: problem(
    'BAD_ADDRESS',
    () => t`That Lightning offer is damaged or incomplete. Copy it again, whole.`,
  ),
  damagedAddress: problem(
    'BAD_ADDRESS',
    () => t`That Lightning address is damaged or incomplete. Copy it again, whole.`,
  ),
  badSignature: problem('BAD_ADDRESS', () => t`That Lightning invoice is not signed by its payee.`),
  notBitcoin: problem(
    'UNSUPPORTED',
    (v: { network: NetworkId }) => t`Lightning is not available for ${NETWORKS[v.network].label}.`,
  ),
  wrongNetwork: problem(
    'WRONG_NETWORK',
    (v: { network: NetworkId }) =>
      t`That Lightning invoice or offer is for another network than ${NETWORKS[v.network].label}.`,
  ),
  unknownFeature: problem(
    'UNSUPPORTED',
    (v: { bit: number }) =>
      t`That Lightning invoice or offer needs a feature that Nestegg does not know (number ${v.bit}). Ask the payee for an ordinary invoice.`,
  ),
  otherCurrency: problem(
    'UNSUPPORTED',
    () =>
      t`That Lightning offer is priced in another currency, so Nestegg cannot check its amount. Ask the payee for an invoice.`,
  ),
  invoiceExpired: problem(
    'EXPIRED',
    () => t`That Lightning invoice has expired. Ask the payee for a new one.`,
  ),
  offerExpired: problem('EXPIRED', () => t`That Lightning offer has expired. Ask the payee for a new one.`),
  belowOffer: problem(
    'BAD_AMOUNT',
    (v: { leastMsat: bigint }) => t`That Lightning offer asks for at least ${formatMsat(v.leastMsat)}.`,
  ),
  otherOffer: problem('BAD_SWAP', () => t`The swap provider's invoice belongs to another offer.`),
  otherSigner: problem(
    'BAD_SWAP',
    () =>
      t`The swap provider's invoice is not signed by the owner of the offer, so it would pay someone else.`,
  ),
  otherAmount: problem(
    'BAD_SWAP',
    (v: { askedMsat: bigint; givenMsat: bigint }) =>
      t`The swap provider's invoice is for ${formatMsat(v.givenMsat)}, not ${formatMsat(v.askedMsat)}.`,
  ),
  unusableInvoice: problem(
    'BAD_SWAP',
    () => t`The swap provider's invoice for that offer is damaged, expired, or for another network.`,
  ),
};
