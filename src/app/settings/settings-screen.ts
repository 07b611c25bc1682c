import { ChangeDetectionStrategy, Component, computed, inject, linkedSignal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import type { Preferences } from '../../api/messages/settings';
import { CURRENCIES } from '../../common/currencies';
import { t, formatList, locale } from '../../common/locale';
import { SettingsStore } from '../host/settings-store';
import { ErrorNotice } from '../ui/error-notice';
import { NetworkSelect } from '../ui/network-select';
import { Page } from '../ui/page';
import { Tile, Tiles } from '../ui/tiles';
import { ProxyForm } from './proxy-form';
import { SettingsChange } from './settings-change';
import { SourceList } from './source-list';
import { SwapProviders } from './swap-providers';

/** Each in its own language, so that a reader finds theirs whatever is showing. */
const LANGUAGE_NAMES = [
  { id: 'en', name: 'English' },
  { id: 'es', name: 'Español (traducción automática)' },
];

@Component({
  selector: 'app-settings-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    ErrorNotice,
    FormsModule,
    MatButton,
    MatInputModule,
    NetworkSelect,
    Page,
    ProxyForm,
    SourceList,
    SwapProviders,
    Tile,
    Tiles,
  ],
  templateUrl: './settings-screen.html',
  styles: `
    app-tiles {
      --tile-width: 11rem;
    }
  `,
})
export class SettingsScreen {
  protected readonly settings = inject(SettingsStore).current;
  /** What the controls show. It runs ahead of the settings, and falls back if a change is declined or fails. */
  protected readonly shown = linkedSignal<Preferences>(this.settings);
  protected readonly saving = new SettingsChange();

  protected readonly isBrowser = this.settings().host !== 'desktop';
  protected readonly priceOperators = computed(() => formatList(this.settings().priceOperators));
  protected readonly languages = LANGUAGE_NAMES;

  protected readonly modes = [
    { id: 'public', label: t`Public servers`, text: t`Several, checked against each other` },
    { id: 'own', label: t`Only my own server`, text: t`Never falls back to a public one` },
    { id: 'offline', label: t`Offline`, text: t`Nobody is asked anything` },
  ] as const;

  private readonly currencyNames = new Intl.DisplayNames(locale().language, { type: 'currency' });
  protected readonly currencies = CURRENCIES.map((code) => ({
    code,
    name: this.currencyNames.of(code),
  }));

  protected async change(change: Partial<Preferences>): Promise<void> {
    this.shown.update((shown) => ({ ...shown, ...change }));
    if (!(await this.saving.apply('settings.update', change))) this.shown.set(this.settings());
  }
}
