import { InvalidArgumentError } from 'commander';
import { NesteggError, type Warning } from '../../common/errors';
import { formatLock } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';
import type { VaultCard, Wallet } from '../../wallet/savings';
import type { WalletPorts } from '../../wallet/savings/file/wallet';
import type { NewWallet } from '../../wallet/savings/setup';
import { networkOption, UsageError, type CommandSpec, type TerminalTask } from '../command';
import { readSecret } from '../input';
import { tell } from '../output';
import { problems } from '../problems';
import { canAsk } from '../prompt';
import { declareSourceOptions, withExplorer, type SourceOptions } from '../sources';
import {
  declareWalletOptions,
  portsOf,
  readNewSecret,
  savings,
  unlockWallet,
  warnIfWeak,
  type WalletOptions,
} from './wallet-access';
import { reportVaults } from './wallet-report';
import { reportWords, upkeepCommands } from './wallet-upkeep';

interface Options extends WalletOptions, SourceOptions {
  readonly network?: NetworkId;
  readonly passphraseFile?: string;
}

interface RestoreOptions extends Options {
  readonly network: NetworkId;
  readonly wordsFile?: string;
  readonly from?: number;
  readonly to?: number;
  readonly otherChain?: boolean;
}

const PASSPHRASE_FLAG = '--passphrase-file';

const newPassword = ({ passwordFile }: Options): Promise<string> =>
  readNewSecret(passwordFile, "new wallet's password", '--password-file');

async function makeWallet(ports: WalletPorts, request: NewWallet, task: TerminalTask): Promise<Wallet> {
  const hadSpare = (await ports.storage.read('previous')) !== undefined;
  const wallet = await (await savings()).createWallet(ports, request, task);
  await warnIfWeak(request.password, 'password', task);
  const message =
    'An earlier wallet had left its spare copy here. It is kept in the same folder, under a new name. Add its vaults with nestegg wallet merge.';
  if (hadSpare) task.warn?.([{ code: 'SPARE_COPY_SET_ASIDE', message }]);
  return wallet;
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

function readYear(text: string): number {
  if (!/^\d{4}$/.test(text)) throw new InvalidArgumentError('Give a year, like 2060.');
  return Number(text);
}

/** Makes the wallet from the words, or goes on with the one that is there. */
async function walletToRestore(options: RestoreOptions, task: Task): Promise<Wallet> {
  const { wordsFile, passphraseFile } = options;
  const ports = await portsOf(options);
  const { checkOwnWords } = await savings();
  const exists = (await ports.storage.read('current')) !== undefined;
  if (exists && wordsFile === undefined && passphraseFile === undefined) return unlockWallet(options, task);

  const words =
    exists && wordsFile === undefined
      ? undefined
      : await readSecret(wordsFile, 'recovery words', '--words-file');
  if (words !== undefined) (await import('../../bitcoin/keys/words')).readWords(words);
  const readPassphrase = exists ? readSecret : readNewSecret;
  const passphrase = passphraseFile && (await readPassphrase(passphraseFile, 'passphrase', PASSPHRASE_FLAG));
  if (!exists) return makeWallet(ports, { password: await newPassword(options), words, passphrase }, task);
  const wallet = await unlockWallet(options, task);
  // A passphrase that went unheeded would pass for one that has no vaults.
  checkOwnWords(wallet, words ?? wallet.content.words.join(' '), passphrase);
  return wallet;
}

/** A script would take a vault that could not be checked for an empty one, so that is a refusal here. */
async function syncFully(
  wallet: Wallet,
  network: NetworkId,
  explorer: Explorer,
  task: Task,
): Promise<Warning[]> {
  const { warnings } = await (
    await savings()
  ).syncWallet(wallet, network, explorer, { ...task, thorough: true });
  const failure = warnings.find(({ code }) => code === 'NOT_CHECKED');
  if (failure) throw new NesteggError('SOURCES_UNAVAILABLE', failure.message);
  return [...warnings];
}

const restore: CommandSpec<RestoreOptions> = {
  name: 'wallet restore',
  summary: "find a wallet's vaults from its recovery words; run it again to resume or to look further",
  examples: [
    'nestegg wallet restore --wallet savings.nestegg --words-file words.txt',
    'nestegg wallet restore --wallet savings.nestegg --to 2080',
    'nestegg wallet restore --wallet savings.nestegg --network bch --other-chain',
  ],
  declare(command) {
    declareWalletOptions(command, 'the wallet file, which is made if it is not there')
      .option('--words-file <file>', 'the recovery words; without it, you are asked')
      .option(`${PASSPHRASE_FLAG} <file>`, 'the passphrase that goes with the words, if there is one')
      .option('--from <year>', 'the first year to look at (default: 2026)', readYear)
      .option('--to <year>', 'the last year to look at (default: 25 years ahead)', readYear)
      .option('--other-chain', "look for coins that were sent to the other chain's vaults by mistake")
      .addOption(networkOption('where to look').default('btc'));
    declareSourceOptions(command);
  },
  run: ({ options, task }) =>
    withExplorer(options.network, options, async (explorer) => {
      const { network, otherChain, from: fromYear, to: toYear } = options;
      const { bulkLimits, restoreVaults, walletNetworks } = await savings();
      const { operators, takesBatches } = await bulkLimits(explorer);
      tell(`The search shows every address of this wallet to: ${operators.join(', ')}.`);
      if (!takesBatches)
        tell('It will be slow. An Electrum, Haskoin or Core source takes many addresses at once.');
      const wallet = await walletToRestore(options, task);
      const hadVaults = walletNetworks(wallet).includes(network);
      const onFound = ({ address, locktime }: VaultCard): void =>
        tell(`Found ${address} (${formatLock(locktime, 'UTC')})`);
      const request = { network, otherChain, fromYear, toYear };
      const { warnings } = await restoreVaults(wallet, request, explorer, { ...task, onFound });
      const ofSync = hadVaults ? await syncFully(wallet, network, explorer, task) : [];
      return reportVaults(wallet, network, [...warnings, ...ofSync]);
    }),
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
    for (const network of networks) {
      warnings.push(
        ...(await withExplorer(network, options, (explorer) => syncFully(wallet, network, explorer, task))),
      );
    }
    return reportVaults(wallet, options.network, warnings);
  },
};

