import type { Gift } from '../../common/gift';
import { formatGiftDay } from '../../common/gift-day';
import type { NetworkId } from '../../common/networks';
import { describeVault } from '../certificate-output';
import { networkOption, type CommandSpec } from '../command';
import { openCertificate, readInput } from '../input';
import { inspectSwap } from './swap-finish';

function giftLines({ recipient, giver, occasion, message, day }: Gift): string[] {
  const opens = day ? formatGiftDay(day) : '';
  return Object.entries({ For: recipient, From: giver, Occasion: occasion, Day: opens, Message: message })
    .filter(([, text]) => text)
    .map(([label, text]) => `${label}: ${text.replaceAll('\n', ' ')}`);
}

export const inspect: CommandSpec<{ readonly network?: NetworkId; readonly passphraseFile?: string }> = {
  name: 'inspect',
  summary: 'say what a certificate holds, with no network and no secret',
  examples: ['nestegg inspect certificate.json', 'nestegg inspect photo-of-certificate.jpg --json'],
  declare(command) {
    command
      .argument('<file>', 'a certificate or anything else that the app imports; - for standard input')
      .addOption(networkOption('in place of the network that the file names'))
      .option('--passphrase-file <file>', 'the passphrase of recovery words in the file');
  },
  async run({ args: [file = ''], options, task }) {
    const input = await readInput(file);
    if ((await import('../../wallet/swaps/is-swap-file')).isSwapFile(input))
      return inspectSwap(file, input, task);
    const { vault, gift, protectedKey, description } = await openCertificate(
      input,
      options.network,
      task,
      options.passphraseFile,
    );
    const { json, lines } = describeVault(vault);
    const { proveLock } = await import('../../wallet/proof');
    const { lockedUntil = null, statement } = proveLock(vault, 'UTC');
    const hasKey = Boolean(vault.key ?? protectedKey) || vault.otherKeys.length > 0;
    const key = protectedKey ? 'present, under a passphrase' : hasKey ? 'present' : 'none (watch-only)';
    return {
      json: { ...json, hasKey, keyIsProtected: Boolean(protectedKey), lockedUntil, gift },
      lines: [
        `Found: ${description}`,
        ...lines,
        `Secret key: ${key}`,
        ...(gift ? giftLines(gift) : []),
        '',
        statement,
      ],
    };
  },
};
