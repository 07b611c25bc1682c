/** Asks one source read-only questions whose answers are known, to see that its API is still the one we expect. */
import { Transaction } from 'bitcoinjs-lib';
import { equalBytes } from '../bitcoin/bytes';
import { attempt } from '../common/attempt';
import { toErrorInfo } from '../common/errors';
import { t } from '../common/locale';
import type { NetworkId } from '../common/networks';
import { checkChain } from './pool/chain-check';
import { scoped } from './pool/waiting';
import { SourceError, type Source, type Watched } from './source';

/** An address and, where one is known, a confirmed transaction that pays it. */
export interface Sample {
  readonly watched: Watched;
  readonly txid?: string;
  readonly height?: number;
}

export const QUESTIONS = ['chain', 'tip', 'coins', 'history', 'status', 'raw', 'fees'] as const;

/** `unasked`: the API has no such route, there is no sample for it, or the source failed the chain check. */
export interface Finding {
  readonly result: 'ok' | 'failed' | 'unasked';
  readonly detail?: string;
}

export type Findings = Record<(typeof QUESTIONS)[number], Finding>;

const QUESTION_TIMEOUT_MS = 30_000;
/** A node scans all its coins to answer for one address. */
const NODE_TIMEOUT_MS = 600_000;

type Ask = (signal: AbortSignal) => Promise<unknown>;

function expectThat(isRight: boolean): void {
  if (!isRight) throw new SourceError('bad-reply', t`Its answer differs from the known one.`);
}

/** The adapters check each reply against its schema, so a question that returns has passed that. */
function questionsFor(
  source: Source,
  network: NetworkId,
  { watched, txid, height }: Sample,
): Record<keyof Findings, Ask | undefined> {
  const isRightHeight = (found: number | null): boolean => found !== null && found === (height ?? found);
  // A node without an index need not know an old transaction.
  const known = source.isOwnNode ? undefined : txid;
  const ifKnown = (ask: (txid: string, signal: AbortSignal) => Promise<void>): Ask | undefined =>
    known === undefined ? undefined : (signal) => ask(known, signal);
  return {
    chain: (signal) => checkChain(source, network, signal),
    tip: async (signal) => expectThat((await source.tip(signal)).height >= (height ?? 0)),
    async coins(signal) {
      await source.coins(watched, signal);
      await source.summaries?.([watched], signal);
    },
    history:
      source.history &&
      (async (signal) => {
        const entries = await source.history?.(watched, signal);
        // No list at all means that the history is too long, which anyone can bring about.
        if (entries && known)
          expectThat(entries.some((each) => each.txid === known && isRightHeight(each.height)));
      }),
    status: ifKnown(async (txid, signal) => {
      const status = await source.transactionStatus(txid, watched, signal);
      expectThat(status.known && isRightHeight(status.height));
      await source.isSpent?.(txid, 0, signal);
    }),
    raw:
      source.rawTransaction &&
      ifKnown(async (txid, signal) => {
        const raw = await source.rawTransaction?.(txid, signal);
        const found = raw && attempt(() => Transaction.fromBuffer(raw));
        expectThat(
          found?.getId() === txid &&
            found.outs.some(({ script }) => equalBytes(script, watched.outputScript)),
        );
      }),
    fees: source.feeRates && (async (signal) => source.feeRates?.(signal)),
  };
}

async function findingOf(ask: Ask, ms: number): Promise<Finding> {
  const error = (): Error => new SourceError('unreachable', t`It did not answer in time.`);
  try {
    await scoped({ parents: [], timeout: { ms, error } }, ask);
    return { result: 'ok' };
  } catch (failure) {
    return {
      result: 'failed',
      detail: (failure instanceof SourceError ? failure : toErrorInfo(failure)).message,
    };
  }
}

export async function checkSource(source: Source, network: NetworkId, sample: Sample): Promise<Findings> {
  const questions = questionsFor(source, network, sample);
  const findings: Partial<Findings> = {};
  for (const name of QUESTIONS) {
    const ask = findings.chain?.result === 'failed' ? undefined : questions[name];
    const ms = source.isOwnNode ? NODE_TIMEOUT_MS : QUESTION_TIMEOUT_MS;
    findings[name] = ask ? await findingOf(ask, ms) : { result: 'unasked' };
  }
  return findings as Findings;
}
