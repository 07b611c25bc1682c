import { ChangeDetectionStrategy, Component, input, signal } from '@angular/core';

import { t } from '../../../common/locale';
import { PassphraseField } from '../../ui/passphrase-field';
import { PasswordAdvice } from '../../ui/password-advice';
import { MIN_PASSWORD_LENGTH, problems } from '../problems';

@Component({
  selector: 'app-new-password',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [PassphraseField, PasswordAdvice],
  host: { class: 'stack' },
  template: `
    <app-passphrase-field [label]="label()" [hint]="hint" [(value)]="first" />
    <app-password-advice kind="password" [secret]="first()" (suggested)="first.set($event); second.set('')" />
    <app-passphrase-field [label]="againLabel()" [(value)]="second" />
  `,
})
export class NewPassword {
  readonly label = input(t`Password`);
  readonly againLabel = input(t`Password again`);

  protected readonly hint = t`At least ${MIN_PASSWORD_LENGTH} characters.`;
  protected readonly first = signal('');
  protected readonly second = signal('');

  /** Throws unless it is long enough, and was typed the same twice. */
  read(): string {
    if ([...this.first()].length < MIN_PASSWORD_LENGTH) throw problems.shortPassword();
    if (this.first() !== this.second()) throw problems.passwordsDiffer();
    return this.first();
  }

  clear(): void {
    this.first.set('');
    this.second.set('');
  }
}
