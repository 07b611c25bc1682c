import type { SwapCard, SwapStage } from '../../api/messages/swaps';
import { t } from '../../common/locale';

interface StageLook {
  readonly heading: () => string;
  readonly tone: 'info' | 'success' | 'warning';
  /** Its place among `stepNames`. A swap that has left the usual course has none. */
  readonly step?: number;
}

export const STAGES: Readonly<Record<SwapStage, StageLook>> = {
  'awaiting-payment': { heading: () => t`Pay this invoice`, tone: 'info', step: 0 },
  'lockup-seen': { heading: () => t`The coins are on their way`, tone: 'info', step: 1 },
  'lockup-doubtful': { heading: () => t`The coins are not certain yet`, tone: 'info', step: 1 },
  'lockup-short': { heading: () => t`The provider sent too little`, tone: 'warning' },
  'fees-too-high': { heading: () => t`Network fees are unusually high`, tone: 'warning' },
  claiming: { heading: () => t`Claiming the coins`, tone: 'info', step: 2 },
  claimed: { heading: () => t`The coins have arrived`, tone: 'success', step: 3 },
  lost: { heading: () => t`The coins were not claimed in time`, tone: 'warning' },
  unsent: { heading: () => t`The coins have not gone out`, tone: 'warning' },
  locking: { heading: () => t`The coins are on their way`, tone: 'info', step: 0 },
  paying: { heading: () => t`The provider is paying`, tone: 'info', step: 1 },
  paid: { heading: () => t`The payment has arrived`, tone: 'success', step: 2 },
  failed: { heading: () => t`The payment did not go through`, tone: 'warning' },
  refunding: { heading: () => t`The coins are coming back`, tone: 'info' },
  refunded: { heading: () => t`The coins are back`, tone: 'success' },
  expired: { heading: () => t`The swap has expired`, tone: 'info' },
  unknown: { heading: () => t`The outcome is not known yet`, tone: 'warning' },
};

export function headingOf({ stage, invoice }: SwapCard): string {
  return stage === 'awaiting-payment' && !invoice ? t`Waiting for the payment` : STAGES[stage].heading();
}

export function stepNames({ direction }: SwapCard): string[] {
  return direction === 'in' ? [t`Pay`, t`Confirm`, t`Claim`, t`Done`] : [t`Confirm`, t`Pay`, t`Done`];
}

export function titleOf({ direction }: SwapCard): string {
  return direction === 'in' ? t`Paying in by Lightning` : t`Redeeming to Lightning`;
}
