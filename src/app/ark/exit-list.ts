import { ChangeDetectionStrategy, Component, effect, inject, untracked } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { ExitCard } from '../../api/messages/exits';
import { t } from '../../common/locale';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { WalletStore } from '../savings/wallet-store';
import { Amount } from '../ui/amount';

/** The wallet's unfinished exits from Ark. It shows nothing if there is none. */
@Component({
  selector: 'app-exit-list',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Amount, RouterLink],
  template: `
    @let cards = listing.value() ?? [];
    @if (cards.length > 0) {
      <section class="card stack tight">
        <h2 i18n>Leaving Ark</h2>
        @for (card of cards; track card.exitId) {
          <p>
            <a [routerLink]="['/exit', card.exitId]"
              ><app-amount [sats]="card.amountSats" [network]="card.network" /></a
            >:
            {{ states[card.isStopped ? 'stopped' : card.stage] }}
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
export class ExitList {
  protected readonly listing = new Job<readonly ExitCard[]>();
  protected readonly states = {
    unrolling: t`being unrolled onto the blockchain`,
    waiting: t`waits for the exit delay`,
    sweeping: t`on its way to its address`,
    done: t`confirmed`,
    stopped: t`stopped`,
  };

  constructor() {
    const [host, wallet] = [inject(HostClient), inject(WalletStore)];
    effect(() => {
      wallet.status();
      untracked(() => void this.listing.run((task) => host.call('exit.list', {}, task)));
    });
  }
}
