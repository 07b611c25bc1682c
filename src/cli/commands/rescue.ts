import { Option } from 'commander';
import { SIMPLE_KINDS, type SimpleKind } from '../../common/kinds';
import type { NetworkId } from '../../common/networks';
import type { RescueRequest } from '../../wallet/rescue/rescue';
import {
  checkCertificateOutput,
  declareCertificateOutput,
  handOver,
  type CertificateOutputOptions,
} from '../certificate-output';
import { networkOption, UsageError, type CommandSpec, type Report, type TerminalTask } from '../command';
import { readInput, readSecret } from '../input';
import { clock, workers } from '../terminal-host';

interface Options extends CertificateOutputOptions {
  readonly address?: string;
  readonly kind?: SimpleKind;
  readonly keyFile?: string;
  readonly passphraseFile?: string;
  readonly network?: NetworkId;
  readonly from?: string;
  readonly to?: string;
}

const commonRequest = ({
  network,
  passphraseFile,
  from,
  to,
}: Options): Omit<RescueRequest, 'address' | 'key'> => ({
  network,
  passphrase: () => readSecret(passphraseFile, 'passphrase', '--passphrase-file'),
  fromYear: from,
  toYear: to,
});

async function mendFile(file: string, options: Options, task: TerminalTask): Promise<Report> {
  if (options.address !== undefined || options.keyFile !== undefined)
    throw new UsageError(
      'Give either FILE, or --address and --key-file. FILE can hold the address and the key.',
    );
  checkCertificateOutput(options);
  const request = { ...commonRequest(options), input: await readInput(file), kind: options.kind };
  const { mend } = await import('../../wallet/rescue/mend');
  const { mended, isConfirmed, ...issued } = await mend(
    request,
    { workers: workers(), now: clock.now },
    task,
  );
  const report = await handOver(issued, options);
  return { ...report, json: { ...report.json, mended, confirmed: isConfirmed } };
}

const rescueCommand: CommandSpec<Options> = {
  name: 'rescue',
  summary: 'mend a worn certificate, or find a lost lock from its key and address',
  examples: [
    'nestegg rescue typed.txt --out certificate.json --html certificate.html',
    'nestegg rescue --address ADDRESS --key-file key.txt --out certificate.json',
    'nestegg rescue --address ADDRESS --key-file key.txt --from 2030 --to 2032 --network bch',
  ],
  declare(command) {
    command
      .argument('[file]', 'a certificate as typed, with ? for each character that cannot be read')
      .option('--address <address>', "without a file: the vault's address")
      .option('--key-file <file>', 'a file that holds its secret key, or - for standard input')
      .option('--passphrase-file <file>', 'for a protected key (BIP 38)')
      .option('--from <year>', 'the first year to search second by second (default: 2015)')
      .option('--to <year>', 'the last such year (default: 25 years on)')
      .addOption(new Option('--kind <kind>', 'for a file with only a key and a date').choices(SIMPLE_KINDS))
      .addOption(networkOption("the network, if the address's spelling does not tell"));
    declareCertificateOutput(command);
    command.addHelpText(
      'after',
      '\nTaproot is far slower to search: its seconds are tried only with --from or --to.',
    );
  },
  async run({ args: [file], options, task }) {
    if (file !== undefined) return mendFile(file, options, task);
    const { address } = options;
    if (address === undefined)
      throw new UsageError('Give a typed certificate as FILE, or --address and --key-file.');
    if (options.kind) throw new UsageError('--kind goes with FILE. Here the address tells the kind.');
    checkCertificateOutput(options);
    const request = {
      ...commonRequest(options),
      address,
      key: await readSecret(options.keyFile, 'secret key', '--key-file'),
    };
    const { rescue } = await import('../../wallet/rescue/rescue');
    return handOver(await rescue(request, { workers: workers(), now: clock.now }, task), options);
  },
};

export const rescueCommands: readonly CommandSpec[] = [rescueCommand];