const stop: CommandSpec<WalletOptions> = {
  name: 'wallet stop',
  summary: 'stop trying to send a signed payment that no source has taken; no network',
  examples: ['nestegg wallet stop TXID --wallet savings.nestegg'],

  declare(command) {
    declareWalletOptions(command).argument('<txid>', 'the transaction, as wallet list shows it');
  },

  async run({ args: [typed = ''], options, task }) {
    const txid = typed.trim().toLowerCase();
    if (!/^[0-9a-f]{64}$/.test(txid))
      throw new UsageError('A transaction id is 64 characters: 0 to 9 and a to f.');
    const wallet = await unlockWallet(options, task);
    const { findRedemption, rivalsOf, stopSending } = await savings();
    await stopSending(wallet, txid);
    const record = findRedemption(wallet.content, txid);
    if (record?.state === 'broadcast' || record?.state === 'confirmed') throw problems.alreadySent();
    const other =
      record &&
      rivalsOf(wallet.content, record).find(({ state }) =>
        ['signed', 'broadcast', 'confirmed'].includes(state),
      );
    return {
      json: {
        txid,
        state: record?.state,
        otherPayment: other ? { txid: other.txid, state: other.state } : null,
      },
      lines: [
        'The wallet no longer tries to send it, or any other try at this payment.',
        ...(other
          ? [`Another payment of the same coins, to ${other.destination}, is not stopped: ${other.txid}`]
          : []),
        'It may have gone out unseen, and whoever has its signed text can still send it. Run nestegg wallet sync before you pay again.',
      ],
    };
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

export const walletCommands: readonly CommandSpec[] = [init, restore, sync, stop, list, ...upkeepCommands];
