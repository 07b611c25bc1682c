/**
 * Follows stored redemptions to their end. Each step works the state out afresh from the chain, so it is safe
 * to repeat after a crash, an eviction or a reorganisation.
 */
import { outpointKey } from '../../bitcoin/outpoint';
import { hasCode } from '../../common/errors';
import { t } from '../../common/locale';
import { DAY } from '../../common/locks';
import { findTransaction } from '../../explorer/history/transactions';
import type { ChainAccess } from './figures';
import type { Content, RedemptionRecord, RedemptionState } from './file/content';
import type { Wallet } from './file/wallet';
import { recordOf, watchedOf } from './records';
import type { WalletEvent } from './views';

export interface Step {
  readonly state: RedemptionState;
  readonly height?: number | null;
  readonly replacedBy?: string;
  readonly note?: string;
  readonly settled?: boolean;
}

/** A reorganisation is not expected to undo so many confirmations. */
export const SETTLED_DEPTH = 6;
/** Nodes forget an unconfirmed transaction after two weeks. */
const MEMPOOL_LIFE_MS = 14 * DAY * 1000;
const KEEP_TRYING_FOR_MS = 14 * DAY * 1000;
const MAX_STEPS = 50;

/** A wallet stores these in English, whatever the language. */
const NOTES = {
  resent: 'The network had dropped it, so it was sent again.',
  undone: 'The block that held it was undone. It is waiting for another.',
  lostToOwn: 'Another of your transactions moved these coins first.',
  coinsGone: 'Another transaction has moved its coins, or their deposit was undone.',
  unsure: 'Its coins have left the vault, but the sources cannot show that this transaction moved them.',
};

export function noteInWords(note: string): string {
  const translated = new Map([
    [NOTES.resent, t`The network had dropped it, so it was sent again.`],
    [NOTES.undone, t`The block that held it was undone. It is waiting for another.`],
    [NOTES.lostToOwn, t`Another of your transactions moved these coins first.`],
    [NOTES.coinsGone, t`Another transaction has moved its coins, or their deposit was undone.`],
    [
      NOTES.unsure,
      t`Its coins have left the vault, but the sources cannot show that this transaction moved them.`,
    ],
  ]);
  return translated.get(note) ?? note;
}

/** Its coins are gone, and the sources cannot say whether it took them. */
export function mayHaveBeenPaid({ state, steps }: RedemptionRecord): boolean {
  return state === 'conflicted' && steps.at(-1)?.note === NOTES.unsure;
}

export const isOpen = ({ state }: RedemptionRecord): boolean => state === 'signed' || state === 'broadcast';

export function spendsOutputOf(child: RedemptionRecord, parent: RedemptionRecord): boolean {
  return child.inputs.some(({ txid }) => txid === parent.txid);
}

/** Replacing it would undo a waiting payment that spends its rest. */
export function hasLaterPayment({ redemptions }: Readonly<Content>, record: RedemptionRecord): boolean {
  return redemptions.some((child) => isOpen(child) && spendsOutputOf(child, record));
}

/** Returns whether the state changed. */
export function takeStep(record: RedemptionRecord, step: Step, at: number): boolean {
  const { state, height = null, replacedBy, note, settled = false } = step;
  const hasChanged = state !== record.state;
  if (hasChanged || (note !== undefined && note !== record.steps.at(-1)?.note))
    record.steps.push({ state, at, note });
  record.steps.splice(1, record.steps.length - MAX_STEPS);
  Object.assign(record, { state, height, replacedBy, settled });
  return hasChanged;
}

/** The wallet's other transactions that spend one of its coins. */
export function rivalsOf({ redemptions }: Readonly<Content>, record: RedemptionRecord): RedemptionRecord[] {
  const coins = new Set(record.inputs.map(outpointKey));
  return redemptions.filter(
    ({ txid, network, inputs }) =>
      txid !== record.txid &&
      network === record.network &&
      inputs.some((input) => coins.has(outpointKey(input))),
  );
}

/** After this the user may have paid some other way. One that went out first gets its time in the mempool. */
function givesUpAt({ state, steps }: RedemptionRecord): number {
  const last = steps.findLastIndex((step) => step.state !== 'signed');
  const unsentSince = state === 'signed' ? steps[last + 1]?.at : (steps[last]?.at ?? 0) + MEMPOOL_LIFE_MS;
  return (unsentSince ?? 0) + KEEP_TRYING_FOR_MS;
}

export function findRedemption(
  { redemptions }: Readonly<Content>,
  txid: string,
): RedemptionRecord | undefined {
  return redemptions.find((each) => each.txid === txid);
}

/** Whoever stops the latest try at spending some coins does not want an earlier one sent instead. */
function hasStoppedSuccessor(content: Readonly<Content>, record: RedemptionRecord): boolean {
  const later = content.redemptions.slice(content.redemptions.indexOf(record) + 1);
  return rivalsOf(content, record).some((rival) => rival.state === 'stopped' && later.includes(rival));
}

