import { ChangeDetectionStrategy, Component } from '@angular/core';

/** How to pay a Bitcoin address from each of the two Ark wallets. It belongs near that address. */
@Component({
  selector: 'app-pay-from-ark',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack tight' },
  template: `
    <p i18n>
      An Ark wallet can pay the deposit address itself, which it calls offboarding. Its server must be online,
      and may charge a fee. Your own Ark address shows which wallet you have.
    </p>
    <ul>
      <li>
        <p i18n>
          <strong>Arkade</strong> (ark1q…): choose Send, paste the deposit address as the recipient, and enter
          the amount.
        </p>
      </li>
      <li>
        <p i18n>
          <strong>bark</strong> (ark1p…): run
          <code translate="no">bark send-onchain ADDRESS "50000 sats"</code> with your amount, or
          <code translate="no">bark offboard --all --address ADDRESS</code> for everything.
        </p>
      </li>
    </ul>
  `,
})
export class PayFromArk {}
