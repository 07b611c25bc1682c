import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { WayView } from '../../api/messages/vaults';
import { describeWay } from '../../common/kinds';
import { t } from '../../common/locale';
import { formatMonth, isHeightLock } from '../../common/locks';
import { isOursAlone, isOursWithOthers } from './access';

export interface Lane {
  readonly label: string;
  /** 0 for "at any time", and then 1, 2 and so on, in the order in which the lanes open. */
  readonly stage: number;
  readonly note?: string;
}

/** `ways` come from the host in the order in which they open. */
export function lanesOf(ways: readonly WayView[]): Lane[] {
  const stageOf = ({ locktime, delay }: WayView): string => `${locktime} ${delay?.value ?? 0}`;
  const stages = [...new Set(['0 0', ...ways.map(stageOf)])];
  return ways.map((way) => ({
    label: `${describeWay(way)}${estimateOf(way)}`,
    stage: stages.indexOf(stageOf(way)),
    note:
      isOursAlone(way) && way.threshold > 0
        ? t`You`
        : isOursWithOthers(way)
          ? t`You, with others`
          : undefined,
  }));
}

function estimateOf({ locktime, unlocksAt }: WayView): string {
  if (unlocksAt === undefined || !isHeightLock(locktime)) return '';
  return ` ${t`(around ${formatMonth(unlocksAt)})`}`;
}

/** Who can spend when. The words say it all, and the bars only show the order. */
@Component({
  selector: 'app-timeline',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ul aria-label="Who can spend when" i18n-aria-label>
      @for (lane of lanes(); track $index) {
        <li>
          <p class="small">
            {{ lane.label }}
            @if (lane.note) {
              <strong class="note">{{ lane.note }}</strong>
            }
          </p>
          <div class="track" aria-hidden="true">
            <span class="open" [style.margin-left.%]="startOf(lane)"></span>
          </div>
        </li>
      }
    </ul>
    <p class="axis muted" aria-hidden="true"><span i18n>Deposit</span><span i18n>Later</span></p>
  `,
  styles: `
    ul {
      display: grid;
      gap: 0.875rem;
      padding: 0;
      list-style: none;
    }
    .note {
      padding: 0.05rem 0.6rem;
      border-radius: 1rem;
      background: var(--mat-sys-primary-container);
      color: var(--mat-sys-on-primary-container);
      font-size: 0.875rem;
      white-space: nowrap;
    }
    .track {
      margin-top: 0.375rem;
      background: repeating-linear-gradient(90deg, var(--mat-sys-outline) 0 4px, transparent 4px 9px) center /
        100% 2px no-repeat;
    }
    .open {
      display: block;
      border: 5px solid var(--mat-sys-primary);
      border-radius: 5px 0 0 5px;
    }
    .axis {
      display: flex;
      justify-content: space-between;
      margin-top: 0.375rem;
      font-size: 0.875rem;
    }
  `,
})
export class Timeline {
  readonly lanes = input.required<readonly Lane[]>();

  protected startOf({ stage }: Lane): number {
    return (100 * stage) / (1 + Math.max(...this.lanes().map((lane) => lane.stage)));
  }
}
