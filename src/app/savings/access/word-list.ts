import { ChangeDetectionStrategy, Component, input } from '@angular/core';

@Component({
  selector: 'app-word-list',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ol aria-label="Recovery words" i18n-aria-label translate="no">
      @for (word of words(); track $index) {
        <li class="mono">{{ word }}</li>
      }
    </ol>
  `,
  styles: `
    ol {
      columns: 3 9rem;
      margin: 0;
      padding: 1rem 1.25rem;
      border-radius: 0.875rem;
      background: var(--mat-sys-surface-container);
    }
    li {
      margin-left: 2.5rem;
      padding-block: 0.375rem;
      break-inside: avoid;
      &::marker {
        color: var(--mat-sys-on-surface-variant);
      }
    }
  `,
})
export class WordList {
  readonly words = input.required<readonly string[]>();
}
