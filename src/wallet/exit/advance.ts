/** Takes an exit one round further. The chain says what is due, so a round can be repeated or cut off at any point. */
import { distinctWarnings, type Warning } from '../../common/errors';
import type { ExitProgress, ExitStepView, ExitSummary, FeeVaultView } from '../../common/exits';
import { throwIfCancelled, type Task } from '../../common/task';
import type { Coin, Explorer } from '../../explorer/explorer';
import { broadcastPackage } from '../../explorer/pool/package-relay';
import { unlessUnavailable } from '../payments/questions';
import { checkFeeVault, shortfall, signFeeChild, type FeePayer } from './fee-child';
import { lacksCoin, lookAtChain, uncheckedSteps, watchedAt, withRoots, type Settled } from './look';
import type { Exit, Level, Signed } from './model';
import { problems, warnings } from './problems';
import { expiryWarnings, progressOf } from './stages';
import { summaryOf, totalFeeOf } from './summary';

export interface ExitRun {
  readonly exit: Exit;
  /** From earlier rounds. It only saves questions. */
  readonly settled?: readonly Settled[];
  /** Its vault is absent until one has been chosen. */
  readonly payer?: Partial<FeePayer>;
}

export interface ExitPorts {
  readonly explorer: Explorer;
  /** In milliseconds. */
  now(): number;
}

export interface ExitStatus {
  readonly run: ExitRun;
  readonly summary: ExitSummary;
  readonly progress: ExitProgress;
  /** Some level has no fee child, and is not on its way. */
  readonly needsFees: boolean;
  readonly feeVault?: FeeVaultView;
  readonly feeCoins: readonly Coin[];
  readonly warnings: readonly Warning[];
}

export interface OutgoingStep {
  readonly kind: ExitStepView['kind'] | 'fee-child';
  readonly txid: string;
  readonly hex: string;
}

export interface ExitRound extends ExitStatus {
  readonly sent: readonly OutgoingStep[];
  /** Why a step that was due did not go out. They are among the warnings too. */
  readonly failures: readonly Warning[];
}

function inState<T extends Signed>(
  steps: readonly T[],
  progress: ExitProgress,
  ...states: ExitStepView['state'][]
): T[] {
  const txids = new Set(progress.steps.filter(({ state }) => states.includes(state)).map(({ txid }) => txid));
  return steps.filter(({ txid }) => txids.has(txid));
}

const plainSteps = ({ funding, sweeps }: Exit): Signed[] => [...(funding ? [funding] : []), ...sweeps];

/** Looks, and sends nothing. */
export async function inspectExit(
  given: ExitRun,
  { explorer, now }: ExitPorts,
  task: Task = {},
): Promise<ExitStatus> {
  const { signal } = task;
  const facts = await lookAtChain(given.exit, explorer, given.settled ?? [], task);
  const progress = progressOf(given.exit, facts);
  const exit = await withRoots(given.exit, explorer, task);
  const { network } = exit;
  const found = [...exit.warnings, ...expiryWarnings(exit, progress, facts.tip, now())];
  if (inState(uncheckedSteps(exit), progress, 'ready', 'queued', 'delayed').length > 0)
    found.push(warnings.unchecked());
  const ready = inState([...plainSteps(exit), ...exit.levels], progress, 'ready');
  const children = inState(exit.levels, progress, 'ready').flatMap(({ child }) => child ?? []);
  // This only explains a refusal, so a failure to ask must not hold the exit up.
  if (await unlessUnavailable(lacksCoin(exit, [...ready, ...children], explorer, task)))
    found.push(warnings.coinGone());

  const isDone = progress.stage === 'done';
  const rates = isDone ? null : await unlessUnavailable(explorer.feeRates({ signal }));
  const unpaid = inState(exit.levels, progress, 'ready', 'queued').filter(({ child }) => !child);
  const { vault, feeRate = Math.max(exit.feeRate, rates?.normal ?? 0) } = given.payer ?? {};
  const mayBump = inState(exit.levels, progress, 'ready', 'queued', 'sent').some(({ child }) => !child);
  const paidRate = mayBump ? feeRate : exit.feeRate;
  const lowRate = mayBump ? warnings.lowVaultRate : warnings.lowRate;
  if (rates && paidRate < rates.slow) found.push(lowRate({ feeRate: paidRate, wanted: rates.slow }));

  let feeVault: FeeVaultView | undefined;
  let feeCoins: readonly Coin[] = [];
  if (vault && mayBump) {
    checkFeeVault(vault, exit, facts.tip);
    const [{ address, outputScript }] = vault.addresses;
    feeCoins = (await explorer.coins([{ address, outputScript }], { signal })).coins;
    feeVault = {
      address,
      lacksSats: unpaid.length > 0 ? shortfall(unpaid, feeCoins, { vault, feeRate }) : 0n,
    };
    if (feeVault.lacksSats > 0n) found.push(warnings.feesLacking({ ...feeVault, network }));
  }

  const payer = { vault, feeRate };
  const summary = summaryOf(exit, payer);
  if (!isDone && totalFeeOf(summary) * 10n > summary.amountSats) found.push(warnings.highFee());
  const run = { exit, payer, settled: facts.settled };
  return { run, summary, progress, needsFees: unpaid.length > 0, feeVault, feeCoins, warnings: found };
}

