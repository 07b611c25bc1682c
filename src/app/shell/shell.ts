import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink, RouterOutlet } from '@angular/router';
import { SettingsStore } from '../host/settings-store';
import { WalletNews } from '../savings/wallet-news';
import { Notice } from '../ui/notice';
import { BuildNews } from './build-news';
import { Logo } from './logo';
import { LostSettings } from './lost-settings';
import { MainMenu } from './main-menu';
import { NetworkBanner } from './network-banner';
import { TranslationNote } from './translation-note';

/** Its own text may be translated before the settings arrive. Text in the chosen language needs a component of its own. */
@Component({
  selector: 'app-shell',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    BuildNews,
    Logo,
    LostSettings,
    MainMenu,
    NetworkBanner,
    Notice,
    RouterLink,
    RouterOutlet,
    TranslationNote,
    WalletNews,
  ],
  templateUrl: './shell.html',
  styleUrl: './shell.scss',
})
export class Shell {
  protected readonly name = 'Nestegg';
  protected readonly settings = inject(SettingsStore);
}
