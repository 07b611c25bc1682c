import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { VaultView } from '../../api/messages/vaults';

@Component({ selector: 'app-gift-greeting', changeDetection: ChangeDetectionStrategy.OnPush, template: '' })
export class GiftGreeting {
  readonly vault = input.required<VaultView>();
}
