import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterOutlet } from '@angular/router';
import { ErrorNotice } from '../ui/error-notice';
import { Page } from '../ui/page';
import { StartScreen } from './access/start-screen';
import { UnlockScreen } from './access/unlock-screen';
import { WordsScreen } from './access/words-screen';
import { WalletStore } from './wallet-store';

/** Stands before every wallet screen, so that locking takes whatever was showing away. */
@Component({
  selector: 'app-wallet-gate',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, Page, RouterOutlet, StartScreen, UnlockScreen, WordsScreen],
  template: `
    @let status = wallet.status();
    @switch (status?.state) {
      @case ('none') {
        <app-start-screen />
      }
      @case ('locked') {
        <app-unlock-screen />
      }
      @case ('open') {
        @if (wallet.isReady()) {
          <router-outlet />
        } @else {
          <app-words-screen />
        }
      }
    }
    @if (status?.state === 'unavailable') {
      <app-page
        heading="The wallet cannot be reached"
        i18n-heading
        lead="Paper certificates work without it."
        i18n-lead
        ><app-error [error]="failure()"
      /></app-page>
    }
  `,
})
export class WalletGate {
  protected readonly wallet = inject(WalletStore);
  protected readonly failure = computed(() => {
    const status = this.wallet.status();
    return status?.state === 'unavailable' ? status.error : undefined;
  });
}
