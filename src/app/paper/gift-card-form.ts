import { ChangeDetectionStrategy, Component, computed, effect, input, output, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatInputModule } from '@angular/material/input';
import { parseAmount, unitName } from '../../common/amounts';
import {
  cleanGift,
  GIFT_DESIGNS,
  GIFT_LIMITS,
  MAX_GIFTS,
  type Gift,
  type GiftDesign,
} from '../../common/gift';
import { formatGiftDay } from '../../common/gift-day';
import { giftsForBirthdays, giftsForPeople, typedBirthdayAt, type Person } from '../../common/gift-series';
import { t } from '../../common/locale';
import type { NetworkId } from '../../common/networks';
import { Tile, Tiles } from '../ui/tiles';
import { attempt } from './attempt';
import { BirthField } from './birth-field';
import { GiftPeople, NOBODY, withChange } from './gift-people';

interface Birthday {
  readonly age: number;
  readonly label: string;
}

/** What the giver writes on the card. */
@Component({
  selector: 'app-gift-card-form',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [BirthField, FormsModule, GiftPeople, MatInputModule, Tile, Tiles],
  host: { class: 'card stack' },
  templateUrl: './gift-card-form.html',
  styles: `
    h2 {
      font: 600 1rem var(--font-text);
    }
    app-tiles {
      --tile-width: 6rem;
    }
    .ages {
      display: grid;
      grid-template-columns: repeat(2, minmax(0, 1fr));
      gap: 0.75rem;
    }
    app-tile strong {
      margin-inline: -0.5rem;
      text-align: center;
    }
  `,
})
export class GiftCardForm {
  readonly network = input.required<NetworkId>();
  /** The day of the chosen birthday, in words; empty once it no longer holds. */
  readonly birthdayFound = output<string>();

  protected readonly limits = GIFT_LIMITS;
  protected readonly designs = GIFT_DESIGNS;
  protected readonly designNames: Record<GiftDesign, string> = {
    classic: t`Classic`,
    garden: t`Garden`,
    stars: t`Stars`,
    confetti: t`Confetti`,
  };
  protected readonly birthdays: readonly Birthday[] = [
    { age: 18, label: t`18th birthday` },
    { age: 21, label: t`21st birthday` },
  ];
  protected readonly unit = computed(() => unitName(this.network()));

  protected readonly recipient = signal('');
  protected readonly giver = signal('');
  protected readonly occasion = signal('');
  protected readonly message = signal('');
  protected readonly design = signal<GiftDesign>('garden');
  protected readonly amount = signal('');
  protected readonly birthday = signal<Birthday | undefined>(undefined);
  protected readonly born = signal('');
  protected readonly maxGifts = MAX_GIFTS;
  protected readonly series = signal<'one' | 'people' | 'birthdays'>('one');
  protected readonly people = signal<readonly Person[]>([NOBODY, NOBODY]);
  protected readonly firstAge = signal('');
  protected readonly lastAge = signal('');

  private readonly suggested = computed(() =>
    attempt(() => (this.amount().trim() ? parseAmount(this.amount()) : undefined)),
  );

  private readonly card = computed((): Gift => ({
    recipient: this.recipient(),
    giver: this.giver(),
    occasion: this.occasion(),
    message: this.message(),
    design: this.design(),
    suggestedSats: this.suggested().value,
  }));

  private readonly planned = computed(() =>
    attempt(() => {
      if (this.series() === 'people') return giftsForPeople(this.card(), this.people(), this.birthday()?.age);
      if (this.series() === 'one') return [cleanGift(this.card())];
      return giftsForBirthdays(this.card(), this.born(), Number(this.firstAge()), Number(this.lastAge()));
    }),
  );

  /** One, unless the giver asks for several. Those have a `day` each, if it follows from a date of birth. */
  readonly gifts = computed((): readonly Gift[] => this.planned().value ?? []);
  /** For the preview, while the form is not complete. */
  readonly draft = computed((): Gift =>
    this.series() === 'people' ? { ...this.card(), recipient: this.people()[0]?.name ?? '' } : this.card(),
  );
  readonly problem = computed(() => this.suggested().problem ?? this.planned().problem);
  /** What is only missing so far is no mistake. */
  readonly isUnfinished = computed(
    () => !this.suggested().problem && !attempt(() => cleanGift(this.draft())).problem,
  );

  private readonly birthdayDay = computed(() => {
    const birthday = this.series() === 'one' && this.birthday();
    const [only, second] = this.gifts();
    const day = birthday ? typedBirthdayAt(this.born(), birthday.age) : !second && only?.day;
    return day ? formatGiftDay(day) : '';
  });

  constructor() {
    effect(() => this.birthdayFound.emit(this.birthdayDay()));
  }

  protected setBorn(index: number, born: string): void {
    this.people.update((people) => withChange(people, index, { born }));
  }

  protected chooseBirthday(birthday?: Birthday): void {
    const isOwnWording = this.occasion() && this.occasion() !== this.birthday()?.label;
    if (!isOwnWording) this.occasion.set(birthday?.label ?? '');
    this.birthday.set(birthday);
  }
}
