import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import {
  mdiAlertCircleOutline,
  mdiAlertOutline,
  mdiCheckCircleOutline,
  mdiCloudOffOutline,
  mdiInformationOutline,
  mdiTimerSand,
} from '@mdi/js';
import { Icon } from './icon';

const ICONS = {
  info: mdiInformationOutline,
  success: mdiCheckCircleOutline,
  warning: mdiAlertOutline,
  error: mdiAlertCircleOutline,
  waiting: mdiTimerSand,
  outage: mdiCloudOffOutline,
};

@Component({
  selector: 'app-notice',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Icon],
  host: {
    '[class]': 'kind()',
    '[attr.role]': "kind() === 'error' || kind() === 'outage' ? 'alert' : 'status'",
  },
  template: `
    <app-icon [path]="icons[kind()]" />
    <div>
      @if (heading()) {
        <strong>{{ heading() }}</strong>
      }
      <ng-content />
    </div>
  `,
  styles: `
    :host {
      display: flex;
      gap: 0.75rem;
      padding: 0.875rem 1rem;
      border: 1px solid transparent;
      border-radius: 0.875rem;
      background: var(--mat-sys-surface-container);
      font-size: 1.0625rem;
    }
    :host(.success) {
      background: var(--mat-sys-primary-container);
      color: var(--mat-sys-on-primary-container);
    }
    :host(.warning) {
      background: var(--mat-sys-tertiary-container);
      color: var(--mat-sys-on-tertiary-container);
    }
    :host(.error) {
      background: var(--mat-sys-error-container);
      color: var(--mat-sys-on-error-container);
    }
    div {
      flex: 1;
      min-width: 0;
    }
    strong {
      display: block;
    }
  `,
})
export class Notice {
  readonly kind = input<keyof typeof ICONS>('info');
  readonly heading = input<string>();
  protected readonly icons = ICONS;
}
