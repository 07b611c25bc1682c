import { ChangeDetectionStrategy, Component } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { Page } from '../ui/page';

@Component({
  selector: 'app-closed-vault-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MatButton, Page, RouterLink],
  template: `
    <app-page
      heading="Open the certificate again"
      i18n-heading
      lead="Nestegg forgets a vault when it is closed or reloaded. The coins are not affected: the certificate brings the vault back."
      i18n-lead
    >
      <div class="actions"><a matButton="filled" routerLink="/open" i18n>Open a certificate</a></div>
    </app-page>
  `,
})
export class ClosedVaultScreen {}
