import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import type { ResultOf } from '../../../api/messages';
import { countOf } from '../../../common/counts';
import { HostClient } from '../../host/host-client';
import { Job } from '../../host/job';
import { readFile } from '../../import/read-file';
import { PassphraseField } from '../../ui/passphrase-field';
import { ErrorNotice } from '../../ui/error-notice';
import { JobProgress } from '../../ui/job-progress';
import { Notice } from '../../ui/notice';
import { Warnings } from '../../ui/warnings';
import { FileButton } from '../../ui/file-button';

@Component({
  selector: 'app-backup-import',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, FileButton, FormsModule, JobProgress, MatButton, Notice, PassphraseField, Warnings],
  template: `
    <form class="stack" (ngSubmit)="submit()">
      <div class="row">
        <app-file-button label="Choose a backup file" i18n-label (chosen)="file.set($event)" />
        <span class="mono small" role="status">{{ file()?.name }}</span>
      </div>
      @if (file()) {
        <app-passphrase-field label="The backup's password" i18n-label [(value)]="password" />
        <div class="actions">
          <button matButton="tonal" disabledInteractive [disabled]="importing.busy()" i18n>
            Import the backup
          </button>
        </div>
      }
      <app-progress [job]="importing" label="Opening the backup" i18n-label />
      <app-error [error]="importing.error()" />
      @if (importing.value(); as merge) {
        <app-notice kind="success">
          @if (merge.added) {
            <ng-container i18n>Added {{ countOf(merge.added, 'vault') }}.</ng-container>
          } @else {
            <ng-container i18n>The wallet has every vault of that backup.</ng-container>
          }
        </app-notice>
        <app-warnings [warnings]="merge.warnings" />
      }
    </form>
  `,
})
export class BackupImport {
  private readonly host = inject(HostClient);

  protected readonly countOf = countOf;
  protected readonly file = signal<File | undefined>(undefined);
  protected readonly password = signal('');
  protected readonly importing = new Job<ResultOf<'wallet.importBackup'>>();

  protected async submit(): Promise<void> {
    const [file, password] = [this.file(), this.password()];
    if (!file || this.importing.busy()) return;
    this.importing.reset();
    const merge = await this.importing.run(async (task) =>
      this.host.call('wallet.importBackup', { bytes: await readFile(file), password }, task),
    );
    if (!merge) return;
    this.file.set(undefined);
    this.password.set('');
    // Asks a browser not to clear the wallet away when its disk runs short.
    void navigator.storage?.persist?.();
  }
}
