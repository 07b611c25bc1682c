/** The checks on what a provider offers, which both directions share. Each failure comes before any money moves. */
import { isPointCompressed } from 'tiny-secp256k1';
import { equalBytes } from '../../bitcoin/bytes';
import { buildLockup, type LockupTerms } from '../../bitcoin/swap/lockup';
import { LEAF_VERSION } from '../../bitcoin/vault/kinds/taproot';
import { NETWORKS, type NetworkId } from '../../common/networks';
import type { Explorer } from '../../explorer/explorer';
import type { Transport } from '../../explorer/transport';
import { LEAST_BLOCKS_TO_LOCK, LEAST_BLOCKS_TO_START_IN, MOST_BLOCKS } from './limits';
import { problems } from './problems';
import type { CreatedSwap } from './provider';
import type { SwapPrice } from './views';

export interface SwapPorts {
  readonly explorer: Explorer;
  readonly transport: Transport;
  /** In milliseconds. */
  now(): number;
}

/** Providers work in floating point, so their rounding up can come out one higher than the exact one. */
const ROUNDING_SATS = 1n;
const PERCENT_SCALE = 1e8;

export function requireLightning(network: NetworkId): void {
  if (NETWORKS[network].chain !== 'BTC' || network === 'practice') throw problems.bitcoinOnly();
}

/** Paying in, the lockup is the invoice less this. Redeeming, it is the invoice plus this. */
export function providerFeeSats({ percentage, minerFeeSats }: SwapPrice, invoiceSats: bigint): bigint {
  const [scaled, whole] = [
    invoiceSats * BigInt(Math.round(percentage * PERCENT_SCALE)),
    BigInt(100 * PERCENT_SCALE),
  ];
  return scaled / whole + (scaled % whole > 0n ? 1n : 0n) + minerFeeSats;
}

export function checkAmount(price: SwapPrice | undefined, invoiceSats: bigint): SwapPrice {
  if (!price) throw problems.noSuchSwap();
  const { minimumSats, maximumSats } = price;
  if (invoiceSats <= 0n || invoiceSats < minimumSats || invoiceSats > maximumSats)
    throw problems.outsideLimits({ minimumSats, maximumSats });
  return price;
}

export function checkPrice(price: SwapPrice, invoiceSats: bigint, chargedSats: bigint): void {
  const quotedSats = providerFeeSats(price, invoiceSats);
  if (chargedSats > quotedSats + ROUNDING_SATS) throw problems.overcharged({ chargedSats, quotedSats });
}

/** Rebuilds the lockup from our own key and hash, and gives its address if the provider's is the same in every part. */
export function checkLockup(
  terms: Omit<LockupTerms, 'refundHeight'>,
  { swapTree, timeoutBlockHeight: refundHeight, address }: CreatedSwap & { readonly address: string },
  tipHeight: number,
): string {
  const { direction, providerKey, ownKey } = terms;
  const blocks = refundHeight - tipHeight;
  const least = direction === 'in' ? LEAST_BLOCKS_TO_START_IN : LEAST_BLOCKS_TO_LOCK;
  if (blocks < least) throw problems.timeoutTooNear({ blocks, least });
  if (blocks > MOST_BLOCKS) throw problems.timeoutTooFar({ blocks, most: MOST_BLOCKS });
  if (
    providerKey.length !== 33 ||
    !isPointCompressed(providerKey) ||
    equalBytes(providerKey.slice(1), ownKey.slice(1))
  )
    throw problems.badProviderKey();

  const lockup = buildLockup({ ...terms, refundHeight });
  for (const name of ['claimLeaf', 'refundLeaf'] as const) {
    const { version, output } = swapTree[name];
    if (version !== LEAF_VERSION || !equalBytes(output, lockup[name])) throw problems.wrongScript();
  }
  if (address.toLowerCase() !== lockup.address) throw problems.wrongAddress();
  return lockup.address;
}

export function refuseCostlySwap(
  costs: { readonly feeSats: bigint; readonly amountSats: bigint },
  { allowHighFee }: { readonly allowHighFee?: boolean },
): void {
  if (costs.feeSats * 10n > costs.amountSats && !allowHighFee) throw problems.tooCostly(costs);
}
