/** Asks before the user leaves a screen that holds something they cannot get back. */
import { ChangeDetectionStrategy, Component, DestroyRef, inject, InjectionToken } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MAT_DIALOG_DATA, MatDialog, MatDialogModule } from '@angular/material/dialog';
import { firstValueFrom } from 'rxjs';

/** Says what leaving would lose right now, if anything. */
type Loss = () => string | undefined;

const LOSSES = new InjectionToken('losses', { factory: () => new Set<Loss>() });

/** Call it in a component's constructor. It covers links, the back button and closing the window. */
export function warnBeforeLeaving(loss: Loss): void {
  const losses = inject(LOSSES).add(loss);
  const onUnload = (event: BeforeUnloadEvent): void => {
    if (!loss()) return;
    event.preventDefault();
    // Chromium before 119 asks only if this is set.
    event.returnValue = true;
  };
  window.addEventListener('beforeunload', onUnload);
  inject(DestroyRef).onDestroy(() => {
    losses.delete(loss);
    window.removeEventListener('beforeunload', onUnload);
  });
}

export async function mayLeave(): Promise<boolean> {
  const data = [...inject(LOSSES)].map((loss) => loss()).find(Boolean);
  if (!data) return true;
  const dialog = inject(MatDialog).open(LeaveDialog, { data, role: 'alertdialog', closeOnNavigation: false });
  return (await firstValueFrom(dialog.afterClosed())) === true;
}

@Component({
  selector: 'app-leave-dialog',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MatButton, MatDialogModule],
  template: `
    <h2 mat-dialog-title i18n>Leave this screen?</h2>
    <mat-dialog-content>{{ loss }}</mat-dialog-content>
    <mat-dialog-actions class="actions">
      <button matButton="filled" [mat-dialog-close]="false" i18n>Stay</button>
      <button matButton [mat-dialog-close]="true" i18n>Leave anyway</button>
    </mat-dialog-actions>
  `,
})
export class LeaveDialog {
  protected readonly loss = inject<string>(MAT_DIALOG_DATA);
}
