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
import { t } from '../../common/locale';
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
      title: t`Keep saving`,
      text: t`Many vaults, one set of recovery words.`,
    },
    {
      path: '/gift',
      icon: mdiGiftOutline,
      title: t`Give a gift`,
      text: t`A vault for someone else, with your message.`,
    },
    {
      path: '/open',
      icon: mdiFileCertificateOutline,
      title: t`Open a certificate`,
      text: t`See what a vault holds, or redeem it.`,
    },
    { path: '/balance', icon: mdiMagnify, title: t`Check a balance`, text: t`All it takes is the address.` },
  ];
}
