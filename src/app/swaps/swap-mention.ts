import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { SwapStore } from './swap-store';
import { STAGES } from './wording';

/** Leads from a payment in the wallet's history to the swap that it funded, if any, and so to its proof. */
@Component({
  selector: 'app-swap-mention',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [RouterLink],
  template: `
    @if (swap(); as swap) {
      <p class="small">
        <a [routerLink]="['/swap', swap.id]" i18n>Lightning: {{ stages[swap.stage].heading() }}</a>
      </p>
    }
  `,
  styles: `
    :host {
      display: contents;
    }
  `,
})
export class SwapMention {
  readonly destination = input.required<string>();

  private readonly swaps = inject(SwapStore).swaps;
  protected readonly stages = STAGES;
  protected readonly swap = computed(() =>
    this.swaps().find(({ address }) => address === this.destination()),
  );
}
