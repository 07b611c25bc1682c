import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  untracked,
} from '@angular/core';
import type { LockProofView } from '../../api/messages/proof';
import type { VaultView } from '../../api/messages/vaults';
import { KIND_LABELS } from '../../common/kinds';
import { t } from '../../common/locale';
import { NETWORKS } from '../../common/networks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { Address } from '../ui/address';
import { ErrorNotice } from '../ui/error-notice';
import { Notice } from '../ui/notice';

/** What a vault's script proves about its address. Its content goes below. */
@Component({
  selector: 'app-lock-proof',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Address, ErrorNotice, Notice],
  host: { class: 'card stack' },
  template: `
    <h2>{{ title() }}</h2>
    @if (proving.value(); as proof) {
      <app-notice
        [kind]="proof.verdict === 'locked' ? 'success' : 'warning'"
        [heading]="headings[proof.verdict]"
      >
        {{ proof.statement }}
      </app-notice>
    }
    <app-error [error]="proving.error()" />
    <div class="stack tight">
      <p i18n>
        That holds for this address, which Nestegg worked out from the script. Compare it with the one you
        know.
      </p>
      <app-address data-testid="proven-address" [address]="vault().address" [copyable]="false" />
    </div>
    <p class="muted small" i18n>It does not show that the address holds any coins, or who has its keys.</p>
    <ng-content />
  `,
})
export class LockProof {
  readonly vault = input.required<VaultView>();

  private readonly host = inject(HostClient);
  protected readonly headings: Readonly<Record<LockProofView['verdict'], string>> = {
    locked: t`This address is locked`,
    passed: t`This address is NOT locked any more, by this computer’s clock`,
    unproven: t`This address is NOT locked until a date`,
  };
  protected readonly proving = new Job<LockProofView>();
  protected readonly title = computed(
    () => t`${KIND_LABELS[this.vault().kind]}, in ${NETWORKS[this.vault().network].label}`,
  );

  constructor() {
    effect(() => {
      const { vaultId } = this.vault();
      untracked(() => {
        this.proving.reset();
        void this.proving.run(() => this.host.call('proof.lock', { vaultId }));
      });
    });
  }
}
