import { Option } from 'commander';
import { parseCoins } from '../../common/amounts';
import { GIFT_DESIGNS, type Gift, type GiftDesign } from '../../common/gift';
import { SIMPLE_KINDS, type SimpleKind } from '../../common/kinds';
import type { LockChoice } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import type { IssuedCertificate } from '../../wallet/create/create';
import type { GiftRequest } from '../../wallet/create/gift';
import {
  checkCertificateOutput,
  declareCertificateOutput,
  describeVault,
  handOver,
  type CertificateOutputOptions,
} from '../certificate-output';
import { networkOption, UsageError, type CommandSpec, type Report, type TerminalTask } from '../command';
import { readKeyArgument } from '../key-argument';
import { clock } from '../terminal-host';
import {
  declareWalletOptions,
  proveWords,
  readNewSecret,
  savings,
  unlockWallet,
  usesWallet,
  warnIfWeak,
  type WalletOptions,
} from './wallet-access';

interface Options extends CertificateOutputOptions, WalletOptions {
  readonly label?: string;
  readonly goal?: string;
  readonly standAlone?: boolean;
  readonly network: NetworkId;
  readonly kind?: SimpleKind;
  readonly key?: string;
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

/** A plain public key is taken too, with a warning. */
async function keyOf(
  { key, pubkey }: Options,
  task: TerminalTask,
): Promise<Pick<GiftRequest, 'publicKey' | 'deviceKey'>> {
  if (key === undefined) return { publicKey: pubkey };
  if (pubkey !== undefined) throw new UsageError('Give either --key or --pubkey.');
  const text = await readKeyArgument(key, task);
  if (!/^[\s\da-f]+$/i.test(text)) return { deviceKey: text };
  task.warn?.([(await import('../../wallet/device/cautions')).deviceCautions.plainKey()]);
  return { publicKey: text };
}

async function createOnPaper(request: GiftRequest, task: Task): Promise<IssuedCertificate> {
  if (!request.gift && request.passphrase === undefined)
    return (await import('../../wallet/create/create')).createVault(request, clock);
  return (await import('../../wallet/create/gift')).createGift(request, clock, task);
}

async function handOverNew(issued: IssuedCertificate, options: Options): Promise<Report> {
  if (!options.allowPast && options.suggest === undefined) return handOver(issued, options);
  const { newVaultWarnings } = await import('../../wallet/deposit-cautions');
  const { vault, gift } = issued.certificate;
  const warnings = [...issued.warnings, ...newVaultWarnings(vault, clock.now(), gift?.suggestedSats)];
  return handOver({ ...issued, warnings }, options);
}

/** The vault is in the wallet before its address is shown. */
async function createInWallet(request: GiftRequest, options: Options, task: Task): Promise<Report> {
  const { label, goal, standAlone, out, html } = options;
  const details = { label, goalSats: goal === undefined ? undefined : parseCoins(goal) };
  const wallet = await unlockWallet(options, task);
  await proveWords(wallet);
  const { addVault, keepCertificate } = await savings();
  const isOwnSaving = [request.gift, request.publicKey, request.deviceKey, request.passphrase].every(
    (given) => given === undefined,
  );
  const stored = isOwnSaving
    ? await addVault(wallet, { ...request, ...details, standAlone })
    : await keepCertificate(wallet, await createOnPaper(request, task), details);
  if (request.gift) {
    const { giftRecordOf, storeGifts } = await import('../../wallet/gifts/list');
    await storeGifts(wallet, [giftRecordOf(stored.certificate, wallet.now())]);
  }
  const report = await handOverNew(stored, options);
  const files = [out, html].flatMap((path) => (path === undefined ? [] : `Its certificate is in ${path}.`));
  const lines = [
    'The vault is in the wallet.',
    ...files,
    '',
    ...describeVault(stored.certificate.vault).lines,
  ];
  return isOwnSaving ? { ...report, lines } : report;
}

export const create: CommandSpec<Options> = {
  name: 'create',
  summary: 'make a vault and its certificate, with no network',
  examples: [
    'nestegg create --until 2031-12-31 --out certificate.json --html certificate.html',
    'nestegg create --until 2031-12-31 --wallet savings.nestegg --label "New roof"',
    'nestegg create --until 2031-12-31 --key coldcard-export.json --out vault.json',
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
      .addOption(
        new Option('--kind <kind>', 'the kind of vault (default: classic, or segwit with --key)').choices(
          SIMPLE_KINDS,
        ),
      )
      .option('--pubkey <hex>', "lock to someone else's public key")
      .option(
        '--key <xpub>',
        'keep the key on a hardware wallet: its xpub with the origin, or the file that it exported',
      )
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
    declareWalletOptions(
      command.optionsGroup('Wallet options:'),
      "keep the vault here, with a key from the wallet's words",
    )
      .option('--label <text>', 'its name in the wallet')
      .option('--goal <coins>', 'an amount to save toward')
      .option('--stand-alone', 'give it a key that does not come from the words');
  },
  async run({ options, task }) {
    const { network, kind, allowPast, allowDistant, passphraseFile } = options;
    const request = {
      network,
      kind,
      lock: lockOf(options),
      ...(await keyOf(options, task)),
      allowPast,
      allowDistant,
      gift: giftOf(options),
    };
    if (!usesWallet(options) && (options.label ?? options.goal ?? options.standAlone) !== undefined)
      throw new UsageError('--label, --goal and --stand-alone need --wallet.');
    checkCertificateOutput(options);
    const passphrase =
      passphraseFile === undefined
        ? undefined
        : await readNewSecret(passphraseFile, 'passphrase', '--passphrase-file');
    if (passphrase !== undefined) await warnIfWeak(passphrase, 'passphrase', task);
    if (usesWallet(options)) return createInWallet({ ...request, passphrase }, options, task);
    return handOverNew(await createOnPaper({ ...request, passphrase }, task), options);
  },
};
