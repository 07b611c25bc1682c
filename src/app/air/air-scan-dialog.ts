import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MAT_DIALOG_DATA, MatDialogClose, MatDialogRef } from '@angular/material/dialog';
import { MatProgressSpinner } from '@angular/material/progress-spinner';
import type { AirScan } from '../../api/messages/air';
import type { CameraFrame } from '../../api/messages/import';
import type { WantedByAir } from '../../common/air';
import { NesteggError } from '../../common/errors';
import type { Task } from '../../common/task';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { Camera, type FrameReader } from '../import/camera';
import { readFile } from '../import/read-file';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';

/** Closes with what a signing device's screen showed, in one code or in many. */
@Component({
  selector: 'app-air-scan-dialog',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Camera, ErrorNotice, JobProgress, MatButton, MatDialogClose, MatProgressSpinner],
  template: `
    <div class="card stack">
      <h2 i18n>Scan the device’s screen</h2>
      <app-camera [reader]="readFrame" (scanned)="dialog.close($event)" />
      @let seen = progress();
      @if (seen.count > 1) {
        <div class="row">
          <mat-progress-spinner
            diameter="44"
            aria-label="Parts read"
            i18n-aria-label
            [value]="(100 * seen.have) / seen.count"
          />
          <p class="grow" i18n>{{ seen.have }} of {{ seen.count }} parts read. Keep the code in view.</p>
        </div>
      }
      <app-progress [job]="reading" label="Reading the picture" i18n-label />
      <app-error [error]="reading.error()" />
      <div class="row spread">
        <button matButton="tonal" type="button" (click)="picker.click()" i18n>Choose pictures</button>
        <button matButton type="button" mat-dialog-close i18n>Close</button>
      </div>
      <input #picker type="file" accept="image/*" multiple hidden (change)="readPictures(picker)" />
    </div>
  `,
  styles: `
    mat-progress-spinner {
      flex: none;
      border-radius: 50%;
      box-shadow: inset 0 0 0 4px var(--mat-sys-outline-variant);
    }
  `,
})
export class AirScanDialog {
  protected readonly dialog = inject<MatDialogRef<AirScanDialog, string>>(MatDialogRef);
  protected readonly progress = signal<AirScan>({ have: 0, count: 0 });
  protected readonly reading = new Job<string | undefined>();
  private readonly host = inject(HostClient);
  private readonly wanted = inject<WantedByAir>(MAT_DIALOG_DATA);
  private readonly scanId = String(Date.now());

  protected readonly readFrame: FrameReader = async (frame, task) => {
    const before = this.progress().have;
    const { text, refusal, have } = await this.add(frame, task);
    return { text, hint: refusal, isOnTrack: have > before };
  };

  protected async readPictures(picker: HTMLInputElement): Promise<void> {
    const files = [...(picker.files ?? [])];
    // Or choosing the same file again would go unnoticed.
    picker.value = '';
    const whole = await this.reading.run(async (task) => {
      for (const file of files) {
        const { text, refusal } = await this.add(await readFile(file), task);
        if (refusal) throw new NesteggError('BAD_INPUT', refusal);
        if (text) return text;
      }
      return undefined;
    });
    if (whole) this.dialog.close(whole);
  }

  private async add(image: CameraFrame | Uint8Array, { signal }: Task): Promise<AirScan> {
    const scan = await this.host.call(
      'air.scan',
      { scanId: this.scanId, wanted: this.wanted, image },
      { signal },
    );
    if (!scan.text) this.progress.set(scan);
    return scan;
  }
}
