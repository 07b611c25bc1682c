import { parseCoins } from '../../common/amounts';
import { hasCode } from '../../common/errors';
import type { Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';
import type { RedemptionRequest } from '../../wallet/redeem/prepare-redemption';
import type { Redemption } from '../../wallet/redeem/redemption';
import { rangeOption, UsageError, type CommandSpec, type Report } from '../command';
import { tell } from '../output';
import { withExplorer } from '../sources';
import { orAskForFeeRate } from './fee-question';
import { checkOfflineOptions, declareOfflineOptions, redeemOffline } from './offline';
import { hintAtSwap, looksLikeLightning, redeemBySwap, type RedeemOptions } from './redeem-by-swap';
import {
  carryOut,
  declareSpendingOptions,
  openSpender,
  type Spender,
  type SpendingOptions,
} from './spending';
import { declareSwapOptions } from './swap-options';

function partOf({ amount, restTo }: RedeemOptions): RedemptionRequest['part'] {
  if (amount === undefined && restTo === undefined) return undefined;
  if (amount === undefined || restTo === undefined)
    throw new UsageError('Give --amount and --rest-to together: the rest has to go somewhere.');
  return { amountSats: parseCoins(amount), restTo };
}

export async function openPooled(...given: Parameters<typeof openSpender>): Promise<Spender> {
  const spender = await openSpender(...given);
  const { poolKeys } = await import('../../wallet/redeem/pool-keys');
  return { ...spender, vaults: poolKeys(spender.vaults) };
}

export async function prepare(
  request: RedemptionRequest,
  explorer: Explorer,
  task: Task,
): Promise<Redemption> {
  const { prepareRedemption } = await import('../../wallet/redeem/prepare-redemption');
  return orAskForFeeRate(request.feeRate, (feeRate) =>
    prepareRedemption({ ...request, feeRate }, explorer, task),
  );
}

function offerOffline(error: unknown): never {
  if (hasCode(error, 'SOURCES_UNAVAILABLE') && !error.values['needs'])
    tell('If no source is left, --offline signs without one: see nestegg redeem --help.');
  throw error;
}

async function redeemOnChain(
  options: RedeemOptions,
  open: () => Promise<Spender>,
  task: Task,
): Promise<Report> {
  const { to: destination, feeRate = 'normal', allowHighFee } = options;
  const hasHalfAPart = (options.amount === undefined) !== (options.restTo === undefined);
  // Whoever gives an invoice with a swap's options has left out the provider, and is told that first.
  if ((hasHalfAPart || options.swapFile !== undefined) && (await looksLikeLightning(destination)))
    (await import('../../bitcoin/spend/destination')).parseDestination(destination, options.network ?? 'btc');
  if (options.swapFile !== undefined) throw new UsageError('--swap-file goes with --swap-provider.');
  const part = partOf(options);
  checkOfflineOptions(options);
  const spender = await open();
  const { vaults, wallet } = spender;
  const request = { vaults, destination, feeRate, allowHighFee, part, range: options.range };
  if (options.offline) return redeemOffline(request, options, spender, task);
  return withExplorer(vaults[0].network, options, async (explorer) => {
    const redemption = await prepare(request, explorer, task).catch(offerOffline);
    return carryOut(redemption, { ...options, wallet }, explorer, task);
  });
}

export const redeem: CommandSpec<RedeemOptions> = {
  name: 'redeem',
  summary: "move unlocked vaults' coins to an address",
  examples: [
    'nestegg redeem certificate.json --to ADDRESS',
    'nestegg redeem certificate.json --to ADDRESS --fee-rate 2.5 --dry-run --json',
    'nestegg redeem VAULT_ADDRESS --wallet savings.nestegg --to ADDRESS --amount 0.01 --rest-to NEW_VAULT_ADDRESS',
    'nestegg redeem certificate.json --offline --deposit receipt.json --to ADDRESS --fee-rate 5 --qr signed.png',
    'nestegg redeem certificate.json --to INVOICE --rest-to ADDRESS --swap-provider URL --swap-file swap.json',
  ],
  declare(command) {
    command
      .requiredOption(
        '--to <address>',
        'an address or a payment URI; with --swap-provider, a Lightning invoice, offer or address',
      )
      .option('--amount <coins>', 'send only this much, like 0.01')
      .option('--rest-to <address>', 'with --amount or a swap: where the rest goes, less the fee')
      .addOption(rangeOption());
    declareSpendingOptions(command, 'normal');
    declareOfflineOptions(command);
    declareSwapOptions(command);
  },
  async run({ args, options, task }) {
    const open = (): Promise<Spender> => openPooled(args, options, task);
    if (options.swapProvider !== undefined) return redeemBySwap(options, open, task);
    return redeemOnChain(options, open, task).catch((error: unknown) => hintAtSwap(error, options));
  },
};

export const speedUp: CommandSpec<SpendingOptions> = {
  name: 'speed-up',
  summary: 'replace a waiting BTC redemption with one that pays a higher fee',
  examples: ['nestegg speed-up certificate.json --fee-rate 20'],
  declare: (command) => declareSpendingOptions(command, 'fast'),
  async run({ args, options, task }) {
    const { feeRate = 'fast', allowHighFee } = options;
    const { vaults, wallet } = await openPooled(args, options, task);
    const { prepareSpeedUp } = await import('../../wallet/payments/speed-up');
    return withExplorer(vaults[0].network, options, async (explorer) => {
      const redemption = await prepareSpeedUp({ vaults, feeRate, allowHighFee }, explorer, task);
      return carryOut(redemption, { ...options, wallet }, explorer, task);
    });
  },
};
