/** What `redeem`, `renew` and `speed-up` share: opening the vaults, the fee, the review and the sending. */
import { Option, type Command } from 'commander';
import type { Vault } from '../../bitcoin/vault/vault';
import type { Certificate } from '../../certificate/certificate';
import { parseFeeRate } from '../../common/amounts';
import { hasCode, type Warning } from '../../common/errors';
import type { NetworkId } from '../../common/networks';
import type { FeeSpeed } from '../../common/sources';
import type { Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';
import type { Redemption } from '../../wallet/redeem/redemption';
import type { Wallet } from '../../wallet/savings';
import { networkOption, UsageError, type Report, type TerminalTask } from '../command';
import { openCertificate, readInput, readPassphrase, withWordsPassphrase } from '../input';
import { tell, tellWarnings } from '../output';
import { problems } from '../problems';
import { askToGoOn, canAsk } from '../prompt';
import { declareSourceOptions, type SourceOptions } from '../sources';
import { workers } from '../terminal-host';
import { declareWalletOptions, savings, unlockWallet, usesWallet, type WalletOptions } from './wallet-access';

export interface KeyOptions {
  readonly keyFile?: string;
  readonly passphraseFile?: string;
}

export interface SpendingOptions extends SourceOptions, WalletOptions, KeyOptions {
  readonly network?: NetworkId;
  readonly feeRate?: number | FeeSpeed;
  readonly allowHighFee?: boolean;
  readonly yes?: boolean;
  readonly dryRun?: boolean;
}

export interface Spender {
  readonly vaults: readonly [Vault, ...Vault[]];
  /** As they were read, before any key was added or unlocked. */
  readonly certificates: readonly [Certificate, ...Certificate[]];
  readonly wallet?: Wallet;
}

export function readFeeRate(text: string): number | FeeSpeed {
  if (text === 'slow' || text === 'normal' || text === 'fast') return text;
  try {
    return parseFeeRate(text);
  } catch (error) {
    throw hasCode(error, 'BAD_FEE_RATE') ? new UsageError(`--fee-rate: ${error.message}`) : error;
  }
}

export function declareKeyOptions(command: Command): void {
  command
    .option('--key-file <file>', 'the key, for a certificate that has none')
    .option('--passphrase-file <file>', 'the passphrase of a protected key, or of recovery words');
}

export function declareSpendingOptions(command: Command, usualSpeed: FeeSpeed): void {
  command
    .argument('<file...>', "a certificate, or another file as for inspect; with --wallet, a vault's address")
    .option('--fee-rate <rate>', `sat/vB, or slow, normal or fast (default: ${usualSpeed})`, readFeeRate)
    .option('--allow-high-fee', 'accept a fee over 10% of the amount or over 1,000 sat/vB')
    .addOption(new Option('--yes', 'send without asking').conflicts('dryRun'))
    .option('--dry-run', 'do everything but broadcast')
    .addOption(networkOption('in place of the network that the file names'));
  declareKeyOptions(command);
  declareWalletOptions(command, 'the wallet that holds the vaults, and that keeps track of the transaction');
  declareSourceOptions(command);
}

export async function withKey(
  found: Certificate,
  { keyFile, passphraseFile }: KeyOptions,
  task: TerminalTask,
): Promise<Vault> {
  const { addKey } = await import('../../wallet/open');
  const keyText = keyFile && (await readInput(keyFile));
  const { warnings, ...certificate } = keyText
    ? await withWordsPassphrase(passphraseFile, (words) => addKey(found, keyText, workers(), task, words))
    : { ...found, warnings: [] };
  task.warn?.(warnings);
  // With one party's key in the clear, another's protected key is opened only if a passphrase is offered.
  if (!certificate.protectedKey || (certificate.vault.key && !passphraseFile)) return certificate.vault;
  const { unlockCertificate } = await import('../../wallet/create/gift');
  const passphrase = await readPassphrase(passphraseFile, "certificate's passphrase");
  return (await unlockCertificate(certificate, passphrase, task)).vault;
}

export async function openSpender(
  [first = '', ...others]: readonly string[],
  options: SpendingOptions,
  task: Task,
): Promise<Spender> {
  const { yes, dryRun, network } = options;
  if (!yes && !dryRun && (!canAsk() || [first, ...others].includes('-')))
    throw new UsageError('There is nobody to ask: give --yes or --dry-run.');
  const wallet = usesWallet(options) ? await unlockWallet(options, task) : undefined;
  const open = async (name: string): Promise<Certificate> =>
    wallet
      ? (await savings()).certificateAt(wallet, name, network)
      : openCertificate(name, network, task, options.passphraseFile);
  const certificates: [Certificate, ...Certificate[]] = [await open(first)];
  const vaults: [Vault, ...Vault[]] = [await withKey(certificates[0], options, task)];
  for (const name of others) {
    const found = await open(name);
    certificates.push(found);
    vaults.push(await withKey(found, options, task));
  }
  return { vaults, certificates, wallet };
}

/** Shows the review and puts the question, unless a flag has answered it. */
export async function reviewAndAsk(
  redemption: Redemption,
  { yes, dryRun, wallet }: Pick<SpendingOptions, 'yes' | 'dryRun'> & Pick<Spender, 'wallet'>,
  question: string,
): Promise<{ review: string; warnings: Warning[] }> {
  const { describeRedemption } = await import('../../wallet/redeem/redemption');
  const cautions = wallet ? (await savings()).cautionsFor(wallet, redemption) : [];
  const warnings = [...cautions, ...redemption.summary.warnings];
  const review = describeRedemption(redemption.summary);
  if (!yes && !dryRun) {
    tell(review);
    tellWarnings(warnings);
    await askToGoOn(question);
  }
  return { review, warnings };
}

export async function carryOut(
  redemption: Redemption,
  { yes, dryRun, wallet }: Pick<SpendingOptions, 'yes' | 'dryRun'> & Pick<Spender, 'wallet'>,
  explorer: Explorer,
  task: Task,
): Promise<Report> {
  const { network, destination, amountSats, feeSats, rest } = redemption.summary;
  const { review, warnings } = await reviewAndAsk(redemption, { yes, dryRun, wallet }, 'Sign and send?');
  const { signAndSend } = await import('../../wallet/payments/send');
  const { refuseNewCautions } = await import('../../wallet/payments/cautions');
  const recheck = (newest: Wallet): void => refuseNewCautions(newest, redemption, warnings);
  const { transactions, willRetry } = dryRun
    ? { transactions: await redemption.sign(task), willRetry: false }
    : await signAndSend(redemption, explorer, wallet, { ...task, recheck });
  if (!dryRun && redemption.unsent.length > 0) {
    if (willRetry)
      tell(
        'The wallet keeps the signed transaction, and nestegg wallet sync tries to send it for two weeks. To give it up, run nestegg wallet stop with the id that nestegg wallet payments shows.',
      );
    throw problems.broadcastFailed({ transactions, warnings });
  }
  return {
    json: { network, destination, amountSats, feeSats, rest, broadcast: !dryRun, transactions },
    lines: [
      review,
      ...transactions.map(({ txid, hex }) =>
        dryRun ? `Signed, not sent: ${txid}\n${hex}` : `Sent: ${txid}`,
      ),
    ],
    warnings: [...warnings, ...transactions.flatMap((transaction) => transaction.warnings ?? [])],
  };
}
