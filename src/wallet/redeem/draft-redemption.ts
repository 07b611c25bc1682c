/** The steps of a redemption that need no source: checking what was asked, and drafting it once the coins are known. */
import { equalBytes } from '../../bitcoin/bytes';
import { nearAddressesOf } from '../../bitcoin/policy/policy';
import { parseDestination, type Destination } from '../../bitcoin/spend/destination';
import { draftSpend, totalSats, type Draft, type InputGroup } from '../../bitcoin/spend/drafts';
import type { Vault } from '../../bitcoin/vault/vault';
import { distinctWarnings, type Warning } from '../../common/errors';
import type { FeeSpeed } from '../../common/sources';
import { problems, warnings } from '../problems';
import { usablePaths, type PathChoice } from './choose-paths';
import { checkRate, refuseHighFeeShare } from './fee-guards';
import { poolKeys } from './pool-keys';
import { Redemption } from './redemption';

export interface RedemptionRequest extends PathChoice {
  readonly vaults: readonly [Vault, ...Vault[]];
  /** An address or a payment URI. */
  readonly destination: string;
  /** In sat/vB, or a speed to take from the sources' estimates. */
  readonly feeRate: number | FeeSpeed;
  readonly allowHighFee?: boolean;
  /** Sends only this much to the destination. The rest, less the fee, goes to `restTo`. */
  readonly part?: { readonly amountSats: bigint; readonly restTo: string };
  /** For renewing: paying a vault's own address starts its coins' clocks again. */
  readonly allowOwnAddress?: boolean;
  /** For a ranged descriptor: how many indexes to look at, at the least. */
  readonly range?: number;
}

export interface CheckedRequest extends RedemptionRequest {
  readonly payee: Destination;
  /** Gets what is left after any part, and the fee. */
  readonly sweepTo: Destination;
}

export function checkRequest(given: RedemptionRequest): CheckedRequest {
  const request = { ...given, vaults: poolKeys(given.vaults) };
  const { vaults, part } = request;
  const [{ network }] = vaults;
  if (vaults.some((vault) => vault.network !== network)) throw problems.mixedNetworks();
  for (const vault of vaults) usablePaths(vault, vault.addresses[0], request);
  const payee = readDestination(request);
  const sweepTo = part ? parseDestination(part.restTo, network) : payee;
  if (typeof request.feeRate === 'number') checkRate(request.feeRate, request);
  return { ...request, payee, sweepTo };
}

interface Spendable {
  readonly groups: readonly InputGroup[];
  /** In sat/vB. */
  readonly feeRate: number;
  readonly warnings: readonly Warning[];
}

export function draftRedemption(request: CheckedRequest, spendable: Spendable): Redemption {
  const { vaults, payee, sweepTo, part } = request;
  const [{ network }] = vaults;
  const { groups, feeRate } = spendable;
  const { transactions, leftOut } = draftSpend({
    network,
    groups,
    feeRate,
    sweepTo,
    part: part && { address: payee.address, outputScript: payee.outputScript, valueSats: part.amountSats },
  });
  if (transactions.length === 0) throw problems.onlyDust({ totalSats: totalSats(leftOut), feeRate });
  refuseWaitingAgain(transactions);

  const redemption = new Redemption(transactions, {
    network,
    destination: payee.address,
    feeRate,
    warnings: distinctWarnings([
      ...spendable.warnings,
      ...(leftOut.length > 0
        ? [warnings.dustLeft({ count: leftOut.length, totalSats: totalSats(leftOut) })]
        : []),
      ...(payee.asksForAmount ? [warnings.amountIgnored()] : []),
      ...(feeRate < 1 ? [warnings.lowFeeRate()] : []),
    ]),
  });
  refuseHighFeeShare(redemption.summary, request);
  return redemption;
}

/** A device displays its policy's addresses as if they were a wallet of its own, but they are on the vault's terms. */
function readDestination({ destination: text, vaults, allowOwnAddress }: RedemptionRequest): Destination {
  const destination = parseDestination(text, vaults[0].network);
  const own = allowOwnAddress ? [] : vaults.flatMap(nearAddressesOf);
  if (own.some(({ outputScript }) => equalBytes(outputScript, destination.outputScript)))
    throw problems.ownAddress();
  return destination;
}

/** An heir who paid the vault itself would start their own wait over. */
function refuseWaitingAgain(transactions: readonly Draft[]): void {
  const waited = transactions.flatMap(({ inputs }) => inputs).filter(({ path }) => path.sequence > 0);
  const own = new Set(
    waited.flatMap(({ vault, from }) => [from, ...nearAddressesOf(vault)]).map(({ address }) => address),
  );
  if (transactions.some(({ outputs }) => outputs.some(({ address }) => own.has(address))))
    throw problems.waitAgain();
}
