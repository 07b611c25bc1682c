import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  signal,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import type { ResultOf } from '../../../api/messages';
import { parseAmount, unitName } from '../../../common/amounts';
import { NETWORKS, type NetworkId } from '../../../common/networks';
import { LIST_UNITS, listUnitsOf, usualListUnit, type ListFormat } from '../../../common/pay-to-many';
import { HostClient } from '../../host/host-client';
import { Job } from '../../host/job';
import { ErrorNotice } from '../../ui/error-notice';
import { Warnings } from '../../ui/warnings';

/** Saves a ladder as a list, so that another wallet pays its vaults directly. */
@Component({
  selector: 'app-pay-to-many',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, FormsModule, MatButton, MatInputModule, Warnings],
  templateUrl: './pay-to-many.html',
})
export class PayToMany {
  readonly ladderId = input.required<string>();
  readonly network = input.required<NetworkId>();

  private readonly host = inject(HostClient);

  protected readonly unitName = unitName;
  protected readonly chain = computed(() => NETWORKS[this.network()].chain);
  protected readonly format = linkedSignal<ListFormat>(() =>
    this.chain() === 'BTC' ? 'sparrow' : 'electrum',
  );
  protected readonly unit = linkedSignal(() => usualListUnit(this.format()));
  protected readonly units = computed(() =>
    listUnitsOf(this.format()).map((id) => ({ id, name: LIST_UNITS[id].nameOn(this.chain()) })),
  );
  protected readonly total = signal('');
  protected readonly saving = new Job<ResultOf<'ladder.saveList'>>();

  protected save(): void {
    void this.saving.run(async (task) => {
      const list = { format: this.format(), unit: this.unit(), totalSats: parseAmount(this.total()) };
      return this.host.call('ladder.saveList', { ladderId: this.ladderId(), ...list }, task);
    });
  }
}
