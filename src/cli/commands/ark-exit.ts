/** The work of `ark exit` and `ark list`, which loads only when one of them runs. */
import { setTimeout as sleep } from 'node:timers/promises';
import { equalBytes } from '../../bitcoin/bytes';
import { decodeText } from '../../certificate/read/decode';
import { formatAmount } from '../../common/amounts';
import { NesteggError } from '../../common/errors';
import { describeProgress } from '../../common/exits';
import type { NetworkId } from '../../common/networks';
import { advanceExit, deliveriesOf, inspectExit } from '../../wallet/exit/advance';
import type { ExitPorts, ExitRound, ExitRun, ExitStatus, OutgoingStep } from '../../wallet/exit/advance';
import { inGraphMode } from '../../wallet/exit/format';
import { problems } from '../../wallet/exit/problems';
import { readExit } from '../../wallet/exit/read';
import { exitPackageText } from '../../wallet/exit/recognise';
import { exitRecordOf, noteLook, storeExit, withRecord } from '../../wallet/exit/stored';
import { describeExit, totalFeeOf } from '../../wallet/exit/summary';
import { refuseHighFeeRate, refuseHighFeeShare } from '../../wallet/redeem/fee-guards';
import type { Wallet } from '../../wallet/savings';
import { UsageError, type Report, type TerminalTask } from '../command';
import { openAddressOrFile, openCertificate, readInput } from '../input';
import { tell, tellWarnings } from '../output';
import { askToGoOn, canAsk } from '../prompt';
import { withExplorer, type SourceOptions } from '../sources';
import { unlockWallet, usesWallet, type WalletOptions } from './wallet-access';

interface Options extends SourceOptions, WalletOptions {
  readonly to?: string;
  readonly feesFrom?: string;
  readonly feeRate?: number;
  readonly allowHighFee?: boolean;
  readonly wait?: boolean;
  readonly yes?: boolean;
  readonly dryRun?: boolean;
  readonly network?: NetworkId;
}

/** A block takes ten minutes, and public sources allow a few hundred requests an hour. */
const pauseMs = ({ summary, progress }: ExitStatus): number =>
  summary.network === 'btc-regtest' ? 500 : progress.stage === 'waiting' ? 600_000 : 120_000;

async function openRun(
  file: string,
  options: Options,
  wallet: Wallet | undefined,
  task: TerminalTask,
): Promise<ExitRun> {
  const record = wallet && exitRecordOf(wallet, file);
  const text = record?.package ?? exitPackageText(decodeText(await readInput(file)));
  if (!text) throw problems.notAPackage();
  const paysItself = (options.feesFrom ?? options.feeRate) !== undefined;
  const exit = await readExit(
    paysItself ? inGraphMode(text) : text,
    record?.network ?? options.network,
    task,
  );
  const run = withRecord({ exit }, wallet && exitRecordOf(wallet, exit.id));
  const { network, destination } = exit;
  if (options.to !== undefined) {
    const payee = await openAddressOrFile(options.to, network, task);
    const addresses = 'addresses' in payee ? payee.addresses : [payee];
    if (!addresses.some(({ outputScript }) => equalBytes(outputScript, destination.outputScript)))
      throw problems.notExpectedPayee({ destination: destination.address });
  }
  const { feesFrom, feeRate = run.payer?.feeRate } = options;
  const vault = feesFrom ? (await openCertificate(feesFrom, network, task)).vault : run.payer?.vault;
  return { ...run, payer: { vault, feeRate } };
}

function reportOf(status: ExitStatus, transactions: readonly OutgoingStep[], broadcast: boolean): Report {
  const { summary, progress, feeVault, warnings } = status;
  const feeSats = totalFeeOf(summary);
  return {
    json: { ...summary, feeSats, ...progress, feeVault, broadcast, transactions },
    lines: [
      describeExit(summary),
      ...transactions.map(({ kind, txid }) => `${broadcast ? 'Sent' : 'Due, not sent'}: ${kind} ${txid}`),
      describeProgress(progress),
      ...(progress.stage === 'done' ? [] : ['Run this again as blocks come, or add --wait.']),
    ],
    warnings,
  };
}

