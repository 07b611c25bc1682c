import {
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  effect,
  inject,
  input,
  linkedSignal,
  signal,
  untracked,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { MatRadioButton, MatRadioGroup } from '@angular/material/radio';
import type { AirSubject } from '../../api/messages/air';
import type { AirFormat } from '../../common/air';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { ErrorNotice } from '../ui/error-notice';
import { QrCode } from '../ui/qr-code';

/** The usual pace is the one that BBQr's specification recommends. */
const FRAME_MS = { usual: 250, slow: 700 };
/** A longer text makes one code too fine for a device's camera. */
const MAX_PLAIN_LENGTH = 500;

/** A PSBT or a text, as QR codes for a signing device's camera. */
@Component({
  selector: 'app-air-code',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, MatButton, MatCheckbox, MatRadioButton, MatRadioGroup, QrCode],
  host: { class: 'stack' },
  templateUrl: './air-code.html',
  styles: `
    app-qr-code {
      align-self: center;
      width: min(26rem, 80vh);
    }
    .frames {
      justify-content: center;
      font-variant-numeric: tabular-nums;
    }
    mat-radio-button {
      display: block;
    }
  `,
})
export class AirCode {
  readonly content = input.required<AirSubject>();
  readonly label = input.required<string>();

  private readonly host = inject(HostClient);
  private readonly reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
  protected readonly plainText = computed(() => {
    const content = this.content();
    return 'text' in content && content.text.length <= MAX_PLAIN_LENGTH ? content.text : undefined;
  });
  private readonly fitsPlain = computed(() => this.plainText() !== undefined);
  protected readonly format = linkedSignal<AirFormat | 'plain'>(() => (this.fitsPlain() ? 'plain' : 'ur'));
  protected readonly isSlow = signal(false);
  protected readonly isPlaying = signal(!this.reducedMotion.matches);
  protected readonly writing = new Job<readonly string[]>();
  protected readonly parts = computed(() => this.writing.value() ?? []);
  protected readonly position = linkedSignal({ source: this.parts, computation: () => 0 });

  constructor() {
    effect(() => {
      const [content, format, isSlow] = [this.content(), this.format(), this.isSlow()];
      untracked(() => this.write(content, format, isSlow));
    });
    effect((onCleanup) => {
      if (!this.isPlaying() || this.parts().length < 2) return;
      const timer = setInterval(() => this.advance(), FRAME_MS[this.isSlow() ? 'slow' : 'usual']);
      onCleanup(() => clearInterval(timer));
    });
    const pauseIfReduced = (): void => this.isPlaying.update((is) => is && !this.reducedMotion.matches);
    this.reducedMotion.addEventListener('change', pauseIfReduced);
    inject(DestroyRef).onDestroy(() => this.reducedMotion.removeEventListener('change', pauseIfReduced));
  }

  protected step(): void {
    this.isPlaying.set(false);
    this.advance();
  }

  private advance(): void {
    this.position.update((position) => (position + 1) % Math.max(1, this.parts().length));
  }

  private write(content: AirSubject, format: AirFormat | 'plain', isSlow: boolean): void {
    void this.writing.run(async (task) =>
      format === 'plain'
        ? [this.plainText() ?? '']
        : (await this.host.call('air.write', { content, format, isSlow }, task)).parts,
    );
  }
}
