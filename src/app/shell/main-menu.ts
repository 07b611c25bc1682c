import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink, RouterLinkActive } from '@angular/router';
import { t } from '../../common/locale';
import { OpenVault } from '../vault/open-vault';

@Component({
  selector: 'app-main-menu',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [RouterLink, RouterLinkActive],
  template: `
    <nav aria-label="Main" i18n-aria-label>
      @if (openVaultId(); as id) {
        <a [routerLink]="['/vault', id]" routerLinkActive ariaCurrentWhenActive="page" i18n>Vault</a>
      }
      @for (link of links; track link.path) {
        <a [routerLink]="link.path" routerLinkActive ariaCurrentWhenActive="page">{{ link.label }}</a>
      }
    </nav>
  `,
  styleUrl: './main-menu.scss',
})
export class MainMenu {
  protected readonly openVaultId = inject(OpenVault).id;
  protected readonly links = [
    { path: '/wallet', label: t`Wallet` },
    { path: '/create', label: t`Create` },
    { path: '/gift', label: t`Gift` },
    { path: '/open', label: t`Open` },
    { path: '/settings', label: t`Settings` },
  ];
}
