import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  linkedSignal,
  signal,
  untracked,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import type { ResultOf } from '../../api/messages';
import type { SignatureForm } from '../../api/messages/proof';
import type { VaultView } from '../../api/messages/vaults';
import { t } from '../../common/locale';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { CopyButton } from '../ui/copy-button';
import { ErrorNotice } from '../ui/error-notice';
import { Notice } from '../ui/notice';
import { Tile, Tiles } from '../ui/tiles';

@Component({
  selector: 'app-sign-message',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [CopyButton, ErrorNotice, FormsModule, MatButton, MatInputModule, Notice, Tile, Tiles],
  host: { class: 'card stack' },
  templateUrl: './sign-message.html',
  styles: `
    app-tiles {
      --tile-width: 13rem;
    }
  `,
})
export class SignMessage {
  readonly vault = input.required<VaultView>();

  private readonly host = inject(HostClient);
  protected readonly words: Readonly<Record<SignatureForm, { name: string; text: string }>> = {
    bip322: { name: 'BIP 322', text: t`Checked against the address alone.` },
    bip46: { name: 'BIP 46', text: t`The older form, for fidelity bonds. Checked against the public card.` },
  };
  protected readonly forms = new Job<readonly SignatureForm[]>();
  protected readonly form = linkedSignal(() => this.forms.value()?.[0]);
  protected readonly offersChoice = computed(() => (this.forms.value()?.length ?? 0) > 1);
  protected readonly message = signal('');
  protected readonly signing = new Job<ResultOf<'proof.sign'>>();

  constructor() {
    effect(() => {
      const { vaultId } = this.vault();
      untracked(() => void this.forms.run(() => this.host.call('proof.forms', { vaultId })));
    });
  }

  protected sign(form: SignatureForm): void {
    const params = { vaultId: this.vault().vaultId, message: this.message(), form };
    void this.signing.run((task) => this.host.call('proof.sign', params, task));
  }
}
