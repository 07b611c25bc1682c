import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { VaultView } from '../../api/messages/vaults';
import { describeWay } from '../../common/kinds';
import { t } from '../../common/locale';
import { canRedeemAlone, isOursWithOthers } from '../plans/access';

/** Leads a party to the ways that take others' signatures. It shows nothing where there are none. */
@Component({
  selector: 'app-cosign-links',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MatButton, RouterLink],
  template: `
    @if (ways(); as ways) {
      <section class="card stack">
        <div class="stack tight">
          <h2>
            @if (isOnlyWay()) {
              <ng-container i18n>Your key cannot redeem alone</ng-container>
            } @else {
              <ng-container i18n>Redeem together</ng-container>
            }
          </h2>
          <p i18n>
            {{ ways }}. One of you makes a PSBT, which is a payment in a file, and it goes round to be signed.
          </p>
        </div>
        <div class="actions">
          <a matButton="tonal" [routerLink]="['/vault', vault().vaultId, 'psbt', 'new']" i18n>Make a PSBT</a>
          <a matButton="outlined" [routerLink]="['/vault', vault().vaultId, 'psbt']" i18n
            >Sign or send a PSBT</a
          >
        </div>
      </section>
    }
  `,
  styles: `
    :host {
      display: contents;
    }
  `,
})
export class CosignLinks {
  readonly vault = input.required<VaultView>();

  protected readonly isOnlyWay = computed(() => !canRedeemAlone(this.vault()));
  protected readonly ways = computed(() =>
    this.vault()
      .ways.filter(isOursWithOthers)
      .map((way) => describeWay(way))
      .join(t`; or `),
  );
}
