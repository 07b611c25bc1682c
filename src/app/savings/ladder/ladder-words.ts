import type { LadderCard, VaultCard } from '../../../api/messages/savings';
import { t } from '../../../common/locale';
import { lockDay } from '../wording';

export function ladderName({ label, firstUnlock }: LadderCard): string {
  return label || t`Ladder from ${lockDay(firstUnlock)}`;
}

export function nextUnlockOf({ nextUnlock }: LadderCard): string {
  return nextUnlock === undefined ? t`All have unlocked` : t`Next unlock: ${lockDay(nextUnlock)}`;
}

/** What is at a funding address, confirmed or not. */
export function waitingSats(funding: VaultCard | undefined): bigint {
  return funding ? funding.confirmedSats + funding.pendingSats : 0n;
}
