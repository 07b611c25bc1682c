import { ChangeDetectionStrategy, Component, input, model, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatIconButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { mdiEyeOffOutline, mdiEyeOutline } from '@mdi/js';
import { Icon } from './icon';
import { Verbatim } from './verbatim';

@Component({
  selector: 'app-passphrase-field',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [FormsModule, Icon, MatIconButton, MatInputModule, Verbatim],
  host: { class: 'stack' },
  template: `
    <mat-form-field>
      <mat-label>{{ label() }}</mat-label>
      <input matInput appVerbatim [type]="isShown() ? 'text' : 'password'" [(ngModel)]="value" />
      <button
        matIconButton
        matSuffix
        type="button"
        aria-label="Show what is typed"
        i18n-aria-label
        [attr.aria-pressed]="isShown()"
        (click)="isShown.set(!isShown())"
      >
        <app-icon [path]="isShown() ? icons.mdiEyeOffOutline : icons.mdiEyeOutline" />
      </button>
      @if (hint()) {
        <mat-hint>{{ hint() }}</mat-hint>
      }
    </mat-form-field>
  `,
})
export class PassphraseField {
  readonly label = input.required<string>();
  readonly hint = input<string>();
  readonly value = model('');
  protected readonly icons = { mdiEyeOffOutline, mdiEyeOutline };
  protected readonly isShown = signal(false);
}
