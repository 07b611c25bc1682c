import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  viewChild,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { PsbtView } from '../../api/messages/psbt';
import type { VaultView } from '../../api/messages/vaults';
import { t } from '../../common/locale';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import type { Received } from '../import/receiver';
import { UnlockKey } from '../paper/unlock-key';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { Page } from '../ui/page';
import { PsbtBox } from './psbt-box';
import { headingFor, PsbtReview } from './psbt-review';

@Component({
  selector: 'app-psbt-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, JobProgress, MatButton, Page, PsbtBox, PsbtReview, RouterLink, UnlockKey],
  template: `
    <app-page [heading]="heading()" [network]="vault().network">
      @if (opening.value(); as psbt) {
        <app-psbt-review [psbt]="psbt" (psbtChange)="opening.value.set($event)" />
      } @else {
        @if (vault().key === 'protected') {
          <app-unlock-key [vault]="vault()" (unlocked)="vault.set($event)" />
        }
        <app-psbt-box action="Check this PSBT" i18n-action (given)="open($event)">
          <p i18n>
            A PSBT is a payment that waits for signatures. Nestegg checks it against this vault and shows you
            all of it first. Only sending needs the internet.
          </p>
          <ng-container outcome>
            <app-progress [job]="opening" label="Checking the PSBT" i18n-label />
            <app-error [error]="opening.error()" />
          </ng-container>
        </app-psbt-box>
      }
      <div class="actions">
        @if (opening.value()) {
          <button matButton type="button" (click)="opening.reset()" i18n>Open another PSBT</button>
        }
        <a matButton [routerLink]="['/vault', vault().vaultId]" i18n>Back to the vault</a>
      </div>
    </app-page>
  `,
})
export class PsbtScreen {
  readonly opened = input.required<VaultView>();

  private readonly host = inject(HostClient);
  private readonly review = viewChild(PsbtReview);
  protected readonly vault = linkedSignal(this.opened);
  protected readonly opening = new Job<PsbtView>();
  protected readonly heading = computed(() => {
    const psbt = this.opening.value();
    return psbt ? headingFor(psbt, this.review()) : t`Sign or send a PSBT`;
  });

  protected open(received: Received): void {
    const { vaultId } = this.vault();
    void this.opening.run(async (task) =>
      this.host.call('psbt.open', { vaultId, input: await received() }, task),
    );
  }
}
