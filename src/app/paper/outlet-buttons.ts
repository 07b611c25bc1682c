import { ChangeDetectionStrategy, Component, inject, input, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { mdiContentSaveOutline, mdiFileDocumentOutline, mdiPrinterOutline, mdiTextBoxOutline } from '@mdi/js';
import type { Delivery } from '../../api/messages/paper';
import { t } from '../../common/locale';
import { SettingsStore } from '../host/settings-store';
import { Icon } from '../ui/icon';
import { PAPER, PaperSize } from './paper-size';

/** The ways to keep a page. */
@Component({
  selector: 'app-outlet-buttons',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Icon, MatButton, PaperSize],
  host: { class: 'stack tight' },
  template: `
    <div class="row">
      @for (button of buttons; track button.outlet) {
        <button
          [matButton]="$first ? 'tonal' : 'outlined'"
          type="button"
          disabledInteractive
          [disabled]="busy()"
          (click)="busy() || chosen.emit({ outlet: button.outlet, paper: paper() })"
        >
          <app-icon [path]="button.icon" />{{ button.label }}
        </button>
      }
    </div>
    <app-paper-size />
  `,
})
export class OutletButtons {
  readonly busy = input(false);
  readonly chosen = output<Delivery>();

  private readonly isDesktop = inject(SettingsStore).current().host === 'desktop';
  protected readonly paper = inject(PAPER);
  protected readonly buttons = (
    [
      { outlet: 'print', label: t`Print`, icon: mdiPrinterOutline },
      { outlet: 'pdf', label: t`Save as PDF`, icon: mdiFileDocumentOutline },
      { outlet: 'html', label: t`Save as web page`, icon: mdiContentSaveOutline },
      { outlet: 'text', label: t`Save as text`, icon: mdiTextBoxOutline },
    ] as const
  ).filter(({ outlet }) => outlet !== 'pdf' || this.isDesktop);
}
