/**
 * Judges the wallet by what the user approved and was shown, and by what the nodes hold. It shares no code with the
 * wallet's own bookkeeping, and never reads the wallet's file.
 */
import { hex } from '@scure/base';
import { outpointKey, type Outpoint } from '../../../bitcoin/outpoint';
import type { Draft } from '../../../bitcoin/spend/drafts';
import { sumSats } from '../../../common/amounts';
import type { Entry } from '../../../explorer/testing/mempools';
import type { Network } from './network';

const DAY_MS = 86_400_000;
/** How long a transaction is sent again: when no node ever had it, and when one did. */
const DEADLINE_MS = { untaken: 14 * DAY_MS, taken: 28 * DAY_MS };

export interface Card {
  readonly state: string;
  readonly amountSats: bigint;
  readonly isPartial: boolean;
  readonly txids: readonly string[];
}

interface Moment {
  readonly at: number;
  /** Orders events that the clock does not. */
  readonly serial: number;
}

/** One press of "Pay". */
interface Intent extends Moment {
  readonly wasWarned: boolean;
  readonly parts: ReadonlySet<string>;
}

type Outputs = readonly { readonly script: Uint8Array; readonly value: bigint }[];

const outputsOf = ({ outputs }: Draft): Outputs =>
  outputs.map(({ outputScript, valueSats }) => ({ script: outputScript, value: valueSats }));
const coinsKey = (inputs: readonly Outpoint[]) => inputs.map(outpointKey).sort().join();
/** Names a transaction, signed or not. */
const termsKey = (inputs: readonly Outpoint[], outputs: Outputs) =>
  [coinsKey(inputs), ...outputs.map(({ script, value }) => `${hex.encode(script)}=${value}`)].join(' ');

export class BrokenRule extends Error {}

function insist(holds: unknown, rule: string, details: string): asserts holds {
  if (!holds) throw new BrokenRule(`${rule}: ${details}`);
}

export class Oracle {
  private serial = 0;
  private readonly intents: Intent[] = [];
  /** The latest for each transaction, by its terms. */
  private readonly approvals = new Map<string, Moment>();
  /** By txid. */
  private readonly stops = new Map<string, Moment>();
  /** When the wallet first called each part paid. */
  private readonly shownPaidAt = new Map<string, number>();
  /** The most that the vaults may have held since the wallet last looked. */
  private ceilingSats = 0n;
  private readonly calledFailed = new Set<string>();
  private faultySend?: BrokenRule;

  constructor(
    private readonly network: Network,
    private readonly scripts: { readonly vaults: readonly string[]; readonly payees: readonly string[] },
    private readonly now: () => number,
  ) {}

  approvedPayment(drafts: readonly Draft[], wasWarned: boolean): void {
    const parts = new Set(drafts.flatMap((draft) => this.partOf(draft.inputs, outputsOf(draft)) ?? []));
    this.intents.push({ ...this.moment(), wasWarned, parts });
    this.approvedSpeedUp(drafts);
  }

  approvedSpeedUp(drafts: readonly Draft[]): void {
    for (const draft of drafts) this.approvals.set(termsKey(draft.inputs, outputsOf(draft)), this.moment());
  }

  stopped({ txids }: Card): void {
    for (const txid of txids) this.stops.set(txid, this.moment());
  }

  /** The pool swallows what a source throws, so a fault is kept for the next check. */
  walletSends({ txid, inputs, outputs }: Entry): void {
    const approval = this.approvals.get(termsKey(inputs, outputs));
    const ageMs = this.now() - (approval?.at ?? 0);
    const fault =
      (!approval && 'the user never approved it') ||
      ((this.stops.get(txid)?.serial ?? 0) > approval.serial && 'the user had stopped it') ||
      (ageMs > DEADLINE_MS[this.network.everTaken.has(txid) ? 'taken' : 'untaken'] &&
        `it was approved ${Math.floor(ageMs / DAY_MS)} days ago`);
    if (fault) this.faultySend ??= new BrokenRule(`Sent after its stop or deadline: ${fault}`);
  }

  /** The wallet is back at an older state, whose balance may be any that it has had. */
  repaired(): void {
    this.ceilingSats = this.depositedSats([...this.network.seen.values()]);
  }

  /** Deposits that any node has, less what has left in a block or in every mempool. */
  async mostHeldSats(): Promise<bigint> {
    const mempools = await this.mempools();
    const everywhere = mempools[0].filter(({ txid }) =>
      mempools.every((each) => each.some((other) => other.txid === txid)),
    );
    const { confirmed } = this.network;
    return (
      this.depositedSats([...confirmed, ...mempools.flat()]) -
      this.withdrawnSats([...confirmed, ...everywhere])
    );
  }

  async checkPaperBalance(balanceSats: bigint): Promise<void> {
    const most = await this.mostHeldSats();
    insist(
      balanceSats <= most,
      'Balance too high',
      `${balanceSats} with no wallet, and at most ${most} is there`,
    );
  }

