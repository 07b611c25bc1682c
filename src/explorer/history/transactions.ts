/** Which transactions touch an address, where one of them stands, and what is in it. */
import { Transaction } from 'bitcoinjs-lib';
import { equalBytes } from '../../bitcoin/bytes';
import type { FundedOutput } from '../../bitcoin/spend/inputs';
import type { Task } from '../../common/task';
import type { Explorer } from '../explorer';
import {
  consult,
  GRACE_MS,
  isFromOwnNode,
  largestAgreement,
  nobodyAnswered,
  operatorsOf,
  type Answer,
} from '../pool/gather';
import { LISTING_TIMEOUT_MS, SCAN_TIMEOUT_MS } from '../pool/listings';
import type { Member } from '../pool/member';
import type { HistoryEntry, TransactionStatus, Watched } from '../source';
import { askTwo } from './second-opinion';

export interface ListedTransaction extends HistoryEntry {
  /** Two operators list it, or the user's node, or the only operator that keeps histories. */
  readonly isAgreed: boolean;
}

/** `isUnchecked`: there are several operators, and only one answered. */
export type AgreedStatus =
  | { readonly known: true; readonly height: number | null; readonly isUnchecked?: boolean }
  /** A node with no index loses sight of a confirmed transaction once its outputs are spent. */
  | { readonly known: false; readonly mayBeHidden: boolean; readonly isUnchecked?: boolean };

export function outputsTo(watched: readonly Watched[], transaction: Transaction): FundedOutput[] {
  const txid = transaction.getId();
  return transaction.outs.flatMap(({ script, value }, vout) =>
    watched.some(({ outputScript }) => equalBytes(outputScript, script))
      ? { txid, vout, valueSats: value, outputScript: script }
      : [],
  );
}

export async function fetchTransaction(
  explorer: Explorer,
  txid: string,
  task?: Task,
): Promise<Transaction | undefined> {
  const raw = await explorer.fundingTransaction(txid, task);
  return raw ? Transaction.fromBuffer(raw) : undefined;
}

/** `null` when no source keeps histories, or this one is too long. Confirmed only where all agree that it is. */
export function listHistory(
  explorer: Explorer,
  watched: Watched,
  task?: Task,
): Promise<ListedTransaction[] | null> {
  const ask = (member: Member, signal: AbortSignal): Promise<HistoryEntry[] | null> =>
    member.ask(
      async (source, own) => (await source.history?.(watched, own)) ?? null,
      signal,
      LISTING_TIMEOUT_MS,
    );
  return explorer.withSources(async (members, signal) => {
    const keepers = members.filter(({ source }) => source.history);
    if (keepers.length === 0) return null;
    const answers = await askTwo(keepers, ask, signal);
    if (answers.length === 0) return null;
    const lists = answers.map(({ value }) => new Map(value.map(({ txid, height }) => [txid, height])));
    const isChecked =
      answers.length > 1 ||
      answers.some(isFromOwnNode) ||
      new Set(keepers.map(({ operator }) => operator)).size === 1;
    return [...new Set(lists.flatMap((list) => [...list.keys()]))].map((txid) => {
      const heights = lists.filter((list) => list.has(txid)).map((list) => list.get(txid) ?? Infinity);
      const latest = Math.max(...heights);
      return {
        txid,
        height: latest === Infinity ? null : latest,
        isAgreed: isChecked && heights.length === lists.length,
      };
    });
  }, task);
}

const heightOf = (status: TransactionStatus): number | null | undefined =>
  status.known ? status.height : undefined;

function agreedStatus(answers: readonly Answer<TransactionStatus>[]): AgreedStatus {
  const knowing = answers.filter(({ value }) => value.known);
  const node = knowing.find(isFromOwnNode);
  if (node) return { known: true, height: heightOf(node.value) ?? null };
  const others = answers.filter((answer) => !isFromOwnNode(answer));
  if (knowing.length === 0) return { known: false, mayBeHidden: others.length === 0 };
  const confirming = knowing.filter(({ value }) => heightOf(value) !== null);
  const isConfirmed = operatorsOf(confirming).length >= Math.min(2, operatorsOf(others).length);
  // One operator's word, against another's denial, must not stop the transaction from being sent again.
  if (!isConfirmed && operatorsOf(knowing).length < 2 && operatorsOf(others).length > 1)
    return { known: false, mayBeHidden: true };
  return {
    known: true,
    height: isConfirmed ? Math.max(...confirming.map(({ value }) => heightOf(value) ?? 0)) : null,
  };
}

/** `from` is an address that the transaction spends from. */
export function findTransaction(
  explorer: Explorer,
  txid: string,
  from: Watched,
  task?: Task,
): Promise<AgreedStatus> {
  const isSettled = (answers: readonly Answer<TransactionStatus>[]): boolean =>
    answers.some((answer) => isFromOwnNode(answer) && answer.value.known) ||
    largestAgreement(answers, (a, b) => heightOf(a) === heightOf(b)) >= 2;
  return explorer.withSources(async (members, signal) => {
    const answers = await consult<TransactionStatus>(
      members,
      {
        ask: (member, own) =>
          member.ask(
            (source, inner) => source.transactionStatus(txid, from, inner),
            own,
            member.source.isOwnNode ? SCAN_TIMEOUT_MS : undefined,
          ),
        patienceMs: (soFar) => (isSettled(soFar) ? 0 : GRACE_MS),
      },
      signal,
    );
    if (answers.length === 0) throw nobodyAnswered(members);
    const status = agreedStatus(answers);
    const hasOthers = new Set(members.map(({ operator }) => operator)).size > 1;
    const isUnchecked = hasOthers && operatorsOf(answers).length < 2 && !answers.some(isFromOwnNode);
    return isUnchecked ? { ...status, isUnchecked } : status;
  }, task);
}
