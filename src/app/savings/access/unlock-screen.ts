import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { HostClient } from '../../host/host-client';
import { Job } from '../../host/job';
import { PassphraseField } from '../../ui/passphrase-field';
import { ErrorNotice } from '../../ui/error-notice';
import { JobProgress } from '../../ui/job-progress';
import { Page } from '../../ui/page';

@Component({
  selector: 'app-unlock-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, FormsModule, JobProgress, MatButton, MatCheckbox, Page, PassphraseField],
  templateUrl: './unlock-screen.html',
})
export class UnlockScreen {
  private readonly host = inject(HostClient);

  protected readonly password = signal('');
  protected readonly hasWords = signal(false);
  protected readonly unlocking = new Job<null>();
  protected readonly settingAside = new Job<null>();

  protected unlock(): void {
    if (this.unlocking.busy()) return;
    void this.unlocking.run((task) => this.host.call('wallet.unlock', { password: this.password() }, task));
  }

  protected setAside(): void {
    void this.settingAside.run((task) => this.host.call('wallet.setAside', {}, task));
  }
}
