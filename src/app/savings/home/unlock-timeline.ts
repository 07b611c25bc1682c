import { ChangeDetectionStrategy, Component, computed, input, signal } from '@angular/core';
import type { NetworkTotals } from '../../../api/messages/savings';
import { formatAmount, sumSats } from '../../../common/amounts';
import { locale, t } from '../../../common/locale';

/** Beyond this many, months give way to years. */
const MAX_MONTHS = 36;
const MIN_BARS = 4;
/** So many characters of labels, with their gaps, fit across a phone. */
const AXIS_CHARACTERS = 30;

function monthsSinceYearZero(unixSeconds: number): number {
  const date = new Date(unixSeconds * 1000);
  return date.getUTCFullYear() * 12 + date.getUTCMonth();
}

/** What unlocks when. The bars are for the eye, and the table below them says the same. */
@Component({
  selector: 'app-unlock-timeline',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack tight' },
  template: `
    <h3 i18n>What unlocks when</h3>
    <div class="chart" role="img" [attr.aria-label]="summary()">
      <p class="muted small">{{ amount(tallest()) }}</p>
      <div class="bars">
        @for (bar of bars(); track bar.name) {
          <div [title]="bar.name + ': ' + amount(bar.sats)">
            @if (bar.sats) {
              <span [style.height.%]="percentOf(bar.sats)"></span>
            }
          </div>
        }
      </div>
      <div class="axis muted">
        @for (bar of bars(); track bar.name) {
          <div>
            @if (labelled().has($index)) {
              <span>{{ bar.name }}</span>
            }
          </div>
        }
      </div>
    </div>
    <details (toggle)="wasOpened.set(true)">
      <summary i18n>Show as a table</summary>
      @if (wasOpened()) {
        <table class="small">
          <thead>
            <tr>
              <th scope="col" i18n>When</th>
              <th scope="col" i18n>Vaults</th>
              <th scope="col" i18n>Unlocks</th>
            </tr>
          </thead>
          <tbody>
            @for (bar of filled(); track bar.name) {
              <tr>
                <th scope="row">{{ bar.name }}</th>
                <td>{{ bar.vaults }}</td>
                <td>{{ amount(bar.sats) }}</td>
              </tr>
            }
          </tbody>
        </table>
      }
    </details>
  `,
  styles: `
    h3 {
      margin: 0;
      font: 600 1.2rem var(--font-display);
    }
    .chart {
      overflow: hidden;
    }
    .bars,
    .axis {
      display: flex;
      padding-inline: 1.75rem;
      > div {
        display: flex;
        flex: 1;
        align-items: end;
        justify-content: center;
        min-width: 0;
      }
    }
    .bars {
      height: 7rem;
      border-top: 1px dashed var(--mat-sys-outline-variant);
      border-bottom: 1px solid var(--mat-sys-outline);
      span {
        width: 75%;
        max-width: 3.5rem;
        min-height: 3px;
        border-radius: 0.25rem 0.25rem 0 0;
        background: var(--mat-sys-primary);
        forced-color-adjust: none;
      }
    }
    .axis {
      font-size: clamp(0.7rem, 3vw, 0.875rem);
      white-space: nowrap;
      span::before {
        content: '';
        display: block;
        width: 0;
        height: 0.3rem;
        margin-inline: auto;
        border-left: 1px solid;
      }
    }
    table {
      width: 100%;
      border-collapse: collapse;
      text-align: left;
    }
    th,
    td {
      padding: 0.375rem 0.5rem 0.375rem 0;
      border-bottom: 1px solid var(--mat-sys-outline-variant);
    }
    tbody th {
      font-weight: 400;
    }
  `,
})
export class UnlockTimeline {
  readonly totals = input.required<NetworkTotals>();

  protected readonly wasOpened = signal(false);
  /** From now on, with the empty ones, so that distance means time. */
  protected readonly bars = computed(() => {
    const points = this.totals().timeline.map((point) => ({
      ...point,
      month: monthsSinceYearZero(point.month),
    }));
    const months = [monthsSinceYearZero(Date.now() / 1000), ...points.map(({ month }) => month)];
    const monthName = new Intl.DateTimeFormat(locale().dateTag, {
      month: 'short',
      year: 'numeric',
      timeZone: 'UTC',
    });
    const step = Math.max(...months) - Math.min(...months) < MAX_MONTHS ? 1 : 12;
    const first = Math.floor(Math.min(...months) / step);
    const needed = Math.floor(Math.max(...months) / step) - first + 1;
    return Array.from({ length: Math.max(needed, MIN_BARS) }, (_, index) => {
      const own = points.filter(({ month }) => Math.floor(month / step) === first + index);
      const year = Math.floor(((first + index) * step) / 12);
      return {
        name: step === 1 ? monthName.format(Date.UTC(year, (first + index) % 12)) : String(year),
        sats: sumSats(own.map(({ sats }) => sats)),
        vaults: own.reduce((sum, { vaults }) => sum + vaults, 0),
      };
    });
  });
  protected readonly filled = computed(() => this.bars().filter(({ sats }) => sats > 0n));
  protected readonly tallest = computed(() =>
    this.bars().reduce((most, { sats }) => (sats > most ? sats : most), 1n),
  );
  /** Each label stands under a bar that holds money, and as many get one as fit. */
  protected readonly labelled = computed(() => {
    const bars = this.bars();
    const width = Math.max(...bars.map(({ name }) => name.length)) + 1;
    const places = new Set<number>();
    let free = 0;
    for (const [place, { sats }] of bars.entries()) {
      if (sats === 0n || place < free) continue;
      places.add(place);
      free = place + (bars.length * width) / AXIS_CHARACTERS;
    }
    return places;
  });
  protected readonly summary = computed(
    () =>
      t`Bar chart of what unlocks from ${this.filled()[0]?.name ?? ''} to ${this.filled().at(-1)?.name ?? ''}. A table follows.`,
  );

  protected amount(sats: bigint): string {
    return formatAmount(sats, this.totals().network);
  }

  protected percentOf(sats: bigint): number {
    return (100 * Number(sats)) / Number(this.tallest());
  }
}
