import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Warning } from '../../common/errors';
import { Notice } from './notice';
import { OutageDetails } from './outage-details';

@Component({
  selector: 'app-warnings',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Notice, OutageDetails],
  template: `
    @if (warnings().length > 0) {
      <app-notice kind="warning">
        <div class="stack tight">
          @for (warning of warnings(); track $index) {
            <p>{{ warning.message }}</p>
            <app-outage-details [message]="warning.message" [outage]="warning.outage" />
          }
        </div>
      </app-notice>
    }
  `,
  styles: `
    :host {
      display: contents;
    }
  `,
})
export class Warnings {
  readonly warnings = input.required<readonly Warning[]>();
}
