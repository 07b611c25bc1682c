import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { mdiPrinterOutline } from '@mdi/js';
import type { Delivered } from '../../../api/messages/paper';
import { HostClient } from '../../host/host-client';
import { Job } from '../../host/job';
import { PAPER, PaperSize } from '../../paper/paper-size';
import { ErrorNotice } from '../../ui/error-notice';
import { Icon } from '../../ui/icon';

@Component({
  selector: 'app-sheet-button',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, Icon, MatButton, PaperSize],
  host: { class: 'stack tight' },
  template: `
    <div class="row">
      <button matButton="outlined" type="button" (click)="print()">
        <app-icon [path]="icon" /> <ng-container i18n>Print a blank sheet</ng-container>
      </button>
      <app-paper-size />
    </div>
    <app-error [error]="printing.error()" />
  `,
})
export class SheetButton {
  private readonly host = inject(HostClient);
  private readonly paper = inject(PAPER);

  protected readonly icon = mdiPrinterOutline;
  protected readonly printing = new Job<Delivered>();

  protected print(): void {
    void this.printing.run((task) => this.host.call('wallet.printSheet', { paper: this.paper() }, task));
  }
}
