import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { t } from '../../common/locale';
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
      [heading]="gift.network() ? words.checking : words.receiving"
      [lead]="gift.network() ? undefined : words.lead"
      [network]="gift.network()"
    >
      <section class="card stack" [hidden]="gift.network()">
        <h2 i18n>1. Make a key for the giver</h2>
        <app-make-key [network]="settings().network" />
      </section>
      <app-confirm-gift #gift />
    </app-page>
  `,
})
export class ReceiveScreen {
  protected readonly words = {
    receiving: t`Receive a gift`,
    checking: t`Check your gift`,
    lead: t`For a gift that only you can ever redeem.`,
  };
  protected readonly settings = inject(SettingsStore).current;
}
