import { ChangeDetectionStrategy, Component, computed, input, linkedSignal, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import type { NewVault } from '../../api/messages/vaults';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { GiftRows, type DatedGift } from './gift-rows';

/** What `LockConfirmation` is for one gift. */
@Component({
  selector: 'app-several-confirmation',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [GiftRows, MatButton, MatCheckbox],
  host: { class: 'stack' },
  template: `
    <section class="card stack">
      <h2 class="figure" i18n>{{ rows().length }} gifts, on {{ networks[network()].label }}</h2>
      <app-gift-rows [rows]="rows()" />
      <p i18n>
        <strong>Nobody can get a gift’s coins back before its day.</strong> Each has a certificate of its own,
        and if every copy of that is lost, so are its coins. The price can rise or fall, so lock only what you
        can do without.
      </p>
      @if (concerns().size > 0) {
        <mat-checkbox [checked]="meant()" (change)="meant.set($event.checked)" i18n>
          Yes, I mean the days that have a warning
        </mat-checkbox>
      }
      <mat-checkbox [checked]="understood()" (change)="understood.set($event.checked)" i18n>
        I understand that the locks cannot be changed or undone
      </mat-checkbox>
    </section>
    <div class="actions">
      <button matButton="filled" type="button" [disabled]="!agreed() || busy()" (click)="confirm()" i18n>
        Create the gifts
      </button>
      <button matButton type="button" [disabled]="busy()" (click)="back.emit()" i18n>Back</button>
    </div>
  `,
})
export class SeveralConfirmation {
  readonly rows = input.required<readonly DatedGift[]>();
  readonly network = input.required<NetworkId>();
  readonly busy = input(false);
  readonly confirmed = output<Omit<NewVault, 'lock'>>();
  readonly back = output();

  protected readonly networks = NETWORKS;
  protected readonly understood = linkedSignal({ source: this.rows, computation: () => false });
  protected readonly meant = linkedSignal({ source: this.rows, computation: () => false });
  protected readonly concerns = computed(
    () => new Set(this.rows().flatMap(({ picked }) => picked.concern?.code ?? [])),
  );
  protected readonly agreed = computed(
    () => this.understood() && (this.meant() || this.concerns().size === 0),
  );

  protected confirm(): void {
    this.confirmed.emit({
      network: this.network(),
      allowPast: this.concerns().has('LOCK_IN_PAST'),
      allowDistant: this.concerns().has('LOCK_TOO_FAR'),
    });
  }
}
