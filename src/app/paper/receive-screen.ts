import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { SettingsStore } from '../host/settings-store';
import { Page } from '../ui/page';
import { ConfirmGift } from './confirm-gift';
import { MakeKey } from './make-key';

@Component({
  selector: 'app-receive-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ConfirmGift, MakeKey, Page],
  template: `
    <app-page
      [heading]="gift.network() ? 'Check your gift' : 'Receive a gift'"
      [lead]="gift.network() ? undefined : 'For a gift that only you can ever redeem.'"
      [network]="gift.network()"
    >
      <section class="card stack" [hidden]="gift.network()">
        <h2>1. Make a key for the giver</h2>
        <app-make-key [network]="settings().network" />
      </section>
      <app-confirm-gift #gift />
    </app-page>
  `,
})
export class ReceiveScreen {
  protected readonly settings = inject(SettingsStore).current;
}
