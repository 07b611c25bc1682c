import { ChangeDetectionStrategy, Component, input, signal } from '@angular/core';
import { problems } from '../problems';
import { PassphraseField } from '../../paper/passphrase-field';
import { MIN_PASSWORD_LENGTH } from '../problems';

@Component({
  selector: 'app-new-password',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [PassphraseField],
  host: { class: 'stack' },
  template: `
    <app-passphrase-field [label]="label()" [(value)]="first" />
    <app-passphrase-field [label]="label() + ' again'" [(value)]="second" />
  `,
})
export class NewPassword {
  readonly label = input('Password');

  protected readonly first = signal('');
  protected readonly second = signal('');

  /** Throws unless it is long enough, and was typed the same twice. */
  read(): string {
    if ([...this.first()].length < MIN_PASSWORD_LENGTH) throw problems.shortPassword();
    if (this.first() !== this.second()) throw problems.typedDifferently({ what: 'password' });
    return this.first();
  }

  clear(): void {
    this.first.set('');
    this.second.set('');
  }
}
