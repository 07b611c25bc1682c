import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';
import { MatButton } from '@angular/material/button';

@Component({
  selector: 'app-file-button',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MatButton],
  template: `
    <button matButton="outlined" type="button" (click)="picker.click()">{{ label() }}</button>
    <input #picker type="file" hidden (change)="take(picker)" />
  `,
})
export class FileButton {
  readonly label = input.required<string>();
  readonly chosen = output<File>();

  protected take(picker: HTMLInputElement): void {
    const [file] = picker.files ?? [];
    // Or choosing the same file again would go unnoticed.
    picker.value = '';
    if (file) this.chosen.emit(file);
  }
}
