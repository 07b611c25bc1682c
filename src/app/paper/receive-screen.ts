import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { SettingsStore } from '../host/settings-store';
import { Page } from '../ui/page';
import { MakeKey } from './make-key';

@Component({
  selector: 'app-receive-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MakeKey, Page, RouterLink],
  template: `
    <app-page heading="Receive a gift" lead="For a gift that only you can ever redeem.">
      <section class="card stack">
        <h2>1. Make a key for the giver</h2>
        <app-make-key [network]="settings().network" />
      </section>
      <section class="card stack">
        <h2>2. Check the certificate that they send</h2>
        <p><a routerLink="/open">Open it</a>, add your key from its backup, and tell them the address.</p>
      </section>
    </app-page>
  `,
})
export class ReceiveScreen {
  protected readonly settings = inject(SettingsStore).current;
}
