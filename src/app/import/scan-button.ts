import { ChangeDetectionStrategy, Component, inject, input, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatDialog } from '@angular/material/dialog';
import { mdiQrcodeScan } from '@mdi/js';
import type { WantedCode } from '../../api/messages/import';
import { t } from '../../common/locale';
import { Icon } from '../ui/icon';
import { ScanDialog } from './scan-dialog';

@Component({
  selector: 'app-scan-button',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Icon, MatButton],
  template: `
    <button matButton="outlined" type="button" (click)="scan()">
      <app-icon [path]="icon" />{{ label() }}
    </button>
  `,
})
export class ScanButton {
  /** Which code to take when both of a certificate's are in view. */
  readonly wanted = input<WantedCode>('address');
  readonly label = input(t`Scan a code`);
  readonly scanned = output<string>();

  protected readonly icon = mdiQrcodeScan;
  private readonly dialogs = inject(MatDialog);

  protected scan(): void {
    this.dialogs
      .open<ScanDialog, WantedCode, string>(ScanDialog, {
        data: this.wanted(),
        ariaLabel: t`Scan a QR code`,
        width: '40rem',
        maxWidth: '94vw',
      })
      .beforeClosed()
      .subscribe((text) => text && this.scanned.emit(text));
  }
}
