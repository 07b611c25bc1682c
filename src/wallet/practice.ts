/** A pretend chain for rehearsing offline. It judges spends by their scripts and locks, as a node would. */
import { Transaction } from 'bitcoinjs-lib';
import { equalBytes } from '../bitcoin/bytes';
import { p2wshAddress } from '../bitcoin/addresses';
import { randomBytes } from '../bitcoin/keys/random';
import { fromSequence, secondsUntilAged } from '../bitcoin/locks/delays';
import type { FundedOutput } from '../bitcoin/spend/inputs';
import { verifyInput } from '../bitcoin/verify/interpreter';
import { isUnlocked } from '../bitcoin/locks/locks';
import { totalSats } from '../bitcoin/spend/drafts';
import { txidOfHash } from '../bitcoin/txid';
import type { Way } from '../common/kinds';
import { t } from '../common/locale';
import { HOUR, isHeightLock } from '../common/locks';
import { poolOf, type Explorer } from '../explorer';
import type { BroadcastReply, Source, Tip } from '../explorer/source';

const START_HEIGHT = 1000;
const FEE_RATES = { slow: 1, normal: 3, fast: 8 };

export function practiceDestination(): string {
  return p2wshAddress(randomBytes(32), 'practice').address;
}

interface PracticeCoin extends FundedOutput {
  readonly height: number;
}

export class PracticeChain {
  readonly explorer: Explorer;
  private unspent: PracticeCoin[] = [];
  private readonly transactions = new Map<string, { readonly raw: Uint8Array; readonly height: number }>();
  /** By height: the chain's time when that block was the tip. */
  private readonly times = new Map<number, number>();
  private height = START_HEIGHT;
  private skippedTo = 0;

  /** `now` is in milliseconds. */
  constructor(private readonly now: () => number) {
    const sources = [
      {
        source: this.asSource(),
        url: 'practice',
        get operator() {
          return t`This computer`;
        },
      },
    ];
    this.explorer = poolOf({ network: 'practice', now, sources });
  }

  deposit(outputScript: Uint8Array, valueSats: bigint): void {
    const transaction = new Transaction();
    transaction.addInput(randomBytes(32), 0);
    transaction.addOutput(outputScript, valueSats);
    this.mine(transaction);
  }

  /** Goes forward until every one of these ways is open. */
  skipPast(ways: readonly Way[]): void {
    const from = this.tip;
    for (const { locktime, delay } of ways) {
      const [blocks, seconds] = delay?.unit === 'blocks' ? [delay.value, 0] : [0, delay?.value ?? 0];
      const [height, time] = isHeightLock(locktime) ? [locktime, 0] : [0, locktime + 1];
      this.height = Math.max(this.height, height, from.height + blocks);
      this.skippedTo = Math.max(this.skippedTo, time, from.medianTimePast + seconds);
    }
  }

  /** Returns to today, so that a second rehearsal starts locked too. */
  rewind(): void {
    this.height = START_HEIGHT;
    this.skippedTo = 0;
  }

  /** Each transaction gets a block of its own, so its coins' clocks start there. */
  private mine(transaction: Transaction): void {
    this.times.set(this.height, this.tip.medianTimePast);
    const [txid, height] = [transaction.getId(), ++this.height];
    this.transactions.set(txid, { raw: transaction.toBuffer(), height });
    this.unspent.push(
      ...transaction.outs.map(({ script, value }, vout) => ({
        txid,
        vout,
        height,
        valueSats: value,
        outputScript: script,
      })),
    );
  }

  private get tip(): Tip {
    return {
      height: this.height,
      medianTimePast: Math.max(Math.floor(this.now() / 1000) - HOUR, this.skippedTo),
    };
  }

  private asSource(): Source {
    return {
      isOwnNode: true,
      blockHash: async () => null,
      tip: async () => this.tip,
      medianTimePast: async (height) => this.times.get(height) ?? this.tip.medianTimePast,
      coins: async ({ outputScript }) => ({
        coins: this.unspent
          .filter((coin) => equalBytes(coin.outputScript, outputScript))
          .map(({ txid, vout, valueSats, height }) => ({ txid, vout, valueSats, height })),
        complete: true,
      }),
      transactionStatus: async (txid) => {
        const found = this.transactions.get(txid);
        return found ? { known: true, height: found.height } : { known: false };
      },
      rawTransaction: async (txid) => this.transactions.get(txid)?.raw ?? null,
      feeRates: async () => FEE_RATES,
      broadcast: async (raw) => this.accept(Transaction.fromHex(raw)),
      close: () => undefined,
    };
  }

  /** Rejects in a node's words, so that the user sees the same explanations as for real coins. */
  private accept(transaction: Transaction): BroadcastReply {
    const reject = (reason: string): BroadcastReply => ({ outcome: 'rejected', reason });
    const txid = transaction.getId();
    if (this.transactions.has(txid)) return { outcome: 'accepted' };
    if (!isUnlocked(transaction.locktime, this.tip)) return reject('non-final');

    const spent = new Set<FundedOutput>();
    for (const input of transaction.ins) {
      const fundingTxid = txidOfHash(input.hash);
      const coin = this.unspent.find((each) => each.txid === fundingTxid && each.vout === input.index);
      if (!coin || spent.has(coin)) return reject('bad-txns-inputs-missingorspent');
      const age = { height: coin.height, startTime: this.times.get(coin.height - 1) };
      const delay = input.sequence < 2 ** 31 && fromSequence(input.sequence);
      if (delay && secondsUntilAged(delay, age, this.tip) > 0) return reject('non-BIP68-final');
      spent.add(coin);
    }
    try {
      transaction.ins.forEach((_, index) => verifyInput(transaction, index, [...spent], 'BTC'));
    } catch {
      return reject('mandatory-script-verify-flag-failed');
    }
    const created = transaction.outs.map(({ value }) => ({ valueSats: value }));
    if (totalSats(created) >= totalSats([...spent])) return reject('min relay fee not met');

    this.unspent = this.unspent.filter((coin) => !spent.has(coin));
    this.mine(transaction);
    return { outcome: 'accepted' };
  }
}