  /** `ceilingAtSync` is given after a whole sync, and is from before it, since a sync may itself send. */
  async check(cards: readonly Card[], balanceSats: bigint, ceilingAtSync?: bigint): Promise<void> {
    if (this.faultySend) throw this.faultySend;
    const isFresh = ceilingAtSync !== undefined;
    for (const mempool of await this.mempools()) this.checkRepeats([...this.network.confirmed, ...mempool]);
    for (const card of cards) this.checkCard(card, isFresh);

    const [before, most] = [ceilingAtSync ?? this.ceilingSats, await this.mostHeldSats()];
    this.ceilingSats = most > before ? most : before;
    insist(
      balanceSats <= this.ceilingSats,
      'Balance too high',
      `${balanceSats}, and at most ${this.ceilingSats} is there`,
    );
  }

  /** `entries` could all be mined together. */
  private checkRepeats(entries: readonly Entry[]): void {
    const parts = entries.flatMap(({ inputs, outputs }) => this.partOf(inputs, outputs) ?? []);
    for (const [at, one] of parts.entries()) {
      for (const other of parts.slice(0, at).filter((each) => each.split(' ')[0] === one.split(' ')[0])) {
        const isMeant = this.wasMeantBeside(one, other) || this.wasMeantBeside(other, one);
        insist(isMeant, 'Paid twice without a warning', `by ${short(other)} and ${short(one)}`);
      }
    }
  }

  /**
   * `later` was approved after a warning, or a day after `earlier` was shown as paid. Or its payment has a part with
   * all of `earlier`'s coins, so that the payee gets no more than that one payment promised.
   */
  private wasMeantBeside(later: string, earlier: string): boolean {
    const first = this.intents.find(({ parts }) => parts.has(earlier));
    const knownSince = this.shownPaidAt.get(earlier) ?? Infinity;
    const coversEarlier = (part: string) => coinsIn(earlier).every((coin) => coinsIn(part).includes(coin));
    return this.intents.some(
      ({ parts, serial, wasWarned, at }) =>
        parts.has(later) &&
        serial >= first?.serial &&
        (wasWarned || at - knownSince >= DAY_MS || [...parts].some(coversEarlier)),
    );
  }

  private checkCard({ state, txids, isPartial }: Card, isFresh: boolean): void {
    const partsOf = (entries: readonly Entry[]) =>
      entries.flatMap(({ inputs, outputs }) => this.partOf(inputs, outputs) ?? []);
    const parts = partsOf(txids.flatMap((txid) => this.network.seen.get(txid) ?? []));
    const paid = partsOf(this.network.confirmed).filter((part) => parts.includes(part));
    if (state === 'paid') {
      for (const part of isPartial ? paid : parts)
        if (!this.shownPaidAt.has(part)) this.shownPaidAt.set(part, this.now());
    }
    // Until the next sync, the wallet cannot know of a reorganisation that has made an old verdict wrong.
    const isNews = state === 'failed' && !txids.every((txid) => this.calledFailed.has(txid));
    if (state === 'failed') txids.forEach((txid) => this.calledFailed.add(txid));
    if (isFresh || isNews)
      insist(state !== 'failed' || paid.length === 0, 'Paid but called failed', paid.map(short).join());
    if (isFresh) insist(state !== 'paid' || paid.length > 0, 'Called paid', 'nothing of it is in a block');
  }

  /** A payee and the coins that pay it. A transaction and its speed-ups are one part, of which one can confirm. */
  private partOf(inputs: readonly Outpoint[], outputs: Outputs): string | undefined {
    const payee = this.scripts.payees.findIndex((each) =>
      outputs.some(({ script }) => hex.encode(script) === each),
    );
    return payee < 0 ? undefined : `payee${payee} ${coinsKey(inputs)}`;
  }

  private inVaultsSats(outputs: Outputs): bigint {
    const own = outputs.filter(({ script }) => this.scripts.vaults.includes(hex.encode(script)));
    return sumSats(own.map(({ value }) => value));
  }

  private depositedSats(entries: readonly Entry[]): bigint {
    const deposits = new Map(
      entries.filter(({ txid }) => this.network.deposits.has(txid)).map((each) => [each.txid, each]),
    );
    return this.inVaultsSats([...deposits.values()].flatMap(({ outputs }) => outputs));
  }

  private withdrawnSats(entries: readonly Entry[]): bigint {
    const spends = entries.filter(({ txid }) => !this.network.deposits.has(txid));
    const spent = spends.flatMap(({ inputs }) => inputs.map((input) => this.network.output(input)));
    return this.inVaultsSats(spent) - this.inVaultsSats(spends.flatMap(({ outputs }) => outputs));
  }

  private mempools(): Promise<(readonly Entry[])[]> {
    return Promise.all(this.network.mempools.map((mempool) => mempool.held()));
  }

  private moment(): Moment {
    return { at: this.now(), serial: ++this.serial };
  }
}

const coinsIn = (part: string) => part.split(' ')[1].split(',');
const short = (part: string) => part.replaceAll(/([0-9a-f]{6})[0-9a-f]{58}/g, '$1');
