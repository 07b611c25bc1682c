/** Reading what the user names: a file, or `-` for standard input. */
import { createReadStream, existsSync } from 'node:fs';
import type { Address } from '../bitcoin/addresses';
import type { Vault } from '../bitcoin/vault/vault';
import type { FoundCertificate } from '../certificate/certificate';
import type { FoundAddress } from '../certificate/read';
import { hasCode, NesteggError } from '../common/errors';
import { MAX_FILE_BYTES } from '../common/import-limits';
import type { NetworkId } from '../common/networks';
import { fileError } from '../node/files';
import { UsageError, type TerminalTask } from './command';
import { withoutSecrets } from './output';
import { problems } from './problems';
import { askSecret, canAsk } from './prompt';
import { workers } from './terminal-host';

const PASSPHRASE_FLAG = '--passphrase-file';

let standardInputTaken = false;

/** Stops at the size limit, so an endless stream is refused too. */
export async function readInput(path: string): Promise<Uint8Array> {
  if (path === '-') {
    if (standardInputTaken) throw new UsageError('Only one input can come from standard input.');
    standardInputTaken = true;
  }
  const name = path === '-' ? 'standard input' : withoutSecrets(path);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of (path === '-'
      ? process.stdin
      : createReadStream(path)) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > MAX_FILE_BYTES) break;
      chunks.push(chunk);
    }
  } catch (error) {
    throw fileError('read', name, error);
  }
  if (size > MAX_FILE_BYTES) throw problems.tooLarge({ name, megabytes: Math.round(MAX_FILE_BYTES / 1e6) });
  return new Uint8Array(Buffer.concat(chunks));
}

/** A password or passphrase: a file's text without its last line break, or else a hidden prompt. */
export async function readSecret(path: string | undefined, what: string, flag: string): Promise<string> {
  if (path === undefined || (path === '-' && canAsk())) {
    if (!canAsk()) throw new UsageError(`The ${what} is needed: give ${flag} FILE.`);
    return askSecret(`Enter the ${what}: `);
  }
  const { decodeText } = await import('../certificate/read/decode');
  return decodeText(await readInput(path)).replace(/[\r\n]+$/, '');
}

let pipedPassphrase: Promise<string> | undefined;

/** One file serves recovery words and protected keys alike, and standard input can be read only once. */
export function readPassphrase(path: string | undefined, what: string): Promise<string> {
  const read = (): Promise<string> => readSecret(path, what, PASSPHRASE_FLAG);
  return path === '-' && !canAsk() ? (pipedPassphrase ??= read()) : read();
}

/** A person at a terminal is asked for the passphrase of recovery words only if they do not fit without one. */
export async function withWordsPassphrase<T>(
  path: string | undefined,
  open: (wordsPassphrase?: string) => Promise<T>,
): Promise<T> {
  const what = 'passphrase of the recovery words';
  if (path !== undefined && !(path === '-' && canAsk())) return open(await readPassphrase(path, what));
  try {
    return await open();
  } catch (error) {
    if (!hasCode(error, 'KEY_MISMATCH') || error.values['asks'] !== 'wordsPassphrase') throw error;
    if (canAsk()) return open(await readPassphrase(path, what));
    throw new NesteggError(
      error.code,
      `${error.message} A passphrase goes in ${PASSPHRASE_FLAG} FILE.`,
      error.values,
    );
  }
}

/** Anything that the app can import, by its path or as it was read. */
async function openFile(
  path: string | Uint8Array,
  network: NetworkId | undefined,
  task: TerminalTask,
  passphraseFile?: string,
): Promise<FoundCertificate | FoundAddress> {
  const input = typeof path === 'string' ? await readInput(path) : path;
  const { openInput } = await import('../wallet/open');
  const found = await withWordsPassphrase(passphraseFile, (wordsPassphrase) =>
    openInput(input, { network, wordsPassphrase, workers: workers() }, task),
  );
  if ('vault' in found) task.warn?.(found.warnings);
  return found;
}

export async function openCertificate(
  path: string | Uint8Array,
  network: NetworkId | undefined,
  task: TerminalTask,
  passphraseFile?: string,
): Promise<FoundCertificate> {
  const found = await openFile(path, network, task, passphraseFile);
  if ('vault' in found) return found;
  const { readProblems } = await import('../certificate/problems');
  throw readProblems.addressAlone();
}

export async function openAddressOrFile(
  argument: string,
  chosen: NetworkId | undefined,
  task: TerminalTask,
  passphraseFile?: string,
): Promise<Vault | (Address & { readonly network: NetworkId })> {
  const isFile = argument === '-' || existsSync(argument) || /^[^:]*[./\\]./.test(argument);
  const found = isFile ? await openFile(argument, chosen, task, passphraseFile) : { address: argument };
  if ('vault' in found) return found.vault;
  const { parseDestination } = await import('../bitcoin/spend/destination');
  const network = chosen ?? 'btc';
  return { network, ...parseDestination(found.address, network) };
}
