import type { NetworkId } from '../../common/networks';
import {
  checkCertificateOutput,
  declareCertificateOutput,
  handOver,
  type CertificateOutputOptions,
} from '../certificate-output';
import { networkOption, type CommandSpec } from '../command';
import { readSecret } from '../input';
import { clock, workers } from '../terminal-host';

interface Options extends CertificateOutputOptions {
  readonly address: string;
  readonly keyFile?: string;
  readonly passphraseFile?: string;
  readonly network?: NetworkId;
  readonly from?: string;
  readonly to?: string;
}

const rescueCommand: CommandSpec<Options> = {
  name: 'rescue',
  summary: 'find a lost lock from its key and address, and write a new certificate',
  examples: [
    'nestegg rescue --address ADDRESS --key-file key.txt --out certificate.json',
    'nestegg rescue --address ADDRESS --key-file key.txt --from 2030 --to 2032 --network bch',
  ],
  declare(command) {
    command
      .requiredOption('--address <address>', "the vault's address")
      .option('--key-file <file>', 'a file that holds its secret key, or - for standard input')
      .option('--passphrase-file <file>', 'for a protected key (BIP 38)')
      .option('--from <year>', 'the first year to search second by second (default: 2015)')
      .option('--to <year>', 'the last such year (default: 25 years on)')
      .addOption(networkOption("the network, if the address's spelling does not tell"));
    declareCertificateOutput(command);
    command.addHelpText(
      'after',
      '\nTaproot is far slower to search: its seconds are tried only with --from or --to.',
    );
  },
  async run({ options, task }) {
    checkCertificateOutput(options);
    const request = {
      network: options.network,
      address: options.address,
      key: await readSecret(options.keyFile, 'secret key', '--key-file'),
      passphrase: () => readSecret(options.passphraseFile, 'passphrase', '--passphrase-file'),
      fromYear: options.from,
      toYear: options.to,
    };
    const { rescue } = await import('../../wallet/rescue/rescue');
    return handOver(await rescue(request, { workers: workers(), now: clock.now }, task), options);
  },
};

export const rescueCommands: readonly CommandSpec[] = [rescueCommand];
