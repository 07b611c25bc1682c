import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { ExitView } from '../../api/messages/exits';
import { formatDelay } from '../../common/kinds';
import { formatDuration, formatLock } from '../../common/locks';
import { Address } from '../ui/address';
import { Amount } from '../ui/amount';

/** What an exit pays, costs and takes. */
@Component({
  selector: 'app-exit-facts',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Address, Amount],
  template: `
    @let it = view().summary;
    <dl class="facts">
      <div>
        <dt i18n>Amount</dt>
        <dd class="figure" data-testid="amount">
          <app-amount [sats]="it.amountSats" [network]="it.network" />
        </dd>
      </div>
      <div>
        <dt i18n>To this address</dt>
        <dd>
          <app-address data-testid="destination" [address]="it.destination" [copyable]="false" />
          @if (view().savedId) {
            <p class="muted small" i18n>This is a vault in your wallet.</p>
          }
        </dd>
      </div>
      <div>
        <dt i18n>Network fees</dt>
        <dd>
          <p i18n><app-amount [sats]="it.sweepFeeSats" [network]="it.network" /> from the coins</p>
          @if (it.mode === 'graph') {
            <p i18n>About <app-amount [sats]="it.unrollFeeSats" [network]="it.network" /> from a fee vault</p>
          } @else if (it.levelCount > 0) {
            <p i18n>
              <app-amount [sats]="it.unrollFeeSats" [network]="it.network" /> from coins that the package set
              aside
            </p>
          }
        </dd>
      </div>
      @if (view().progress.stage === 'unrolling') {
        <div>
          <dt i18n>Time needed</dt>
          <dd i18n>
            At least {{ formatDuration(view().progress.secondsLeft) }}, with an exit delay of
            {{ formatDelay(it.delay) }}
          </dd>
        </div>
        @if (it.validUntil; as validUntil) {
          <div>
            <dt i18n>Expiry</dt>
            <dd>
              {{ formatLock(validUntil) }}
              <p class="muted small" i18n>The coins must be unrolled onto the blockchain before then.</p>
            </dd>
          </div>
        }
      }
    </dl>
  `,
})
export class ExitFacts {
  readonly view = input.required<ExitView>();
  protected readonly formatDelay = formatDelay;
  protected readonly formatDuration = formatDuration;
  protected readonly formatLock = formatLock;
}
