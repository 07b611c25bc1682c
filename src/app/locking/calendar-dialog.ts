import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MAT_DATE_LOCALE, provideNativeDateAdapter } from '@angular/material/core';
import { MatCalendar, MatDatepickerIntl } from '@angular/material/datepicker';
import { MatDialogModule, MatDialogRef } from '@angular/material/dialog';
import { locale, t } from '../../common/locale';

function calendarLabels(): MatDatepickerIntl {
  return Object.assign(new MatDatepickerIntl(), {
    calendarLabel: t`Calendar`,
    prevMonthLabel: t`Previous month`,
    nextMonthLabel: t`Next month`,
    prevYearLabel: t`Previous year`,
    nextYearLabel: t`Next year`,
    prevMultiYearLabel: t`Previous 24 years`,
    nextMultiYearLabel: t`Next 24 years`,
    switchToMonthViewLabel: t`Choose date`,
    switchToMultiYearViewLabel: t`Choose month and year`,
    formatYearRangeLabel: (start: string, end: string) => t`${start} to ${end}`,
  });
}

/** Year, then month, then day. Material's own date field is not used, because it guesses at typed dates. */
@Component({
  selector: 'app-calendar-dialog',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MatButton, MatCalendar, MatDialogModule],
  providers: [
    provideNativeDateAdapter(),
    { provide: MAT_DATE_LOCALE, useFactory: () => locale().dateTag },
    { provide: MatDatepickerIntl, useFactory: calendarLabels },
  ],
  template: `
    <h2 mat-dialog-title i18n>Pick the unlock date</h2>
    <mat-dialog-content>
      <mat-calendar
        startView="multi-year"
        [minDate]="today"
        [maxDate]="lastDay"
        (selectedChange)="dialog.close($event)"
      />
    </mat-dialog-content>
    <mat-dialog-actions><button matButton mat-dialog-close i18n>Cancel</button></mat-dialog-actions>
  `,
  styles: `
    :host mat-dialog-content {
      padding-inline: 0.5rem;
    }
  `,
})
export class CalendarDialog {
  protected readonly dialog = inject(MatDialogRef);
  protected readonly today = new Date();
  protected readonly lastDay = new Date(2106, 0, 1);
}
