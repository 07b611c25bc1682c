import { Injectable } from '@angular/core';
import type { ImportInput } from '../../api/messages/import';

/** Reads the text or file only when it is needed, so that a failure shows on the screen that needs it. */
export type WornInput = () => Promise<ImportInput>;

/** Carries a worn certificate to the mending screen. It holds a secret, so it goes in no URL and no history. */
@Injectable({ providedIn: 'root' })
export class WornText {
  private waiting?: WornInput;

  give(input: WornInput): void {
    this.waiting = input;
  }

  take(): WornInput | undefined {
    const input = this.waiting;
    this.waiting = undefined;
    return input;
  }
}
