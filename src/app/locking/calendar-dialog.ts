import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MAT_DATE_LOCALE, provideNativeDateAdapter } from '@angular/material/core';
import { MatCalendar } from '@angular/material/datepicker';
import { MatDialogModule, MatDialogRef } from '@angular/material/dialog';

/** Year, then month, then day. Material's own date field is not used, because it guesses at typed dates. */
@Component({
  selector: 'app-calendar-dialog',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MatButton, MatCalendar, MatDialogModule],
  providers: [provideNativeDateAdapter(), { provide: MAT_DATE_LOCALE, useValue: 'en-GB' }],
  template: `
    <h2 mat-dialog-title>Pick the unlock date</h2>
    <mat-dialog-content>
      <mat-calendar
        startView="multi-year"
        [minDate]="today"
        [maxDate]="lastDay"
        (selectedChange)="dialog.close($event)"
      />
    </mat-dialog-content>
    <mat-dialog-actions><button matButton mat-dialog-close>Cancel</button></mat-dialog-actions>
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
