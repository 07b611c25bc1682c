import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { WalletStore } from '../savings/wallet-store';
import { OpenVault } from '../vault/open-vault';

/** Swap screens stand apart from both the wallet and the open certificate, so they lead back to whichever there is. */
@Component({
  selector: 'app-way-back',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MatButton, RouterLink],
  template: `
    @if (wallet.isReady()) {
      <a matButton routerLink="/wallet" i18n>Back to your savings</a>
    } @else if (vaultId(); as id) {
      <a matButton [routerLink]="['/vault', id]" i18n>Back to the vault</a>
    }
  `,
  styles: `
    :host {
      display: contents;
    }
  `,
})
export class WayBack {
  protected readonly wallet = inject(WalletStore);
  protected readonly vaultId = inject(OpenVault).id;
}
