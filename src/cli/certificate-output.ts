/** How `create` and `rescue` hand over a new certificate. */
import { Option, type Command } from 'commander';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Vault } from '../bitcoin/vault/vault';
import type { Certificate } from '../certificate/certificate';
import type { Paper } from '../certificate/page/sheet';
import { describeWay, isOneLockedWay, KIND_LABELS } from '../common/kinds';
import { formatLock } from '../common/locks';
import { NETWORKS } from '../common/networks';
import { fileError, writeSecretFile } from '../node/files';
import type { IssuedCertificate } from '../wallet/create/create';
import { vaultFacts } from '../wallet/vault-facts';
import { UsageError, type Report } from './command';
import { clock } from './terminal-host';

export interface CertificateOutputOptions {
  readonly out?: string;
  readonly html?: string;
  readonly paper: Paper;
}

export function declareCertificateOutput(command: Command): void {
  command
    .option('--out <file>', "write the certificate's text to a new file")
    .option('--html <file>', 'write the printable certificate to a new file')
    .addOption(new Option('--paper <size>', 'for --html').choices(['A4', 'Letter']).default('A4'));
}

/** Refuses before any work is done. Writing refuses again, in case a file has appeared since. */
export function checkCertificateOutput({ out, html }: CertificateOutputOptions): void {
  if (out && html && resolve(out) === resolve(html))
    throw new UsageError('--out and --html must be different files.');
  refuseExisting([out, html].filter((path) => path !== undefined));
}

export function refuseExisting(paths: readonly string[]): void {
  const taken = paths.find((path) => existsSync(path));
  if (taken) throw fileError('write', taken, { code: 'EEXIST' });
}

/** The public facts of a vault. */
export function describeVault(vault: Vault): Report {
  const facts = vaultFacts(vault);
  const { network, address, locktime, script, addressType: type, kind, descriptor, ways } = facts;
  return {
    json: { ...facts },
    lines: [
      `Network: ${NETWORKS[network].label}${NETWORKS[network].isTest ? ' (test coins, worth nothing)' : ''}`,
      `Kind: ${KIND_LABELS[kind]}`,
      ...(isOneLockedWay(ways)
        ? [`Unlocks: ${formatLock(locktime, 'UTC')}`]
        : ways.map((way, index) => `Way ${index + 1} to spend: ${describeWay(way, 'UTC')}`)),
      `Address: ${address}${vault.addressesAt ? ' (the first of a range)' : ''}`,
      descriptor ? `Descriptor: ${descriptor}` : `Script (${type.toUpperCase()}): ${script}`,
      ...(facts.policy
        ? ['Hardware wallet: `nestegg policy` exports the policy, and `nestegg trial` proves that it signs.']
        : []),
    ],
  };
}

export async function writePage(path: string, certificate: Certificate, paper: Paper): Promise<void> {
  const { renderCertificatePage } = await import('../certificate/page');
  await writeSecretFile(
    path,
    renderCertificatePage(certificate, { part: 'full', paper, timeZone: clock.timeZone() }),
  );
}

/** The files are on the disk before the address is shown. */
export async function handOver(
  { certificate, text, warnings }: IssuedCertificate,
  { out, html, paper }: CertificateOutputOptions,
): Promise<Report> {
  if (out !== undefined) await writeSecretFile(out, `${text}\n`);
  if (html !== undefined) await writePage(html, certificate, paper);
  const files = [out, html].filter((path) => path !== undefined);
  const keeping =
    files.length > 0 ? [`The certificate is in ${files.join(' and ')}.`] : ['The certificate:', '', text, ''];
  const { json, lines } = describeVault(certificate.vault);
  const advice =
    certificate.vault.key || certificate.vault.otherKeys.length > 0 || certificate.protectedKey
      ? 'Keep it safe and private before you send any coins: it is the only way to redeem them.'
      : json['policy']
        ? "Keep it safe before you send any coins: the device's words do not bring the vault back without it."
        : "Give it to the key's owner: redeeming needs both it and their key.";
  return { json: { ...json, certificate: text }, lines: [...keeping, advice, '', ...lines], warnings };
}
