import { statSync } from 'node:fs';
import { attempt } from '../../common/attempt';
import type { NetworkId } from '../../common/networks';
import { networkOption, UsageError, wholeNumber, type CommandSpec } from '../command';
import { declareSourceOptions, explorerFor, openTransport, type SourceOptions } from '../sources';
import { declareWalletOptions, savings, unlockWallet, type WalletOptions } from './wallet-access';

interface Options extends WalletOptions, SourceOptions {
  readonly tokenFile: string;
  readonly port?: number;
  readonly allowTo?: readonly string[];
  readonly network?: NetworkId;
}

/** Next to the browser app's. */
const USUAL_PORT = 21_066;

/** Every write puts a new file in the wallet's place. */
function stampOf(path: string): string {
  const file = attempt(() => statSync(path, { bigint: true }));
  return `${file?.ino} ${file?.ctimeNs} ${file?.size}`;
}

export const serve: CommandSpec<Options> = {
  name: 'serve',
  summary: 'keep a wallet open and in sync, and answer programs on this computer',
  examples: ['nestegg serve --wallet savings.nestegg --token-file token --allow-to ADDRESS'],
  declare(command) {
    declareWalletOptions(command)
      .requiredOption(
        '--token-file <file>',
        'the bearer token, with mode 600; a new one is written if it is missing',
      )
      .option(
        '--port <n>',
        `the port on 127.0.0.1; 0 takes any free one (default: ${USUAL_PORT})`,
        wholeNumber('--port', 0, 65_535),
      )
      .option('--allow-to <address...>', "addresses that it may pay, besides the wallet's own vaults")
      .addOption(networkOption("the network to serve; without it, that of the wallet's vaults, or btc"));
    declareSourceOptions(command);
  },
  async run({ options, task }) {
    const { port = USUAL_PORT, allowTo = [] } = options;
    const token = await (await import('../../service/token-file')).tokenIn(options.tokenFile);
    const wallet = await unlockWallet(options, task);
    const [first = 'btc', ...others] = (await savings()).walletNetworks(wallet);
    if (!options.network && others.length > 0)
      throw new UsageError('The wallet has vaults on several networks. Name one with --network.');
    const network = options.network ?? first;
    const explorer = await explorerFor(network, options);
    const transport = await openTransport(options.proxy);
    const { startService } = await import('../../service/server');
    const fileStamp = (): string => stampOf(options.wallet ?? '');
    // The listening server keeps the command running.
    const url = await startService(
      { wallet, network, explorer, transport, fileStamp },
      { token, port, allowTo },
    );
    return { json: { url, network }, lines: [`Listening at ${url}. Press Ctrl+C to stop.`] };
  },
};
