import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { VaultView } from '../../api/messages/vaults';
import { heldParties } from './access';
import { lanesOf, Timeline } from './timeline';

@Component({
  selector: 'app-ways-card',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Timeline],
  host: { class: 'card stack' },
  template: `
    <div class="stack tight">
      <h2 i18n>Who can spend when</h2>
      @if (held()) {
        <p class="muted" i18n>This certificate holds the key of: {{ held() }}.</p>
      }
    </div>
    <app-timeline [lanes]="lanes()" />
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
  protected readonly held = computed(() => heldParties(this.vault()).join(', '));
}
