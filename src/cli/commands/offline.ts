/** `--offline`: the coins come from files that the user names, and no source is asked. */
import type { Command } from 'commander';
import { resolve } from 'node:path';
import { NesteggError } from '../../common/errors';
import type { FeeSpeed } from '../../common/sources';
import type { Task } from '../../common/task';
import { writeSecretFile } from '../../node/files';
import type { Deposits } from '../../wallet/offline/read-deposits';
import type { RedemptionRequest } from '../../wallet/redeem/prepare-redemption';
import type { FundingSource } from '../../wallet/redeem/psbt';
import type { Redemption } from '../../wallet/redeem/redemption';
import { refuseExisting } from '../certificate-output';
import { UsageError, type Report } from '../command';
import { readInput } from '../input';
import { withoutSecrets } from '../output';
import { reviewAndAsk, type Spender, type SpendingOptions } from './spending';

export interface DepositOptions {
  readonly offline?: boolean;
  readonly deposit?: readonly string[];
  readonly feeRate?: number | FeeSpeed;
}

export interface OfflineOptions extends SpendingOptions, DepositOptions {
  readonly out?: string;
  readonly qr?: string;
}

export function declareDepositOptions(command: Command): Command {
  return command
    .option('--offline', 'ask no source and send nothing: take the coins from --deposit, at --fee-rate')
    .option(
      '--deposit <file...>',
      "with --offline: deposits' raw transactions, in hex or binary, or a receipt",
    );
}

export function declareOfflineOptions(command: Command): void {
  declareDepositOptions(command)
    .option('--out <file>', 'with --offline: a new file for the signed transactions, one a line')
    .option('--qr <file>', 'with --offline: a new PNG of the QR code; further ones are NAME.2.png and so on');
}

export function checkDepositOptions({ offline, deposit, feeRate }: DepositOptions): void {
  if (deposit && !offline) throw new UsageError('--deposit goes with --offline.');
  if (offline && !deposit)
    throw new UsageError("--offline needs --deposit FILE: the deposits' raw transactions, or a receipt.");
  if (offline && typeof feeRate !== 'number')
    throw new UsageError('--offline has no fee estimate. Give --fee-rate in sat/vB, like --fee-rate 5.');
}

/** Before anything is opened, or a password asked for. */
export function checkOfflineOptions(options: OfflineOptions): void {
  const { offline, deposit, out, qr, yes, dryRun } = options;
  checkDepositOptions(options);
  if (!offline && (out ?? qr)) throw new UsageError('--out and --qr go with --offline.');
  if (deposit?.includes('-') && !yes && !dryRun) throw new UsageError('There is nobody to ask: give --yes.');
  if (out && qr && resolve(out) === resolve(qr))
    throw new UsageError('--out and --qr must be different files.');
  refuseExisting([out, qr].filter((path) => path !== undefined));
}

async function readDepositFile(path: string, task: Task): Promise<Deposits> {
  const { readDeposits } = await import('../../wallet/offline/read-deposits');
  const input = await readInput(path);
  try {
    return await readDeposits(input, task);
  } catch (error) {
    if (!(error instanceof NesteggError) || path === '-') throw error;
    throw new NesteggError(error.code, `${withoutSecrets(path)}: ${error.message}`, error.values);
  }
}

export async function prepareFromFiles(
  request: RedemptionRequest,
  { deposit = [], feeRate }: DepositOptions,
  task: Task,
): Promise<{ redemption: Redemption; funding: FundingSource }> {
  const { givenFunding, prepareOffline } = await import('../../wallet/offline/prepare-offline');
  const deposits = [];
  for (const path of deposit) deposits.push(await readDepositFile(path, task));
  const redemption = await prepareOffline(
    { ...request, deposits, feeRate: Number(feeRate) },
    Date.now(),
    task,
  );
  return { redemption, funding: givenFunding(deposits) };
}

export async function redeemOffline(
  request: RedemptionRequest,
  options: OfflineOptions,
  { wallet }: Spender,
  task: Task,
): Promise<Report> {
  const { yes, dryRun, out, qr } = options;
  const { redemption } = await prepareFromFiles(request, options, task);
  const { network, destination, amountSats, feeSats, rest } = redemption.summary;
  const question = 'Sign? Anyone who has the signed transaction can send it.';
  const { review, warnings } = await reviewAndAsk(redemption, { yes, dryRun, wallet }, question);
  const transactions = await redemption.sign(task);
  if (out) await writeSecretFile(out, transactions.map(({ hex }) => `${hex}\n`).join(''));
  if (qr) {
    const { writeCodes } = await import('../transaction-codes');
    warnings.push(...(await writeCodes(qr, transactions)));
  }
  return {
    json: { network, destination, amountSats, feeSats, rest, broadcast: false, transactions },
    lines: [
      review,
      ...transactions.map(({ txid, hex }) => `Signed, not sent: ${txid}\n${hex}`),
      'Paste that into the "broadcast" page of a block explorer, or give it to a node\'s sendrawtransaction.',
    ],
    warnings,
  };
}
