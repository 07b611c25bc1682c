/** One step of a swap: look, decide, store, and only then send. It is safe to repeat, and needs no provider. */
import { Transaction } from 'bitcoinjs-lib';
import { parseAddress } from '../../bitcoin/addresses';
import { parseDestination } from '../../bitcoin/spend/destination';
import { dustLimitSats, feeFor } from '../../bitcoin/spend/sizes';
import { signLockupSpend, spendVsize } from '../../bitcoin/swap/spend';
import { distinctWarnings, type Warning } from '../../common/errors';
import { throwIfCancelled, type Task } from '../../common/task';
import type { Explorer, OutgoingTransaction } from '../../explorer/explorer';
import type { Transport } from '../../explorer/transport';
import { checkRate, refuseHighFeeShare } from '../redeem/fee-guards';
import { decide, type Action, type Costs, type Decision, type Sight } from './decide';
import { viewOf } from './describe';
import { keysOf, type SwapKeys } from './keys';
import {
  destinationOf,
  factsOf,
  mayBeRevealed,
  type SignedSpend,
  type SwapFact,
  type SwapRecord,
} from './model';
import { aged, observe } from './observe';
import { problems, warnings } from './problems';
import { askProgress } from './provider';
import type { SwapStore } from './store';
import type { SwapView } from './views';

export interface StepPorts {
  readonly explorer: Explorer;
  /** Without it the provider is not asked, and the chain alone tells. */
  readonly transport?: Transport;
  now(): number;
}

export interface StepOptions extends Task {
  /** In place of the address that was approved. It is remembered. */
  readonly refundTo?: string;
  /** In sat/vB, in place of the sources' estimate. */
  readonly feeRate?: number;
  readonly allowHighFee?: boolean;
}

export interface SwapTransaction {
  readonly kind: 'lockup' | 'claim' | 'refund';
  readonly txid: string;
  readonly hex: string;
  /** Not known of a lockup. */
  readonly feeSats?: bigint;
  readonly vsize: number;
  readonly sent: boolean;
  readonly reason?: string;
}

export interface StepResult {
  readonly record: SwapRecord;
  readonly view: SwapView;
  /** What this step tried to send, and the claims or refunds that the network already has. */
  readonly transactions: readonly SwapTransaction[];
  readonly warnings: readonly Warning[];
}

class Step {
  private readonly keys: SwapKeys;
  private readonly tried: SwapTransaction[] = [];
  private readonly warnings: Warning[] = [];

  constructor(
    private record: SwapRecord,
    private readonly store: SwapStore,
    private readonly ports: StepPorts,
    private readonly options: StepOptions,
  ) {
    this.keys = keysOf(record);
  }

  async run(): Promise<StepResult> {
    await this.note(this.chosenRefund());
    const seen = await observe(this.record, this.keys.from, this.ports, this.options);
    await this.note(seen.facts);
    const sight = { ...seen.sight, providerSays: await this.askProvider(seen.sight) };
    const costs = await this.costs(sight);
    // A stored claim counts as revealing the preimage, so no request may come between this and storing it.
    const decision = decide(this.record, aged(sight, this.ports.now()), costs);
    for (const action of decision.actions) await this.take(action, sight);
    await this.noteStatus(decision);

    const { record } = this;
    const view = viewOf(record, this.ports.now());
    const leftOver = sight.coins.filter(({ fate }) => fate === 'unspent');
    if (
      view.stage === 'paid' &&
      sight.coins.length > 1 &&
      leftOver.length > 0 &&
      sight.height < record.refundHeight
    )
      this.warnings.push(warnings.leftOver(record));
    const transactions = [...this.tried, ...this.standing(sight)];
    return { record, view, transactions, warnings: distinctWarnings(this.warnings) };
  }

  private async note(facts: readonly SwapFact[]): Promise<void> {
    this.record = await this.store.note(this.record, facts);
  }

  private chosenRefund(): SwapFact[] {
    const { record, options } = this;
    if (options.refundTo === undefined || record.direction === 'in') return [];
    const { address } = parseDestination(options.refundTo, record.network);
    if (address === record.address) throw problems.refundToLockup();
    const isNew = address !== factsOf(record, 'refund-to').at(-1)?.address;
    return isNew ? [{ type: 'refund-to', address, at: this.ports.now() }] : [];
  }

  /** A claim never waits for the provider, which is asked only what the chain has not told. */
  private async askProvider({ coins }: Sight): Promise<Sight['providerSays']> {
    const { record } = this;
    const { transport } = this.ports;
    const isOpenQuestion =
      record.direction === 'in'
        ? coins.length === 0 && !mayBeRevealed(record)
        : factsOf(record, 'preimage').length === 0;
    if (!transport || !isOpenQuestion) return undefined;
    const { says, facts, warning } = await askProgress(record, transport, this.options);
    if (warning) this.warnings.push(warning);
    await this.note(facts);
    return says;
  }

