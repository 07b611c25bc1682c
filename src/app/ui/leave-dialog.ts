import { ChangeDetectionStrategy, Component, inject, type Injector } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MAT_DIALOG_DATA, MatDialog, MatDialogModule } from '@angular/material/dialog';
import { firstValueFrom } from 'rxjs';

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

export async function askToLeave(injector: Injector, loss: string): Promise<boolean> {
  const dialog = injector
    .get(MatDialog)
    .open(LeaveDialog, { data: loss, role: 'alertdialog', closeOnNavigation: false });
  return (await firstValueFrom(dialog.afterClosed())) === true;
}
