import { computed, inject, Injectable, signal } from '@angular/core';
import type { SettingsView } from '../../api/messages/settings';
import { localeFor } from '../../common/locale';
import { useLocale } from '../locale/use-locale';
import { HostClient } from './host-client';
import { launchFacts } from './launch-facts';

/** Drawing "Starting…" would only delay a host that answers within this time. */
const BLANK_MS = 400;
const PATIENCE_MS = 8000;

/** The user's settings. The shell shows no screen before they arrive, so screens can rely on them. */
@Injectable({ providedIn: 'root' })
export class SettingsStore {
  private readonly host = inject(HostClient);
  private readonly view = signal<SettingsView | undefined>(undefined);
  private readonly gaveUp = signal(false);
  private readonly walletFailed = signal(false);

  readonly status = computed(() => {
    if (this.walletFailed()) return 'no-host';
    return this.view() ? 'ready' : this.gaveUp() ? 'no-host' : 'starting';
  });

  readonly current = computed(() => {
    const view = this.view();
    if (!view) throw new Error('The settings have not arrived.');
    return view;
  });

  /** Resolves once there is a language to draw in: the user's choice, or the browser's if the host is slow. */
  async load(): Promise<void> {
    const facts = launchFacts();
    if (facts) return this.accept(facts.settings);
    setTimeout(() => this.gaveUp.set(true), PATIENCE_MS);
    const answer = this.host.call('settings.get', {}).catch(() => this.gaveUp.set(true));
    // A browser gives the first answer while the wallet's code is still on its way. The second is the wallet's own.
    void answer.then(() => this.host.call('settings.get', {})).catch(() => this.walletFailed.set(true));
    const view = await Promise.race([answer, new Promise<void>((resolve) => setTimeout(resolve, BLANK_MS))]);
    if (view) return this.accept(view);
    await useLocale(localeFor(navigator.language, null, 'coin'));
    void answer.then((late) => late && this.accept(late));
  }

  async accept(view: SettingsView): Promise<void> {
    const shown = this.view()?.locale.language;
    // A template is translated only once.
    if (shown && shown !== view.locale.language) return location.reload();
    await useLocale(view.locale);
    this.view.set(view);
  }
}
