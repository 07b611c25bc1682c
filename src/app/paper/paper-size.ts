import { ChangeDetectionStrategy, Component, inject, InjectionToken, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatRadioModule } from '@angular/material/radio';
import type { PaperChoice } from '../../api/messages/paper';

const LETTER_REGIONS = 'US CA MX CL CO CR GT NI PA PH PR SV VE BZ'.split(' ');

function usualPaper(): PaperChoice {
  try {
    return LETTER_REGIONS.includes(new Intl.Locale(navigator.language).region ?? '') ? 'Letter' : 'A4';
  } catch {
    // Some systems report a language that is no language tag, such as "C".
    return 'A4';
  }
}

/** One choice for everything that is printed while the app runs. */
export const PAPER = new InjectionToken('paper', { factory: () => signal(usualPaper()) });

@Component({
  selector: 'app-paper-size',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [FormsModule, MatRadioModule],
  template: `
    <mat-radio-group class="row" aria-label="Paper size" i18n-aria-label [(ngModel)]="paper">
      <span class="muted" aria-hidden="true" i18n>Paper</span>
      <mat-radio-button value="A4" i18n>A4</mat-radio-button>
      <mat-radio-button value="Letter" i18n>Letter</mat-radio-button>
    </mat-radio-group>
  `,
})
export class PaperSize {
  protected readonly paper = inject(PAPER);
}
