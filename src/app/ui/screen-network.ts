import { computed, inject, Injectable, signal } from '@angular/core';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { SettingsStore } from '../host/settings-store';

/** `unknown`: the screen is about a certificate that has not been read yet, and may hold real coins. */
export type NamedNetwork = NetworkId | 'unknown' | undefined;

/** For a list of vaults or gifts. With real coins among them, nothing may call them worthless. */
export function realNetworkAmong(items: readonly { readonly network: NetworkId }[] = []): NamedNetwork {
  return items.find(({ network }) => !NETWORKS[network].isTest)?.network;
}

/** The network of whatever is on screen. */
@Injectable({ providedIn: 'root' })
export class ScreenNetwork {
  private readonly settings = inject(SettingsStore).current;
  readonly named = signal<NamedNetwork>(undefined);
  readonly current = computed(() => this.named() ?? this.settings().network);
}
