import { Directive, output, signal } from '@angular/core';
import type { ImportInput } from '../../api/messages/import';
import { problems } from './problems';
import { readFile } from './read-file';

/** Reading is left to the taker, so that its failure shows where the taker's other errors do. */
export type Received = () => Promise<ImportInput>;

/** Takes what is dropped or pasted anywhere in the window. A file that missed its target would replace the page. */
@Directive({
  selector: '[appReceiver]',
  exportAs: 'receiver',
  host: {
    '[class.receiving]': 'isHovering()',
    '(document:dragover)': 'hover($event)',
    '(document:dragleave)': 'isHovering.set(false)',
    '(document:drop)': 'take($event, $event.dataTransfer)',
    '(document:paste)': 'take($event, $event.clipboardData)',
  },
})
export class Receiver {
  readonly received = output<Received>();
  protected readonly isHovering = signal(false);

  takeChosen(picker: HTMLInputElement): void {
    const [file] = picker.files ?? [];
    // Or choosing the same file again would go unnoticed.
    picker.value = '';
    if (file) this.received.emit(() => readFile(file));
  }

  protected hover(event: DragEvent): void {
    event.preventDefault();
    this.isHovering.set(true);
  }

  protected take(event: Event, data: DataTransfer | null): void {
    this.isHovering.set(false);
    const [file, ...others] = data?.files ?? [];
    const text = data?.getData('text/plain') ?? '';
    // A word processor puts a picture of the copied text beside the text itself.
    const isText = !file || (event.type === 'paste' && data?.types.includes('text/html') && text.trim());
    const isIntoField =
      event.target instanceof HTMLTextAreaElement || event.target instanceof HTMLInputElement;
    if (isText && (isIntoField || !text)) return;
    event.preventDefault();
    this.received.emit(async () => {
      if (isText || !file) return text;
      if (others.length > 0) throw problems.severalFiles();
      return readFile(file);
    });
  }
}
