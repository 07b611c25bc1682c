import { InvalidArgumentError, Option } from 'commander';
import { hasCode } from '../../common/errors';
import { formatLock } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import type { Wallet } from '../../wallet/savings';
import type { RestoreRequest, RestoreTask } from '../../wallet/savings/restore';
import { networkOption, type CommandSpec } from '../command';
import { readSecret } from '../input';
import { tell } from '../output';
import { askLine, canAsk } from '../prompt';
import { declareSourceOptions, withExplorer, type SourceOptions } from '../sources';
import { clock } from '../terminal-host';
import { syncFully } from './full-sync';
import { makeWallet, newPassword, PASSPHRASE_FLAG } from './new-wallet';
import {
  declareWalletOptions,
  portsOf,
  readNewSecret,
  savings,
  unlockWallet,
  type WalletOptions,
} from './wallet-access';
import { reportVaults } from './wallet-report';

interface RestoreOptions extends WalletOptions, SourceOptions {
  readonly passphraseFile?: string;
  readonly network: NetworkId;
  readonly wordsFile?: string;
  readonly date?: readonly string[];
  readonly from?: number;
  readonly to?: number;
  readonly otherChain?: boolean;
}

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

type When = Pick<RestoreRequest, 'dates' | 'fromYear' | 'toYear'>;

/** Refuses a mistyped date before the words are asked for, or a file is made. */
async function checked(when: When): Promise<When> {
  const { readDays } = await import('../../wallet/savings/restore-dates');
  const { restoreRange } = await import('../../wallet/savings/restore-range');
  if (when.dates) readDays(when.dates, () => clock.timeZone());
  else restoreRange(clock.now(), when);
  return when;
}

async function askWhen(): Promise<When> {
  const { readDatesOrYears } = await import('../../wallet/savings/restore-dates');
  tell('Unlock dates, like 2031-06-01, take seconds. Years, like 2030-2035, take minutes.');
  tell('Press Enter to look at every date for 25 years, which can take over an hour.');
  for (;;) {
    try {
      return await checked(readDatesOrYears(await askLine('Which dates, or roughly which years? ')));
    } catch (error) {
      if (!hasCode(error, 'BAD_DATE')) throw error;
      tell(error.message);
    }
  }
}

/** A restore can take hours, so only what has changed gets a line. */
function telling({ signal, onProgress }: Task): RestoreTask {
  let [lastLine, hasHinted] = ['', false];
  return {
    signal,
    onProgress({ step, done, total, hint }) {
      if (hint && !hasHinted) tell(`${hint} You can stop with Ctrl-C, and run it again to go on.`);
      hasHinted ||= Boolean(hint);
      const line = `${step} ${Math.floor((100 * done) / total)}`;
      if (line !== lastLine) onProgress?.({ step, done, total });
      lastLine = line;
    },
    onFound: ({ address, locktime, isFunding }) =>
      tell(`Found ${address} (${isFunding ? "a ladder's funding address" : formatLock(locktime, 'UTC')})`),
    onRoundFinished: tell,
  };
}

export const restore: CommandSpec<RestoreOptions> = {
  name: 'wallet restore',
  summary: "find a wallet's vaults from its recovery words; run it again to resume or to look further",
  examples: [
    'nestegg wallet restore --wallet savings.nestegg --words-file words.txt',
    'nestegg wallet restore --wallet savings.nestegg --words-file words.txt --date 2031-06-01 2035-01-01',
    'nestegg wallet restore --wallet savings.nestegg --from 2030 --to 2035',
    'nestegg wallet restore --wallet savings.nestegg --network bch --other-chain',
  ],
  declare(command) {
    declareWalletOptions(command, 'the wallet file, which is made if it is not there')
      .option('--words-file <file>', 'the recovery words; without it, you are asked')
      .option(`${PASSPHRASE_FLAG} <file>`, 'the passphrase that goes with the words, if there is one')
      .addOption(
        new Option('--date <when...>', 'the unlock dates, if you know them: much the quickest way').conflicts(
          ['from', 'to'],
        ),
      )
      .option('--from <year>', 'the first year to look at (default: 2026)', readYear)
      .option('--to <year>', 'the last year to look at (default: 25 years ahead)', readYear)
      .option('--other-chain', "look for coins that were sent to the other chain's vaults by mistake")
      .addOption(networkOption('where to look').default('btc'));
    declareSourceOptions(command);
  },
  run: ({ options, task }) =>
    withExplorer(options.network, options, async (explorer) => {
      const { network, otherChain, date: dates, from: fromYear, to: toYear } = options;
      const given = await checked({ dates, fromYear, toYear });
      const { hasUnfinishedRestore } = await import('../../wallet/savings/restore-scope');
      const { bulkLimits, restoreVaults, walletNetworks } = await savings();
      const { operators, takesBatches } = await bulkLimits(explorer);
      tell(
        `The search shows ${dates ? 'these dates’ addresses' : 'every address of this wallet'} to: ${operators.join(', ')}.`,
      );
      if (!takesBatches && !dates)
        tell('It will be slow. An Electrum, Haskoin or Core source takes many addresses at once.');
      const wallet = await walletToRestore(options, task);
      const hadVaults = walletNetworks(wallet).includes(network);
      const place = { network, otherChain };
      const isOpenEnded = (dates ?? fromYear ?? toYear) === undefined && !hasUnfinishedRestore(wallet, place);
      const when = isOpenEnded && canAsk() ? await askWhen() : given;
      const { warnings } = await restoreVaults(wallet, { ...place, ...when }, explorer, telling(task));
      const ofSync = hadVaults ? await syncFully(wallet, network, explorer, task) : [];
      return reportVaults(wallet, network, [...warnings, ...ofSync]);
    }),
};
