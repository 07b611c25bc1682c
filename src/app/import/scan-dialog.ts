import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MAT_DIALOG_DATA, MatDialogClose, MatDialogRef } from '@angular/material/dialog';
import { mdiImageOutline } from '@mdi/js';
import type { WantedCode } from '../../api/messages/import';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { ErrorNotice } from '../ui/error-notice';
import { Icon } from '../ui/icon';
import { JobProgress } from '../ui/job-progress';
import { Camera } from './camera';
import { Receiver, type Received } from './receiver';

/** Closes with the text of a code: filmed, or in a picture that is chosen, dropped or pasted. */
@Component({
  selector: 'app-scan-dialog',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Camera, ErrorNotice, Icon, JobProgress, MatButton, MatDialogClose, Receiver],
  template: `
    <div class="card stack" appReceiver #receiver="receiver" (received)="read($event)">
      <h2 i18n>Scan a QR code</h2>
      <app-camera [wanted]="wanted" (scanned)="dialog.close($event)" />
      <app-progress [job]="reading" label="Reading the picture" i18n-label />
      <app-error [error]="reading.error()" />
      <div class="actions">
        <button matButton="tonal" type="button" (click)="picker.click()">
          <app-icon [path]="pictureIcon" /><ng-container i18n>Choose a picture</ng-container>
        </button>
        <p class="muted small grow" i18n>You can also drop or paste one here.</p>
        <button matButton type="button" mat-dialog-close i18n>Close</button>
      </div>
      <input #picker type="file" accept="image/*" hidden (change)="receiver.takeChosen(picker)" />
    </div>
  `,
  styleUrl: './receiver.scss',
})
export class ScanDialog {
  protected readonly wanted = inject<WantedCode>(MAT_DIALOG_DATA);
  protected readonly dialog = inject<MatDialogRef<ScanDialog, string>>(MatDialogRef);
  protected readonly reading = new Job<string>();
  protected readonly pictureIcon = mdiImageOutline;
  private readonly host = inject(HostClient);

  protected async read(received: Received): Promise<void> {
    const text = await this.reading.run(async (task) => {
      const picture = await received();
      if (typeof picture === 'string') return picture;
      return (await this.host.call('scan.picture', { picture, wanted: this.wanted }, task)).text;
    });
    if (text) this.dialog.close(text);
  }
}
