import { ChangeDetectionStrategy, Component, computed, effect, input, output, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatInputModule } from '@angular/material/input';
import { parseCoins } from '../../common/amounts';
import {
  birthdayAt,
  cleanGift,
  GIFT_DESIGNS,
  GIFT_LIMITS,
  type Gift,
  type GiftDesign,
} from '../../common/gift';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { dayInWords } from '../locking/lock-picker';
import { attempt } from './attempt';

const BIRTHDAYS = [
  { age: 18, label: '18th birthday' },
  { age: 21, label: '21st birthday' },
] as const;

type Birthday = (typeof BIRTHDAYS)[number];

/** What the giver writes on the card. */
@Component({
  selector: 'app-gift-card-form',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [FormsModule, MatInputModule],
  host: { class: 'card stack' },
  templateUrl: './gift-card-form.html',
  styles: `
    h2 {
      font: 600 1rem var(--font-text);
    }
    .tiles {
      --tile-width: 6rem;
    }
    .tile {
      padding-inline: 0.5rem;
      text-align: center;
    }
    .design {
      text-transform: capitalize;
    }
  `,
})
export class GiftCardForm {
  readonly network = input.required<NetworkId>();
  /** The day of the chosen birthday, in words; empty once it no longer holds. */
  readonly birthdayFound = output<string>();

  protected readonly limits = GIFT_LIMITS;
  protected readonly designs = GIFT_DESIGNS;
  protected readonly birthdays = BIRTHDAYS;
  protected readonly ticker = computed(() => NETWORKS[this.network()].ticker);

  protected readonly recipient = signal('');
  protected readonly giver = signal('');
  protected readonly occasion = signal('');
  protected readonly message = signal('');
  protected readonly design = signal<GiftDesign>('garden');
  protected readonly amount = signal('');
  protected readonly birthday = signal<Birthday | undefined>(undefined);
  protected readonly born = signal('');

  private readonly suggested = computed(() =>
    attempt(() => (this.amount().trim() ? parseCoins(this.amount()) : undefined)),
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
