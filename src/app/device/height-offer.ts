import { ChangeDetectionStrategy, Component, effect, inject, input, output, untracked } from '@angular/core';
import { MatButton } from '@angular/material/button';
import type { NetworkId } from '../../common/networks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';

/** Offers a block height in place of a date that a hardware wallet cannot take. */
@Component({
  selector: 'app-height-offer',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MatButton],
  host: { class: 'stack' },
  template: `
    @if (estimate.value(); as found) {
      <p i18n>
        A block height can stand in for the date. Blocks come at an uneven pace, so it may open weeks early or
        late, and months over a long lock.
      </p>
      <div class="actions">
        <button matButton="outlined" type="button" (click)="chosen.emit('' + (found.height ?? ''))">
          @if (found.height) {
            <ng-container i18n>Use block {{ found.height }} instead</ng-container>
          } @else {
            <ng-container i18n>Use a block height instead</ng-container>
          }
        </button>
      </div>
    }
  `,
})
export class HeightOffer {
  readonly network = input.required<NetworkId>();
  readonly locktime = input.required<number>();
  /** As the height field holds it. Empty on a chain with no steady pace. */
  readonly chosen = output<string>();

  private readonly host = inject(HostClient);
  protected readonly estimate = new Job<{ readonly height?: number }>();

  constructor() {
    effect(() => {
      const params = { network: this.network(), locktime: this.locktime() };
      untracked(() => void this.estimate.run((task) => this.host.call('device.heightFor', params, task)));
    });
  }
}
