import { ChangeDetectionStrategy, Component, model } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton, MatIconButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { mdiClose } from '@mdi/js';
import { GIFT_LIMITS, MAX_GIFTS } from '../../common/gift';
import type { Person } from '../../common/gift-series';
import { t } from '../../common/locale';
import { Icon } from '../ui/icon';

export const NOBODY: Person = { name: '', born: '' };

export function withChange(people: readonly Person[], index: number, change: Partial<Person>): Person[] {
  return people.map((person, at) => (at === index ? { ...person, ...change } : person));
}

/** The names, when each of several people gets a gift. */
@Component({
  selector: 'app-gift-people',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [FormsModule, Icon, MatButton, MatIconButton, MatInputModule],
  host: { class: 'stack' },
  template: `
    @for (person of people(); track $index) {
      <mat-form-field>
        <mat-label i18n>Name {{ $index + 1 }}</mat-label>
        <input
          matInput
          dir="auto"
          autocomplete="off"
          [maxlength]="maxLength"
          [ngModel]="person.name"
          (ngModelChange)="rename($index, $event)"
        />
        @if (people().length > 2) {
          <button
            matIconButton
            matSuffix
            type="button"
            [attr.aria-label]="removal($index)"
            (click)="remove($index)"
          >
            <app-icon [path]="removeIcon" />
          </button>
        }
      </mat-form-field>
    }
    @if (people().length < maxGifts) {
      <div class="actions">
        <button matButton="outlined" type="button" (click)="add()" i18n>Add another person</button>
      </div>
    }
  `,
})
export class GiftPeople {
  readonly people = model.required<readonly Person[]>();

  protected readonly maxLength = GIFT_LIMITS.recipient;
  protected readonly maxGifts = MAX_GIFTS;
  protected readonly removeIcon = mdiClose;

  protected removal(index: number): string {
    return t`Remove person ${index + 1}`;
  }

  protected rename(index: number, name: string): void {
    this.people.update((people) => withChange(people, index, { name }));
  }

  protected add(): void {
    this.people.update((people) => [...people, NOBODY]);
  }

  protected remove(index: number): void {
    this.people.update((people) => people.filter((_, at) => at !== index));
  }
}
