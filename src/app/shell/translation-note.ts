import { ChangeDetectionStrategy, Component } from '@angular/core';
import { RouterLink } from '@angular/router';

@Component({
  selector: 'app-translation-note',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [RouterLink],
  template: `
    <footer class="muted small" i18n>
      This text is machine-translated, and may have mistakes.
      <a routerLink="/settings">Change the language</a>
    </footer>
  `,
  styles: `
    footer {
      padding: 0 1rem 1.5rem;
      text-align: center;
    }
  `,
})
export class TranslationNote {}
