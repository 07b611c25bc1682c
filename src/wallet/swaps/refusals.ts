/** Sorts a provider's reasons into ours. Its own text could say anything, such as where to send coins, so it is never shown. */
import type { NesteggError } from '../../common/errors';
import { problems } from './problems';
import type { SwapFailure } from './views';

const FAILURES: readonly (readonly [RegExp, SwapFailure])[] = [
  [/offline|unreachable|unknown.next.peer|not.connected/i, 'receiver-offline'],
  [/route/i, 'no-route'],
  [/expir|htlc timed out/i, 'expired'],
  [/incorrect.(or.unknown.)?payment.details|amount|recipient.rejected/i, 'amount-refused'],
];

const failureNamedIn = (text: string): SwapFailure | undefined =>
  FAILURES.find(([pattern]) => pattern.test(text))?.[1];

export function failureIn(status: string, reason: string): SwapFailure {
  if (status === 'transaction.lockupFailed') return 'wrong-lockup';
  return failureNamedIn(reason) ?? failureNamedIn(status) ?? 'other';
}

const REFUSALS: readonly (readonly [RegExp, () => NesteggError])[] = [
  [/pair hash/i, problems.priceChanged],
  [/liquidity/i, problems.noLiquidity],
  [/exists already|has an invoice/i, problems.invoiceTaken],
  [/exceeds (the )?maximal|less than minimal|too low/i, problems.amountRefused],
  [/invoice.{0,20}expir/i, problems.invoiceTooOld],
];

/** For a swap that the provider would not make. */
export function refusalFor(text: string): NesteggError {
  const known = REFUSALS.find(([pattern]) => pattern.test(text));
  if (known) return known[1]();
  const failure = failureNamedIn(text);
  return failure && failure !== 'expired' ? problems.cannotPay({ failure }) : problems.refused();
}
