/**
 * A session's exits from Ark: those opened from a file, and those in its wallet. An approved one goes on for as long as
 * the app runs, on any screen: by the wallet's sync while that has it, and otherwise by the session's own copy.
 */
import { hex } from '@scure/base';
import { t } from '../common/locale';
import { NETWORKS } from '../common/networks';
import type { Task } from '../common/task';
import {
  advanceExit,
  inspectExit,
  type ExitPorts,
  type ExitRun,
  type ExitStatus,
} from '../wallet/exit/advance';
import { readStatedPackage } from '../wallet/exit/format';
import { problems, warnings } from '../wallet/exit/problems';
import { readExit } from '../wallet/exit/read';
import {
  exitRecordOf,
  isOnlyForFees,
  noteLook,
  runOf,
  stopExit,
  storeExit,
  withRecord,
} from '../wallet/exit/stored';
import { describeExit } from '../wallet/exit/summary';
import type { ExitRecord } from '../wallet/savings/file/exits';
import type { ExitSession, OpenedExit } from './exit-session';
import type { ExitView } from './messages/exits';
import { problems as savingsProblems } from './savings/problems';

/** Public sources allow a few hundred requests an hour. */
const PAUSE_MS = 120_000;

const following = new WeakSet<ExitSession>();

function change(session: ExitSession, id: string, fields: Partial<OpenedExit>): void {
  const opened = session.exits.get(id);
  if (opened) session.exits.set(id, { ...opened, ...fields });
}

function recordIn({ savings: { wallet } }: ExitSession, id: string): ExitRecord | undefined {
  return wallet && exitRecordOf(wallet, id);
}

function isApproved(session: ExitSession, id: string): boolean {
  const record = recordIn(session, id);
  return record ? record.stoppedAt === undefined : (session.exits.get(id)?.isApproved ?? false);
}

function isStored(session: ExitSession, id: string): boolean {
  return session.savings.wallet
    ? recordIn(session, id) !== undefined
    : session.exits.get(id)?.isStored === true;
}

const portsFor = (session: ExitSession, { exit }: ExitRun): ExitPorts => ({
  explorer: session.explorer(exit.network),
  now: () => session.host.now(),
});

/** Gives the exit's id. A package that says only "testnet" is taken to be for the test network in the settings. */
export async function openExit(session: ExitSession, text: string, task: Task): Promise<string> {
  const { network } = session.settings.current;
  const isPublicTest = NETWORKS[network].isTest && /^btc-(?!regtest)/.test(network);
  const isAssumed = isPublicTest && readStatedPackage(text).network === 'testnet';
  const read = await readExit(text, isAssumed ? network : undefined, task);
  const exit = isAssumed
    ? { ...read, warnings: [warnings.networkAssumed({ network }), ...read.warnings] }
    : read;
  // The id does not cover witnesses, so an approved copy is never replaced by another.
  if (!session.exits.get(exit.id)?.isApproved) session.exits.set(exit.id, { exit, isApproved: false });
  return exit.id;
}

async function runIn(session: ExitSession, id: string, task: Task): Promise<ExitRun> {
  const [opened, record] = [session.exits.get(id), recordIn(session, id)];
  if (record && (!opened || record.stoppedAt === undefined)) return runOf(record, task);
  if (!opened) throw problems.noSuchExit();
  return withRecord(opened, record);
}

async function look(session: ExitSession, id: string, task: Task): Promise<ExitStatus> {
  const run = await runIn(session, id, task);
  const status = await inspectExit(run, portsFor(session, run), task);
  change(session, id, { settled: status.run.settled, stage: status.progress.stage });
  return status;
}

/** Plans the next round for the approved exits that no open wallet has. It ends when there is none. */
function follow(session: ExitSession): void {
  const unfinished = (): string[] =>
    [...session.exits].flatMap(([id, { isApproved, stage }]) =>
      isApproved && stage !== 'done' && !recordIn(session, id) ? id : [],
    );
  async function round(): Promise<void> {
    // The exit's screen shows what is wrong, and the next round tries again.
    for (const id of unfinished()) await checkExit(session, id, {}).catch(() => undefined);
    following.delete(session);
    follow(session);
  }
  if (following.has(session) || unfinished().length === 0) return;
  following.add(session);
  setTimeout(() => void round(), PAUSE_MS);
}

