import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { Outage } from '../../common/errors';
import { unsaidDetails } from '../../common/outage';

/** What went wrong with each server, folded away below the message that sums it up. */
@Component({
  selector: 'app-outage-details',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (details().length > 0) {
      <details>
        <summary i18n>Details</summary>
        <ul class="small">
          @for (detail of details(); track detail) {
            <li>{{ detail }}</li>
          }
        </ul>
      </details>
    }
  `,
  styles: `
    :host {
      display: contents;
    }
    summary {
      color: inherit;
    }
    ul {
      padding-left: 1.1rem;
      overflow-wrap: anywhere;
    }
  `,
})
export class OutageDetails {
  readonly message = input.required<string>();
  readonly outage = input.required<Outage | undefined>();

  protected readonly details = computed(() => unsaidDetails(this.message(), this.outage()));
}
