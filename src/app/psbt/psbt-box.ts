import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { mdiFileOutline } from '@mdi/js';
import { AirScanButton } from '../air/air-scan-button';
import { Receiver, type Received } from '../import/receiver';
import { Icon } from '../ui/icon';
import { Verbatim } from '../ui/verbatim';

/** Takes a PSBT that is chosen, dropped, pasted or scanned. Its content goes above, and `[outcome]` below. */
@Component({
  selector: 'app-psbt-box',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [AirScanButton, Icon, MatButton, MatInputModule, Receiver, Verbatim],
  styleUrl: '../import/receiver.scss',
  template: `
    <section class="card stack" appReceiver #receiver="receiver" (received)="given.emit($event)">
      <ng-content />
      <div class="actions">
        <button matButton="tonal" type="button" (click)="picker.click()">
          <app-icon [path]="fileIcon" /><ng-container i18n>Choose a PSBT file</ng-container>
        </button>
        <input #picker type="file" hidden (change)="receiver.takeChosen(picker)" />
        <app-air-scan-button wanted="psbt" (scanned)="giveText($event)" />
        <span class="muted small" i18n>Or drop the file here.</span>
      </div>
      <details>
        <summary i18n>Paste it as text</summary>
        <div class="stack tight">
          <mat-form-field>
            <mat-label i18n>PSBT, as base64 or hex</mat-label>
            <textarea #box matInput appVerbatim rows="3"></textarea>
          </mat-form-field>
          <div class="actions">
            <button matButton="outlined" type="button" (click)="giveText(box.value)">{{ action() }}</button>
          </div>
        </div>
      </details>
      <ng-content select="[outcome]" />
    </section>
  `,
})
export class PsbtBox {
  readonly action = input.required<string>();
  readonly given = output<Received>();
  protected readonly fileIcon = mdiFileOutline;

  protected giveText(text: string): void {
    this.given.emit(() => Promise.resolve(text));
  }
}
