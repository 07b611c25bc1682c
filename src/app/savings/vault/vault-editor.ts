import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import type { ParamsOf } from '../../../api/messages';
import type { VaultCard } from '../../../api/messages/savings';
import { amountAsTyped } from '../../../common/amounts';
import { t } from '../../../common/locale';
import { HostClient } from '../../host/host-client';
import { Job } from '../../host/job';
import { ErrorNotice } from '../../ui/error-notice';
import { DetailsFields } from '../details-fields';

@Component({
  selector: 'app-vault-editor',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [DetailsFields, ErrorNotice, FormsModule, MatButton],
  template: `
    <form class="card stack" (ngSubmit)="save(details)">
      <h2 i18n>Name and goal</h2>
      <app-details-fields #details [network]="card().network" [label]="card().label" [goal]="goal()" />
      <div class="actions">
        <button matButton="tonal" i18n>Save</button>
        <button matButton type="button" (click)="toggleArchived()">
          @if (card().archived) {
            <ng-container i18n>Take out of the archive</ng-container>
          } @else {
            <ng-container i18n>Archive</ng-container>
          }
        </button>
        <span class="muted small" role="status">{{ changing.value() }}</span>
      </div>
      <app-error [error]="changing.error()" />
    </form>
  `,
})
export class VaultEditor {
  readonly card = input.required<VaultCard>();

  private readonly host = inject(HostClient);

  protected readonly changing = new Job<string>();
  protected readonly goal = computed(() => {
    const { goalSats } = this.card();
    return goalSats ? amountAsTyped(goalSats) : '';
  });

  protected save(details: DetailsFields): void {
    this.change(t`Saved.`, () => {
      const { label, goalSats = null } = details.read();
      return { label, goalSats };
    });
  }

  protected toggleArchived(): void {
    const archived = !this.card().archived;
    this.change(
      archived ? t`Archived. It is still watched, and counted in the totals.` : t`Back among your vaults.`,
      () => ({ archived }),
    );
  }

  private change(outcome: string, read: () => Omit<ParamsOf<'savings.change'>, 'savedId'>): void {
    this.changing.reset();
    void this.changing.run(async (task) => {
      await this.host.call('savings.change', { savedId: this.card().id, ...read() }, task);
      return outcome;
    });
  }
}
