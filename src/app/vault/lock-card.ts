import { ChangeDetectionStrategy, Component, computed, inject, input, linkedSignal } from '@angular/core';
import { mdiLockOpenVariantOutline, mdiLockOutline } from '@mdi/js';
import type { LockState, VaultView } from '../../api/messages/vaults';
import { describeWay } from '../../common/kinds';
import { t } from '../../common/locale';
import { formatDuration, isHeightLock } from '../../common/locks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { keepFresh } from '../host/keep-fresh';
import { accessInWords, isPlainLock, ownWays } from '../plans/access';
import { Icon } from '../ui/icon';
import { LockTime } from '../ui/lock-time';

/** The countdown. Only the chain can say "unlocked"; the computer's clock stands in for an estimate, and says so. */
@Component({
  selector: 'app-lock-card',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Icon, LockTime],
  host: { class: 'card stack', '[class.unlocked]': 'isUnlocked()' },
  template: `
    <div class="row spread">
      <h2>
        @if (isPlain()) {
          <ng-container i18n>Lock</ng-container>
        } @else {
          <ng-container i18n>Access</ng-container>
        }
      </h2>
      <app-icon [path]="icon()" />
    </div>
    <div class="stack tight">
      <p class="figure" data-testid="lock-state" aria-live="polite">{{ countdown() }}</p>
      @if (isPlain()) {
        <p class="small">
          @if (isUnlocked()) {
            <ng-container i18n>Open since <app-lock-time [lock]="vault()" /></ng-container>
          } @else if (isHeightLock(vault().locktime)) {
            <ng-container i18n>Opens at <app-lock-time [lock]="vault()" /></ng-container>
          } @else {
            <ng-container i18n>Opens on <app-lock-time [lock]="vault()" /></ng-container>
          }
        </p>
      } @else {
        <p class="small">{{ ways() }}.</p>
      }
      @if (vault().gift && isPlain() && vault().key !== 'absent' && state()) {
        <p class="small">
          @if (isUnlocked()) {
            <ng-container i18n
              >To take the coins, get a wallet app and ask it for an address. Then choose
              Redeem.</ng-container
            >
          } @else {
            <ng-container i18n
              >Until then, just keep the certificate safe. The coins never expire.</ng-container
            >
          }
        </p>
      }
      @if (!state() && checking.lastError()) {
        <p class="muted small">
          @if (isPlain()) {
            <ng-container i18n>
              This goes by the computer's clock, because the blockchain could not be asked.
            </ng-container>
          } @else {
            <ng-container i18n> The blockchain could not be asked. </ng-container>
          }
        </p>
      }
    </div>
    <ng-content />
  `,
  styles: `
    :host(.unlocked) {
      border-color: transparent;
      background: var(--mat-sys-primary-container);
    }
    app-icon {
      color: var(--mat-sys-primary);
    }
  `,
})
export class LockCard {
  readonly vault = input.required<VaultView>();
  /** No deposit is confirmed, so a waiting period has nothing to count from. */
  readonly areClocksIdle = input(false);

  private readonly host = inject(HostClient);
  protected readonly checking = new Job<LockState>();
  readonly state = linkedSignal<VaultView, LockState | undefined>({
    source: this.vault,
    computation: () => undefined,
  });

  readonly isUnlocked = computed(() => this.state()?.unlocked === true);
  readonly refresh = keepFresh(this.vault, () => this.check());

  protected readonly isPlain = computed(() => isPlainLock(this.vault()));
  protected readonly ways = computed(() =>
    ownWays(this.vault())
      .map((way) => describeWay(way))
      .join(t`; or `),
  );
  protected readonly icon = computed(() => (this.isUnlocked() ? mdiLockOpenVariantOutline : mdiLockOutline));
  protected readonly isHeightLock = isHeightLock;

  protected readonly countdown = computed(() => {
    const [state, { unlocksAt }] = [this.state(), this.vault()];
    const ways = ownWays(this.vault());
    const isIdle = this.areClocksIdle() && ways.length > 0 && ways.every(({ delay }) => delay);
    if (isIdle && state?.unlocked === false) return t`The wait has not started`;
    if (state) return accessInWords(this.vault(), state);
    if (!this.checking.lastError()) return t`Checking…`;
    if (unlocksAt === undefined || !this.isPlain()) return t`Not known`;
    const secondsLeft = unlocksAt - Date.now() / 1000;
    return secondsLeft > 0 ? t`About ${formatDuration(secondsLeft)} to go` : t`Probably open`;
  });

  private async check(): Promise<void> {
    const { vaultId } = this.vault();
    const state = await this.checking.run((task) => this.host.call('vault.lockState', { vaultId }, task));
    if (state) this.state.set(state);
  }
}
