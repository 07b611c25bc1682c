import { inject } from '@angular/core';
import type { ParamsOf } from '../../api/messages';
import type { SettingsView } from '../../api/messages/settings';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { SettingsStore } from '../host/settings-store';

/** A job that changes the settings, and shares the result with the whole page. */
export class SettingsChange extends Job<SettingsView> {
  private readonly host = inject(HostClient);
  private readonly store = inject(SettingsStore);

  /** False if it failed, or the user declined. */
  async apply<M extends 'settings.update' | 'sources.add' | 'sources.remove' | 'swap.chooseProvider'>(
    method: M,
    params: ParamsOf<M>,
  ): Promise<boolean> {
    const view = await this.run(async () => {
      const changed = await this.host.call(method, params);
      // The host has changed even if this screen has been left meanwhile.
      await this.store.accept(changed);
      return changed;
    });
    return view !== undefined;
  }
}
