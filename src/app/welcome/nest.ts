import { ChangeDetectionStrategy, Component } from '@angular/core';

@Component({
  selector: 'app-nest',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { 'aria-hidden': 'true' },
  templateUrl: './nest.svg',
  styles: `
    :host,
    svg {
      display: block;
    }
    .halo {
      fill: var(--mat-sys-primary-container);
    }
  `,
})
export class Nest {}
