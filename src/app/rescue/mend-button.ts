import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router } from '@angular/router';
import { WornText, type WornInput } from './worn-text';

/** Goes beside an error that names a damaged field. */
@Component({
  selector: 'app-mend-button',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MatButton],
  template: `<button matButton="outlined" type="button" (click)="mend()" i18n>Mend it</button>`,
})
export class MendButton {
  /** What would not open. */
  readonly received = input.required<WornInput>();
  private readonly wornText = inject(WornText);
  private readonly router = inject(Router);

  protected mend(): void {
    this.wornText.give(this.received());
    void this.router.navigate(['/mend']);
  }
}
