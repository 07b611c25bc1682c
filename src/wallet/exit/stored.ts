/** Exits in a wallet. An exit is stored before any of it goes out, and each sync then takes it further. */
import { PrivateKey } from '../../bitcoin/keys/keys';
import { simpleVault } from '../../bitcoin/vault/kinds/simple';
import type { Vault } from '../../bitcoin/vault/vault';
import { readCertificate } from '../../certificate/read';
import { writeCertificate } from '../../certificate/write';
import { hasCode, toErrorInfo, type Warning } from '../../common/errors';
import { t } from '../../common/locale';
import type { NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';
import { issueCertificate } from '../create/create';
import { isRunning, type ExitRecord } from '../savings/file/exits';
import type { Wallet } from '../savings/file/wallet';
import { mergeRecords, newRecord } from '../savings/records';
import { advanceExit, inspectExit, type ExitRun, type ExitStatus } from './advance';
import { problems, warnings } from './problems';
import { readExit } from './read';

/** 1 January 2020, so that a fee vault is unlocked from the start. */
const LONG_AGO = 1_577_836_800;

/** What a sync passes on. The rest was said at the review, and needs nothing of the user. */
const URGENT = /^EXIT_(?:EXPIRES_SOON|EXPIRED|COIN_GONE|LOW_FEE|FEE_REFUSED|NOT_SENT|NEEDS_FEES)$/;

/** Tells a vault that was made for an exit's fees from one with savings, which `--fees-from` may name. */
export const isOnlyForFees = ({ addresses: [{ paths }] }: Vault): boolean => paths[0].locktime === LONG_AGO;

export const exitRecordOf = (wallet: Wallet, id: string): ExitRecord | undefined =>
  wallet.content.exits.find((record) => record.id === id);

/** A stopped exit has to be approved again, and so takes the rate of that day. */
export function withRecord(run: ExitRun, record?: ExitRecord): ExitRun {
  if (!record) return run;
  const { fees, settled, stoppedAt } = record;
  const feeRate = stoppedAt === undefined ? fees?.feeRate : undefined;
  const payer = fees && { vault: readCertificate(fees.certificate).vault, feeRate };
  return { exit: run.exit, settled, payer: payer ?? run.payer };
}

export async function runOf(record: ExitRecord, task?: Task): Promise<ExitRun> {
  return withRecord({ exit: await readExit(record.package, record.network, task) }, record);
}

function lookOf({
  run: { exit, settled = [] },
  summary,
  progress,
}: ExitStatus): Pick<ExitRecord, 'amountSats' | 'stage' | 'settled' | 'isOver'> {
  const isOver = exit.sweeps.every(({ txid }) => settled.some((each) => each.txid === txid));
  return { amountSats: summary.amountSats, stage: progress.stage, settled: [...settled], isOver };
}

/** Stores an approved exit, or takes up a stopped one. Where fees are needed and nothing pays them, it adds a vault. */
export async function storeExit(wallet: Wallet, status: ExitStatus): Promise<ExitRun> {
  const { exit, payer } = status.run;
  const { id, network } = exit;
  const made =
    status.needsFees && !payer?.vault
      ? await issueCertificate({ vault: simpleVault('segwit', network, LONG_AGO, PrivateKey.generate()) })
      : undefined;
  const given = payer?.vault && writeCertificate({ vault: payer.vault });
  const record = await wallet.update((content) => {
    const before = content.exits.find((each) => each.id === id);
    // Another window may have made a fee vault meanwhile, and shown its address.
    const certificate = given ?? before?.fees?.certificate ?? made?.text;
    if (made && certificate === made.text)
      mergeRecords(content, [newRecord(made, { label: t`Fees for an Ark exit`, addedAt: wallet.now() })]);
    const fees = certificate ? { certificate, feeRate: payer?.feeRate ?? exit.feeRate } : undefined;
    const stored = { id, network, package: exit.text, approvedAt: wallet.now(), fees, ...lookOf(status) };
    content.exits = [...content.exits.filter((each) => each !== before), stored];
    return stored;
  });
  return withRecord(status.run, record);
}

/** Saves only if there is something new. */
export async function noteLook(wallet: Wallet, status: ExitStatus): Promise<void> {
  const [look, known] = [lookOf(status), exitRecordOf(wallet, status.summary.id)];
  if (!known || (known.stage === look.stage && known.settled.length >= look.settled.length)) return;
  await wallet.update(({ exits }) => {
    for (const record of exits) if (record.id === known.id) Object.assign(record, look);
  });
}

/** What has gone out cannot be called back. The record stays, so that the exit can be taken up again. */
export async function stopExit(wallet: Wallet, id: string): Promise<void> {
  await wallet.update(({ exits }) => {
    const record = exits.find((each) => each.id === id);
    if (!record) throw problems.noSuchExit();
    record.stoppedAt = wallet.now();
  });
}

/** A failure becomes a warning, so that one exit holds up neither the others nor the sync. */
export async function advanceStoredExits(
  wallet: Wallet,
  network: NetworkId,
  explorer: Explorer,
  task: Task,
): Promise<Warning[]> {
  const ports = { explorer, now: () => wallet.now() };
  const found: Warning[] = [];
  for (const record of wallet.content.exits.filter((each) => each.network === network && isRunning(each))) {
    try {
      const status = await inspectExit(await runOf(record, task), ports, task);
      await wallet.refresh();
      if (exitRecordOf(wallet, record.id)?.stoppedAt !== undefined) continue;
      const round = await advanceExit(status, ports, task);
      found.push(...round.warnings.filter(({ code }) => URGENT.test(code)));
      await noteLook(wallet, round);
    } catch (error) {
      if (hasCode(error, 'CANCELLED') || hasCode(error, 'WRONG_PASSWORD')) throw error;
      found.push(warnings.notAdvanced({ reason: toErrorInfo(error).message }));
    }
  }
  return found;
}
