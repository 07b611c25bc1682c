import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { LockPreview } from '../../api/messages/vaults';
import { formatGiftDay, provenDay } from '../../common/gift-day';
import { locale, t } from '../../common/locale';
import { formatDay, formatLock, formatMonth, formatTime, isHeightLock } from '../../common/locks';

interface Lock extends Pick<LockPreview, 'locktime' | 'unlocksAt'> {
  readonly day?: string;
  readonly gift?: { readonly day?: string };
}

/** A gift from further west opens later than its day starts here, which would puzzle whoever waits for it. */
function laterStart(day: string, locktime: number): string | undefined {
  const opens = new Date(locktime * 1000);
  if (opens <= new Date(`${day}T00:00`)) return undefined;
  const isThatDay = formatDay(locktime) === formatGiftDay(day);
  const time = opens.toLocaleTimeString(locale().dateTag, { timeStyle: 'short' });
  return isThatDay ? t`from ${time} your time` : t`from ${time} the next day, your time`;
}

/** When a lock opens: a gift's own day, a local time with UTC beside it, or a block height with its estimated date. */
@Component({
  selector: 'app-lock-time',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<strong>{{ local() }}</strong>
    @if (aside(); as aside) {
      <span> ({{ aside }})</span>
    }`,
})
export class LockTime {
  readonly lock = input.required<Lock>();

  private readonly day = computed(() => {
    const { day, gift, locktime } = this.lock();
    return provenDay(day ?? gift?.day, locktime);
  });
  protected readonly local = computed(() => {
    const day = this.day();
    return day ? formatGiftDay(day) : formatLock(this.lock().locktime);
  });
  protected readonly aside = computed(() => {
    const { locktime, unlocksAt } = this.lock();
    const day = this.day();
    if (day) return laterStart(day, locktime);
    if (isHeightLock(locktime)) {
      if (unlocksAt === undefined) return undefined;
      return t`around ${formatMonth(unlocksAt)}`;
    }
    const isUtc = new Date(locktime * 1000).getTimezoneOffset() === 0;
    return isUtc ? undefined : formatTime(locktime, 'UTC');
  });
}
