import {
  ChangeDetectionStrategy,
  Component,
  effect,
  inject,
  input,
  model,
  output,
  untracked,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatInputModule } from '@angular/material/input';
import type { NetworkId } from '../../common/networks';
import { weakSeedAdvice } from '../../common/wallet-policy';
import { AirScanButton } from '../air/air-scan-button';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { readFile } from '../import/read-file';
import { ErrorNotice } from '../ui/error-notice';
import { FileButton } from '../ui/file-button';
import { Notice } from '../ui/notice';
import { Verbatim } from '../ui/verbatim';

/** Takes a hardware wallet's xpub: typed, from a file, or by camera. */
@Component({
  selector: 'app-device-key-field',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [AirScanButton, ErrorNotice, FileButton, FormsModule, MatInputModule, Notice, Verbatim],
  host: { class: 'stack' },
  template: `
    <p i18n>
      Have the device export its multisig or miniscript xpub for native SegWit. It must be able to sign
      miniscript, and a later step tries that.
    </p>
    <div class="actions">
      <app-air-scan-button wanted="key" label="Scan the xpub" i18n-label (scanned)="text.set($event)" />
      <app-file-button label="Choose the exported file" i18n-label (chosen)="takeFile($event)" />
    </div>
    <mat-form-field>
      <mat-label>{{ label() }}</mat-label>
      <textarea matInput appVerbatim rows="3" [(ngModel)]="text"></textarea>
      <mat-hint i18n>An xpub needs its origin in front, like [d34db33f/48h/0h/0h/2h]xpub…</mat-hint>
    </mat-form-field>
    <app-error [error]="reading.error()" />
    @if (reading.value(); as read) {
      <app-notice kind="success" i18n>
        This is a key of the wallet whose fingerprint is
        <span class="mono" translate="no">{{ read.key.slice(1, 9) }}</span>. Check that the device shows the
        same.
      </app-notice>
    }
    <p class="muted small">{{ weakSeedAdvice }}</p>
  `,
})
export class DeviceKeyField {
  readonly network = input.required<NetworkId>();
  readonly label = input.required<string>();
  readonly text = model('');
  /** Emits `undefined` as soon as the field changes, and the key once the host has read it. */
  readonly picked = output<string | undefined>();

  private readonly host = inject(HostClient);
  protected readonly weakSeedAdvice = weakSeedAdvice();
  protected readonly reading = new Job<{ readonly key: string }>();

  constructor() {
    effect(() => {
      const [text] = [this.text(), this.network()];
      untracked(() => void this.read(text.trim() ? () => Promise.resolve(text) : undefined));
    });
  }

  protected async takeFile(file: File): Promise<void> {
    const key = await this.read(() => readFile(file));
    if (key) this.text.set(key);
  }

  private async read(given?: () => Promise<string | Uint8Array>): Promise<string | undefined> {
    this.reading.reset();
    this.picked.emit(undefined);
    if (!given) return undefined;
    const read = await this.reading.run(async (task) =>
      this.host.call('device.readKey', { network: this.network(), input: await given() }, task),
    );
    if (read) this.picked.emit(read.key);
    return read?.key;
  }
}
