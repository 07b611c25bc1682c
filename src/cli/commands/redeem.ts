import { Option } from 'commander';
import type { Vault } from '../../bitcoin/vault';
import { parseFeeRate } from '../../common/amounts';
import { hasCode } from '../../common/errors';
import type { NetworkId } from '../../common/networks';
import type { FeeSpeed } from '../../common/sources';
import type { Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';
import type { RedemptionRequest } from '../../wallet/prepare-redemption';
import type { Redemption } from '../../wallet/redemption';
import { networkOption, UsageError, type CommandSpec, type Report } from '../command';
import { openCertificate, readInput, readSecret } from '../input';
import { tell, tellWarnings } from '../output';
import { problems } from '../problems';
import { askLine, askToGoOn, canAsk } from '../prompt';
import { declareSourceOptions, withExplorer, type SourceOptions } from '../sources';
import { workers } from '../terminal-host';

interface Options extends SourceOptions {
  readonly network?: NetworkId;
  readonly to: string;
  readonly feeRate?: number | FeeSpeed;
  readonly allowHighFee?: boolean;
  readonly yes?: boolean;
  readonly dryRun?: boolean;
  readonly keyFile?: string;
  readonly passphraseFile?: string;
}

function readFeeRate(text: string): number | FeeSpeed {
  if (text === 'slow' || text === 'normal' || text === 'fast') return text;
  try {
    return parseFeeRate(text);
  } catch (error) {
    throw hasCode(error, 'BAD_FEE_RATE') ? new UsageError(`--fee-rate: ${error.message}`) : error;
  }
}

async function openWithKey(
  file: string,
  { network, keyFile, passphraseFile }: Options,
  task: Task,
): Promise<Vault> {
  const found = await openCertificate(file, network, task);
  const { addKey } = await import('../../wallet/open');
  const certificate = keyFile ? await addKey(found, await readInput(keyFile), workers(), task) : found;
  if (certificate.vault.key || !certificate.protectedKey) return certificate.vault;
  const { unlockCertificate } = await import('../../wallet/gift');
  const passphrase = await readSecret(passphraseFile, "certificate's passphrase", '--passphrase-file');
  return (await unlockCertificate(certificate, passphrase, task)).vault;
}

/** With no estimate, a person at a terminal is asked for a rate. */
async function prepare(request: RedemptionRequest, explorer: Explorer, task: Task): Promise<Redemption> {
  const { prepareRedemption } = await import('../../wallet/prepare-redemption');
  try {
    return await prepareRedemption(request, explorer, task);
  } catch (error) {
    if (!hasCode(error, 'SOURCES_UNAVAILABLE') || error.values['needs'] !== 'feeRate' || !canAsk())
      throw error;
    const feeRate = parseFeeRate(await askLine(`${error.message}\nFee rate: `));
    return prepareRedemption({ ...request, feeRate }, explorer, task);
  }
}

async function carryOut(
  redemption: Redemption,
  { yes, dryRun }: Options,
  explorer: Explorer,
  task: Task,
): Promise<Report> {
  const { describeRedemption } = await import('../../wallet/redemption');
  const { network, destination, amountSats, feeSats, warnings } = redemption.summary;
  const review = describeRedemption(redemption.summary);
  if (!yes && !dryRun) {
    tell(review);
    tellWarnings(warnings);
    await askToGoOn('Sign and send?');
  }
  const signed = await redemption.sign(task);
  const transactions = dryRun ? signed : await redemption.broadcast(explorer, task);
  if (!dryRun && redemption.unsent.length > 0) throw problems.broadcastFailed({ transactions, warnings });
  return {
    json: { network, destination, amountSats, feeSats, broadcast: !dryRun, transactions },
    lines: [
      review,
      ...transactions.map(({ txid, hex }) =>
        dryRun ? `Signed, not sent: ${txid}\n${hex}` : `Sent: ${txid}`,
      ),
    ],
    warnings: [...warnings, ...transactions.flatMap((transaction) => transaction.warnings ?? [])],
  };
}

export const redeem: CommandSpec<Options> = {
  name: 'redeem',
  summary: "move an unlocked vault's coins to an address",
  examples: [
    'nestegg redeem certificate.json --to ADDRESS',
    'nestegg redeem certificate.json --to ADDRESS --fee-rate 2.5 --dry-run --json',
  ],
  declare(command) {
    command
      .argument('<file>', 'a certificate, or another file as for inspect')
      .requiredOption('--to <address>', 'an address or a payment URI')
      .option('--fee-rate <rate>', 'sat/vB, or slow, normal (the default) or fast', readFeeRate)
      .option('--allow-high-fee', 'accept a fee over 10% of the amount or over 1,000 sat/vB')
      .addOption(new Option('--yes', 'send without asking').conflicts('dryRun'))
      .option('--dry-run', 'do everything but broadcast')
      .option('--key-file <file>', 'the key, for a certificate that has none')
      .option('--passphrase-file <file>', 'the passphrase of a protected key')
      .addOption(networkOption('in place of the network that the file names'));
    declareSourceOptions(command);
  },
  async run({ args: [file = ''], options, task }) {
    const { to, feeRate = 'normal', allowHighFee, yes, dryRun } = options;
    if (!yes && !dryRun && (!canAsk() || file === '-'))
      throw new UsageError('There is nobody to ask: give --yes or --dry-run.');
    const vault = await openWithKey(file, options, task);
    return withExplorer(vault.network, options, async (explorer) => {
      const redemption = await prepare(
        { vaults: [vault], destination: to, feeRate, allowHighFee },
        explorer,
        task,
      );
      return carryOut(redemption, options, explorer, task);
    });
  },
};
