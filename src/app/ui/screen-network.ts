import { computed, inject, Injectable, signal } from '@angular/core';
import type { NetworkId } from '../../common/networks';
import { SettingsStore } from '../host/settings-store';

/** The network of whatever is on screen. */
@Injectable({ providedIn: 'root' })
export class ScreenNetwork {
  private readonly settings = inject(SettingsStore).current;
  readonly named = signal<NetworkId | undefined>(undefined);
  readonly current = computed(() => this.named() ?? this.settings().network);
}
