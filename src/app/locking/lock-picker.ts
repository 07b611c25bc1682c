import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  model,
  output,
  signal,
  untracked,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatIconButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { MatDialog } from '@angular/material/dialog';
import { MatInputModule } from '@angular/material/input';
import { mdiCalendarMonthOutline } from '@mdi/js';
import type { GiftLockPreview } from '../../api/messages/gifts';
import { countOf } from '../../common/counts';
import type { SimpleKind } from '../../common/kinds';
import { locale } from '../../common/locale';
import { type LockChoice } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { Icon } from '../ui/icon';
import { LockTime } from '../ui/lock-time';
import { Notice } from '../ui/notice';
import { Tile, Tiles } from '../ui/tiles';
import { CalendarDialog } from './calendar-dialog';

export interface PickedLock extends GiftLockPreview {
  readonly network: NetworkId;
  readonly lock: LockChoice;
}

/** Half a date is not a mistake yet, so an error waits until the typing pauses. */
const TYPING_PAUSE_MS = 700;

/** A calendar day as the date field holds it: "1 March 2031". */
export function dayInWords(day: Date): string {
  return day.toLocaleDateString(locale().dateTag, { dateStyle: 'long' });
}

/** The page never reads a typed date. The host does, and refuses what has two readings. */
@Component({
  selector: 'app-lock-picker',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [FormsModule, Icon, LockTime, MatCheckbox, MatIconButton, MatInputModule, Notice, Tile, Tiles],
  host: { class: 'stack' },
  templateUrl: './lock-picker.html',
})
export class LockPicker {
  readonly network = input.required<NetworkId>();
  /** Set for a gift, where a date alone is the start of that day here. */
  readonly giftKind = input<SimpleKind>();
  readonly date = model('');
  readonly height = model('');
  readonly byHeight = model(false);
  /** Emits `undefined` as soon as the fields change, and the lock once the host has read them. */
  readonly picked = output<PickedLock | undefined>();

  private readonly host = inject(HostClient);
  private readonly dialog = inject(MatDialog);
  protected readonly calendarIcon = mdiCalendarMonthOutline;
  protected readonly presets = [1, 5, 10, 18].map((years) => {
    const day = new Date();
    day.setFullYear(day.getFullYear() + years);
    return { label: countOf(years, 'year'), year: day.getFullYear(), date: dayInWords(day) };
  });

  protected readonly time = signal('');
  protected readonly isTyping = signal(false);
  protected readonly preview = new Job<GiftLockPreview>();

  private readonly choice = computed((): LockChoice | undefined => {
    if (this.byHeight()) return this.height().trim() ? { height: this.height() } : undefined;
    return this.date().trim() ? { until: `${this.date()} ${this.time()}`.trim() } : undefined;
  });

  constructor() {
    effect((onCleanup) => {
      const [network, lock, kind] = [this.network(), this.choice(), this.giftKind()];
      this.isTyping.set(true);
      const pause = setTimeout(() => this.isTyping.set(false), TYPING_PAUSE_MS);
      onCleanup(() => clearTimeout(pause));
      untracked(() => void this.read(network, lock, kind));
    });
  }

  protected openCalendar(): void {
    this.dialog
      .open<CalendarDialog, never, Date>(CalendarDialog, {
        width: '23rem',
        autoFocus: '.mat-calendar-body-active',
      })
      .afterClosed()
      .subscribe((day) => day && this.date.set(dayInWords(day)));
  }

  private async read(network: NetworkId, lock: LockChoice | undefined, kind?: SimpleKind): Promise<void> {
    this.preview.reset();
    this.picked.emit(undefined);
    if (!lock) return;
    const preview = await this.preview.run((task) =>
      kind
        ? this.host.call('gift.previewLock', { network, lock, kind }, task)
        : this.host.call('lock.preview', { network, lock }, task),
    );
    if (preview) this.picked.emit({ ...preview, network, lock });
  }
}
