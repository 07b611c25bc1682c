/** Opens whatever a user brings: text, a text file, a saved page, a PDF, or a picture of a QR code. */
import { proveSpendable } from '../bitcoin/verify/check';
import { plainKeyOf } from '../bitcoin/vault/protected-key';
import { secretsOf, type Vault } from '../bitcoin/vault/vault';
import { protectedKeysOf, type Certificate, type FoundCertificate } from '../certificate/certificate';
import { readProblems } from '../certificate/problems';
import {
  readCertificateOrAddress,
  readKeysFor,
  type FoundAddress,
  type ReadOptions,
} from '../certificate/read';
import { startsWith } from '../certificate/read/decode';
import { itemsOf } from '../certificate/read/findings';
import { recognise } from '../certificate/read/recognise';
import { withLayerLast } from '../certificate/text-layer';
import { writeCertificate } from '../certificate/write';
import { hasCode } from '../common/errors';
import { limitProblems, MAX_FILE_BYTES } from '../common/import-limits';
import type { Warning } from '../common/errors';
import { giveWay, type Task } from '../common/task';
import { runJob } from './jobs/run';
import { scanPicture } from './pictures/scan';
import { pictureFormat } from './pictures/scan-picture';
import type { Workers } from './jobs/workers';

export type Input = string | Uint8Array;

export interface OpenOptions extends ReadOptions {
  readonly workers: Workers;
}

export async function openInput(
  input: Input,
  options: OpenOptions,
  task: Task = {},
): Promise<FoundCertificate | FoundAddress> {
  const text = await textIn(input, options.workers, task);
  const found = isPdf(input) ? readPdfText(text, options) : readCertificateOrAddress(text, options);
  if ('vault' in found && secretsOf(found.vault).length > 0) await proveEveryAddress(found.vault);
  return found;
}

/** Each of the certificates in a file, such as the one in which several gifts were saved together. */
export async function openEach(input: Input, workers: Workers, task: Task = {}): Promise<Certificate[]> {
  const records = itemsOf(recognise(await textIn(input, workers, task)).findings, 'certificate');
  const opened: Certificate[] = [];
  for (const text of new Set(records.map(writeCertificate))) {
    await giveWay(task);
    const { vault, gift, protectedKey } = await openCertificateText(text, {});
    opened.push({ vault, gift, protectedKey });
  }
  if (opened.length === 0) throw readProblems.nothingFound();
  return opened;
}

export async function addKey(
  certificate: Certificate,
  input: Input,
  workers: Workers,
  task: Task = {},
  wordsPassphrase?: string,
): Promise<Certificate & { readonly warnings: readonly Warning[] }> {
  const text = await textIn(input, workers, task);
  const { vault, protectedKeys, warnings } = readKeysFor(certificate.vault, text, { wordsPassphrase });
  if (secretsOf(vault).length > 0) await proveEveryAddress(vault);
  // Whoever brings the plain key may have lost the passphrase, so from now on the plain key is written.
  const kept = protectedKeysOf(certificate).filter(
    (key) => !plainKeyOf(key, vault) || plainKeyOf(key, certificate.vault),
  );
  const [protectedKey, ...more] = new Set([...kept, ...protectedKeys]);
  return {
    ...certificate,
    vault,
    protectedKey,
    moreProtectedKeys: more.length > 0 ? more : undefined,
    warnings,
  };
}

async function textIn(input: Input, workers: Workers, task: Task): Promise<Input> {
  if (typeof input === 'string') return input;
  if (pictureFormat(input)) return (await scanPicture(input, 'secret', workers, task)).text;
  if (!isPdf(input)) return input;
  if (input.length > MAX_FILE_BYTES) throw limitProblems.file();
  const text = await runJob(workers, 'scan.pdf', input, task);
  if (!text.trim()) throw readProblems.pdf();
  return withLayerLast(text);
}

function isPdf(input: Input): boolean {
  return typeof input !== 'string' && startsWith(input, '%PDF-');
}

/** Text can come out of a PDF in the wrong order, so a vault counts only when its address is there too. */
function readPdfText(text: Input, options: ReadOptions): FoundCertificate {
  try {
    const found = readCertificateOrAddress(text, options);
    if ('vault' in found && !found.warnings.some(({ code }) => code === 'ADDRESS_UNCONFIRMED')) return found;
  } catch (error) {
    if (!hasCode(error, 'BAD_CERTIFICATE') || 'second' in error.values || 'needs' in error.values)
      throw error;
  }
  throw readProblems.pdf();
}

async function proveEveryAddress(vault: Vault): Promise<void> {
  for (const { address } of vault.addresses) await proveSpendable(vault, address);
}

/** For a host with no threads, which reads neither pictures nor PDFs. */
export async function openCertificateText(text: string, options: ReadOptions): Promise<FoundCertificate> {
  const found = readCertificateOrAddress(text, options);
  if (!('vault' in found)) throw readProblems.addressAlone();
  if (secretsOf(found.vault).length > 0) await proveEveryAddress(found.vault);
  return found;
}
