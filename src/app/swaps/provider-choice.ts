import { ChangeDetectionStrategy, Component, computed, inject, input, output, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { formatAmount } from '../../common/amounts';
import type { NetworkId } from '../../common/networks';
import { KNOWN_PROVIDERS, whatProvidersLearn } from '../../common/swap-providers';
import { SettingsStore } from '../host/settings-store';
import { SettingsChange } from '../settings/settings-change';
import { ErrorNotice } from '../ui/error-notice';
import { Tile, Tiles } from '../ui/tiles';
import { Verbatim } from '../ui/verbatim';
import { problems } from './problems';

const OTHER = 'other';

/** Lists the known providers without contacting any. None is chosen for the user. It may stand inside a form. */
@Component({
  selector: 'app-provider-choice',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, FormsModule, MatButton, MatInputModule, Tile, Tiles, Verbatim],
  host: { class: 'stack' },
  templateUrl: './provider-choice.html',
  styles: `
    app-tiles {
      --tile-width: 16rem;
    }
  `,
})
export class ProviderChoice {
  readonly network = input.required<NetworkId>();
  readonly chosen = output();

  protected readonly settings = inject(SettingsStore).current;
  protected readonly other = OTHER;
  protected readonly formatAmount = formatAmount;
  protected readonly whatTheyLearn = whatProvidersLearn();
  protected readonly known = computed(() => (this.network() === 'btc' ? KNOWN_PROVIDERS : []));
  protected readonly picked = signal('');
  protected readonly typed = signal('');
  protected readonly isTyping = computed(() => this.picked() === OTHER || this.known().length === 0);
  protected readonly saving = new SettingsChange();

  protected async choose(): Promise<void> {
    const url = this.isTyping() ? this.typed() : this.picked();
    if (!url.trim()) return this.saving.error.set(problems.noProvider());
    if (await this.saving.apply('swap.chooseProvider', { network: this.network(), url })) this.chosen.emit();
  }
}
