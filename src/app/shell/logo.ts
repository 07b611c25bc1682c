import { ChangeDetectionStrategy, Component } from '@angular/core';

/** Drawn inline, so that the page needs no image file. */
@Component({
  selector: 'app-logo',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { 'aria-hidden': 'true' },
  templateUrl: '../../../assets/icon.svg',
  styles: `
    :host,
    svg {
      display: block;
    }
  `,
})
export class Logo {}
