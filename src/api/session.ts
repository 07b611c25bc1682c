/** What a host keeps for its user while the app runs. */
import type { Certificate } from '../certificate/certificate';
import { localeFor, setLocale, type Locale } from '../common/locale';
import { cancelled } from '../common/errors';
import type { NetworkId } from '../common/networks';
import { openExplorer, type Explorer } from '../explorer';
import { PracticeChain } from '../wallet/practice';
import type { Redemption } from '../wallet/redeem/redemption';
import { isRunning, type ExitRecord } from '../wallet/savings/file/exits';
import type { OpenedExit } from './exit-session';
import { Held } from './held';
import type { HeldPsbt } from './held-psbt';
import type { Host, Question } from './host';
import { Savings } from './savings/savings';
import { SettingsFile, type Settings } from './settings-file';
import { Swaps } from './swaps/swaps';

export class Session {
  readonly vaults = new Held<Certificate>('vault');
  readonly redemptions = new Held<Redemption>('redemption');
  readonly savings: Savings = new Savings(this);
  readonly swaps: Swaps = new Swaps(this);
  readonly exits = new Map<string, OpenedExit>();
  readonly psbts = new Held<HeldPsbt>('PSBT');
  /** By vault id: how far the user asked to follow a ranged descriptor. */
  readonly ranges = new Map<string, number>();
  readonly practice: PracticeChain;
  private readonly explorers = new Map<NetworkId, Explorer>();

  private constructor(
    readonly host: Host,
    readonly settings: SettingsFile,
  ) {
    this.practice = new PracticeChain(() => host.now());
  }

  static async start(host: Host): Promise<Session> {
    const session = new Session(host, await SettingsFile.load(host.settingsStore));
    await session.followLocale();
    return session;
  }

  /** Ask again for each piece of work: a change of settings closes the old one. */
  explorer(network: NetworkId): Explorer {
    if (network === 'practice') return this.practice.explorer;
    const { mode, proxy, sources } = this.settings.current;
    const explorer =
      this.explorers.get(network) ??
      openExplorer({
        network,
        mode,
        sources: sources.filter((source) => source.network === network),
        transport: this.host.transport(proxy ?? undefined),
        now: () => this.host.now(),
      });
    this.explorers.set(network, explorer);
    return explorer;
  }

  /** Changes who is contacted. Connections made under the old settings end. */
  async reconnect(change: (settings: Settings) => Settings): Promise<void> {
    await this.settings.update(change);
    this.close();
    void this.savings.sync();
  }

  /** Errors, dialogs and printed pages are written here in the host, in the same language as the page. */
  async followLocale(): Promise<void> {
    const chosen = (): Locale => {
      const { language, unit } = this.settings.current;
      return localeFor(this.host.systemLocale(), language, unit);
    };
    const translations = chosen().language === 'en' ? undefined : await import('../common/catalogue');
    // The settings may have changed again during that wait.
    setLocale(chosen(), translations?.catalogueFor(chosen().language) ?? new Map());
    this.host.onLocale?.();
  }

  /** The wallet is locking, and its sync will no longer take these further. */
  keepExitsGoing(records: readonly ExitRecord[]): void {
    for (const record of records) if (!isRunning(record)) this.exits.delete(record.id);
    const running = records.filter(isRunning);
    // The sync has loaded most of this code. If a browser cannot fetch the rest, the next unlock goes on.
    if (running.length > 0)
      import('./exits').then(({ takeOver }) => takeOver(this, running)).catch(() => undefined);
  }

  /** Closing the app now would leave coins half unrolled. */
  get isUnrolling(): boolean {
    const records = this.savings.wallet?.content.exits ?? [];
    const unstored = [...this.exits].filter(([id]) => !records.some((record) => record.id === id));
    return [
      ...records.filter(isRunning),
      ...unstored.flatMap(([, exit]) => (exit.isApproved ? exit : [])),
    ].some(({ stage }) => stage === 'unrolling');
  }

  /** Throws `CANCELLED` unless the user agrees. */
  async confirm(question: Question): Promise<void> {
    if (!(await this.host.confirm(question))) throw cancelled();
  }

  close(): void {
    for (const explorer of this.explorers.values()) explorer.close();
    this.explorers.clear();
  }
}
