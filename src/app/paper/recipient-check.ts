import { ChangeDetectionStrategy, Component, computed, input, output, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { RouterLink } from '@angular/router';
import type { VaultView } from '../../api/messages/vaults';
import { t } from '../../common/locale';
import { DepositPanel } from '../locking/deposit-panel';
import { warnBeforeLeaving } from '../ui/leaving';
import { Notice } from '../ui/notice';
import { Verbatim } from '../ui/verbatim';
import { CertificateActions } from './certificate-actions';

/** How much of the address the recipient reads out to the giver. */
export const ENDING_LENGTH = 6;

/** Stands in for the trial spend when a gift is locked to the recipient's key. */
@Component({
  selector: 'app-recipient-check',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    CertificateActions,
    DepositPanel,
    FormsModule,
    MatButton,
    MatInputModule,
    Notice,
    RouterLink,
    Verbatim,
  ],
  host: { class: 'stack' },
  templateUrl: './recipient-check.html',
})
export class RecipientCheck {
  readonly vault = input.required<VaultView>();
  readonly depositShown = output();

  protected readonly isKept = signal(false);
  protected readonly showsDeposit = signal(false);
  protected readonly ending = signal('');
  protected readonly endingLength = ENDING_LENGTH;

  /** Case is ignored, since the characters may come by phone. */
  protected readonly verdict = computed(() => {
    const heard = this.ending().replace(/\s/g, '').toLowerCase();
    if (heard.length < ENDING_LENGTH) return 'incomplete';
    return this.vault().address.toLowerCase().endsWith(heard) ? 'same' : 'different';
  });

  protected readonly mayGoOn = computed(() => this.isKept() && this.verdict() === 'same');

  constructor() {
    warnBeforeLeaving(() =>
      this.isKept()
        ? undefined
        : t`The certificate has not been saved or printed. The recipient needs it to redeem.`,
    );
  }

  protected showDeposit(): void {
    this.showsDeposit.set(true);
    this.depositShown.emit();
  }
}
