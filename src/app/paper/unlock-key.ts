import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';
import type { VaultView } from '../../api/messages/vaults';

@Component({ selector: 'app-unlock-key', changeDetection: ChangeDetectionStrategy.OnPush, template: '' })
export class UnlockKey {
  readonly vault = input.required<VaultView>();
  /** The vault, now with its key held. */
  readonly unlocked = output<VaultView>();
}
