/**
 * What we owe an ElectrumX server, which charges for every request. Past 1,000 it answers ever more slowly, and at
 * 10,000 it refuses the client's whole subnet. It never states the debt, so we keep a tally at its default prices, and
 * also read the debt from how slowly it answers. The tally outlasts a connection, and the reading needs no memory.
 */
import type { Allowance } from '../source';

const SOFT_LIMIT = 1_000;
const HARD_LIMIT = 10_000;
const FORGIVEN_PER_MS = 1 / 1000;
/** Between the limits, a request takes this long times the share used, over the share left. */
const SLOWING_MS = 250;

const PRICES = { connection: 5, history: 0.45, call: 1, error: 100, byte: 1 / 5000 };
/** The history of an unused address, with its bytes. */
const ADDRESS_PRICE = 0.49;

/** The rest is kept for balances and redemptions. A deposit costs about 1.1 to redeem. */
const CEILINGS = { restore: 5_000, sync: 7_000 };
/** What txids that the server turns out not to have may cost in all. Another source may have made up any number. */
const UNKNOWN_TXIDS_CEILING = 2_000;
/** A slow answer can have other causes, so a reading holds work up no longer than this before it is taken again. */
const READING_HOLDS_MS = 2 * 60_000;
/** Fewer addresses than this time the network rather than the server. */
const FEWEST_FOR_A_READING = 20;
const LEAST_WEIGHT_OF_A_READING = 0.2;

function msPerRequestAt(debt: number): number {
  const share = Math.max(0, debt - SOFT_LIMIT) / (HARD_LIMIT - SOFT_LIMIT);
  return (SLOWING_MS * share) / (1 - share);
}

function debtAt(msPerRequest: number): number {
  return SOFT_LIMIT + ((HARD_LIMIT - SOFT_LIMIT) * msPerRequest) / (msPerRequest + SLOWING_MS);
}

/** An amount that the server forgives bit by bit. */
class Debt {
  private amountThen = 0;
  private then = 0;

  constructor(private readonly now: () => number) {}

  get amount(): number {
    return Math.max(0, this.amountThen - (this.now() - this.then) * FORGIVEN_PER_MS);
  }

  set amount(amount: number) {
    this.amountThen = amount;
    this.then = this.now();
  }
}

export class ElectrumAllowance implements Allowance {
  /** Other servers charge nothing, and are never made to wait. */
  private charges = false;
  /** It has answered faster than its default limits would allow, so its operator has raised them. */
  private isGenerous = false;
  private readonly tally: Debt;
  private readonly tallyOfConnection: Debt;
  private readonly reading: Debt;
  /** Single readings differ by hundreds, which would make the time left jump about. */
  private readonly steadyReading: Debt;
  private readonly unknownTxids: Debt;
  private readings = 0;
  private readAt = -Infinity;

  constructor(readonly now: () => number = () => performance.now()) {
    this.tally = new Debt(now);
    this.tallyOfConnection = new Debt(now);
    this.reading = new Debt(now);
    this.steadyReading = new Debt(now);
    this.unknownTxids = new Debt(now);
  }

  noteGreeting(software: string): void {
    this.charges ||= /^ElectrumX/i.test(software);
    this.tallyOfConnection.amount = 0;
    this.spend(PRICES.connection);
  }

  noteCall(method: string): void {
    this.spend(method.endsWith('.get_history') ? PRICES.history : PRICES.call);
  }

  noteBytes(count: number): void {
    this.spend(count * PRICES.byte);
  }

  noteError(): void {
    this.spend(PRICES.error);
  }

  noteUnknownTxid(): void {
    this.unknownTxids.amount += PRICES.error;
  }

  /** Whether we can afford to ask for a transaction that the server may not have. */
  get mayGuessTxid(): boolean {
    return (
      !this.charges || (this.unknownTxids.amount < UNKNOWN_TXIDS_CEILING && this.restMs(1, 'sync') === 0)
    );
  }

  /** It has said that we ask too much. */
  noteRefusal(): void {
    this.charges = true;
    this.read(HARD_LIMIT);
  }

  /** So many addresses, asked together, took this long. */
  notePace(addresses: number, ms: number): void {
    if (addresses < FEWEST_FOR_A_READING) return;
    const debt = debtAt(ms / addresses);
    this.read(debt);
    // Only this connection's part is written off: a server may have forgotten the earlier ones, but we do not.
    const overcharged = this.tallyOfConnection.amount - debt - SOFT_LIMIT;
    if (overcharged <= 0) return;
    this.isGenerous = true;
    this.tally.amount -= overcharged;
    this.tallyOfConnection.amount -= overcharged;
  }

  restMs(addresses: number, purpose: keyof typeof CEILINGS): number {
    if (!this.charges) return 0;
    const msToAfford = ({ amount }: Debt): number =>
      (amount + addresses * ADDRESS_PRICE - CEILINGS[purpose]) / FORGIVEN_PER_MS;
    const msToNextReading = this.readAt + READING_HOLDS_MS - this.now();
    return Math.max(0, msToAfford(this.tally), Math.min(msToAfford(this.reading), msToNextReading));
  }

  addressesWithin(ms: number): number {
    if (!this.charges) return Infinity;
    let debt = Math.max(this.tally.amount, this.steadyReading.amount);
    if (this.isGenerous && debt < CEILINGS.restore / 2) return Infinity;
    const step = 50;
    let [count, left] = [0, ms];
    while (debt + step * ADDRESS_PRICE < CEILINGS.restore) {
      const stepMs = step * msPerRequestAt(debt);
      if (stepMs > left) return count + (step * left) / stepMs;
      left -= stepMs;
      count += step;
      debt += step * ADDRESS_PRICE - stepMs * FORGIVEN_PER_MS;
    }
    return count + Math.max(0, CEILINGS.restore - debt + left * FORGIVEN_PER_MS) / ADDRESS_PRICE;
  }

  private read(debt: number): void {
    const weight = Math.max(LEAST_WEIGHT_OF_A_READING, 1 / ++this.readings);
    this.steadyReading.amount += weight * (debt - this.steadyReading.amount);
    this.reading.amount = debt;
    this.readAt = this.now();
  }

  private spend(cost: number): void {
    for (const debt of [this.tally, this.tallyOfConnection, this.reading, this.steadyReading])
      debt.amount += cost;
  }
}
