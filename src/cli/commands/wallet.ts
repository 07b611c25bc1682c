import type { Warning } from '../../common/errors';
import type { NetworkId } from '../../common/networks';
import { networkOption, UsageError, type CommandSpec } from '../command';
import { canAsk } from '../prompt';
import { declareSourceOptions, openTransport, withExplorer, type SourceOptions } from '../sources';
import { syncFully } from './full-sync';
import { makeWallet, newPassword, PASSPHRASE_FLAG } from './new-wallet';
import { restore } from './restore';
import {
  declareWalletOptions,
  portsOf,
  readNewSecret,
  savings,
  unlockWallet,
  type WalletOptions,
} from './wallet-access';
import { giftCommands } from './wallet-gifts';
import { paymentCommands } from './wallet-payments';
import { reportVaults } from './wallet-report';
import { reportWords, upkeepCommands } from './wallet-upkeep';

interface Options extends WalletOptions, SourceOptions {
  readonly network?: NetworkId;
  readonly passphraseFile?: string;
}

const init: CommandSpec<Options> = {
  name: 'wallet init',
  summary: 'make a wallet, and show its recovery words',
  examples: ['nestegg wallet init --wallet savings.nestegg'],
  declare(command) {
    declareWalletOptions(command, 'the new wallet file')
      .option(`${PASSPHRASE_FLAG} <file>`, 'a passphrase that a restore then needs as well as the words')
      .addOption(networkOption('has no effect: one wallet serves every network'));
  },
  async run({ options, task }) {
    const ports = await portsOf(options);
    const password = await newPassword(options);
    const { passphraseFile } = options;
    const passphrase = passphraseFile && (await readNewSecret(passphraseFile, 'passphrase', PASSPHRASE_FLAG));
    // A script cannot be quizzed, and has the words in its output.
    const request = { password, passphrase, wordsAreKept: !canAsk() };
    return reportWords(await makeWallet(ports, request, task));
  },
};

const sync: CommandSpec<Options> = {
  name: 'wallet sync',
  summary: 'check every vault, and send again any redemption that the network has dropped',
  examples: ['nestegg wallet sync --wallet savings.nestegg'],
  declare(command) {
    declareWalletOptions(command).addOption(networkOption("only this one of the wallet's networks"));
    declareSourceOptions(command);
  },
  async run({ options, task }) {
    const wallet = await unlockWallet(options, task);
    const networks = (await savings())
      .walletNetworks(wallet)
      .filter((each) => each === (options.network ?? each));
    if (options.source && networks.length > 1)
      throw new UsageError(`Say with --network which of these the source is for: ${networks.join(', ')}.`);
    const warnings: Warning[] = [];
    const transport = await openTransport(options.proxy);
    for (const network of networks) {
      warnings.push(
        ...(await withExplorer(network, options, (explorer) =>
          syncFully(wallet, network, explorer, { ...task, transport }),
        )),
      );
    }
    return reportVaults(wallet, options.network, warnings);
  },
};

const list: CommandSpec<Options> = {
  name: 'wallet list',
  summary: 'show the vaults as they were last checked, with no network',
  examples: ['nestegg wallet list --wallet savings.nestegg --password-file password.txt --json'],
  declare(command) {
    declareWalletOptions(command).addOption(networkOption('only the vaults on this network'));
  },
  run: async ({ options, task }) => reportVaults(await unlockWallet(options, task), options.network),
};

export const walletCommands: readonly CommandSpec[] = [
  init,
  restore,
  sync,
  list,
  ...paymentCommands,
  ...giftCommands,
  ...upkeepCommands,
];
