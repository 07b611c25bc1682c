import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Gift } from '../../common/gift';
import { t } from '../../common/locale';
import type { PickedLock } from '../locking/lock-picker';
import { LockTime } from '../ui/lock-time';

export interface DatedGift {
  readonly gift: Gift;
  readonly picked: PickedLock;
}

/** "Sam, 18th birthday". */
export function giftName({
  recipient,
  occasion,
}: Partial<Pick<Gift, 'recipient' | 'occasion'>> = {}): string {
  return [recipient, occasion].filter(Boolean).join(', ') || t`A gift with no name`;
}

/** Gifts that are about to be made, each with its day. */
@Component({
  selector: 'app-gift-rows',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [LockTime],
  template: `
    <dl class="facts">
      @for (row of rows(); track $index) {
        <div>
          <dt>
            <bdi>{{ giftName(row.gift) }}</bdi>
          </dt>
          <dd>
            <app-lock-time [lock]="row.picked" />
            @switch (row.picked.concern?.code) {
              @case ('LOCK_IN_PAST') {
                <p class="field-error" i18n>That has passed, so this gift will be open from the start.</p>
              }
              @case ('LOCK_TOO_FAR') {
                <p class="field-error" i18n>That is over 25 years away.</p>
              }
            }
          </dd>
        </div>
      }
    </dl>
  `,
  styles: `
    .facts > div dt {
      flex: 1 1 14rem;
      min-width: 0;
    }
  `,
})
export class GiftRows {
  readonly rows = input.required<readonly DatedGift[]>();
  protected readonly giftName = giftName;
}
