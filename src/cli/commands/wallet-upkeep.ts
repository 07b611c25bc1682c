/** Looking after a wallet file: its words, password, backups and damage. */
import { countOf } from '../../common/counts';
import { writeSecretFile } from '../../node/files';
import type { Wallet } from '../../wallet/savings';
import type { CommandSpec, Report } from '../command';
import { readInput, readSecret } from '../input';
import { tell } from '../output';
import {
  declareWalletOptions,
  portsOf,
  readNewSecret,
  warnIfWeak,
  readPassword,
  savings,
  unlockWallet,
  type WalletOptions,
} from './wallet-access';

/** Only the words go to standard output, so a file of it restores as it is. */
export function reportWords({ content: { words, hasPassphrase } }: Wallet): Report {
  tell(
    `Write these recovery words on paper, in order. Whoever has them${hasPassphrase ? ' and the passphrase' : ''} can take the coins, and nothing else brings the wallet back.\n`,
  );
  return {
    json: { words: words.join(' ') },
    lines: words.map((word, index) => `${String(index + 1).padStart(2)}. ${word}`),
  };
}

const words: CommandSpec<WalletOptions> = {
  name: 'wallet words',
  summary: 'show the recovery words again',
  examples: ['nestegg wallet words --wallet savings.nestegg'],
  declare: declareWalletOptions,
  run: async ({ options, task }) => reportWords(await unlockWallet(options, task)),
};

const password: CommandSpec<WalletOptions & { readonly newPasswordFile?: string }> = {
  name: 'wallet password',
  summary: 'change the password',
  examples: ['nestegg wallet password --wallet savings.nestegg'],
  declare(command) {
    declareWalletOptions(command).option(
      '--new-password-file <file>',
      'the new password; without it, you are asked',
    );
  },
  async run({ options, task }) {
    const ports = await portsOf(options);
    const old = await readPassword(options);
    const wallet = await (await savings()).Wallet.open(ports, old, task);
    const next = await readNewSecret(options.newPasswordFile, 'new password', '--new-password-file');
    await wallet.changePassword(old, next, task);
    await warnIfWeak(next, 'password', task);
    return {
      json: { changed: true },
      lines: ['The password is changed. Earlier backups still open with the old one.'],
    };
  },
};

const backup: CommandSpec<WalletOptions & { readonly out: string }> = {
  name: 'wallet backup',
  summary: 'write an encrypted copy, which also opens as a wallet',
  examples: ['nestegg wallet backup --wallet savings.nestegg --out backup.nestegg'],
  declare(command) {
    declareWalletOptions(command).requiredOption('--out <file>', 'the new backup file');
  },
  async run({ options, task }) {
    const wallet = await unlockWallet(options, task);
    await (
      await savings()
    ).exportBackup(wallet, (bytes) => writeSecretFile(options.out, bytes).then(() => true));
    return {
      json: { file: options.out },
      lines: [`The backup is in ${options.out}, under the wallet's password.`],
    };
  },
};

const merge: CommandSpec<WalletOptions & { readonly backupPasswordFile?: string }> = {
  name: 'wallet merge',
  summary: 'add the vaults of a backup that the wallet lacks',
  examples: ['nestegg wallet merge backup.nestegg --wallet savings.nestegg'],
  declare(command) {
    declareWalletOptions(command)
      .argument('<backup>', 'the backup file')
      .option('--backup-password-file <file>', "the backup's password; without it, you are asked");
  },
  async run({ args: [file = ''], options, task }) {
    const bytes = await readInput(file);
    const wallet = await unlockWallet(options, task);
    const password = await readSecret(
      options.backupPasswordFile,
      "backup's password",
      '--backup-password-file',
    );
    const { added, warnings } = await (await savings()).importBackup(wallet, { bytes, password }, task);
    return { json: { added }, lines: [`Added ${countOf(added, 'vault')}.`], warnings };
  },
};

const repair: CommandSpec<WalletOptions> = {
  name: 'wallet repair',
  summary: 'set a damaged wallet file aside, and go on from its spare copy',
  examples: ['nestegg wallet repair --wallet savings.nestegg'],
  declare: declareWalletOptions,
  async run({ options, task }) {
    const wallet = await unlockWallet(options, task);
    const repaired = wallet.needsRepair;
    await wallet.repair();
    const line = repaired
      ? 'The wallet is repaired. Any damaged file is kept beside it.'
      : 'The wallet is not damaged.';
    return { json: { repaired }, lines: [line] };
  },
};

export const upkeepCommands: readonly CommandSpec[] = [words, password, backup, merge, repair];
