/** A title names no amount and no payee, since the system shows it to anyone. */
import { t } from '../../common/locale';
import type { News } from '../messages/savings';
import type { SwapCard, SwapStage } from '../messages/swaps';

const needsAttention = (): string => t`A Lightning swap needs your attention`;

const TITLES: Partial<Record<SwapStage, () => string>> = {
  claimed: () => t`A Lightning deposit has arrived`,
  lost: () => t`A Lightning deposit was not claimed in time`,
  'lockup-short': needsAttention,
  'fees-too-high': needsAttention,
  paid: () => t`A Lightning payment has arrived`,
  failed: () => t`A Lightning payment did not go through`,
  refunded: () => t`The coins of a Lightning payment are back`,
  expired: () => t`A Lightning swap has expired`,
};

export function swapNews({ id, stage, message }: SwapCard, { isHidden }: { isHidden: boolean }): News[] {
  const title = TITLES[stage]?.();
  if (!title) return [];
  return [isHidden ? { title, detail: '' } : { title, detail: message, swapId: id }];
}
