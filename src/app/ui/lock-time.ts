import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { LockPreview } from '../../api/messages/vaults';
import { t } from '../../common/locale';
import { formatLock, formatMonth, formatTime, isHeightLock } from '../../common/locks';

/** When a lock opens: in local time with UTC beside it, or a block height with its estimated date. */
@Component({
  selector: 'app-lock-time',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<strong>{{ local() }}</strong>
    @if (aside(); as aside) {
      <span> ({{ aside }})</span>
    }`,
})
export class LockTime {
  readonly lock = input.required<Pick<LockPreview, 'locktime' | 'unlocksAt'>>();

  protected readonly local = computed(() => formatLock(this.lock().locktime));
  protected readonly aside = computed(() => {
    const { locktime, unlocksAt } = this.lock();
    if (isHeightLock(locktime)) {
      if (unlocksAt === undefined) return undefined;
      return t`around ${formatMonth(unlocksAt)}`;
    }
    const isUtc = new Date(locktime * 1000).getTimezoneOffset() === 0;
    return isUtc ? undefined : formatTime(locktime, 'UTC');
  });
}
