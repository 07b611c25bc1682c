import { ChangeDetectionStrategy, Component, input, output, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatFormField, MatHint, MatInput, MatLabel } from '@angular/material/input';
import { mdiCameraOffOutline, mdiCameraOutline, mdiFileOutline } from '@mdi/js';
import { Icon } from '../ui/icon';
import { Verbatim } from '../ui/verbatim';
import { Camera } from './camera';
import { Receiver, type Received } from './receiver';

/** Every way to hand over a certificate or a key. Its content goes above, and `[outcome]` below. */
@Component({
  selector: 'app-import-box',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Camera, Icon, MatButton, MatFormField, MatHint, MatInput, MatLabel, Receiver, Verbatim],
  templateUrl: './import-box.html',
  styleUrl: './receiver.scss',
})
export class ImportBox {
  readonly label = input.required<string>();
  readonly hint = input.required<string>();
  readonly action = input.required<string>();
  readonly rows = input(5);
  readonly given = output<Received>();

  protected readonly isFilming = signal(false);
  protected readonly icons = { camera: mdiCameraOutline, stop: mdiCameraOffOutline, file: mdiFileOutline };

  protected give(received: Received): void {
    this.isFilming.set(false);
    this.given.emit(received);
  }

  protected giveText(text: string): void {
    this.give(() => Promise.resolve(text));
  }
}