/** Undefined when it cannot be told yet, or the user has stopped or replaced it meanwhile. */
async function nextStep(
  wallet: Wallet,
  record: RedemptionRecord,
  chain: ChainAccess,
): Promise<Step | undefined> {
  const { content } = wallet;
  const { explorer, tip, now, task } = chain;
  const { txid, hex, state, height } = record;
  const vaultIds = new Set(record.inputs.map(({ vaultId }) => vaultId));
  const watched = [...vaultIds].flatMap((id) => watchedOf(recordOf(content, id)));
  const [from] = watched;
  if (!from) return { state, settled: true };
  const confirmedAt = (at: number, isUnchecked = false): Step => ({
    state: 'confirmed',
    height: at,
    settled: !isUnchecked && tip.height - at + 1 >= SETTLED_DEPTH,
  });

  const standing = await findTransaction(explorer, txid, from, { signal: task.signal });
  if (standing.known && standing.height !== null) return confirmedAt(standing.height, standing.isUnchecked);

  const rivals = rivalsOf(content, record);
  const position = (each: RedemptionRecord): number => content.redemptions.indexOf(each);
  const later = rivals.filter(
    (rival) =>
      position(rival) > position(record) && rival.state !== 'conflicted' && rival.state !== 'stopped',
  );
  const winner = rivals.find((rival) => rival.state === 'confirmed');
  if (winner && !later.includes(winner))
    return { state: 'conflicted', note: NOTES.lostToOwn, settled: winner.settled };
  // A source may keep a replaced transaction for a while, so a successor that went out outranks its word.
  const successor = winner ?? later.findLast((rival) => !standing.known || rival.state === 'broadcast');
  if (successor) return { state: 'replaced', replacedBy: successor.txid, settled: successor.settled };
  if (standing.known) return { state: 'broadcast', note: state === 'confirmed' ? NOTES.undone : undefined };

  // The user may have moved the coins on purpose, so one that has lost is watched but never sent again.
  const sinceLastStep = now - (record.steps.at(-1)?.at ?? 0);
  if (state === 'conflicted' || state === 'replaced' || state === 'stopped') {
    return { state, replacedBy: record.replacedBy, settled: sinceLastStep > MEMPOOL_LIFE_MS };
  }
  // The look-up can take minutes, and another window or command may have had the user's word since.
  await wallet.refresh();
  const fresh = findRedemption(wallet.content, txid);
  if (fresh?.state !== state) return undefined;
  const isGivenUp = now > givesUpAt(record) || hasStoppedSuccessor(wallet.content, fresh);
  const result = isGivenUp ? undefined : await explorer.broadcast({ txid, hex, from });
  if (result?.sent) return { state: 'broadcast', note: state === 'signed' ? undefined : NOTES.resent };

  const report = await explorer.coins(watched, { signal: task.signal, allowUnverifiedAmounts: true });
  const unspent = new Set(report.coins.map(outpointKey));
  const hasCoins = record.inputs.every((input) => unspent.has(outpointKey(input)));
  const awaitsParent = content.redemptions.some((parent) => isOpen(parent) && spendsOutputOf(record, parent));
  if (hasCoins || awaitsParent || report.warnings.some(({ code }) => code === 'INCOMPLETE_LIST')) {
    if (result) return { state: 'signed', note: result.reason };
    // Only unspent coins show that it failed, and whoever is told so will pay again.
    return hasCoins ? { state: 'stopped' } : undefined;
  }
  if (standing.mayBeHidden && height !== null) return confirmedAt(height);
  return { state: 'conflicted', note: standing.mayBeHidden ? NOTES.unsure : NOTES.coinsGone };
}

/**
 * Newest first, so that a transaction is judged after whatever replaced it. Then those that spend another's rest
 * once more, since they can only go out after it.
 */
export async function followRedemptions(wallet: Wallet, chain: ChainAccess): Promise<WalletEvent[]> {
  const events: WalletEvent[] = [];
  const open = wallet.content.redemptions.filter(
    ({ network, settled }) => network === chain.network && !settled,
  );
  const children = open.filter((child) => open.some((parent) => spendsOutputOf(child, parent)));
  for (const { txid } of [...open.reverse(), ...children]) {
    const record = findRedemption(wallet.content, txid);
    if (!record) continue;
    // Without an answer it stays as it is.
    const step = await nextStep(wallet, record, chain).catch((error: unknown) => {
      if (!hasCode(error, 'SOURCES_UNAVAILABLE')) throw error;
    });
    if (!step || !changes(record, step)) continue;
    await wallet.update((content) => {
      const stored = findRedemption(content, txid);
      // Only word that it went out outranks what the user has done while the sources were being asked.
      const wentOut = step.state === 'broadcast' || step.state === 'confirmed';
      if (!stored || (stored.state !== record.state && !wentOut)) return;
      if (takeStep(stored, step, chain.now)) events.push({ type: 'redemption', txid, state: step.state });
    });
  }
  return events;
}

function changes(
  record: RedemptionRecord,
  { state, height = null, settled = false, replacedBy, note }: Step,
): boolean {
  const isSame = state === record.state && height === record.height && replacedBy === record.replacedBy;
  return !isSame || settled || (note !== undefined && note !== record.steps.at(-1)?.note);
}
