import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  output,
  signal,
  viewChild,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { MatInput, MatInputModule } from '@angular/material/input';
import type { NewSource } from '../../api/messages/settings';
import { t } from '../../common/locale';
import { SettingsStore } from '../host/settings-store';
import { ErrorNotice } from '../ui/error-notice';
import { Verbatim } from '../ui/verbatim';
import { SettingsChange } from './settings-change';
import { sourceUrl, type SourceKind } from './source-url';

@Component({
  selector: 'app-source-form',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, FormsModule, MatButton, MatCheckbox, MatInputModule, Verbatim],
  templateUrl: './source-form.html',
})
export class SourceForm {
  readonly added = output();
  readonly dismissed = output();

  private readonly settings = inject(SettingsStore).current;
  private readonly firstField = viewChild.required(MatInput);
  protected readonly isDesktop = this.settings().host === 'desktop';
  protected readonly kinds: readonly { id: SourceKind; label: string; example: string }[] = [
    { id: 'esplora', label: t`Esplora or mempool`, example: 'https://example.org/api' },
    {
      id: 'electrum',
      label: t`Electrum server`,
      example: this.isDesktop ? 'ssl://example.org:50002' : 'wss://example.org:50004',
    },
    {
      id: 'core',
      label: t`My own node (Bitcoin Core or Bitcoin Cash Node)`,
      example: 'http://127.0.0.1:8332',
    },
    { id: 'haskoin', label: 'Haskoin', example: 'https://example.org/btc' },
    { id: 'bitcore', label: 'Bitcore', example: 'https://example.org/api/BTC/mainnet' },
  ];

  protected readonly kind = signal<SourceKind>('esplora');
  protected readonly address = signal('');
  protected readonly usesCookie = signal(this.isDesktop);
  protected readonly user = signal('');
  protected readonly password = signal('');
  protected readonly adding = new SettingsChange();

  private readonly url = computed(() => sourceUrl(this.kind(), this.address(), this.settings().host));
  protected readonly isNode = computed(() => /^core\+/i.test(this.url()));
  protected readonly example = computed(() => this.kinds.find(({ id }) => id === this.kind())?.example);

  constructor() {
    afterNextRender(() => this.firstField().focus());
  }

  protected async add(): Promise<void> {
    const source = { network: this.settings().network, url: this.url(), login: this.login() };
    if (await this.adding.apply('sources.add', source)) this.added.emit();
  }

  private login(): NewSource['login'] {
    if (!this.isNode()) return undefined;
    return this.usesCookie() ? 'cookie' : { user: this.user().trim(), password: this.password() };
  }
}
