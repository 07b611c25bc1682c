/** A session's wallet: whether it is open, who is watching, and what must go when it locks. */
import { hex } from '@scure/base';
import type { Vault } from '../../bitcoin/vault/vault';
import type { Certificate } from '../../certificate/certificate';
import { hasCode, toErrorInfo } from '../../common/errors';
import type { NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';
import type { Redemption } from '../../wallet/redeem/redemption';
import { hasWallet, overview, type Wallet, type WalletEvent, type WalletPorts } from '../../wallet/savings';
import type { ExitRecord } from '../../wallet/savings/file/exits';
import type { Held } from '../held';
import type { Host } from '../host';
import type { UpdateOf } from '../messages';
import type { News, WalletStatus } from '../messages/savings';
import { BackgroundSync, type SyncScope } from './background-sync';
import { IdleWatch } from './idle';
import { newsOf } from './news';
import { problems } from './problems';

type Watcher = (update: UpdateOf<'wallet.watch'>) => void;

/** What the wallet uses of the session that holds it. */
interface SessionParts {
  readonly host: Host;
  readonly vaults: Held<Certificate>;
  readonly redemptions: Held<Redemption>;
  readonly swaps: { followWallet(): void };
  explorer(network: NetworkId): Explorer;
  keepExitsGoing(records: readonly ExitRecord[]): void;
}

export interface OpenWallet {
  readonly wallet: Wallet;
  readonly closing: AbortController;
  readonly sync: BackgroundSync;
  readonly idle: IdleWatch;
  /** The output scripts of the vaults whose keys have been taken out. They are the same on either chain. */
  readonly lent: Set<string>;
  /** The positions to ask for. Set only once the page has been allowed to see the words. */
  quiz?: readonly number[];
}

export class Savings {
  private open?: OpenWallet;
  private readonly watchers = new Set<Watcher>();
  /** Counts the times that it was told to lock, so that an unlock which was under way does not undo that. */
  private locks = 0;

  constructor(private readonly session: SessionParts) {}

  get ports(): WalletPorts {
    const { host } = this.session;
    return { storage: host.walletStorage, workers: host.workers, clock: host, cost: host.passwordCost };
  }

  get wallet(): Wallet | undefined {
    return this.open?.wallet;
  }

  /** Resolves when `signal` aborts. */
  async watch(watcher: Watcher, signal?: AbortSignal): Promise<void> {
    const ended = new Promise((resolve) => signal?.addEventListener('abort', resolve));
    this.watchers.add(watcher);
    await this.publish();
    await ended;
    this.watchers.delete(watcher);
  }

  async unlock(opening: (ports: WalletPorts) => Promise<Wallet>): Promise<Wallet> {
    const { locks } = this;
    // A failure may mean that another window has made or removed the wallet.
    const wallet = await opening(this.ports).catch(async (error: unknown) => {
      await this.publish();
      throw error;
    });
    if (locks !== this.locks) {
      wallet.close();
      await this.publish();
      throw problems.locked();
    }
    this.close();
    const closing = new AbortController();
    const lock = (): void => void this.lock();
    const sync = new BackgroundSync(wallet, {
      signal: closing.signal,
      explorer: (network) => this.session.explorer(network),
      onChange: (events) => closing.signal.aborted || this.announce(wallet, events),
      onPasswordChanged: lock,
    });
    const idle = new IdleWatch(() => this.session.host.now(), lock);
    this.open = { wallet, closing, sync, idle, lent: new Set() };
    await this.publish();
    // After the answer, so that the cached figures are on their way first.
    setTimeout(() => void sync.run());
    return wallet;
  }

  lock(): Promise<void> {
    this.locks++;
    this.close();
    return this.publish();
  }

  noteActivity(): void {
    this.open?.idle.noteActivity();
  }

  async sync(scope?: SyncScope): Promise<void> {
    await this.open?.sync.run(scope);
  }

  /** Throws if the wallet is locked. */
  get opened(): OpenWallet {
    if (!this.open) throw problems.locked();
    return this.open;
  }

  /** Runs `work` with a task that locking cancels too, and then tells the watchers what has changed. */
  async change<T>(task: Task, work: (wallet: Wallet, task: Task) => Promise<T>): Promise<T> {
    const { wallet, closing } = this.opened;
    const either = new AbortController();
    const abort = (): void => either.abort();
    const signals = [task.signal, closing.signal];
    for (const signal of signals) signal?.addEventListener('abort', abort);
    try {
      return await work(wallet, { ...task, signal: either.signal });
    } catch (error) {
      // A mistyped password has this code too, but then the wallet can still be read.
      if (hasCode(error, 'WRONG_PASSWORD')) await wallet.refresh().catch(() => this.lock());
      throw error;
    } finally {
      for (const signal of signals) signal?.removeEventListener('abort', abort);
      await this.publish();
    }
  }

  /** Whatever the session holds of these vaults is forgotten when the wallet locks. */
  lend(vaults: readonly Pick<Vault, 'addresses'>[]): void {
    const { lent } = this.opened;
    for (const { outputScript } of vaults.flatMap(({ addresses }) => addresses))
      lent.add(hex.encode(outputScript));
  }

  /** Throws if the wallet has locked while the redemption was being prepared. */
  hold(redemption: Redemption): string {
    const { lent } = this.opened;
    for (const script of spentScripts(redemption)) lent.add(script);
    return this.session.redemptions.add(redemption);
  }

  async publish(): Promise<void> {
    this.session.swaps.followWallet();
    const stored = this.open ? undefined : await this.storedStatus();
    const { open } = this;
    const status: WalletStatus | undefined = open
      ? { state: 'open', overview: overview(open.wallet), sync: open.sync.state }
      : stored;
    if (status) for (const watcher of this.watchers) watcher({ status });
  }

  private async storedStatus(): Promise<WalletStatus> {
    try {
      return { state: (await hasWallet(this.ports.storage)) ? 'locked' : 'none' };
    } catch (error) {
      return { state: 'unavailable', error: toErrorInfo(error) };
    }
  }

  private announce(wallet: Wallet, events: readonly WalletEvent[]): void {
    void this.publish();
    this.tell(newsOf(wallet, events));
  }

  /** Shows news on whichever screen is up, and its titles through the system. */
  tell(news: readonly News[]): void {
    if (news.length === 0) return;
    for (const watcher of this.watchers) watcher({ news });
    for (const title of new Set(news.map(({ title }) => title))) this.session.host.desktop?.notify(title);
  }

  private close(): void {
    if (!this.open) return;
    const { wallet, closing, idle, lent } = this.open;
    this.open = undefined;
    closing.abort();
    idle.stop();
    this.session.keepExitsGoing(wallet.content.exits);
    wallet.close();
    this.session.vaults.forget(({ vault }) =>
      vault.addresses.some(({ outputScript }) => lent.has(hex.encode(outputScript))),
    );
    this.session.redemptions.forget((redemption) =>
      spentScripts(redemption).some((script) => lent.has(script)),
    );
  }
}

function spentScripts({ drafts }: Redemption): string[] {
  return drafts.flatMap(({ inputs }) => inputs.map(({ from }) => hex.encode(from.outputScript)));
}
