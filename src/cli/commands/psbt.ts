import { Option, type Command } from 'commander';
import type { CheckedPsbt } from '../../bitcoin/psbt/checked-psbt';
import type { Vault } from '../../bitcoin/vault/vault';
import { AIR_FORMATS, type AirFormat } from '../../common/air';
import { countOf } from '../../common/counts';
import type { NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import { writeSecretFile } from '../../node/files';
import type { FundingSource } from '../../wallet/redeem/psbt';
import type { Redemption } from '../../wallet/redeem/redemption';
import {
  networkOption,
  rangeOption,
  UsageError,
  wholeNumber,
  type CommandSpec,
  type Report,
} from '../command';
import { openCertificate, readInput } from '../input';
import { tell, tellWarnings } from '../output';
import { problems } from '../problems';
import { askToGoOn, canAsk } from '../prompt';
import { declareSourceOptions, withExplorer, type SourceOptions } from '../sources';
import { checkDepositOptions, declareDepositOptions, prepareFromFiles, type DepositOptions } from './offline';
import { declareKeyOptions, readFeeRate, withKey, type KeyOptions } from './spending';

interface Options extends SourceOptions, KeyOptions {
  readonly network?: NetworkId;
  readonly out: string;
  readonly parts?: AirFormat;
  readonly smallParts?: boolean;
  readonly yes?: boolean;
  readonly allowHighFee?: boolean;
}

interface CreateOptions extends Options, DepositOptions {
  readonly to: string;
  readonly way?: number;
  readonly range?: number;
}

function declareVault(command: Command): Command {
  return command
    .argument('<file>', "the vault's certificate or descriptor")
    .addOption(networkOption('in place of the network that the file names'));
}

function declareVaultAndPsbts(command: Command): Command {
  return declareVault(command).argument(
    '<psbt...>',
    'copies of one PSBT, whose signatures are combined: binary, base64, hex, or UR or BBQr parts, one a line',
  );
}

const highFeeOption = (): Option =>
  new Option('--allow-high-fee', 'accept a fee over 10% of the amount or over 1,000 sat/vB');

async function openPsbts(vault: Vault, paths: readonly string[], task: Task): Promise<CheckedPsbt> {
  const { CheckedPsbt } = await import('../../bitcoin/psbt/checked-psbt');
  const copies = [];
  for (const path of paths) copies.push(await readInput(path));
  return CheckedPsbt.openCopies(copies, vault, task);
}

function declareOut(command: Command, description: string): Command {
  return command
    .requiredOption('--out <file>', description)
    .addOption(
      new Option('--parts <format>', 'write the parts of an animated QR code, one a line').choices(
        AIR_FORMATS,
      ),
    )
    .addOption(new Option('--small-parts', 'make the parts less dense, for a weak camera (alone: as UR)'));
}

async function writePsbtFile(path: string, bytes: Uint8Array, { parts, smallParts }: Options): Promise<void> {
  if (!parts && !smallParts) return writeSecretFile(path, bytes);
  const { writeParts } = await import('../../bitcoin/air/write');
  const lines = writeParts({ type: 'psbt', bytes }, { format: parts ?? 'ur', isSlow: smallParts });
  return writeSecretFile(path, `${lines.join('\n')}\n`);
}

async function review(psbt: CheckedPsbt, ...closing: string[]): Promise<Report> {
  const { describePsbt, summarisePsbt } = await import('../../wallet/redeem/psbt');
  const summary = summarisePsbt(psbt);
  const { warnings, signedBy, missing, ...rest } = summary;
  const state = missing > 0 ? `It needs ${countOf(missing, 'more signature')}.` : 'It is fully signed.';
  return {
    json: { ...rest, signedBy, missing },
    lines: [describePsbt(summary), `Signed by: ${signedBy.join(', ') || 'nobody yet'}. ${state}`, ...closing],
    warnings,
  };
}

async function approve(psbt: CheckedPsbt, question: string, { yes, allowHighFee }: Options): Promise<void> {
  const { checkPsbtFee, summarisePsbt } = await import('../../wallet/redeem/psbt');
  if (!allowHighFee) checkPsbtFee(summarisePsbt(psbt));
  if (yes) return;
  if (!canAsk()) throw new UsageError('There is nobody to ask: give --yes.');
  const { lines, warnings = [] } = await review(psbt);
  tell(lines.join('\n'));
  tellWarnings(warnings);
  await askToGoOn(question);
}

async function writePsbts(
  redemption: Redemption,
  funding: FundingSource,
  options: Options,
  task: Task,
): Promise<Report> {
  const { exportPsbts } = await import('../../wallet/redeem/psbt');
  const { describeRedemption } = await import('../../wallet/redeem/redemption');
  const { out } = options;
  const files: string[] = [];
  for (const psbt of await exportPsbts(redemption, funding, task)) {
    const path = files.length === 0 ? out : `${out}.${files.length + 1}`;
    await writePsbtFile(path, psbt, options);
    files.push(path);
  }
  const { amountSats, feeSats, warnings } = redemption.summary;
  return {
    json: { amountSats, feeSats, files },
    lines: [describeRedemption(redemption.summary), `Written to ${files.join(', ')}`],
    warnings,
  };
}

const create: CommandSpec<CreateOptions> = {
  name: 'psbt create',
  summary: 'write an unsigned redemption; needs no key',
  examples: ['nestegg psbt create public-card.json --to ADDRESS --out spend.psbt'],
  declare(command) {
    declareVault(command).requiredOption('--to <address>', 'an address or a payment URI');
    declareOut(command, 'a new file; further transactions go to FILE.2, FILE.3 and so on')
      .option('--fee-rate <rate>', 'sat/vB, or slow, normal (the default) or fast', readFeeRate)
      .option(
        '--way <n>',
        'which way to spend, as inspect numbers them (default: the cheapest open one; offline, the first to open)',
        wholeNumber('--way', 1, 1000),
      )
      .addOption(highFeeOption())
      .addOption(rangeOption());
    declareDepositOptions(command);
    declareSourceOptions(command);
  },
  async run({ args: [file = ''], options, task }) {
    const { to: destination, feeRate = 'normal', allowHighFee, way, range } = options;
    checkDepositOptions(options);
    const { vault } = await openCertificate(file, options.network, task);
    const request = {
      vaults: [vault] as const,
      destination,
      feeRate,
      allowHighFee,
      range,
      withCosigners: true,
      way: way && way - 1,
      allowOwnAddress: vault.kind === 'inheritance',
    };
    if (options.offline) {
      const { redemption, funding } = await prepareFromFiles(request, options, task);
      return writePsbts(redemption, funding, options, task);
    }
    const { prepareRedemption } = await import('../../wallet/redeem/prepare-redemption');
    return withExplorer(vault.network, options, async (explorer) =>
      writePsbts(await prepareRedemption(request, explorer, task), explorer, options, task),
    );
  },
};

const show: CommandSpec<Options> = {
  name: 'psbt review',
  summary: 'check a PSBT against the vault, and say what it pays; no network',
  examples: ['nestegg psbt review public-card.json spend.psbt'],
  declare: declareVaultAndPsbts,
  async run({ args: [file = '', ...paths], options, task }) {
    const { vault } = await openCertificate(file, options.network, task);
    return review(await openPsbts(vault, paths, task));
  },
};

const sign: CommandSpec<Options> = {
  name: 'psbt sign',
  summary: "add this certificate's signature; no network",
  examples: ['nestegg psbt sign certificate.json spend.psbt --out signed.psbt'],
  declare(command) {
    declareOut(declareVaultAndPsbts(command), 'a new file')
      .option('--yes', 'sign without asking')
      .addOption(highFeeOption());
    declareKeyOptions(command);
  },
  async run({ args: [file = '', ...paths], options, task }) {
    const vault = await withKey(
      await openCertificate(file, options.network, task, options.passphraseFile),
      options,
      task,
    );
    const psbt = await openPsbts(vault, paths, task);
    if (psbt.canSign) await approve(psbt, 'Sign?', options);
    await psbt.sign(task);
    await writePsbtFile(options.out, psbt.toBytes(), options);
    return review(psbt, `Written to ${options.out}`);
  },
};

const combine: CommandSpec<Options> = {
  name: 'psbt combine',
  summary: 'gather the signatures of several copies in one file; no network',
  examples: [
    'nestegg psbt combine public-card.json mine.psbt theirs.psbt --out both.psbt',
    'nestegg psbt combine public-card.json spend.psbt --parts ur --out parts.txt',
  ],
  declare: (command) => declareOut(declareVaultAndPsbts(command), 'a new file'),
  async run({ args: [file = '', ...paths], options, task }) {
    const psbt = await openPsbts((await openCertificate(file, options.network, task)).vault, paths, task);
    await writePsbtFile(options.out, psbt.toBytes(), options);
    return review(psbt, `Written to ${options.out}`);
  },
};

const send: CommandSpec<Options> = {
  name: 'psbt send',
  summary: 'broadcast a fully signed PSBT',
  examples: ['nestegg psbt send public-card.json mine.psbt theirs.psbt'],
  declare(command) {
    declareVaultAndPsbts(command).option('--yes', 'send without asking').addOption(highFeeOption());
    declareSourceOptions(command);
  },
  async run({ args: [file = '', ...paths], options, task }) {
    const { vault } = await openCertificate(file, options.network, task);
    const psbt = await openPsbts(vault, paths, task);
    if (psbt.missing === 0) await approve(psbt, 'Send?', options);
    const { sendPsbt } = await import('../../wallet/redeem/psbt');
    const transaction = await withExplorer(vault.network, options, (explorer) =>
      sendPsbt(psbt, explorer, task),
    );
    const { amountSats, feeSats, txid, sent, warnings } = transaction;
    if (!sent) throw problems.broadcastFailed({ transactions: [transaction], warnings });
    const { lines } = await review(psbt, `Sent: ${txid}`);
    return { json: { amountSats, feeSats, broadcast: true, transactions: [transaction] }, lines, warnings };
  },
};

export const psbtCommands: readonly CommandSpec[] = [create, show, sign, combine, send];
