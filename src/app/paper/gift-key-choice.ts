import { ChangeDetectionStrategy, Component, computed, inject, input, output, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { MatInputModule } from '@angular/material/input';
import type { NewGift } from '../../api/messages/paper';
import { problem } from '../../common/errors';
import { checkNewPassphrase } from '../../common/gift';
import { t } from '../../common/locale';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { DeviceKeyField } from '../device/device-key-field';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { ScanButton } from '../import/scan-button';
import { ErrorNotice } from '../ui/error-notice';
import { Notice } from '../ui/notice';
import { Tile, Tiles } from '../ui/tiles';
import { Verbatim } from '../ui/verbatim';
import { PassphraseField } from '../ui/passphrase-field';
import { PasswordAdvice } from '../ui/password-advice';

export type KeyChoice = Pick<NewGift, 'publicKey' | 'deviceKey' | 'passphrase'>;

const mismatch = problem('BAD_INPUT', () => t`The two passphrases differ. Type both again.`);

/** Who holds a gift's key: the paper, the paper and a passphrase, or the recipient alone. */
@Component({
  selector: 'app-gift-key-choice',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    DeviceKeyField,
    ErrorNotice,
    FormsModule,
    MatButton,
    MatCheckbox,
    MatInputModule,
    Notice,
    PassphraseField,
    PasswordAdvice,
    ScanButton,
    Tile,
    Tiles,
    Verbatim,
  ],
  host: { class: 'stack' },
  templateUrl: './gift-key-choice.html',
})
export class GiftKeyChoice {
  readonly network = input.required<NetworkId>();
  readonly isForSeveral = input(false);
  readonly chosen = output<KeyChoice>();
  readonly back = output();

  private readonly host = inject(HostClient);
  protected readonly holder = signal<'paper' | 'recipient'>('paper');
  protected readonly wantsPassphrase = signal(false);
  protected readonly passphrase = signal('');
  protected readonly repeated = signal('');
  protected readonly publicKey = signal('');
  protected readonly checking = new Job<KeyChoice>();
  protected readonly isOnPaper = computed(() => this.isForSeveral() || this.holder() === 'paper');
  protected readonly wantsDevice = signal(false);
  protected readonly deviceText = signal('');
  protected readonly deviceKey = signal<string | undefined>(undefined);
  protected readonly takesDevices = computed(() => NETWORKS[this.network()].chain === 'BTC');
  protected readonly isOnDevice = computed(
    () => !this.isOnPaper() && this.takesDevices() && this.wantsDevice(),
  );

  protected async goOn(): Promise<void> {
    const choice = await this.checking.run(() => this.readChoice());
    if (choice) this.chosen.emit(choice);
  }

  private async readChoice(): Promise<KeyChoice> {
    if (this.isOnDevice()) return { deviceKey: this.deviceKey() ?? '' };
    if (!this.isOnPaper()) {
      const publicKey = this.publicKey();
      await this.host.call('gift.checkPublicKey', { publicKey });
      return { publicKey };
    }
    if (!this.wantsPassphrase()) return {};
    const passphrase = checkNewPassphrase(this.passphrase());
    if (passphrase !== this.repeated()) throw mismatch();
    return { passphrase };
  }
}
