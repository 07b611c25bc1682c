/** What a plan past 2038 gives up, and the block heights that would keep it. */
import { problem, warning, type NesteggError, type Warning } from '../../../common/errors';
import { formatList, t } from '../../../common/locale';
import { formatDuration, formatLock } from '../../../common/locks';
import type { NetworkId } from '../../../common/networks';
import { estimateHeight } from '../../locks/height-estimate';
import { NETWORK_PARAMS } from '../../networks';
import type { Vault } from '../vault';
import { isPast2038 } from './plan-scripts';

/** Bitcoin's first 840,000 blocks came this much faster than one in ten minutes. */
const LIKELY_DRIFT = 0.04;

export interface HeightOffer {
  /** One for each of the plan's dates, the earliest first. */
  readonly heights: readonly number[];
  /** How much sooner than its date the last of them may well come. */
  readonly driftSeconds: number;
}

/** Undefined on a chain with no steady pace. */
export function heightOffer(locktimes: readonly number[], network: NetworkId): HeightOffer | undefined {
  const clock = NETWORK_PARAMS[network].blockClock;
  const heights = locktimes.flatMap((locktime) => estimateHeight(locktime, network) ?? []);
  if (!clock || heights.length < locktimes.length) return undefined;
  return { heights, driftSeconds: Math.round((Math.max(...locktimes) - clock.time) * LIKELY_DRIFT) };
}

function offerInWords(offer: HeightOffer | undefined): string {
  if (!offer) return t`To use such a wallet, lock by block height.`;
  const blocks = formatList(offer.heights.map((height) => formatLock(height)));
  return t`To use such a wallet, lock by block height: ${blocks}. A height is not a date: it will probably come early, by up to ${formatDuration(offer.driftSeconds)}, and it can come late.`;
}

const noDevices = (): string =>
  t`Hardware wallets and descriptor wallets cannot sign a plan with a date from 19 January 2038 on.`;

const onlyAsScript = warning(
  'PAST_2038',
  (v: { offer: string }) =>
    t`${noDevices()} Nestegg can, and so can a programmer, from the script on each certificate. ${v.offer}`,
);

const noXpub = problem(
  'BAD_DATE',
  (v: { offer: string }) => t`${noDevices()} Such a plan cannot take an xpub. ${v.offer}`,
);

export function xpubPast2038(locktimes: readonly number[], network: NetworkId): NesteggError {
  return noXpub({ offer: offerInWords(heightOffer(locktimes, network)) });
}

/** For a new plan. Undefined unless one of its dates is past 2038. */
export function past2038Advice({
  addresses: [{ paths }],
  network,
}: Vault): { readonly warning: Warning; readonly offer?: HeightOffer } | undefined {
  const locktimes = [...new Set(paths.map(({ locktime }) => locktime))].filter(Boolean).sort((a, b) => a - b);
  if (!locktimes.some(isPast2038)) return undefined;
  const offer = heightOffer(locktimes, network);
  return { warning: onlyAsScript({ offer: offerInWords(offer) }), offer };
}

export function past2038Warnings(vault: Vault): Warning[] {
  const advice = past2038Advice(vault);
  return advice ? [advice.warning] : [];
}