/** For the running exits of a wallet that has locked. A fee vault's key stays only if it holds nothing but fees. */
export async function takeOver(session: ExitSession, records: readonly ExitRecord[]): Promise<void> {
  await Promise.allSettled(
    records.map(async (record) => {
      const { exit, settled, payer } = await runOf(record);
      session.exits.set(record.id, {
        exit,
        settled,
        payer: payer?.vault && isOnlyForFees(payer.vault) ? payer : undefined,
        stage: record.stage,
        isApproved: true,
        isStored: true,
      });
    }),
  );
  follow(session);
}

const lacksPayer = ({ needsFees, run }: ExitStatus): boolean => needsFees && !run.payer?.vault;

function viewOf(session: ExitSession, status: ExitStatus): ExitView {
  const { summary, progress, feeVault, run } = status;
  const { wallet } = session.savings;
  const payee = hex.encode(run.exit.destination.outputScript);
  return {
    summary,
    progress,
    isRunning: isApproved(session, summary.id) && !lacksPayer(status),
    isStored: isStored(session, summary.id),
    needsWallet: lacksPayer(status) && !wallet,
    savedId: wallet?.content.vaults.find(
      ({ network, addresses }) =>
        network === summary.network && addresses.some(({ outputScript }) => outputScript === payee),
    )?.id,
    feeVault,
    warnings: status.warnings,
  };
}

async function goOn(session: ExitSession, status: ExitStatus, task: Task): Promise<ExitView> {
  const { id } = status.summary;
  if (!isApproved(session, id) || lacksPayer(status)) return viewOf(session, status);
  const round = await advanceExit(status, portsFor(session, status.run), task);
  // A wallet that was unlocked after the start takes the exit in now.
  if (session.savings.wallet && isApproved(session, id)) {
    const keep = recordIn(session, id) ? noteLook : storeExit;
    await session.savings.change<unknown>(task, (wallet) => keep(wallet, round));
  }
  return viewOf(session, round);
}

export async function checkExit(session: ExitSession, id: string, task: Task): Promise<ExitView> {
  // A yes that comes during the look may be for another copy of the package.
  const wasApproved = isApproved(session, id);
  const status = await look(session, id, task);
  if (wasApproved) return goOn(session, status, task);
  if (recordIn(session, id)) await session.savings.change(task, (wallet) => noteLook(wallet, status));
  return viewOf(session, status);
}

export async function startExit(session: ExitSession, id: string, task: Task): Promise<ExitView> {
  const status = await look(session, id, task);
  if (lacksPayer(status) && !session.savings.wallet) throw problems.needsFeeVault();
  await session.confirm({
    title: t`Take these coins out of Ark?`,
    detail: [
      describeExit(status.summary),
      ...status.warnings.map(({ message }) => message),
      t`Nestegg then sends each step when it is due, without asking again. What is sent cannot be called back.`,
    ].join('\n\n'),
    confirmLabel: t`Start the exit`,
  });
  if (session.savings.wallet) await session.savings.change(task, (wallet) => storeExit(wallet, status));
  change(session, id, { exit: status.run.exit, stage: status.progress.stage, isApproved: true });
  follow(session);
  return lacksPayer(status) ? checkExit(session, id, task) : goOn(session, status, task);
}

export async function confirmAndStop(session: ExitSession, id: string, task: Task): Promise<null> {
  if (!session.exits.has(id) && !recordIn(session, id)) throw problems.noSuchExit();
  // A stop that the wallet does not learn of would be undone by its next sync.
  const needWallet = (): void => {
    if (!session.savings.wallet && isStored(session, id)) throw savingsProblems.locked();
  };
  needWallet();
  await session.confirm({
    title: t`Stop this exit from Ark?`,
    detail: t`What has been sent stays sent. The Ark server can take coins that are left half unrolled, even before they expire.`,
    confirmLabel: t`Stop the exit`,
  });
  needWallet();
  change(session, id, { isApproved: false, payer: undefined });
  if (recordIn(session, id)) await session.savings.change(task, (wallet) => stopExit(wallet, id));
  return null;
}
