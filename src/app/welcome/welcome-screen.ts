import { ChangeDetectionStrategy, Component } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  mdiFileCertificateOutline,
  mdiGiftOutline,
  mdiLockOutline,
  mdiMagnify,
  mdiWalletOutline,
} from '@mdi/js';
import { Icon } from '../ui/icon';
import { Page } from '../ui/page';
import { Nest } from './nest';

@Component({
  selector: 'app-welcome-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Icon, MatButton, Nest, Page, RouterLink],
  templateUrl: './welcome-screen.html',
  styleUrl: './welcome-screen.scss',
})
export class WelcomeScreen {
  protected readonly lockIcon = mdiLockOutline;
  protected readonly ways = [
    {
      path: '/wallet',
      icon: mdiWalletOutline,
      title: 'Keep saving',
      text: 'Many vaults, one set of recovery words.',
    },
    {
      path: '/gift',
      icon: mdiGiftOutline,
      title: 'Give a gift',
      text: 'A vault for someone else, with your message.',
    },
    {
      path: '/open',
      icon: mdiFileCertificateOutline,
      title: 'Open a certificate',
      text: 'See what a vault holds, or redeem it.',
    },
    { path: '/balance', icon: mdiMagnify, title: 'Check a balance', text: 'All it takes is the address.' },
  ];
}
