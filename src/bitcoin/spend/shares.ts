/** One transaction that shares coins evenly among several addresses. No two shares differ by more than a satoshi. */
import type { NetworkId } from '../../common/networks';
import type { Address } from '../addresses';
import { isFundingScript } from '../keys/funding';
import { totalSats, type Draft, type Output } from './drafts';
import type { Input } from './inputs';
import { feeFor, maxVsize } from './sizes';

/** The satoshis that do not divide go to the first payees, one each. */
export function shareEvenly<Payee>(
  sats: bigint,
  payees: readonly Payee[],
): (Payee & { valueSats: bigint })[] {
  const count = BigInt(payees.length);
  return payees.map((payee, index) => ({
    ...payee,
    valueSats: sats / count + (BigInt(index) < sats % count ? 1n : 0n),
  }));
}

export interface SharingRequest {
  readonly network: NetworkId;
  /** None of them is under a lock. */
  readonly inputs: readonly Input[];
  readonly payees: readonly (Address & Pick<Output, 'lockedUntil'>)[];
  /** In sat/vB. */
  readonly feeRate: number;
}

/** The caller must refuse it if the shares are dust, or less than nothing. */
export function draftSharing({ network, inputs, payees, feeRate }: SharingRequest): Draft {
  const size = maxVsize(
    inputs,
    payees.map(({ outputScript }) => outputScript),
  );
  const feeSats = feeFor(size, feeRate);
  const outputs = shareEvenly(totalSats(inputs) - feeSats, payees);
  return { network, locktime: 0, inputs, outputs, feeSats, maxVsize: size, isShared: true };
}

/** P2SH, P2WSH or Taproot. A wallet's own receiving addresses are mostly of other lengths. */
const mayBeVault = ({ outputScript }: Output): boolean => [23, 34].includes(outputScript.length);

/** For a transaction that is read back from the network, where nothing but its form tells. */
export function looksShared({ inputs, outputs }: Pick<Draft, 'inputs' | 'outputs'>): boolean {
  const own = new Set(inputs.map(({ from }) => from.address));
  return (
    outputs.length > 1 &&
    inputs.every(({ path }) => path.script && isFundingScript(path.script)) &&
    outputs.every((output) => mayBeVault(output) && !own.has(output.address)) &&
    shareEvenly(totalSats(outputs), outputs).every(
      ({ valueSats }, at) => valueSats === outputs[at]?.valueSats,
    )
  );
}
