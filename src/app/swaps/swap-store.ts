import { computed, inject, Injectable, signal } from '@angular/core';
import type { SwapCard, SwapList } from '../../api/messages/swaps';
import { HostClient } from '../host/host-client';
import { SettingsStore } from '../host/settings-store';

/** The swaps as the host last described them. */
@Injectable({ providedIn: 'root' })
export class SwapStore {
  /** Undefined until the host has answered. */
  readonly list = signal<SwapList | undefined>(undefined);
  readonly swaps = computed(() => this.list()?.swaps ?? []);

  constructor() {
    inject(HostClient)
      .call('swap.watch', {}, { onUpdate: (list) => this.list.set(list) })
      // The shell says so when the host does not answer.
      .catch(() => undefined);
    // The desktop asks in a dialog of its own, which can say why.
    if (inject(SettingsStore).current().host === 'desktop') return;
    window.addEventListener('beforeunload', (event) => {
      if (!this.list()?.mustStayOpen) return;
      event.preventDefault();
      // Chromium before 119 asks only if this is set.
      event.returnValue = true;
    });
  }

  find(swapId: string): SwapCard | undefined {
    return this.swaps().find(({ id }) => id === swapId);
  }
}
