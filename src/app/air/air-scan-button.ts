import { ChangeDetectionStrategy, Component, inject, input, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatDialog } from '@angular/material/dialog';
import { mdiQrcodeScan } from '@mdi/js';
import type { WantedByAir } from '../../common/air';
import { t } from '../../common/locale';
import { Icon } from '../ui/icon';

/** Gives a key's text, or a PSBT as text, from the screen of a signing device. */
@Component({
  selector: 'app-air-scan-button',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Icon, MatButton],
  template: `
    <button matButton="outlined" type="button" (click)="scan()">
      <app-icon [path]="icon" />{{ label() }}
    </button>
  `,
})
export class AirScanButton {
  readonly wanted = input.required<WantedByAir>();
  readonly label = input(t`Scan a code`);
  readonly scanned = output<string>();

  protected readonly icon = mdiQrcodeScan;
  private readonly dialogs = inject(MatDialog);

  protected async scan(): Promise<void> {
    const { AirScanDialog } = await import('./air-scan-dialog');
    // A second click can come while the dialog loads.
    if (this.dialogs.openDialogs.some(({ componentInstance }) => componentInstance instanceof AirScanDialog))
      return;
    this.dialogs
      .open<unknown, WantedByAir, string>(AirScanDialog, {
        data: this.wanted(),
        ariaLabel: t`Scan the device’s screen`,
        width: '40rem',
        maxWidth: '94vw',
      })
      .beforeClosed()
      .subscribe((text) => text && this.scanned.emit(text));
  }
}
