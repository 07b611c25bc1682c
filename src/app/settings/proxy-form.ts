import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import type { SocksProxy } from '../../common/sources';
import { SettingsStore } from '../host/settings-store';
import { ErrorNotice } from '../ui/error-notice';
import { Notice } from '../ui/notice';
import { Verbatim } from '../ui/verbatim';
import { SettingsChange } from './settings-change';

const TOR = '127.0.0.1:9050';

function readProxy(text: string): SocksProxy | undefined {
  const [, name, ipv6, digits] =
    /^(?:socks5h?:\/\/)?(?:([\w.-]+)|\[([\da-f:.]+)\]):(\d{1,5})\/?$/i.exec(text.trim()) ?? [];
  const [host, port] = [name ?? ipv6, Number(digits)];
  return host && port >= 1 && port <= 65_535 ? { host, port } : undefined;
}

@Component({
  selector: 'app-proxy-form',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, FormsModule, MatButton, MatInputModule, Notice, Verbatim],
  host: { class: 'card stack' },
  template: `
    <div class="stack tight">
      <h2 i18n>Tor or another proxy</h2>
      <p class="muted" i18n>
        A SOCKS5 proxy hides your IP address from the sources. Every connection then goes through it, or
        fails.
      </p>
    </div>
    @if (proxy(); as proxy) {
      <app-notice kind="success" i18n>
        Connections go through {{ proxy.host }}, port {{ proxy.port }}.
      </app-notice>
      <div class="actions">
        <button matButton="outlined" type="button" (click)="use(null)" i18n>Stop using the proxy</button>
      </div>
    } @else {
      <form class="stack" (ngSubmit)="use(typed())">
        <mat-form-field>
          <mat-label i18n>Proxy address</mat-label>
          <input matInput appVerbatim name="proxy" maxlength="250" [(ngModel)]="text" />
          <mat-hint i18n>Tor listens on {{ tor }}, and Tor Browser on port 9150.</mat-hint>
        </mat-form-field>
        @if (isRefused() && !typed()) {
          <app-notice kind="error" i18n>Write the proxy as a host and a port, like {{ tor }}.</app-notice>
        }
        <div class="actions"><button matButton="outlined" i18n>Use this proxy</button></div>
      </form>
    }
    <app-error [error]="saving.error()" />
  `,
})
export class ProxyForm {
  private readonly settings = inject(SettingsStore).current;
  protected readonly tor = TOR;
  protected readonly proxy = computed(() => this.settings().proxy);
  protected readonly text = signal(TOR);
  protected readonly typed = computed(() => readProxy(this.text()));
  protected readonly isRefused = signal(false);
  protected readonly saving = new SettingsChange();

  protected use(proxy: SocksProxy | null | undefined): void {
    this.isRefused.set(proxy === undefined);
    if (proxy !== undefined) void this.saving.apply('settings.update', { proxy });
  }
}
