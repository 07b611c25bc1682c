import { formatMsat } from '../../bitcoin/lightning/problems';
import { problem } from '../../common/errors';
import { t } from '../../common/locale';

type Named = { name: string };

/** A server's own words are never shown: they could tell the user to pay elsewhere. */
export const lightningAddressProblems = {
  unsafe: problem(
    'BAD_ADDRESS',
    (v: Named) =>
      t`The Lightning address ${v.name} leads to an unencrypted or private server, which Nestegg does not ask. Ask the payee for an invoice.`,
  ),
  needsTor: problem(
    'UNSUPPORTED',
    (v: Named) =>
      t`The Lightning address ${v.name} can only be reached through Tor. Set Tor as the proxy first.`,
  ),
  unreachable: problem(
    'SOURCES_UNAVAILABLE',
    (v: Named) =>
      t`The server of the Lightning address ${v.name} gave no answer. Check the spelling, try again later, or ask the payee for an invoice.`,
  ),
  unknown: problem(
    'BAD_ADDRESS',
    (v: Named) =>
      t`${v.name} is not a Lightning address that takes payments, says its server. Check the spelling.`,
  ),
  refused: problem(
    'SOURCES_UNAVAILABLE',
    (v: Named) =>
      t`The server of the Lightning address ${v.name} would not make an invoice. The receiver may be offline, or unable to take that amount.`,
  ),
  outOfBounds: problem(
    'BAD_AMOUNT',
    (v: Named & { leastMsat: bigint; mostMsat: bigint }) =>
      t`The Lightning address ${v.name} takes from ${formatMsat(v.leastMsat)} to ${formatMsat(v.mostMsat)}.`,
  ),
  badInvoice: problem(
    'BAD_SWAP',
    (v: Named) => t`The server of the Lightning address ${v.name} sent a damaged or expired invoice.`,
  ),
  otherPayment: problem(
    'BAD_SWAP',
    (v: Named) =>
      t`The server of the Lightning address ${v.name} sent an invoice for another amount or purpose than was asked.`,
  ),
};
