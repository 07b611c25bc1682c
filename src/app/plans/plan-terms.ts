import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  linkedSignal,
  output,
  signal,
  untracked,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import type { ResultOf } from '../../api/messages';
import type { WayView } from '../../api/messages/vaults';
import { countOf } from '../../common/counts';
import { KIND_LABELS, PLAN_KINDS, type PlanChoice, type PlanKind } from '../../common/kinds';
import type { NetworkId } from '../../common/networks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { LockPicker, type PickedLock } from '../locking/lock-picker';
import { ErrorNotice } from '../ui/error-notice';
import { Notice } from '../ui/notice';
import { Tile, Tiles } from '../ui/tiles';
import { planWords } from './plan-words';
import { lanesOf, Timeline } from './timeline';

export interface ChosenTerms {
  readonly plan: PlanChoice;
  readonly ways: readonly WayView[];
  readonly concerns: readonly NonNullable<PickedLock['concern']>[];
}

const KEY_COUNTS = [2, 3, 4, 5, 6, 7, 8, 9];

/** Which plan, and its dates or its waiting period. */
@Component({
  selector: 'app-plan-terms',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, FormsModule, LockPicker, MatButton, MatInputModule, Notice, Tile, Tiles, Timeline],
  host: { class: 'stack' },
  templateUrl: './plan-terms.html',
  styles: `
    .plans {
      --tile-width: 15rem;
    }
  `,
})
export class PlanTerms {
  readonly network = input.required<NetworkId>();
  readonly chosen = output<ChosenTerms>();

  private readonly host = inject(HostClient);
  protected readonly kinds = PLAN_KINDS;
  protected readonly labels = KIND_LABELS;
  protected readonly words = planWords();
  protected readonly keyCounts = KEY_COUNTS;
  protected readonly periods = [countOf(3, 'month'), countOf(6, 'month'), countOf(1, 'year')];

  protected readonly kind = signal<PlanKind>('guardian');
  protected readonly lock = signal<PickedLock | undefined>(undefined);
  protected readonly laterLock = signal<PickedLock | undefined>(undefined);
  protected readonly delay = signal(countOf(1, 'year'));
  protected readonly keyCount = signal(3);
  protected readonly thresholds = computed(() => Array.from({ length: this.keyCount() }, (_, at) => at + 1));
  protected readonly threshold = linkedSignal<number, number>({
    source: this.keyCount,
    computation: (count, previous) => Math.min(count, previous?.value ?? 2),
  });
  protected readonly preview = new Job<ResultOf<'plan.preview'>>();
  /** Half a period is not a mistake yet. */
  protected readonly isTyping = signal(false);

  protected readonly hasFirstDate = computed(
    () => !['inheritance', 'dated-inheritance'].includes(this.kind()),
  );
  protected readonly hasLaterDate = computed(() =>
    ['take-back', 'heir', 'dated-inheritance'].includes(this.kind()),
  );

  protected readonly plan = computed((): PlanChoice | undefined => {
    const [kind, lock, later] = [this.kind(), this.lock()?.lock, this.laterLock()?.lock];
    if (kind === 'inheritance') return { kind, delay: this.delay() };
    if (kind === 'dated-inheritance') return later && { kind, heirLock: later };
    if (!lock) return undefined;
    if (kind === 'take-back') return later && { kind, lock, takeBackLock: later };
    if (kind === 'heir') return later && { kind, lock, heirLock: later };
    return kind === 'shared' ? { kind, lock, threshold: this.threshold() } : { kind, lock };
  });

  protected readonly lanes = computed(() => {
    const preview = this.preview.value();
    return preview ? lanesOf(preview.ways) : this.words[this.kind()].sketch;
  });

  constructor() {
    effect(() => {
      const [network, plan] = [this.network(), this.plan()];
      const keys = Array<null>(this.kind() === 'shared' ? this.keyCount() : 2).fill(null);
      untracked(() => {
        this.preview.reset();
        if (plan)
          void this.preview.run((task) => this.host.call('plan.preview', { network, plan, keys }, task));
      });
    });
  }

  protected useHeights(heights: readonly number[], first: LockPicker, later: LockPicker): void {
    const pickers = [...(this.hasFirstDate() ? [first] : []), ...(this.hasLaterDate() ? [later] : [])];
    pickers.forEach((picker, at) => {
      picker.height.set(String(heights[at]));
      picker.byHeight.set(true);
    });
  }

  protected goOn(): void {
    const [plan, preview] = [this.plan(), this.preview.value()];
    this.isTyping.set(false);
    if (!plan || !preview) return;
    const locks = [this.hasFirstDate() && this.lock(), this.hasLaterDate() && this.laterLock()];
    const concerns = locks.flatMap((lock) => (lock && lock.concern ? [lock.concern] : []));
    this.chosen.emit({ plan, ways: preview.ways, concerns });
  }
}
