/** Leaving Ark with no server, from the signed package that Arkade's SDK exports. */
import { Option } from 'commander';
import { parseFeeRate } from '../../common/amounts';
import type { NetworkId } from '../../common/networks';
import { networkOption, UsageError, type CommandSpec } from '../command';
import { declareSourceOptions, type SourceOptions } from '../sources';
import { declareWalletOptions, unlockWallet, type WalletOptions } from './wallet-access';

const work = (): Promise<typeof import('./ark-exit')> => import('./ark-exit');

interface ExitOptions extends SourceOptions, WalletOptions {
  readonly to?: string;
  readonly feesFrom?: string;
  readonly feeRate?: string;
  readonly allowHighFee?: boolean;
  readonly wait?: boolean;
  readonly yes?: boolean;
  readonly dryRun?: boolean;
  readonly network?: NetworkId;
}

const exit: CommandSpec<ExitOptions> = {
  name: 'ark exit',
  summary: 'check an exit package, and send whatever of it is due; safe to repeat',
  examples: [
    'nestegg ark exit exit.json --dry-run',
    'nestegg ark exit exit.json --to VAULT_ADDRESS --wait --yes',
    'nestegg ark exit exit.json --wallet savings.nestegg',
    'nestegg ark exit graph.json --fees-from fees.json --fee-rate 4 --wait',
  ],
  declare(command) {
    command
      .argument('<file>', "the package that Arkade's SDK exported; with --wallet, also a stored exit's id")
      .option('--to <address>', 'refuse unless the package pays this address, or this certificate’s vault')
      .option(
        '--fees-from <file>',
        'the certificate of an unlocked vault that pays the levels’ fees, in place of any fee children',
      )
      .option(
        '--fee-rate <rate>',
        "sat/vB that a fee vault pays (default: the package's, or the estimate if higher)",
      )
      .option('--allow-high-fee', 'accept fees over 10% of the amount or over 1,000 sat/vB')
      .addOption(
        new Option('--wait', 'go on until every sweep is confirmed, which takes days').conflicts('dryRun'),
      )
      .addOption(new Option('--yes', 'send without asking').conflicts('dryRun'))
      .option('--dry-run', 'check the package and show where it stands; send and store nothing')
      .addOption(networkOption('in place of the network that the file names'));
    declareWalletOptions(command, 'the wallet that stores the exit, so that wallet sync takes it further');
    declareSourceOptions(command);
  },
  async run({ args: [file = ''], options, task }) {
    const feeRate = options.feeRate === undefined ? undefined : parseFeeRate(options.feeRate);
    return (await work()).runExit(file, { ...options, feeRate }, task);
  },
};

const list: CommandSpec<WalletOptions> = {
  name: 'ark list',
  summary: "show a wallet's exits, as of its last sync",
  examples: ['nestegg ark list --wallet savings.nestegg'],
  declare: (command) => void declareWalletOptions(command),
  run: async ({ options, task }) => (await work()).listExits(await unlockWallet(options, task)),
};

const stop: CommandSpec<WalletOptions> = {
  name: 'ark stop',
  summary: 'keep wallet sync from taking an exit further',
  examples: ['nestegg ark stop ID --wallet savings.nestegg'],
  declare: (command) => void declareWalletOptions(command.argument('<id>', 'as ark list shows it')),
  async run({ args: [id], options, task }) {
    if (!id) throw new UsageError('Name the exit by its id.');
    const wallet = await unlockWallet(options, task);
    await (await import('../../wallet/exit/stored')).stopExit(wallet, id);
    return (await work()).listExits(wallet);
  },
};

export const arkCommands: readonly CommandSpec[] = [exit, list, stop];
