import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { NetworkId } from '../../common/networks';
import { Amount } from './amount';

/** A total of which some part may never have been checked. What is not known never shows as zero. */
@Component({
  selector: 'app-known-amount',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Amount],
  template: `
    @if (isWhole()) {
      <app-amount [sats]="sats()" [network]="network()" />
    } @else if (sats()) {
      <ng-container i18n>At least <app-amount [sats]="sats()" [network]="network()" /></ng-container>
    } @else {
      <span class="muted" i18n>Not known yet</span>
    }
  `,
})
export class KnownAmount {
  readonly sats = input.required<bigint>();
  readonly network = input.required<NetworkId>();
  readonly isWhole = input.required<boolean>();
}
