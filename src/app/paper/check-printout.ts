import { ChangeDetectionStrategy, Component, computed, inject, input, output, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import type { VaultView } from '../../api/messages/vaults';
import type { PrintoutVerdict } from '../../common/gift';
import { t } from '../../common/locale';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { ScanButton } from '../import/scan-button';
import { ErrorNotice } from '../ui/error-notice';
import { Notice } from '../ui/notice';
import { Verbatim } from '../ui/verbatim';

interface Finding {
  readonly kind: 'info' | 'success' | 'warning' | 'error';
  readonly text: string;
}

const findings = (): Record<PrintoutVerdict, Finding> => ({
  same: { kind: 'success', text: t`The printout is good: it is this vault, and it holds the key.` },
  'key-missing': {
    kind: 'warning',
    text: t`That is this vault, but without this certificate’s key. Scan the large code on the secret part.`,
  },
  'other-vault': {
    kind: 'error',
    text: t`That certificate is for a different vault. Keep it, and print this one again.`,
  },
  deposit: {
    kind: 'info',
    text: t`That is this vault's deposit code, and it is right. Now scan the large code, which is the one that redeems.`,
  },
  'other-deposit': { kind: 'error', text: t`That address is not this vault's. Do not pay to it.` },
});

@Component({
  selector: 'app-check-printout',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, FormsModule, MatButton, MatInputModule, Notice, ScanButton, Verbatim],
  host: { class: 'stack tight' },
  template: `
    <p i18n>
      Scan the large code from the paper, or type what is printed, to be sure that it can be read again.
    </p>
    <mat-form-field>
      <mat-label i18n>Certificate text, or the key, script and address</mat-label>
      <textarea matInput appVerbatim rows="2" [(ngModel)]="typed"></textarea>
    </mat-form-field>
    <div class="row">
      <app-scan-button wanted="secret" label="Scan the printout" i18n-label (scanned)="check($event)" />
      <button matButton="outlined" type="button" [disabled]="!typed().trim()" (click)="check(typed())" i18n>
        Check the text
      </button>
    </div>
    @if (finding(); as finding) {
      <app-notice [kind]="finding.kind">{{ finding.text }}</app-notice>
    }
    <app-error [error]="checking.error()" />
  `,
})
export class CheckPrintout {
  readonly vault = input.required<VaultView>();
  /** What was scanned or typed is this vault's whole certificate. */
  readonly matched = output();

  private readonly host = inject(HostClient);
  protected readonly typed = signal('');
  protected readonly checking = new Job<{ readonly verdict: PrintoutVerdict }>();

  protected readonly finding = computed((): Finding | undefined => {
    const verdict = this.checking.value()?.verdict;
    if (verdict === 'same' && this.vault().key === 'absent')
      return {
        kind: 'success',
        text: t`The printout is good: it is this vault. Redeeming also takes its owner's key.`,
      };
    return verdict && findings()[verdict];
  });

  protected async check(text: string): Promise<void> {
    const { vaultId } = this.vault();
    this.checking.reset();
    const checked = await this.checking.run(() => this.host.call('certificate.check', { vaultId, text }));
    // Damaged text stays, to be corrected. A readable secret leaves the screen.
    if (checked) this.typed.set('');
    if (checked?.verdict === 'same') this.matched.emit();
  }
}
