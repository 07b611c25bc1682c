import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatFormField, MatHint, MatInput, MatLabel } from '@angular/material/input';
import { Verbatim } from '../ui/verbatim';
import type { Guide } from './guides';
import type { Received } from './receiver';

/** Asks for an output's parts one by one, and gives them as the labelled text that the box would take. */
@Component({
  selector: 'app-guided-form',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MatButton, MatFormField, MatHint, MatInput, MatLabel, Verbatim],
  template: `
    <div #form class="stack">
      <p>{{ guide().intro }}</p>
      @for (field of guide().fields; track field.title) {
        <mat-form-field>
          <mat-label>{{ field.title }}</mat-label>
          <input matInput appVerbatim />
          <mat-hint>{{ field.hint }}</mat-hint>
        </mat-form-field>
      }
      <ng-content />
      <div class="actions">
        <button matButton="tonal" type="button" (click)="give(form)" i18n>Open this output</button>
      </div>
    </div>
  `,
  // A long floating label is scaled down to fit, but would still widen the page.
  styles: `
    mat-form-field {
      overflow-x: clip;
    }
  `,
})
export class GuidedForm {
  readonly guide = input.required<Guide>();
  readonly given = output<Received>();

  protected give(form: HTMLElement): void {
    const boxes = form.querySelectorAll('input');
    const lines = this.guide().fields.flatMap(({ label }, index) => {
      const value = boxes[index]?.value.trim();
      return value ? [`${label(value)}: ${value};`] : [];
    });
    this.given.emit(() => Promise.resolve(lines.join('\n')));
  }
}
