import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { SettingsStore } from '../host/settings-store';
import { WalletNews } from '../savings/wallet-news';
import { Notice } from '../ui/notice';
import { OpenVault } from '../vault/open-vault';
import { Logo } from './logo';
import { NetworkBanner } from './network-banner';

@Component({
  selector: 'app-shell',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Logo, NetworkBanner, Notice, RouterLink, RouterLinkActive, RouterOutlet, WalletNews],
  templateUrl: './shell.html',
  styleUrl: './shell.scss',
})
export class Shell {
  protected readonly settings = inject(SettingsStore);
  protected readonly openVaultId = inject(OpenVault).id;
  protected readonly links = [
    { path: '/wallet', label: 'Wallet' },
    { path: '/create', label: 'Create' },
    { path: '/gift', label: 'Gift' },
    { path: '/open', label: 'Open' },
    { path: '/settings', label: 'Settings' },
  ];
}
