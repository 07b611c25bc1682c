import { ChangeDetectionStrategy, Component, input, model } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatInputModule } from '@angular/material/input';
import { t } from '../../common/locale';
import { NETWORKS, REAL_NETWORK_IDS, type NetworkId } from '../../common/networks';

@Component({
  selector: 'app-network-select',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [FormsModule, MatInputModule],
  host: { class: 'stack' },
  template: `
    <mat-form-field>
      <mat-label>{{ label() }}</mat-label>
      <select matNativeControl [(ngModel)]="network">
        @for (group of groups; track group.label) {
          @if (within(group.isTest); as ids) {
            <optgroup [label]="group.label">
              @for (id of ids; track id) {
                <option [value]="id">{{ networks[id].label }}</option>
              }
            </optgroup>
          }
        }
      </select>
    </mat-form-field>
  `,
})
export class NetworkSelect {
  readonly network = model.required<NetworkId>();
  readonly label = input(t`Network`);
  readonly choices = input(REAL_NETWORK_IDS);

  protected readonly networks = NETWORKS;
  protected readonly groups = [
    { label: t`Real money`, isTest: false },
    { label: t`Test networks`, isTest: true },
  ];

  protected within(isTest: boolean): NetworkId[] | undefined {
    const ids = this.choices().filter((id) => NETWORKS[id].isTest === isTest);
    return ids.length > 0 ? ids : undefined;
  }
}
