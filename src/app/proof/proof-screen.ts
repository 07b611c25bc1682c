import { ChangeDetectionStrategy, Component, input, linkedSignal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { VaultView } from '../../api/messages/vaults';
import { UnlockKey } from '../paper/unlock-key';
import { Page } from '../ui/page';
import { LockProof } from './lock-proof';
import { SignMessage } from './sign-message';
import { VerifyMessage } from './verify-message';

@Component({
  selector: 'app-proof-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [LockProof, MatButton, Page, RouterLink, SignMessage, UnlockKey, VerifyMessage],
  template: `
    <app-page heading="Proofs and signed messages" i18n-heading [network]="vault().network">
      <app-lock-proof [vault]="vault()">
        <p i18n>
          Give someone the vault’s <strong>public card</strong>, and they see the same under
          <a routerLink="/proof">Verify a public card</a>.
        </p>
      </app-lock-proof>
      @if (vault().key === 'held') {
        <app-sign-message [vault]="vault()" />
      } @else if (vault().key === 'protected') {
        <app-unlock-key [vault]="vault()" (unlocked)="vault.set($event)" />
      }
      <app-verify-message [subject]="{ vaultId: vault().vaultId }" />
      <div class="actions">
        <a matButton [routerLink]="['/vault', vault().vaultId]" i18n>Back to the vault</a>
      </div>
    </app-page>
  `,
})
export class ProofScreen {
  readonly opened = input.required<VaultView>();
  protected readonly vault = linkedSignal(this.opened);
}
