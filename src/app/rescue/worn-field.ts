import { ChangeDetectionStrategy, Component, computed, input, output } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatInputModule } from '@angular/material/input';
import { t } from '../../common/locale';
import type { FieldVerdict, TypedField, TypedFieldName } from '../../common/typed-fields';
import { Verbatim } from '../ui/verbatim';

const WORDS: Readonly<Record<TypedFieldName, () => readonly [label: string, hint: string]>> = {
  key: () => [t`Secret key`, t`Capitals matter. Gaps do not.`],
  script: () => [t`Script or descriptor`, t`Leave it empty if it is lost.`],
  address: () => [t`Address`, t`It is printed twice. The wallet that sent the coins shows it too.`],
  locktime: () => [t`Lock time`, t`The number as it is printed, or the date.`],
};

/** One line of a worn certificate, marked while it is at fault. */
@Component({
  selector: 'app-worn-field',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [FormsModule, MatInputModule, Verbatim],
  host: { class: 'stack' },
  template: `
    <mat-form-field subscriptSizing="dynamic">
      <mat-label>{{ words()[0] }}</mat-label>
      <textarea
        matInput
        appVerbatim
        cdkTextareaAutosize
        [errorStateMatcher]="matcher"
        [ngModel]="field().text"
        [ngModelOptions]="{ standalone: true }"
        (ngModelChange)="typed.emit($event)"
      ></textarea>
      @if (verdict()?.state === 'whole') {
        <mat-hint i18n>✓ This line is whole.</mat-hint>
      } @else {
        <mat-hint>{{ words()[1] }}</mat-hint>
      }
      <mat-error>{{ fault() }}</mat-error>
    </mat-form-field>
  `,
})
export class WornField {
  readonly field = input.required<TypedField>();
  readonly verdict = input<FieldVerdict>();
  readonly typed = output<string>();

  protected readonly words = computed(() => WORDS[this.field().name]());
  protected readonly fault = computed(() => {
    const verdict = this.verdict();
    return verdict?.state === 'faulty' ? verdict.note : undefined;
  });
  protected readonly matcher = { isErrorState: (): boolean => this.fault() !== undefined };
}