const outgoing = (
  kind: OutgoingStep['kind'],
  { transaction }: Pick<Signed, 'transaction'>,
): OutgoingStep => ({
  kind,
  txid: transaction.getId(),
  hex: transaction.toHex(),
});

type Delivery = readonly [OutgoingStep] | readonly [level: OutgoingStep, child: OutgoingStep];

/**
 * What can go out now, and the waiting levels again: one that has lost its child, or whose child pays less than the
 * fee vault's, could wait until it expired. A level is left out while the fee vault has no confirmed coin for it.
 */
export function deliveriesOf({
  run: { exit, payer },
  progress,
  feeCoins,
}: ExitStatus): Record<'due' | 'repeats', Delivery[]> {
  const { vault, feeRate = exit.feeRate } = payer ?? {};
  const purse = feeCoins.filter(({ height }) => height !== null);
  const withChild = (level: Level): Delivery[] => {
    const transaction = level.child?.transaction ?? (vault && signFeeChild(level, purse, { vault, feeRate }));
    return transaction ? [[outgoing('level', level), outgoing('fee-child', { transaction })]] : [];
  };
  const due = [
    ...inState(plainSteps(exit), progress, 'ready').map((step): Delivery => [
      outgoing(step === exit.funding ? 'funding' : 'sweep', step),
    ]),
    ...inState(exit.levels, progress, 'ready').flatMap(withChild),
  ];
  return { due, repeats: inState(exit.levels, progress, 'sent').flatMap(withChild) };
}

/** Gives the reason if it did not go out. */
async function deliver(
  [step, child]: Delivery,
  exit: Exit,
  explorer: Explorer,
  task: Task,
): Promise<Warning | undefined> {
  if (child) {
    const result = await broadcastPackage(explorer, [step.hex, child.hex], task);
    if (result.sent) return undefined;
    if (result.cause === 'inputs') return warnings.coinGone();
    return result.cause === 'fee' ? warnings.feeRefused() : warnings.notSent(result);
  }
  const [input] = plainSteps(exit).find(({ txid }) => txid === step.txid)?.inputs ?? [];
  const from = (input && watchedAt(exit, input)) ?? exit.destination;
  const result = await explorer.broadcast({ txid: step.txid, hex: step.hex, from });
  return result.sent ? undefined : warnings.notSent(result);
}

/** Sends what `status` shows to be due. Call it only once the user has approved the exit. */
export async function advanceExit(
  status: ExitStatus,
  { explorer }: ExitPorts,
  task: Task = {},
): Promise<ExitRound> {
  const { exit, payer } = status.run;
  if (status.needsFees && !payer?.vault) throw problems.needsFeeVault();
  const [sent, failures]: [OutgoingStep[], Warning[]] = [[], []];
  const { due, repeats } = deliveriesOf(status);
  for (const delivery of due) {
    throwIfCancelled(task);
    const failure = await deliver(delivery, exit, explorer, task);
    if (failure) failures.push(failure);
    else sent.push(...delivery);
  }
  // A refusal of a repeat means that the level has a better child already.
  for (const delivery of repeats) await deliver(delivery, exit, explorer, task);

  const steps = status.progress.steps.map((step): ExitStepView =>
    sent.some(({ txid }) => txid === step.txid) ? { ...step, state: 'sent' } : step,
  );
  return {
    ...status,
    progress: { ...status.progress, steps },
    sent,
    failures: distinctWarnings(failures),
    warnings: distinctWarnings([...status.warnings, ...failures]),
  };
}
