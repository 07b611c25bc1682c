import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { VaultView } from '../../api/messages/vaults';
import { formatLock } from '../../common/locks';
import { isOursAlone } from './access';

/** For an inheritance by date: the owner's way to a later date, and what that means for the heir. */
@Component({
  selector: 'app-heir-date-card',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MatButton, RouterLink],
  host: { class: 'card stack' },
  template: `
    <h2 i18n>The heir’s date</h2>
    @if (isHeir()) {
      <p i18n>
        If the owner has renewed the plan, the coins are at a new address, and you need the new certificate.
        Keep this one too: it holds your key.
      </p>
    } @else {
      <p i18n>
        After {{ lock() }}, the heir can spend too. The owner can put that off by moving the coins to a later
        date. Both then need new papers.
      </p>
      <div class="actions">
        <a matButton="tonal" [routerLink]="['/vault', vault().vaultId, 'postpone']" i18n
          >Renew to a later date</a
        >
      </div>
    }
  `,
})
export class HeirDateCard {
  readonly vault = input.required<VaultView>();

  protected readonly lock = computed(() => formatLock(this.vault().locktime, 'UTC'));
  protected readonly isHeir = computed(() => {
    const { key, ways } = this.vault();
    return key === 'held' && !ways.some((way) => way.locktime === 0 && isOursAlone(way));
  });
}
