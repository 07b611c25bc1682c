import { ChangeDetectionStrategy, Component, model } from '@angular/core';
import { MatCheckbox } from '@angular/material/checkbox';

/** A browser does not tell whether a print or a download was cancelled, so there only the user can say. */
@Component({
  selector: 'app-kept-tick',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MatCheckbox],
  host: { class: 'stack tight' },
  template: `
    <p i18n>
      Nestegg cannot see whether your browser printed or saved it. Look for the page or the file now.
    </p>
    <mat-checkbox
      disabledInteractive
      [checked]="isTicked()"
      [disabled]="isTicked()"
      (change)="isTicked.set(true)"
      i18n
    >
      I have the printed page or the file
    </mat-checkbox>
  `,
})
export class KeptTick {
  readonly isTicked = model(false);
}
