import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { NETWORKS, type NetworkId } from '../../common/networks';

/** How to pay a deposit address for someone who has no wallet. */
@Component({
  selector: 'app-exchange-help',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack tight' },
  template: `
    <p><strong i18n>No wallet? Withdraw from an exchange</strong></p>
    <ol class="small">
      <li i18n>Buy {{ coin().ticker }} there, and choose “Withdraw” or “Send”.</li>
      <li i18n>
        If it asks for a network, choose <strong>{{ coin().label }}</strong>. Coins sent over any other,
        however cheap, do not reach this address and may be lost.
      </li>
      <li>
        <ng-container i18n
          >Paste the address, and compare it with the one above. It needs no memo or tag.</ng-container
        >
        @if (coin().chain === 'BCH') {
          <ng-container i18n>
            If the address is refused, leave out the colon and what comes before it.</ng-container
          >
        }
      </li>
      <li i18n>
        If it asks what the address is, say a private or self-hosted wallet. Never give it a certificate or
        recovery words.
      </li>
      <li i18n>Send. The exchange may take a fee out of the amount, and may need some hours.</li>
    </ol>
    <p class="muted small" i18n>
      If it wants a test payment from this address first, withdraw to an ordinary wallet and pay from there.
    </p>
  `,
  styles: `
    ol {
      display: grid;
      gap: 0.375rem;
      padding-left: 1.4rem;
    }
  `,
})
export class ExchangeHelp {
  readonly network = input.required<NetworkId>();
  protected readonly coin = computed(() => NETWORKS[this.network()]);
}
