import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { VaultView } from '../../api/messages/vaults';
import { isOpenToAnyone } from '../../common/kinds';
import { Notice } from '../ui/notice';
import { heldParties } from './access';
import { lanesOf, Timeline } from './timeline';

@Component({
  selector: 'app-ways-card',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Notice, Timeline],
  host: { class: 'card stack' },
  template: `
    <div class="stack tight">
      <h2 i18n>Who can spend when</h2>
      @if (held()) {
        <p class="muted" i18n>This certificate holds the key of: {{ held() }}.</p>
      }
    </div>
    <app-timeline [lanes]="lanes()" />
    @if (isOpenToAnyone()) {
      <app-notice kind="warning" i18n>
        One way needs no key. Once it opens, anyone can take the coins, so move them before then if you can.
      </app-notice>
    }
    @if (hasHiddenValue()) {
      <p class="muted small" i18n>
        A hidden value is the secret behind a hash in the script, as the other side of a swap may have.
        Nestegg cannot spend that way.
      </p>
    }
    @switch (vault().kind) {
      @case ('ark') {
        <p class="muted small" i18n>You and the Ark server together can also spend it, at any time.</p>
      }
      @case ('lightning') {
        <p class="muted small" i18n>
          The other side can take it at any time if this channel state was revoked.
        </p>
      }
    }
  `,
})
export class WaysCard {
  readonly vault = input.required<VaultView>();
  protected readonly lanes = computed(() => lanesOf(this.vault().ways));
  protected readonly isOpenToAnyone = computed(() => this.vault().ways.some(isOpenToAnyone));
  protected readonly hasHiddenValue = computed(() => this.vault().ways.some((way) => way.needsHiddenValue));
  protected readonly held = computed(() => heldParties(this.vault()).join(', '));
}
