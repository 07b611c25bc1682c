import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  output,
  signal,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { MatInputModule } from '@angular/material/input';
import type { PlanForm } from '../../api/messages/plans';
import type { NetworkId } from '../../common/networks';
import { DeviceKeyField } from '../device/device-key-field';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { ErrorNotice } from '../ui/error-notice';
import { Tile, Tiles } from '../ui/tiles';
import { Verbatim } from '../ui/verbatim';
import type { ChosenTerms } from './plan-terms';

/** For each party: a key made here, or the public half of one that they have. */
@Component({
  selector: 'app-plan-keys',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    DeviceKeyField,
    ErrorNotice,
    FormsModule,
    MatButton,
    MatCheckbox,
    MatInputModule,
    Tile,
    Tiles,
    Verbatim,
  ],
  host: { class: 'stack' },
  templateUrl: './plan-keys.html',
  styles: `
    app-tiles {
      --tile-width: 13rem;
    }
  `,
})
export class PlanKeys {
  readonly network = input.required<NetworkId>();
  readonly terms = input.required<ChosenTerms>();
  readonly chosen = output<PlanForm>();
  readonly back = output();

  private readonly host = inject(HostClient);
  protected readonly checking = new Job<unknown>();

  /** Every plan's ways name the parties in the order of its roles. */
  protected readonly names = computed(
    () => [...new Set(this.terms().ways.flatMap(({ parties }) => parties.map(({ name }) => name)))],
    { equal: (a, b) => a.join() === b.join() },
  );
  protected readonly keys = linkedSignal(() => this.names().map((): string | null => null));
  /** By name, the parties whose field takes a device's export. */
  protected readonly onDevice = signal<ReadonlySet<string>>(new Set());

  protected setOnDevice(name: string, position: number, isOn: boolean): void {
    this.onDevice.update((names) => new Set([...names, name].filter((each) => each !== name || isOn)));
    this.setKey(position, '');
  }

  protected setKey(position: number, key: string | null): void {
    this.checking.reset();
    this.keys.update((keys) => keys.map((old, at) => (at === position ? key : old)));
  }

  protected async goOn(): Promise<void> {
    const draft = { network: this.network(), plan: this.terms().plan, keys: this.keys() };
    if (await this.checking.run((task) => this.host.call('plan.preview', draft, task)))
      this.chosen.emit(draft);
  }
}
