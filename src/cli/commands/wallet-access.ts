/** The options that name a wallet, and the ways to unlock or make it. */
import type { Command } from 'commander';
import type { SecretKind } from '../../common/password-strength';
import type { Task } from '../../common/task';
import type { Wallet, WalletPorts } from '../../wallet/savings';
import { UsageError, type TerminalTask } from '../command';
import { readSecret } from '../input';
import { tell } from '../output';
import { askSecret, canAsk } from '../prompt';
import { clock, workers } from '../terminal-host';

export interface WalletOptions {
  readonly wallet?: string;
  readonly passwordFile?: string;
}

export const savings = (): Promise<typeof import('../../wallet/savings')> => import('../../wallet/savings');

export function declareWalletOptions(command: Command, purpose = 'the wallet file'): Command {
  return command
    .option('--wallet <file>', purpose)
    .option('--password-file <file>', "the wallet's password; without it, you are asked");
}

/** For commands that also work on paper alone. */
export function usesWallet({ wallet, passwordFile }: WalletOptions): boolean {
  if (wallet === undefined && passwordFile !== undefined)
    throw new UsageError('--password-file needs --wallet.');
  return wallet !== undefined;
}

export async function portsOf({ wallet }: WalletOptions): Promise<WalletPorts> {
  if (!wallet) throw new UsageError('Name the wallet file with --wallet FILE.');
  const { walletFile } = await import('../../node/wallet-file');
  return { storage: walletFile(wallet), workers: workers(), clock };
}

export function readPassword({ passwordFile }: WalletOptions): Promise<string> {
  return readSecret(passwordFile, "wallet's password", '--password-file');
}

/** What is typed unseen and never checked again is typed twice. */
export async function readNewSecret(path: string | undefined, what: string, flag: string): Promise<string> {
  const secret = await readSecret(path, what, flag);
  const wasTyped = (path === undefined || path === '-') && canAsk();
  if (wasTyped && (await askSecret('Once more: ')) !== secret) throw new UsageError('The two did not match.');
  return secret;
}

/** A weak one is taken all the same, since a script cannot choose again. */
export async function warnIfWeak(secret: string, kind: SecretKind, task: TerminalTask): Promise<void> {
  const found = await (await import('../../common/password-strength')).weaknessOf(secret, kind);
  task.warn?.(
    found.map(({ code, message }) => ({ code, message: `${message} "nestegg password" suggests one.` })),
  );
}

export async function unlockWallet(options: WalletOptions, task: Task): Promise<Wallet> {
  const ports = await portsOf(options);
  const { Wallet } = await savings();
  return Wallet.open(ports, await readPassword(options), task);
}

/** Someone who made the wallet at a terminal shows here that they wrote its words down. */
export async function proveWords(wallet: Wallet): Promise<void> {
  if (wallet.content.wordsConfirmed || !canAsk()) return;
  const { confirmWords, wordQuiz } = await savings();
  tell('Before the first vault, check that your recovery words are written down.');
  const answers = [];
  for (const position of wordQuiz(wallet))
    answers.push({ position, word: await askSecret(`Word ${position}: `) });
  await confirmWords(wallet, answers);
}
