import { ChangeDetectionStrategy, Component, computed, input, model } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatInputModule } from '@angular/material/input';
import { formatGiftDay } from '../../common/gift-day';
import { birthdayName, typedBirthdayAt } from '../../common/gift-series';
import { t } from '../../common/locale';

/** A date of birth, and the day that it gives. */
@Component({
  selector: 'app-birth-field',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [FormsModule, MatInputModule],
  host: { class: 'stack' },
  template: `
    <mat-form-field>
      <mat-label>{{ label() }}</mat-label>
      <input matInput type="date" min="1900-01-01" max="2087-12-31" [(ngModel)]="born" />
      <mat-hint>{{ hint() }}</mat-hint>
    </mat-form-field>
  `,
})
export class BirthField {
  readonly born = model.required<string>();
  /** Absent when there is a gift for each birthday. */
  readonly age = input<number>();
  /** Where several people have such a field. */
  readonly whose = input('');

  protected readonly label = computed(() =>
    this.whose() ? t`Date of birth: ${this.whose()}` : t`Date of birth`,
  );

  protected readonly hint = computed(() => {
    const [born, age] = [this.born(), this.age()];
    const isLeapDay = born.endsWith('02-29');
    if (age === undefined)
      return isLeapDay
        ? t`In a year with no 29 February, the gift opens on 1 March.`
        : t`Nestegg works out each day from it.`;
    const day = typedBirthdayAt(born, age);
    if (!day) return t`Nestegg works out the unlock day from it.`;
    return isLeapDay && !day.endsWith('02-29')
      ? t`The ${birthdayName(age)} is on ${formatGiftDay(day)}, as that year has no 29 February.`
      : t`The ${birthdayName(age)} is on ${formatGiftDay(day)}.`;
  });
}
