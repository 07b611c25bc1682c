/** Keeping what another program made: as a certificate, or in the wallet. */
import type { Command } from 'commander';
import type { NetworkId } from '../../common/networks';
import type { IssuedCertificate } from '../../wallet/create/create';
import {
  checkCertificateOutput,
  declareCertificateOutput,
  describeVault,
  handOver,
  type CertificateOutputOptions,
} from '../certificate-output';
import { networkOption, type CommandSpec, type TerminalTask } from '../command';
import { openCertificate } from '../input';
import { declareWalletOptions, savings, unlockWallet, type WalletOptions } from './wallet-access';

interface FileOptions {
  readonly network?: NetworkId;
}

const declareFile = (command: Command): Command =>
  command
    .argument('<file>', 'a certificate or anything else that the app imports; - for standard input')
    .addOption(networkOption('in place of the network that the file names'));

async function issueFrom(
  file: string,
  { network }: FileOptions,
  task: TerminalTask,
): Promise<IssuedCertificate> {
  const { vault, gift, protectedKey } = await openCertificate(file, network, task);
  const { issueCertificate } = await import('../../wallet/create/create');
  return issueCertificate({ vault, gift, protectedKey });
}

const certificate: CommandSpec<FileOptions & CertificateOutputOptions> = {
  name: 'certificate',
  summary: 'write a certificate for a script, a descriptor or another certificate, with no network',
  examples: ['nestegg certificate script-and-key.txt --out certificate.json --html certificate.html'],
  declare: (command) => declareCertificateOutput(declareFile(command)),
  async run({ args: [file = ''], options, task }) {
    checkCertificateOutput(options);
    return handOver(await issueFrom(file, options, task), options);
  },
};

const keep: CommandSpec<FileOptions & WalletOptions & { readonly label?: string }> = {
  name: 'wallet keep',
  summary: 'store a copy of a certificate, and watch its vault',
  examples: ['nestegg wallet keep certificate.json --label "Old stake" --wallet savings.nestegg'],
  declare(command) {
    declareWalletOptions(declareFile(command)).option('--label <text>', 'a name for the vault');
  },
  async run({ args: [file = ''], options, task }) {
    const issued = await issueFrom(file, options, task);
    const wallet = await unlockWallet(options, task);
    const kept = await (await savings()).keepCertificate(wallet, issued, { label: options.label });
    const { json, lines } = describeVault(kept.certificate.vault);
    return { json, lines: ['The wallet has this vault now.', '', ...lines], warnings: kept.warnings };
  },
};

export const keepCommands: readonly CommandSpec[] = [certificate, keep];
