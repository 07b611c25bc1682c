import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { CopyButton } from './copy-button';

/** An address in groups of four, for comparing by eye. The gaps are not characters, so it copies whole. */
@Component({
  selector: 'app-address',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [CopyButton],
  host: { class: 'stack tight' },
  template: `
    <p class="mono" translate="no">
      @for (group of groups(); track $index) {
        <span>{{ group }}</span>
      }
    </p>
    @if (copyable()) {
      <app-copy-button [text]="address()" label="Copy address" i18n-label />
    }
  `,
  styles: `
    :host.stack {
      gap: 0.75rem;
    }
    p {
      user-select: all;
    }
    span {
      display: inline-block;
      margin-right: 0.45em;
    }
  `,
})
export class Address {
  readonly address = input.required<string>();
  readonly copyable = input(true);
  protected readonly groups = computed(() => this.address().match(/^\w+:|.{1,4}/g) ?? []);
}
