import { computed, inject, linkedSignal, type Signal } from '@angular/core';
import type { BalanceView, LockState, VaultView } from '../../api/messages/vaults';
import type { Deposit } from '../../common/deposits';
import { DAY, isHeightLock } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { keepFresh } from '../host/keep-fresh';
import { SettingsStore } from '../host/settings-store';
import { isPlainLock } from '../plans/access';
import { afterLook, type Arrivals } from './arrivals';

export interface DepositAddress {
  readonly network: NetworkId;
  readonly address: string;
}

/** What a page that already watches the address has seen. Each field is absent while it is not known. */
export interface DepositFeed {
  readonly deposits?: readonly Deposit[];
  readonly isUnlocked?: boolean;
}

interface Inputs {
  readonly target: Signal<DepositAddress>;
  readonly vault: Signal<VaultView | undefined>;
  readonly feed: Signal<DepositFeed | undefined>;
}

/** Stands in until the chain has spoken. Only dates count: a height cannot be told from a clock. */
function hasUnlockedByClock({ ways }: VaultView): boolean {
  const hasPassed = (locktime: number): boolean => !isHeightLock(locktime) && locktime < Date.now() / 1000;
  return (
    ways.some(({ locktime }) => locktime > 0) &&
    ways.every(({ locktime, delay }) => !delay && (locktime === 0 || hasPassed(locktime)))
  );
}

/**
 * Watches the one address that is shown, and none of a vault's others, which would cost requests and tell the
 * servers more. With a feed it asks nobody. Make it in a field: it ends with its component.
 */
export class DepositWatch {
  private readonly host = inject(HostClient);
  private readonly settings = inject(SettingsStore).current;

  readonly looking = new Job<BalanceView>();
  readonly isFed = computed(() => this.inputs.feed() !== undefined);
  readonly isSetOffline = computed(
    () => this.settings().mode === 'offline' && this.inputs.target().network !== 'practice',
  );

  /** Whatever is known goes when this changes, so that one address's coins never show under another. */
  private readonly subject = computed(
    () => `${this.inputs.target().network} ${this.inputs.target().address}`,
  );
  private readonly seen = linkedSignal<string, { balance?: BalanceView; lock?: LockState }>({
    source: this.subject,
    computation: () => ({}),
  });

  readonly warnings = computed(() => this.seen().balance?.warnings ?? []);
  readonly arrivals = linkedSignal<{ subject: string; deposits?: readonly Deposit[] }, Arrivals | undefined>({
    source: () => ({
      subject: this.subject(),
      deposits: (this.inputs.feed() ?? this.seen().balance)?.deposits,
    }),
    computation: ({ subject, deposits }, previous) => {
      const before = previous?.source.subject === subject ? previous.value : undefined;
      return deposits ? afterLook(before, deposits) : before;
    },
  });
  readonly isUnlocked = computed(() => {
    const vault = this.inputs.vault();
    const byChain = this.inputs.feed()?.isUnlocked ?? this.seen().lock?.unlocked;
    if (!vault) return false;
    return isPlainLock(vault) && byChain !== undefined ? byChain : hasUnlockedByClock(vault);
  });

  readonly refresh = keepFresh(
    () => [this.subject(), this.isFed(), this.isSetOffline()],
    async () => (this.isFed() || this.isSetOffline() ? 'done' : this.look()),
  );

  constructor(private readonly inputs: Inputs) {}

  private async look(): Promise<void> {
    const { network, address } = this.inputs.target();
    const [subject, vault, known] = [this.subject(), this.inputs.vault(), this.seen().lock];
    const mayChange = !known || (!known.unlocked && known.secondsLeft < DAY);
    await this.looking.run(async (task) => {
      const [balance, lock] = await Promise.all([
        this.host.call('address.balance', { network, address }, task),
        vault && isPlainLock(vault) && mayChange
          ? this.host.call('vault.lockState', { vaultId: vault.vaultId }, task).catch(() => known)
          : known,
      ]);
      if (subject === this.subject() && !task.signal?.aborted) this.seen.set({ balance, lock });
      return balance;
    });
  }
}
