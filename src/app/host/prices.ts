import { inject, Injectable, signal } from '@angular/core';
import type { ResultOf } from '../../api/messages';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { HostClient } from './host-client';
import { SettingsStore } from './settings-store';

export type Price = ResultOf<'price.get'>;

const FRESH_MS = 5 * 60_000;

/** Shares one look-up among all the amounts on screen. A price is a nicety, so a failure is just no price. */
@Injectable({ providedIn: 'root' })
export class Prices {
  private readonly host = inject(HostClient);
  private readonly settings = inject(SettingsStore).current;
  private readonly asked = new Map<string, Promise<Price>>();

  /** Read by every look-up, so that an effect which got no price asks again when the connection returns. */
  private readonly reconnections = signal(0);

  constructor() {
    window.addEventListener('online', async () => {
      if (!(await Promise.all(this.asked.values())).includes(null)) return;
      this.asked.clear();
      this.reconnections.update((count) => count + 1);
    });
  }

  async of(network: NetworkId): Promise<Price> {
    this.reconnections();
    const { currency, mode } = this.settings();
    if (!currency || mode !== 'public' || NETWORKS[network].isTest) return null;
    const key = `${network} ${currency}`;
    let price = this.asked.get(key);
    if (!price) {
      price = this.host.call('price.get', { network }).catch(() => null);
      this.asked.set(key, price);
      setTimeout(() => this.asked.delete(key), FRESH_MS);
    }
    return price;
  }
}
