import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  untracked,
} from '@angular/core';
import { RouterLink } from '@angular/router';
import type { VaultView } from '../../api/messages/vaults';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import type { Received } from '../import/receiver';
import { JobProgress } from '../ui/job-progress';
import { LockTime } from '../ui/lock-time';
import { giftName } from './gift-rows';

/** For a file that would not open because it holds several gifts: a choice of them, in place of that error. */
@Component({
  selector: 'app-pick-certificate',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [JobProgress, LockTime, RouterLink],
  template: `
    <app-progress [job]="opening" label="Reading" i18n-label />
    @if (hasChoice()) {
      <section class="card stack tight">
        <h2 i18n>Which gift?</h2>
        @for (vault of opening.value(); track vault.vaultId) {
          <p>
            <a [routerLink]="['/vault', vault.vaultId]"
              ><bdi>{{ giftName(vault.gift) }}</bdi></a
            >
            · <app-lock-time [lock]="vault" />
          </p>
        }
      </section>
    }
  `,
  styles: `
    :host {
      display: contents;
    }
  `,
})
export class PickCertificate {
  readonly received = input<Received>();

  private readonly host = inject(HostClient);
  protected readonly giftName = giftName;
  /** Where it fails, or finds no choice, the first error has said all that there is to say. */
  protected readonly opening = new Job<readonly VaultView[]>();

  protected readonly hasChoice = computed(() => Boolean(this.opening.value()?.length));
  readonly isInCharge = computed(() => this.opening.busy() || this.hasChoice());

  constructor() {
    effect(() => {
      const received = this.received();
      untracked(() => {
        this.opening.reset();
        if (!received) return;
        void this.opening.run(async (task) => {
          const vaults = await this.host.call('gifts.openFile', { input: await received() }, task);
          return vaults.length > 1 && vaults.every(({ gift }) => gift) ? vaults : [];
        });
      });
    });
  }
}
