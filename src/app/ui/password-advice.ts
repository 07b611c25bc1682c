import { ChangeDetectionStrategy, Component, effect, inject, input, output, untracked } from '@angular/core';
import { MatButton } from '@angular/material/button';
import type { Warning } from '../../common/errors';
import type { SecretKind } from '../../common/password-strength';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { ErrorNotice } from './error-notice';
import { Notice } from './notice';

const TYPING_PAUSE_MS = 400;

/** Below a new password: says when it is weak, and then offers a generated one. */
@Component({
  selector: 'app-password-advice',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, MatButton, Notice],
  styles: ':host { display: contents; }',
  template: `
    @if (secret() === suggesting.value()) {
      <app-notice heading="Write it down now, as nobody can reset it" i18n-heading>
        <p class="mono" data-testid="suggested">{{ secret() }}</p>
        <p i18n>Then type it below, from what you wrote.</p>
      </app-notice>
    } @else if (judging.value()?.[0]; as weakness) {
      <app-notice kind="warning"
        ><div class="stack tight">
          <p>{{ weakness.message }}</p>
          <div class="actions">
            <button matButton="outlined" type="button" (click)="suggest()" i18n>Suggest a strong one</button>
          </div>
          <app-error [error]="suggesting.error()" />
        </div>
      </app-notice>
    }
  `,
})
export class PasswordAdvice {
  readonly secret = input.required<string>();
  readonly kind = input.required<SecretKind>();
  readonly suggested = output<string>();

  private readonly host = inject(HostClient);
  protected readonly judging = new Job<Warning[]>();
  protected readonly suggesting = new Job<string>();

  constructor() {
    effect((onCleanup) => {
      const [secret, kind] = [this.secret(), this.kind()];
      if (!secret) return untracked(() => this.judging.reset());
      const judge = (): void =>
        void this.judging.run((task) => this.host.call('password.judge', { secret, kind }, task));
      const timer = setTimeout(judge, TYPING_PAUSE_MS);
      onCleanup(() => clearTimeout(timer));
    });
  }

  protected async suggest(): Promise<void> {
    const secret = await this.suggesting.run((task) => this.host.call('password.suggest', {}, task));
    if (secret) this.suggested.emit(secret);
  }
}
