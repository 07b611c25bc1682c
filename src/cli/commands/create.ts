import { Option } from 'commander';
import { parseCoins } from '../../common/amounts';
import { GIFT_DESIGNS, type Gift, type GiftDesign } from '../../common/gift';
import type { LockChoice } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import {
  checkCertificateOutput,
  declareCertificateOutput,
  handOver,
  type CertificateOutputOptions,
} from '../certificate-output';
import { networkOption, UsageError, type CommandSpec } from '../command';
import { readSecret } from '../input';
import { clock } from '../terminal-host';

interface Options extends CertificateOutputOptions {
  readonly network: NetworkId;
  readonly until?: string;
  readonly height?: string;
  readonly pubkey?: string;
  readonly allowPast?: boolean;
  readonly allowDistant?: boolean;
  readonly passphraseFile?: string;
  readonly recipient?: string;
  readonly giver?: string;
  readonly occasion?: string;
  readonly message?: string;
  readonly design?: GiftDesign;
  readonly suggest?: string;
}

function lockOf({ until, height }: Options): LockChoice {
  if (until !== undefined && height === undefined) return { until };
  if (height !== undefined && until === undefined) return { height };
  throw new UsageError('Give either --until or --height.');
}

function giftOf({
  recipient = '',
  giver = '',
  occasion = '',
  message = '',
  design,
  suggest,
}: Options): Gift | undefined {
  if (!(recipient || giver || occasion || message || design || suggest)) return undefined;
  const suggestedSats = suggest === undefined ? undefined : parseCoins(suggest);
  return { recipient, giver, occasion, message, design: design ?? 'classic', suggestedSats };
}

export const create: CommandSpec<Options> = {
  name: 'create',
  summary: 'make a vault and its certificate, with no network',
  examples: [
    'nestegg create --until 2031-12-31 --out certificate.json --html certificate.html',
    'nestegg create --height 1200000 --network bch --json',
    'nestegg create --until "1 March 2044" --recipient Ada --giver Grandma --design stars --html gift.html',
  ],
  declare(command) {
    command
      .option(
        '--until <when>',
        'a date (00:00 UTC), a date and time (local, or with an offset), or Unix seconds',
      )
      .option('--height <n>', 'a block height, in place of a date')
      .addOption(networkOption('the network').default('btc'))
      .addOption(new Option('--kind <kind>', 'the kind of vault').choices(['classic']).default('classic'))
      .option('--pubkey <hex>', "lock to someone else's public key")
      .option('--allow-past', 'accept a lock that has already passed')
      .option('--allow-distant', 'accept a lock over 25 years away');
    declareCertificateOutput(command);
    command
      .option(
        '--passphrase-file <file>',
        'protect the key with this passphrase (BIP 38); a forgotten one loses the coins',
      )
      .optionsGroup('Gift options:')
      .option('--recipient <name>', 'who it is for')
      .option('--giver <name>', 'who it is from')
      .option('--occasion <text>', 'the headline')
      .option('--message <text>', 'a few lines of greeting')
      .addOption(new Option('--design <name>', 'the look of the page').choices(GIFT_DESIGNS))
      .option('--suggest <coins>', 'an amount for the deposit code, like 0.005');
  },
  async run({ options, task }) {
    const { network, pubkey, allowPast, allowDistant, passphraseFile } = options;
    const request = {
      network,
      lock: lockOf(options),
      publicKey: pubkey,
      allowPast,
      allowDistant,
      gift: giftOf(options),
    };
    checkCertificateOutput(options);
    const passphrase =
      passphraseFile === undefined
        ? undefined
        : await readSecret(passphraseFile, 'passphrase', '--passphrase-file');
    const { createGift } = await import('../../wallet/gift');
    return handOver(await createGift({ ...request, passphrase }, clock, task), options);
  },
};
