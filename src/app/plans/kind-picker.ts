import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  model,
  output,
  untracked,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import type { KindOption } from '../../api/messages/vaults';
import type { SimpleKind } from '../../common/kinds';
import { t } from '../../common/locale';
import { isHeightLock } from '../../common/locks';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { dayInWords, type PickedLock } from '../locking/lock-picker';
import { Notice } from '../ui/notice';
import { Tile, Tiles } from '../ui/tiles';

/** "More options" for a new vault. Its content goes below the kinds, on Bitcoin alone. */
@Component({
  selector: 'app-kind-picker',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MatButton, Notice, Tile, Tiles],
  host: { class: 'stack' },
  templateUrl: './kind-picker.html',
  styles: `
    app-tiles {
      --tile-width: 15rem;
    }
    app-tiles:not(:last-child) {
      margin-bottom: 0.75rem;
    }
    app-tile span:last-child {
      margin-top: auto;
    }
    app-tile .saving {
      color: var(--mat-sys-primary);
      font-weight: 600;
    }
  `,
})
export class KindPicker {
  readonly network = input.required<NetworkId>();
  readonly picked = input.required<PickedLock | undefined>();
  readonly kind = model.required<SimpleKind>();
  /** The key is on a hardware wallet, which leaves no kind to choose. */
  readonly isOnDevice = input(false);
  /** Birthdays fall on any day of the month, which BIP 46 cannot hold. */
  readonly isForBirthdays = input(false);
  readonly startsOpen = input(false);
  /** The user took a date that suits the kind, as the date field holds it. */
  readonly dateChosen = output<string>();

  private readonly host = inject(HostClient);
  protected readonly words: Readonly<Record<SimpleKind, { name: string; text: string }>> = {
    classic: { name: t`Classic`, text: t`Every wallet can pay it. Dates up to 2106.` },
    segwit: { name: 'SegWit', text: t`Other wallets can import it. Dates up to 2037.` },
    taproot: { name: 'Taproot', text: t`Some older wallets cannot pay it. Dates up to 2037.` },
    bip46: { name: 'BIP 46', text: t`JoinMarket’s form. Only the first of a month.` },
  };
  protected readonly options = new Job<readonly KindOption[]>();
  protected readonly offered = computed(() =>
    this.options.value()?.filter(({ kind }) => kind !== 'bip46' || !this.isForBirthdays()),
  );
  protected readonly isOffered = computed(() => NETWORKS[this.network()].chain === 'BTC');

  /** Why the chosen kind cannot hold the picked lock. */
  readonly problem = computed(() =>
    this.isOnDevice() ? undefined : this.options.value()?.find(({ kind }) => kind === this.kind())?.problem,
  );

  protected readonly nextFirstOfMonth = computed(() => {
    const locktime = this.picked()?.locktime ?? 0;
    if (this.kind() !== 'bip46' || isHeightLock(locktime)) return undefined;
    const day = new Date(locktime * 1000);
    return dayInWords(new Date(day.getUTCFullYear(), day.getUTCMonth() + 1));
  });

  constructor() {
    effect(() => {
      const params = { network: this.network(), locktime: this.picked()?.locktime };
      if (!this.isOffered()) this.kind.set('classic');
      untracked(() => void this.options.run((task) => this.host.call('vault.kinds', params, task)));
    });
  }
}
