import { ChangeDetectionStrategy, Component, inject, input, linkedSignal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { mdiCheck, mdiContentCopy } from '@mdi/js';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { Icon } from './icon';

const CONFIRMATION_MS = 2500;

/** For public text only. */
@Component({
  selector: 'app-copy-button',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Icon, MatButton],
  host: { class: 'row' },
  template: `
    <button matButton="outlined" type="button" (click)="copy()">
      <app-icon [path]="copied() ? icons.mdiCheck : icons.mdiContentCopy" />
      <span aria-live="polite">
        @if (copied()) {
          <ng-container i18n>Copied</ng-container>
        } @else {
          {{ label() }}
        }
      </span>
    </button>
    @if (copying.error()) {
      <span class="field-error" role="alert" i18n
        >That could not be copied. Select the text and copy it by hand.</span
      >
    }
  `,
})
export class CopyButton {
  readonly text = input.required<string>();
  readonly label = input.required<string>();

  private readonly host = inject(HostClient);
  protected readonly icons = { mdiCheck, mdiContentCopy };
  protected readonly copying = new Job<null>();
  protected readonly copied = linkedSignal({ source: this.text, computation: () => false });

  protected async copy(): Promise<void> {
    const result = await this.copying.run(() => this.host.call('clipboard.copy', { text: this.text() }));
    this.copied.set(result !== undefined);
    setTimeout(() => this.copied.set(false), CONFIRMATION_MS);
  }
}
