/** Making a ladder, and paying into it. */
import { Option } from 'commander';
import { parseCoins } from '../../common/amounts';
import { SIMPLE_KINDS, type SimpleKind } from '../../common/kinds';
import { formatLock } from '../../common/locks';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { LIST_FORMATS, LIST_UNIT_NAMES, type ListFormat, type ListUnit } from '../../common/pay-to-many';
import type { LadderRequest } from '../../wallet/savings';
import { networkOption, UsageError, type CommandSpec } from '../command';
import { canAsk } from '../prompt';
import { declareSourceOptions, withExplorer } from '../sources';
import { orAskForFeeRate } from './fee-question';
import { carryOut, readFeeRate, type SpendingOptions } from './spending';
import { declareWalletOptions, proveWords, savings, unlockWallet, type WalletOptions } from './wallet-access';

interface LadderOptions extends WalletOptions {
  readonly network: NetworkId;
  readonly until: string;
  readonly every: LadderRequest['every'];
  readonly count: string;
  readonly kind?: SimpleKind;
  readonly label?: string;
  readonly goal?: string;
  readonly allowPast?: boolean;
  readonly allowDistant?: boolean;
}

const LADDER_ARGUMENT = ['<funding-address>', 'or the id that wallet list shows for the ladder'] as const;
const whichNetwork = (): Option => networkOption("the ladder's network, where its address does not tell");

const ladder: CommandSpec<LadderOptions> = {
  name: 'wallet ladder',
  summary: 'make vaults that unlock one after another, with one address to pay',
  examples: [
    'nestegg wallet ladder --until 2030-01-01 --every month --count 12 --label Rent --wallet savings.nestegg',
  ],
  declare(command) {
    command
      .requiredOption('--until <date>', 'when the first vault unlocks')
      .addOption(
        new Option('--every <interval>', 'the time between two vaults')
          .choices(['week', 'month', 'quarter', 'year'])
          .makeOptionMandatory(),
      )
      .requiredOption('--count <n>', 'how many vaults, from 2 to 260')
      .addOption(networkOption('the network').default('btc'))
      .addOption(new Option('--kind <kind>', 'the kind of vault (default: classic)').choices(SIMPLE_KINDS))
      .option('--label <text>', 'a name for the ladder')
      .option('--goal <coins>', 'an amount to save toward in each vault')
      .option('--allow-past', 'accept dates that have already passed')
      .option('--allow-distant', 'accept dates over 25 years away');
    declareWalletOptions(command);
  },
  async run({ options, task }) {
    const { network, until, every, count, kind, label, goal, allowPast, allowDistant } = options;
    if (!/^\d+$/.test(count)) throw new UsageError('--count takes a whole number.');
    const goalSats = goal === undefined ? undefined : parseCoins(goal);
    const wallet = await unlockWallet(options, task);
    await proveWords(wallet);
    const { addLadder, overview } = await savings();
    const { warnings } = await import('../../wallet/savings/ladder-problems');
    const terms = { lock: { until }, every, count: Number(count), allowPast, allowDistant };
    const made = await addLadder(wallet, { ...terms, network, kind, label, goalSats }, task);
    const { ladderId: id, fundingAddress, rungs } = made;
    const cards = new Map(overview(wallet).vaults.map((card) => [card.id, card]));
    const vaults = rungs.flatMap(({ savedId, existed }) => {
      const card = cards.get(savedId);
      return card ? { ...card, existed } : [];
    });
    return {
      json: { id, network, fundingAddress, vaults },
      lines: [
        ...vaults.map(
          ({ address, locktime, existed }) =>
            `${address}  until ${formatLock(locktime, 'UTC')}${existed ? ' (in the wallet already)' : ''}`,
        ),
        '',
        `Funding address: ${fundingAddress}`,
        `Send only ${NETWORKS[network].label} to it, and then share it out with nestegg wallet fill.`,
      ],
      warnings: [warnings.notLocked(), ...made.warnings],
    };
  },
};

const fill: CommandSpec<SpendingOptions> = {
  name: 'wallet fill',
  summary: "share what is at a ladder's funding address evenly among its vaults",
  examples: ['nestegg wallet fill FUNDING_ADDRESS --wallet savings.nestegg'],
  declare(command) {
    command
      .argument(...LADDER_ARGUMENT)
      .option('--fee-rate <rate>', 'sat/vB, or slow, normal or fast (default: normal)', readFeeRate)
      .option('--allow-high-fee', 'accept a fee over 10% of the amount or over 1,000 sat/vB')
      .addOption(new Option('--yes', 'send without asking').conflicts('dryRun'))
      .option('--dry-run', 'do everything but broadcast')
      .addOption(whichNetwork());
    declareWalletOptions(command);
    declareSourceOptions(command);
  },
  async run({ args: [name = ''], options, task }) {
    const { yes, dryRun, feeRate = 'normal', allowHighFee } = options;
    if (!yes && !dryRun && !canAsk())
      throw new UsageError('There is nobody to ask: give --yes or --dry-run.');
    const wallet = await unlockWallet(options, task);
    const { findLadder } = await import('../../wallet/savings/ladder-groups');
    const { prepareFill } = await import('../../wallet/savings/ladder-fill');
    const found = findLadder(wallet.content, name, options.network);
    return withExplorer(found.network, options, async (explorer) => {
      const redemption = await orAskForFeeRate(feeRate, (feeRate) =>
        prepareFill(wallet, found, { feeRate, allowHighFee }, explorer, task),
      );
      const report = await carryOut(redemption, { ...options, wallet }, explorer, task);
      return { ...report, json: { ...report.json, shares: redemption.summary.shares } };
    });
  },
};

interface ListOptions extends WalletOptions {
  readonly network?: NetworkId;
  readonly for: ListFormat;
  readonly amount: string;
  readonly unit?: ListUnit;
}

const payToMany: CommandSpec<ListOptions> = {
  name: 'wallet pay-to-many',
  summary: "print a ladder's vaults as a list that Sparrow or Electrum pays in one go",
  examples: [
    'nestegg wallet pay-to-many FUNDING_ADDRESS --for sparrow --amount 0.12 --wallet savings.nestegg > ladder.csv',
  ],
  declare(command) {
    command
      .argument(...LADDER_ARGUMENT)
      .addOption(
        new Option('--for <wallet>', 'the wallet that will pay').choices(LIST_FORMATS).makeOptionMandatory(),
      )
      .requiredOption(
        '--amount <coins>',
        'the total, like 0.12, to share among the vaults that are still locked',
      )
      .addOption(
        new Option(
          '--unit <unit>',
          'the unit that it is set to (default: sats for Sparrow, coins for Electrum)',
        ).choices(LIST_UNIT_NAMES),
      )
      .addOption(whichNetwork());
    declareWalletOptions(command);
  },
  async run({ args: [name = ''], options, task }) {
    const request = { format: options.for, totalSats: parseCoins(options.amount), unit: options.unit };
    const wallet = await unlockWallet(options, task);
    const { findLadder } = await import('../../wallet/savings/ladder-groups');
    const { payToManyList } = await import('../../wallet/savings/ladder-list');
    const found = findLadder(wallet.content, name, options.network);
    const { warnings, ...list } = await payToManyList(wallet, found, request, task);
    return { json: list, lines: list.text.trimEnd().split('\n'), warnings };
  },
};

export const ladderCommands: readonly CommandSpec[] = [ladder, fill, payToMany];
