import { ChangeDetectionStrategy, Component, input } from '@angular/core';

/** Where the user is in a sequence. It only informs: the screen's own buttons move on. */
@Component({
  selector: 'app-steps',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ol aria-label="Steps" i18n-aria-label>
      @for (name of names(); track name) {
        <li [class.reached]="$index <= current()" [attr.aria-current]="$index === current() ? 'step' : null">
          {{ name }}
        </li>
      }
    </ol>
  `,
  styles: `
    ol {
      display: flex;
      gap: 0.375rem;
      padding: 0;
      list-style: none;
      color: var(--mat-sys-on-surface-variant);
      font-size: clamp(0.8125rem, 3vw, 1rem);
    }
    li {
      flex: 1;
    }
    li::before {
      content: '';
      display: block;
      margin-bottom: 0.375rem;
      border: 3px solid var(--mat-sys-outline-variant);
      border-radius: 3px;
    }
    .reached::before {
      border-color: var(--mat-sys-primary);
    }
    [aria-current] {
      color: var(--mat-sys-primary);
      font-weight: 600;
    }
  `,
})
export class Steps {
  readonly names = input.required<readonly string[]>();
  /** Counted from 0. */
  readonly current = input.required<number>();
}
