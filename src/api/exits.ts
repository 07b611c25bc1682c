/** A session's exits from Ark: those opened from a file, and those in its wallet. */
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
import { exitRecordOf, noteLook, runOf, stopExit, storeExit, withRecord } from '../wallet/exit/stored';
import { describeExit } from '../wallet/exit/summary';
import type { ExitRecord } from '../wallet/savings/file/exits';
import type { ExitView } from './messages/exits';
import type { Session } from './session';

/** It never holds a fee vault, whose key must go when the wallet locks. */
interface OpenedExit extends Omit<ExitRun, 'payer'> {
  readonly isApproved: boolean;
}

const openedBySession = new WeakMap<Session, Map<string, OpenedExit>>();

function openedIn(session: Session): Map<string, OpenedExit> {
  const opened = openedBySession.get(session) ?? new Map<string, OpenedExit>();
  openedBySession.set(session, opened);
  return opened;
}

function change(session: Session, id: string, fields: Partial<OpenedExit>): void {
  const opened = openedIn(session).get(id);
  if (opened) openedIn(session).set(id, { ...opened, ...fields });
}

function recordIn({ savings: { wallet } }: Session, id: string): ExitRecord | undefined {
  return wallet && exitRecordOf(wallet, id);
}

function isApproved(session: Session, id: string): boolean {
  const record = recordIn(session, id);
  return record ? record.stoppedAt === undefined : (openedIn(session).get(id)?.isApproved ?? false);
}

const portsFor = (session: Session, { exit }: ExitRun): ExitPorts => ({
  explorer: session.explorer(exit.network),
  now: () => session.host.now(),
});

/** Gives the exit's id. A package that says only "testnet" is taken to be for the test network in the settings. */
export async function openExit(session: Session, text: string, task: Task): Promise<string> {
  const { network } = session.settings.current;
  const isPublicTest = NETWORKS[network].isTest && /^btc-(?!regtest)/.test(network);
  const isAssumed = isPublicTest && readStatedPackage(text).network === 'testnet';
  const read = await readExit(text, isAssumed ? network : undefined, task);
  const exit = isAssumed
    ? { ...read, warnings: [warnings.networkAssumed({ network }), ...read.warnings] }
    : read;
  // The id does not cover witnesses, so an approved copy is never replaced by another.
  if (!openedIn(session).get(exit.id)?.isApproved)
    openedIn(session).set(exit.id, { exit, isApproved: false });
  return exit.id;
}

async function runIn(session: Session, id: string, task: Task): Promise<ExitRun> {
  const [opened, record] = [openedIn(session).get(id), recordIn(session, id)];
  if (record && (!opened || record.stoppedAt === undefined)) return runOf(record, task);
  if (!opened) throw problems.noSuchExit();
  return withRecord(opened, record);
}

async function look(session: Session, id: string, task: Task): Promise<ExitStatus> {
  const run = await runIn(session, id, task);
  const status = await inspectExit(run, portsFor(session, run), task);
  // The wallet locks when the user is idle, and an open screen must not stop with it.
  const { exit, settled } = status.run;
  openedIn(session).set(id, { exit, settled, isApproved: isApproved(session, id) });
  return status;
}

const lacksPayer = ({ needsFees, run }: ExitStatus): boolean => needsFees && !run.payer?.vault;

function viewOf(session: Session, status: ExitStatus): ExitView {
  const { summary, progress, feeVault, run } = status;
  const { wallet } = session.savings;
  const payee = hex.encode(run.exit.destination.outputScript);
  return {
    summary,
    progress,
    isRunning: isApproved(session, summary.id) && !lacksPayer(status),
    isStored: recordIn(session, summary.id) !== undefined,
    needsWallet: lacksPayer(status) && !wallet,
    savedId: wallet?.content.vaults.find(
      ({ network, addresses }) =>
        network === summary.network && addresses.some(({ outputScript }) => outputScript === payee),
    )?.id,
    feeVault,
    warnings: status.warnings,
  };
}

async function goOn(session: Session, status: ExitStatus, task: Task): Promise<ExitView> {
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

export async function checkExit(session: Session, id: string, task: Task): Promise<ExitView> {
  return goOn(session, await look(session, id, task), task);
}

export async function startExit(session: Session, id: string, task: Task): Promise<ExitView> {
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
  change(session, id, { exit: status.run.exit, isApproved: true });
  return lacksPayer(status) ? checkExit(session, id, task) : goOn(session, status, task);
}

export async function confirmAndStop(session: Session, id: string, task: Task): Promise<null> {
  if (!openedIn(session).has(id) && !recordIn(session, id)) throw problems.noSuchExit();
  await session.confirm({
    title: t`Stop this exit from Ark?`,
    detail: t`What has been sent stays sent. The Ark server can take coins that are left half unrolled, even before they expire.`,
    confirmLabel: t`Stop the exit`,
  });
  change(session, id, { isApproved: false });
  if (recordIn(session, id)) await session.savings.change(task, (wallet) => stopExit(wallet, id));
  return null;
}
