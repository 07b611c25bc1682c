import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  output,
  untracked,
  viewChild,
} from '@angular/core';
import type { PayeeView, PayOutRequest, PayOutReview } from '../../api/messages/swaps';
import { cancelled } from '../../common/errors';
import { hasLightning, mayBeLightning } from '../../common/has-lightning';
import type { NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { PartFields } from '../savings/spend/part-fields';
import { Amount } from '../ui/amount';
import { ErrorNotice } from '../ui/error-notice';
import { ProviderPanel } from './provider-panel';

/** What a form must ask besides, once its destination turns out to be on Lightning. Until then it shows nothing. */
@Component({
  selector: 'app-lightning-fields',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Amount, ErrorNotice, PartFields, ProviderPanel],
  templateUrl: './lightning-fields.html',
  styles: `
    :host {
      display: contents;
    }
  `,
})
export class LightningFields {
  readonly network = input.required<NetworkId>();
  readonly destination = input.required<string>();
  /** The address of the open certificate, if the rest may go back there. */
  readonly ownAddress = input<string>();
  readonly changed = output();

  private readonly host = inject(HostClient);
  private readonly partFields = viewChild(PartFields);
  private readonly providerPanel = viewChild(ProviderPanel);
  private lastReading: Promise<unknown> = Promise.resolve();
  protected readonly reading = new Job<PayeeView | null>();
  protected readonly payee = computed(() => (this.reading.lastError() ? undefined : this.reading.value()));

  readonly isShown = computed(() => !!this.payee());

  constructor() {
    effect(() => {
      const [network, destination] = [this.network(), this.destination()];
      untracked(() => {
        if (!hasLightning(network) || !mayBeLightning(destination)) return this.reading.reset();
        this.lastReading = this.reading.run((task) =>
          this.host.call('swap.readPayee', { network, destination }, task),
        );
      });
    });
  }

  /** `refused` is a Lightning destination that cannot be paid. The reason is then on screen. */
  async sort(): Promise<'chain' | 'lightning' | 'refused'> {
    await this.lastReading;
    if (this.reading.error()) return 'refused';
    return this.isShown() ? 'lightning' : 'chain';
  }

  async prepare(
    request: Pick<PayOutRequest, 'from' | 'feeRate' | 'allowHighFee'>,
    task: Task,
  ): Promise<PayOutReview> {
    const [panel, fields] = [this.providerPanel(), this.partFields()];
    if (!panel || !fields) throw cancelled();
    const part = this.payee()?.amountSats === undefined ? fields.read() : { restTo: fields.readRest() };
    panel.checkChosen();
    return this.host.call('swap.prepareOut', { ...request, ...part, destination: this.destination() }, task);
  }
}
