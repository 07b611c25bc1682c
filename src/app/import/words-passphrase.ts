import { ChangeDetectionStrategy, Component, computed, input, output, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import type { ErrorInfo } from '../../common/errors';
import { PassphraseField } from '../ui/passphrase-field';

/** Shows only when recovery words did not fit, as few of them have a passphrase. */
@Component({
  selector: 'app-words-passphrase',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [FormsModule, MatButton, PassphraseField],
  template: `
    @if (isAsked()) {
      <form class="stack" (ngSubmit)="give()">
        <app-passphrase-field
          label="Passphrase of the words"
          i18n-label
          hint="Capitals and spaces count."
          i18n-hint
          [(value)]="passphrase"
        />
        <div class="actions">
          <button matButton="tonal" type="submit" [disabled]="!passphrase()" i18n>Try this passphrase</button>
        </div>
      </form>
    }
  `,
  styles: `
    :host {
      display: contents;
    }
  `,
})
export class WordsPassphrase {
  readonly error = input.required<ErrorInfo | undefined>();
  readonly given = output<string>();

  protected readonly isAsked = computed(() => this.error()?.values['asks'] === 'wordsPassphrase');
  protected readonly passphrase = signal('');

  protected give(): void {
    this.given.emit(this.passphrase());
    this.passphrase.set('');
  }
}
