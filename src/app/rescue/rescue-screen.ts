import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { RouterLink } from '@angular/router';
import type { VaultView } from '../../api/messages/vaults';
import { t } from '../../common/locale';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { SettingsStore } from '../host/settings-store';
import { readFile } from '../import/read-file';
import { ScanButton } from '../import/scan-button';
import { ChainPicker } from '../locking/chain-picker';
import { PassphraseField } from '../ui/passphrase-field';
import { FileButton } from '../ui/file-button';
import { AddressField } from '../ui/address-field';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { warnBeforeLeaving } from '../ui/leaving';
import { LockTime } from '../ui/lock-time';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { Verbatim } from '../ui/verbatim';
import { NewCertificate } from './new-certificate';

const NEWS_FIRST_MS = 120;

@Component({
  selector: 'app-rescue-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    AddressField,
    ChainPicker,
    ErrorNotice,
    FileButton,
    FormsModule,
    JobProgress,
    LockTime,
    MatButton,
    MatInputModule,
    NewCertificate,
    Notice,
    Page,
    PassphraseField,
    RouterLink,
    ScanButton,
    Verbatim,
  ],
  templateUrl: './rescue-screen.html',
})
export class RescueScreen {
  private readonly host = inject(HostClient);

  protected readonly network = signal(inject(SettingsStore).current().network);
  protected readonly address = signal('');
  protected readonly keyText = signal('');
  protected readonly keyFile = signal<File | undefined>(undefined);
  protected readonly passphrase = signal('');
  protected readonly fromYear = signal('');
  protected readonly toYear = signal('');

  protected readonly isTaproot = computed(() => /\b(bc|tb|bcrt)1p/i.test(this.address()));

  protected readonly search = new Job<VaultView>();
  protected readonly needsPassphrase = signal(false);
  protected readonly isKept = signal(false);
  protected readonly showsCertificate = signal(false);

  constructor() {
    warnBeforeLeaving(() => {
      if (this.search.busy()) return t`The search is still running, and would have to start again.`;
      if (!this.search.value() || this.isKept()) return undefined;
      return t`The new certificate has not been saved or printed. Without it, the lock must be searched for again.`;
    });
  }

  protected setKey(text: string, file?: File): void {
    this.keyText.set(text);
    this.keyFile.set(file);
    this.needsPassphrase.set(false);
    this.passphrase.set('');
  }

  protected async start(): Promise<void> {
    const found = await this.search.run(async (task) => {
      const file = this.keyFile();
      const request = {
        network: this.network(),
        address: this.address(),
        key: file ? await readFile(file) : this.keyText(),
        passphrase: this.passphrase(),
        fromYear: this.fromYear(),
        toYear: this.toYear(),
      };
      return this.host.call('rescue.search', request, task);
    });
    if (this.search.error()?.code === 'WRONG_PASSWORD') this.needsPassphrase.set(true);
    if (!found) return;
    // The news comes first. Drawn in one go, the screen would hold a slow computer up for a tenth of a second.
    setTimeout(() => this.showsCertificate.set(true), NEWS_FIRST_MS);
    this.keyText.set('');
    this.keyFile.set(undefined);
    this.passphrase.set('');
  }
}