  private async costs({ coins, height }: Sight): Promise<Costs> {
    const { record, options } = this;
    const { outputScript } = parseAddress(destinationOf(record), record.network);
    const vsize = spendVsize(this.keys.from, outputScript);
    const chosenRate = options.feeRate === undefined ? undefined : checkRate(options.feeRate, options);
    if (chosenRate !== undefined)
      refuseHighFeeShare({ feeSats: feeFor(vsize, chosenRate), amountSats: record.lockupSats }, options);
    const maySpend = coins.length > 0 && (record.direction === 'in' || height >= record.refundHeight);
    const rates = maySpend ? await this.ports.explorer.feeRates({ signal: options.signal }) : null;
    const estimate = rates?.[record.direction === 'in' ? 'fast' : 'normal'];
    return { vsize, dustSats: dustLimitSats(outputScript), estimate, chosenRate };
  }

  private async take(action: Action, sight: Sight): Promise<void> {
    throwIfCancelled(this.options);
    switch (action.type) {
      case 'spend': {
        const { coin, feeSats } = action;
        const destination = destinationOf(this.record);
        const { outputScript } = parseAddress(destination, this.record.network);
        const signed = signLockupSpend({ ...this.keys, coin, outputScript, feeSats });
        const bytes = { txid: signed.getId(), hex: signed.toHex() };
        const spend = { type: 'signed', ...bytes, coin, destination, feeSats, height: sight.height } as const;
        await this.note([spend]);
        return this.send(this.described(spend), this.keys.from);
      }
      case 'resend':
        return this.send(this.described(action.spend), this.keys.from);
      case 'send-lockup':
        return this.sendLockup();
      case 'stop-lockup':
        return this.store.stopLockup?.(this.record);
    }
  }

  private async sendLockup(): Promise<void> {
    const { record } = this;
    const signed = factsOf(record, 'lockup-signed').at(-1);
    if (!signed || record.direction === 'in' || this.store.maySendLockup?.(record, signed.txid) === false)
      return;
    const { txid, hex } = signed;
    const vsize = Transaction.fromHex(hex).virtualSize();
    await this.send(
      { kind: 'lockup', txid, hex, vsize },
      parseAddress(record.funding.address, record.network),
    );
  }

  private async send(
    transaction: Omit<SwapTransaction, 'sent'>,
    from: OutgoingTransaction['from'],
  ): Promise<void> {
    const { txid, hex } = transaction;
    const result = await this.ports.explorer.broadcast({ txid, hex, from });
    this.tried.push({ ...transaction, sent: result.sent, reason: result.sent ? undefined : result.reason });
    this.warnings.push(...(result.sent ? (result.warnings ?? []) : [warnings.notSent(result)]));
    if (result.sent) await this.store.noteSent?.(this.record, txid);
  }

  private described({ txid, hex, feeSats }: SignedSpend): Omit<SwapTransaction, 'sent'> {
    const kind = this.record.direction === 'in' ? 'claim' : 'refund';
    return { kind, txid, hex, feeSats, vsize: Transaction.fromHex(hex).virtualSize() };
  }

  /** Our spends that the network had, less those that this step has replaced. */
  private standing({ coins }: Sight): SwapTransaction[] {
    const signed = factsOf(this.record, 'signed');
    const replaced = signed.filter(({ txid }) => this.tried.some((each) => each.txid === txid && each.sent));
    return coins.flatMap(({ txid, vout, fate }) => {
      const spend = typeof fate !== 'string' && signed.find((each) => each.txid === fate.txid);
      const isReplaced = replaced.some(({ coin }) => coin.txid === txid && coin.vout === vout);
      return spend && !isReplaced ? { ...this.described(spend), sent: true } : [];
    });
  }

  private async noteStatus(decision: Decision): Promise<void> {
    const hasLocked = this.tried.some(({ kind, sent }) => kind === 'lockup' && sent);
    const stage = hasLocked ? 'locking' : decision.stage;
    const { isClosed } = decision;
    const last = factsOf(this.record, 'status').at(-1);
    if (last?.stage === stage && last.isClosed === isClosed) return;
    // Later than the last, so that a stage that comes back is a new fact whatever the clock says.
    const at = Math.max(this.ports.now(), (last?.at ?? 0) + 1);
    await this.note([{ type: 'status', stage, isClosed, at }]);
  }
}

export async function stepSwap(
  record: SwapRecord,
  store: SwapStore,
  ports: StepPorts,
  options: StepOptions = {},
): Promise<StepResult> {
  return new Step(record, store, ports, options).run();
}
