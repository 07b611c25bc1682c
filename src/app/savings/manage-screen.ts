import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { ParamsOf, ResultOf } from '../../api/messages';
import { countOf } from '../../common/counts';
import { t } from '../../common/locale';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { readFile } from '../import/read-file';
import { PassphraseField } from '../ui/passphrase-field';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { BackupImport } from './access/backup-import';
import { FileButton } from '../ui/file-button';
import { NewPassword } from './access/new-password';
import { SheetButton } from './access/sheet-button';
import { WordList } from './access/word-list';
import { WalletStore } from './wallet-store';
import { dayOf } from './wording';

@Component({
  selector: 'app-manage-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    BackupImport,
    ErrorNotice,
    FileButton,
    FormsModule,
    JobProgress,
    MatButton,
    NewPassword,
    Notice,
    Page,
    PassphraseField,
    RouterLink,
    SheetButton,
    WordList,
  ],
  templateUrl: './manage-screen.html',
})
export class ManageScreen {
  private readonly host = inject(HostClient);

  protected readonly wallet = inject(WalletStore);
  protected readonly password = signal('');
  protected readonly oldPassword = signal('');
  protected readonly revealing = new Job<ResultOf<'wallet.revealWords'>>();
  protected readonly changing = new Job<boolean>();
  /** Their values are what to tell the user. */
  protected readonly backingUp = new Job<string>();
  protected readonly exchanging = new Job<string>();

  protected readonly backupState = computed(() => {
    const backup = this.wallet.overview()?.backup;
    if (backup?.backedUpAt === undefined) return t`No backup has been saved yet.`;
    const { backedUpAt, atRiskVaultIds, newVaults, changedVaults } = backup;
    const missing = atRiskVaultIds.length + newVaults;
    const [day, vaults, changed] = [
      dayOf(backedUpAt),
      countOf(missing, 'vault'),
      countOf(changedVaults, 'vault'),
    ];
    if (missing && changedVaults)
      return t`The backup of ${day} lacks ${vaults}, and the new name or goal of ${changed}.`;
    if (changedVaults) return t`The backup of ${day} lacks the new name or goal of ${changed}.`;
    return missing ? t`The backup of ${day} lacks ${vaults}.` : t`The backup of ${day} has every vault.`;
  });

  protected save(job: Job<string>, what: ParamsOf<'wallet.export'>['what']): void {
    job.reset();
    void job.run(async (task) =>
      (await this.host.call('wallet.export', { what }, task)).done ? t`Saved.` : '',
    );
  }

  protected importLabels(file: File): void {
    this.exchanging.reset();
    void this.exchanging.run(async (task) => {
      const { applied, skipped } = await this.host.call(
        'wallet.importLabels',
        { bytes: await readFile(file) },
        task,
      );
      const labels = countOf(applied, 'label');
      return skipped
        ? t`Imported ${labels}. Skipped ${countOf(skipped, 'line')} with no label for this wallet.`
        : t`Imported ${labels}.`;
    });
  }

  protected reveal(): void {
    const password = this.password();
    this.password.set('');
    void this.revealing.run((task) => this.host.call('wallet.revealWords', { password }, task));
  }

  protected changePassword(field: NewPassword): void {
    if (this.changing.busy()) return;
    this.changing.reset();
    void this.changing.run(async (task) => {
      await this.host.call(
        'wallet.changePassword',
        { password: this.oldPassword(), newPassword: field.read() },
        task,
      );
      this.oldPassword.set('');
      field.clear();
      return true;
    });
  }
}
