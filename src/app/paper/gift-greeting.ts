import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { mdiGiftOutline } from '@mdi/js';
import type { VaultView } from '../../api/messages/vaults';
import { formatGiftDay, provenDay } from '../../common/gift-day';
import { Icon } from '../ui/icon';

@Component({
  selector: 'app-gift-greeting',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Icon],
  template: `
    @if (vault().gift; as gift) {
      <section class="card stack tight" aria-label="Gift message" i18n-aria-label>
        <app-icon [path]="giftIcon" />
        @if (gift.occasion) {
          <p class="lead" dir="auto">{{ gift.occasion }}</p>
        }
        <h2 class="figure">
          @if (gift.recipient) {
            <ng-container i18n
              >For <bdi>{{ gift.recipient }}</bdi></ng-container
            >
          } @else {
            <ng-container i18n>A gift for you</ng-container>
          }
        </h2>
        @if (gift.message) {
          <p class="message" dir="auto">{{ gift.message }}</p>
        }
        @if (gift.giver) {
          <p class="lead" i18n>
            From <bdi>{{ gift.giver }}</bdi>
          </p>
        }
        @if (day(); as day) {
          <p i18n>
            Opening day: <strong>{{ day }}</strong>
          </p>
        }
      </section>
    }
  `,
  styles: `
    :host {
      display: contents;
    }
    section.card {
      align-items: center;
      overflow: hidden;
      border-color: transparent;
      background: var(--mat-sys-tertiary-container);
      color: var(--mat-sys-on-tertiary-container);
      text-align: center;
      overflow-wrap: anywhere;
    }
    .lead,
    .figure {
      color: inherit;
    }
    .message {
      max-width: min(100%, 36rem);
      font-size: 1.25rem;
      white-space: pre-line;
      unicode-bidi: plaintext;
    }
  `,
})
export class GiftGreeting {
  readonly vault = input.required<VaultView>();
  protected readonly giftIcon = mdiGiftOutline;
  protected readonly day = computed(() => {
    const day = provenDay(this.vault().gift?.day, this.vault().locktime);
    return day && formatGiftDay(day);
  });
}
