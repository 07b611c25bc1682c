/** Sends a transaction that pays no fee together with the child that pays for it. Only some sources can. */
import { t } from '../../common/locale';
import type { Task } from '../../common/task';
import type { Explorer } from '../explorer';
import type { PackageReply } from '../source';
import { gather, GRACE_MS, nobodyAnswered } from './gather';
import { explain, isAlreadyKnown, type Rejection } from './reject-reasons';

/** `reason` is in plain words. */
export type PackageResult =
  | { readonly sent: true }
  | {
      readonly sent: false;
      readonly cause: 'no-relay' | 'fee' | 'inputs' | 'other';
      readonly reason: string;
    };

/** What a node says if its rules are from before version 3 transactions and empty anchors. */
const OLDER_RULES = /^(?:version|dust|anchor|scriptpubkey|bad-txns-nonstandard|bad-witness-nonstandard)/;

const noRelay = (): string =>
  t`None of your sources can pass on a transaction together with its fee child. Add one that can: Bitcoin Core 29 or later, Bitcoin Knots started with -corepolicy=1, or an Esplora or Electrum server that relays packages from such a node.`;

function refusal(rejections: readonly Rejection[]): PackageResult {
  const says = (pattern: RegExp): boolean => rejections.some(({ reason }) => pattern.test(reason));
  const cause = says(/missing/i) ? 'inputs' : says(/fee not met/i) ? 'fee' : 'other';
  return { sent: false, cause, reason: explain(rejections) };
}

/** One source's word counts as sent, so the caller has to look for the transaction afterwards. */
export function broadcastPackage(
  explorer: Explorer,
  hexes: readonly [parent: string, child: string],
  task?: Task,
): Promise<PackageResult> {
  return explorer.withSources(async (members, signal) => {
    const able = members.filter(({ source }) => source.broadcastPackage);
    const answers = await gather<PackageReply | undefined>(
      able,
      {
        ask: (member, own) =>
          member.ask(async (source, inner) => source.broadcastPackage?.(hexes, inner), own),
        // "I cannot" comes quickly, and must not cut short the one source that can.
        patienceMs: (soFar) =>
          soFar.some(({ value }) => value?.outcome === 'accepted') ? GRACE_MS : Infinity,
      },
      signal,
    );
    const rejections = answers.flatMap(({ value }) => (value?.outcome === 'rejected' ? [value] : []));
    if (answers.some(({ value }) => value?.outcome === 'accepted') || rejections.some(isAlreadyKnown))
      return { sent: true };
    const judged = rejections.filter(({ reason }) => !OLDER_RULES.test(reason));
    if (judged.length > 0) return refusal(judged);
    const silent = able.filter((member) => !answers.some((answer) => answer.member === member));
    return silent.length > 0
      ? { sent: false, cause: 'other', reason: nobodyAnswered(silent).message }
      : { sent: false, cause: 'no-relay', reason: noRelay() };
  }, task);
}
