import { ChangeDetectionStrategy, Component, computed, effect, input, output, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatInputModule } from '@angular/material/input';
import { parseAmount, unitName } from '../../common/amounts';
import {
  birthdayAt,
  cleanGift,
  GIFT_DESIGNS,
  GIFT_LIMITS,
  type Gift,
  type GiftDesign,
} from '../../common/gift';
import { t } from '../../common/locale';
import type { NetworkId } from '../../common/networks';
import { dayInWords } from '../locking/lock-picker';
import { Tile, Tiles } from '../ui/tiles';
import { attempt } from './attempt';

interface Birthday {
  readonly age: number;
  readonly label: string;
}

/** What the giver writes on the card. */
@Component({
  selector: 'app-gift-card-form',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [FormsModule, MatInputModule, Tile, Tiles],
  host: { class: 'card stack' },
  templateUrl: './gift-card-form.html',
  styles: `
    h2 {
      font: 600 1rem var(--font-text);
    }
    app-tiles {
      --tile-width: 6rem;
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

  private readonly suggested = computed(() =>
    attempt(() => (this.amount().trim() ? parseAmount(this.amount()) : undefined)),
  );

  readonly gift = computed((): Gift => ({
    recipient: this.recipient(),
    giver: this.giver(),
    occasion: this.occasion(),
    message: this.message(),
    design: this.design(),
    suggestedSats: this.suggested().value,
  }));

  readonly problem = computed(
    () => this.suggested().problem ?? attempt(() => cleanGift(this.gift())).problem,
  );

  protected readonly birthdayDay = computed(() => {
    const birthday = this.birthday();
    // While its year is being typed, the field passes through the years 2, 20 and 202.
    const day = birthday && this.born() >= '1900' && birthdayAt(this.born(), birthday.age);
    return day ? dayInWords(new Date(`${day}T12:00`)) : '';
  });

  constructor() {
    effect(() => this.birthdayFound.emit(this.birthdayDay()));
  }

  protected chooseBirthday(birthday?: Birthday): void {
    const isOwnWording = this.occasion() && this.occasion() !== this.birthday()?.label;
    if (!isOwnWording) this.occasion.set(birthday?.label ?? '');
    this.birthday.set(birthday);
  }
}
