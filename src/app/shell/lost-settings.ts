import { ChangeDetectionStrategy, Component } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Notice } from '../ui/notice';

@Component({
  selector: 'app-lost-settings',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Notice, RouterLink],
  template: `
    <app-notice kind="warning" heading="Your saved settings could not be read" i18n i18n-heading>
      Nestegg stays offline until you choose again in the <a routerLink="/settings">settings</a>, so that no
      server learns your addresses against your wish. Your vaults are not affected.
    </app-notice>
  `,
})
export class LostSettings {}
