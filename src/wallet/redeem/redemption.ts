/** A reviewed redemption. Its coins and outputs are fixed, so what is signed is what was shown. */
import { checkSigned } from '../../bitcoin/verify/check';
import { totalSats, type Draft, type Output } from '../../bitcoin/spend/drafts';
import { signTransaction, type SignedTransaction } from '../../bitcoin/spend/sign';
import { formatAmountToSign, formatFeeRate, sumSats } from '../../common/amounts';
import { countOf } from '../../common/counts';
import type { Warning } from '../../common/errors';
import { t } from '../../common/locale';
import { formatDay } from '../../common/locks';
import { NETWORKS, type NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';

export interface RedemptionTerms {
  readonly network: NetworkId;
  readonly destination: string;
  /** In sat/vB. */
  readonly feeRate: number;
  readonly warnings: readonly Warning[];
}

export type Share = Omit<Output, 'outputScript'>;

export interface RedemptionSummary extends RedemptionTerms {
  readonly amountSats: bigint;
  readonly feeSats: bigint;
  readonly rest?: { readonly address: string; readonly valueSats: bigint };
  /** Where `amountSats` is shared among a ladder's vaults. `destination` is then only the first of them. */
  readonly shares?: readonly Share[];
  readonly coinCount: number;
  readonly transactionCount: number;
}

export interface RedeemingTransaction extends SignedTransaction {
  /** What it pays to the destination. */
  readonly amountSats: bigint;
  readonly sent: boolean;
  /** Why it did not go out. */
  readonly reason?: string;
  readonly warnings?: readonly Warning[];
}

export class Redemption {
  readonly summary: RedemptionSummary;
  /** Empty until signed; then in the order of `drafts`. */
  private transactions: RedeemingTransaction[] = [];

  constructor(
    readonly drafts: readonly Draft[],
    terms: RedemptionTerms,
  ) {
    const outputs = drafts.flatMap((draft) => draft.outputs);
    const shares = drafts.some(({ isShared }) => isShared) ? sharesOf(outputs) : undefined;
    const rest = shares ? [] : outputs.filter(({ address }) => address !== terms.destination);
    this.summary = {
      ...terms,
      amountSats: totalSats(outputs) - totalSats(rest),
      feeSats: sumSats(drafts.map(({ feeSats }) => feeSats)),
      rest: rest[0] && { address: rest[0].address, valueSats: totalSats(rest) },
      ...(shares && { shares }),
      coinCount: drafts.reduce((count, { inputs }) => count + inputs.length, 0),
      transactionCount: drafts.length,
    };
  }

  get isSigned(): boolean {
    return this.transactions.length > 0;
  }

  get unsent(): RedeemingTransaction[] {
    return this.transactions.filter(({ sent }) => !sent);
  }

  /** What has gone out, with the coins that it spends. */
  get sent(): (RedeemingTransaction & Pick<Draft, 'inputs'>)[] {
    return this.transactions
      .map((transaction, index) => ({ ...transaction, inputs: this.drafts[index]?.inputs ?? [] }))
      .filter(({ sent }) => sent);
  }

  /** Signs and checks every transaction, or none. */
  async sign(task: Task = {}): Promise<readonly RedeemingTransaction[]> {
    const transactions: RedeemingTransaction[] = [];
    let coinsDone = 0;
    for (const draft of this.drafts) {
      const signed = await signTransaction(draft, {
        signal: task.signal,
        onProgress: ({ step, done }) =>
          task.onProgress?.({ step, done: coinsDone + done, total: this.summary.coinCount }),
      });
      await checkSigned(signed, draft, { signal: task.signal });
      const amountSats = totalSats(
        draft.outputs.filter(({ address }) => this.summary.shares || address === this.summary.destination),
      );
      transactions.push({ ...signed, amountSats, sent: false });
      coinsDone += draft.inputs.length;
    }
    if (!this.isSigned) this.transactions = transactions;
    return [...this.transactions];
  }

  /** Sends what has not gone out yet. It never throws, so the user always learns which part went. */
  async broadcast(explorer: Explorer, task: Task = {}): Promise<readonly RedeemingTransaction[]> {
    for (const [index, transaction] of this.transactions.entries()) {
      const from = this.drafts[index]?.inputs[0]?.from;
      if (transaction.sent || !from) continue;
      task.onProgress?.({ step: t`Sending`, done: index, total: this.transactions.length });
      const result = task.signal?.aborted
        ? { sent: false, reason: t`Cancelled before it was sent.` }
        : await explorer.broadcast({ txid: transaction.txid, hex: transaction.hex, from });
      if (!this.transactions[index]?.sent)
        this.transactions[index] = { ...transaction, reason: undefined, ...result };
    }
    return [...this.transactions];
  }
}

/** Each address once, though several transactions may pay it. */
function sharesOf(outputs: readonly Output[]): Share[] {
  const shares = new Map<string, Share>();
  for (const { address, valueSats, lockedUntil } of outputs) {
    const earlierSats = shares.get(address)?.valueSats ?? 0n;
    shares.set(address, { address, valueSats: earlierSats + valueSats, lockedUntil });
  }
  return [...shares.values()];
}

function describeShares(shares: readonly Share[], network: NetworkId): string[] {
  return [
    t`Shared among ${countOf(shares.length, 'vault')}:`,
    ...shares.map(({ address, valueSats, lockedUntil }) => {
      const amount = formatAmountToSign(valueSats, network);
      return lockedUntil === undefined
        ? t`${amount} to ${address}`
        : t`${amount} until ${formatDay(lockedUntil, 'UTC')}, to ${address}`;
    }),
  ];
}

/** The review in plain text, for a native dialog or a terminal. Every satoshi is on it. */
export function describeRedemption(summary: RedemptionSummary): string {
  const { network, destination, amountSats, feeSats, feeRate, rest, shares, transactionCount } = summary;
  return [
    t`Network: ${NETWORKS[network].label}`,
    t`Amount: ${formatAmountToSign(amountSats, network)}`,
    ...(shares ? [] : [t`To: ${destination}`]),
    ...(rest ? [t`The rest: ${formatAmountToSign(rest.valueSats, network)}`, t`To: ${rest.address}`] : []),
    t`Fee: ${formatAmountToSign(feeSats, network)} (${formatFeeRate(feeRate)} sat/vB)`,
    ...(transactionCount > 1 ? [t`Sent as ${countOf(transactionCount, 'transaction')}`] : []),
    ...(shares ? describeShares(shares, network) : []),
  ].join('\n');
}
