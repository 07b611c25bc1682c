import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { Notice } from '../ui/notice';
import { WalletStore } from './wallet-store';

const SHOWN = 3;

/** What the background sync has found, on whichever screen is showing. */
@Component({
  selector: 'app-wallet-news',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MatButton, Notice, RouterLink],
  template: `
    @if (news().length > 0) {
      <app-notice
        ><div class="row spread">
          <div class="grow">
            @for (item of news().slice(0, shown); track $index) {
              <p>
                <strong>{{ item.title }}.</strong>&ngsp;
                @if (item.savedId) {
                  <a [routerLink]="['/wallet/vault', item.savedId]">{{ item.detail }}</a>
                } @else if (item.swapId) {
                  <a [routerLink]="['/swap', item.swapId]">{{ item.detail }}</a>
                } @else if (item.ladderId) {
                  <a [routerLink]="['/wallet/ladder', item.ladderId]">{{ item.detail }}</a>
                } @else {
                  {{ item.detail }}
                }
              </p>
            }
            @if (news().length > shown) {
              <p i18n>And {{ news().length - shown }} more.</p>
            }
          </div>
          <button matButton type="button" (click)="news.set([])" i18n>Dismiss</button>
        </div></app-notice
      >
    }
  `,
  styles: `
    app-notice {
      max-width: 46rem;
      margin: 0 auto 1.5rem;
      overflow-wrap: anywhere;
    }
    button {
      margin-block: -0.75rem;
    }
  `,
})
export class WalletNews {
  protected readonly news = inject(WalletStore).news;
  protected readonly shown = SHOWN;
}