function refuseUnready(
  { summary, needsFees, feeVault, run }: ExitStatus,
  options: Options,
  wallet?: Wallet,
): void {
  refuseHighFeeShare({ feeSats: totalFeeOf(summary), amountSats: summary.amountSats }, options);
  // A vault also signs for a level that is already waiting, to replace its child.
  if (needsFees || feeVault) refuseHighFeeRate(run.payer?.feeRate ?? 0, options);
  if (!needsFees || run.payer?.vault || wallet || options.dryRun) return;
  throw new NesteggError(
    'NO_FUNDS',
    `In "graph" mode, or at a --fee-rate of your own, a vault has to pay the fees. Give --wallet, and Nestegg adds a vault for the fees. Or make one with "nestegg create --network ${summary.network} --kind segwit --until 2020-01-01 --allow-past --out fees.json", and give --fees-from fees.json. A package in "funded" mode needs neither.`,
  );
}

/** A source that is down, a refusal or a full disk must not leave coins half unrolled: it is told once, and the exit goes on. */
async function waitForEnd(
  first: ExitRound,
  ports: ExitPorts,
  task: TerminalTask,
  wallet?: Wallet,
): Promise<ExitRound> {
  let [round, lastNews] = [first, ''];
  const sent = [...first.sent];
  while (round.progress.stage !== 'done') {
    const news = [
      describeProgress(round.progress),
      ...round.warnings.map(({ message }) => `Warning: ${message}`),
    ];
    if (news.join('\n') !== lastNews) tell((lastNews = news.join('\n')));
    await sleep(pauseMs(round), undefined, { signal: task.signal });
    try {
      round = await advanceExit(await inspectExit(round.run, ports, task), ports, task);
      sent.push(...round.sent);
      if (wallet) await noteLook(wallet, round);
    } catch (error) {
      if (!(error instanceof NesteggError) || error.code === 'CANCELLED') throw error;
      round = { ...round, warnings: [{ code: error.code, message: error.message }] };
    }
  }
  return { ...round, sent };
}

export async function runExit(file: string, options: Options, task: TerminalTask): Promise<Report> {
  const { yes, dryRun } = options;
  if (!yes && !dryRun && (!canAsk() || file === '-'))
    throw new UsageError('There is nobody to ask: give --yes or --dry-run.');
  const wallet = usesWallet(options) ? await unlockWallet(options, task) : undefined;
  const run = await openRun(file, options, wallet, task);
  return withExplorer(run.exit.network, options, async (explorer) => {
    const ports = { explorer, now: Date.now };
    let status = await inspectExit(run, ports, task);
    // Nothing is asked or refused for an exit that looks done, so it must not be stored as approved.
    if (status.progress.stage === 'done') {
      if (wallet && !dryRun) await noteLook(wallet, status);
      return reportOf(status, [], !dryRun);
    }
    refuseUnready(status, options, wallet);
    if (dryRun) return reportOf(status, deliveriesOf(status).due.flat(), false);
    if (!yes) {
      tell(`${describeExit(status.summary)}\n${describeProgress(status.progress)}`);
      tellWarnings(status.warnings);
      await askToGoOn('Take these coins out of Ark? What is sent cannot be called back.');
    }
    if (wallet) {
      const stored = await storeExit(wallet, status);
      if (stored.payer?.vault && !status.run.payer?.vault) status = await inspectExit(stored, ports, task);
    }
    let round = await advanceExit(status, ports, task);
    if (options.wait) round = await waitForEnd(round, ports, task, wallet);
    const [failure] = round.failures;
    const report = reportOf(round, round.sent, true);
    return failure ? { ...report, failure: { code: 'BROADCAST_FAILED', message: failure.message } } : report;
  });
}

export function listExits({ content }: Wallet): Report {
  const exits = content.exits.map(({ id, network, amountSats, stage, stoppedAt }) => ({
    id,
    network,
    amountSats,
    stage,
    stopped: stoppedAt !== undefined,
  }));
  const lines = exits.map(
    ({ id, network, amountSats, stage, stopped }) =>
      `${id}  ${formatAmount(amountSats, network)}  ${stage}${stopped ? ', stopped' : ''}`,
  );
  return { json: { exits }, lines: lines.length > 0 ? lines : ['This wallet has no exit from Ark.'] };
}
