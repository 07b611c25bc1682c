import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { NETWORKS } from '../../common/networks';
import { whatProvidersLearn } from '../../common/swap-providers';
import { SettingsStore } from '../host/settings-store';
import { ProviderName } from '../swaps/provider-name';
import { ErrorNotice } from '../ui/error-notice';
import { SettingsChange } from './settings-change';

/** A provider is chosen where a swap begins, so this card has only those that were. */
@Component({
  selector: 'app-swap-providers',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, MatButton, ProviderName],
  host: { class: 'card stack' },
  template: `
    <div class="stack tight">
      <h2 i18n>Lightning swap provider</h2>
      <p class="muted" i18n>It is contacted only for a payment to or from Lightning.</p>
      <p class="muted">{{ whatTheyLearn }}</p>
    </div>
    @for (provider of settings().swapProviders; track provider.network) {
      <div class="row spread">
        <p class="grow">{{ networks[provider.network].label }}: <app-provider-name [url]="provider.url" /></p>
        <button
          matButton="outlined"
          type="button"
          (click)="saving.apply('swap.chooseProvider', { network: provider.network, url: null })"
          i18n
        >
          Stop using it
        </button>
      </div>
    }
    <app-error [error]="saving.error()" />
  `,
})
export class SwapProviders {
  protected readonly settings = inject(SettingsStore).current;
  protected readonly networks = NETWORKS;
  protected readonly whatTheyLearn = whatProvidersLearn();
  protected readonly saving = new SettingsChange();
}
