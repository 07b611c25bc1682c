import { computed, inject, Injectable, signal } from '@angular/core';
import type { SettingsView } from '../../api/messages/settings';
import { HostClient } from './host-client';
import { useLocale } from '../locale/use-locale';

const PATIENCE_MS = 8000;

/** The user's settings. The shell shows no screen before they arrive, so screens can rely on them. */
@Injectable({ providedIn: 'root' })
export class SettingsStore {
  private readonly view = signal<SettingsView | undefined>(undefined);
  private readonly gaveUp = signal(false);

  readonly status = computed(() => (this.view() ? 'ready' : this.gaveUp() ? 'no-host' : 'starting'));

  readonly current = computed(() => {
    const view = this.view();
    if (!view) throw new Error('The settings have not arrived.');
    return view;
  });

  constructor() {
    setTimeout(() => this.gaveUp.set(true), PATIENCE_MS);
    inject(HostClient)
      .call('settings.get', {})
      .then(
        (view) => this.accept(view),
        () => this.gaveUp.set(true),
      );
  }

  accept(view: SettingsView): void {
    const shown = this.view()?.locale.language;
    // A template is translated only once.
    if (shown && shown !== view.locale.language) return location.reload();
    useLocale(view.locale);
    this.view.set(view);
  }
}
