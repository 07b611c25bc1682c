/** `redeem --swap-provider`: to a Lightning invoice, offer or address. */
import { parseCoins } from '../../common/amounts';
import { hasCode, NesteggError } from '../../common/errors';
import type { Explorer } from '../../explorer/explorer';
import type { Wallet } from '../../wallet/savings';
import type { PreparedSwap } from '../../wallet/swaps';
import { UsageError, type Report, type TerminalTask } from '../command';
import { tell, tellWarnings } from '../output';
import { problems } from '../problems';
import { askToGoOn } from '../prompt';
import { withExplorer } from '../sources';
import { checkOfflineOptions, type OfflineOptions } from './offline';
import type { Spender } from './spending';
import {
  checkSwapOptions,
  fileStore,
  finishCommand,
  swapFacts,
  swapPorts,
  swaps,
  type SwapOptions,
} from './swap-options';
import { savings } from './wallet-access';

export interface RedeemOptions extends OfflineOptions, SwapOptions {
  readonly to: string;
  readonly amount?: string;
  readonly restTo?: string;
  readonly range?: number;
}

export async function looksLikeLightning(text: string): Promise<boolean> {
  return (await import('../../bitcoin/lightning/recognise')).recogniseLightning(text) !== undefined;
}

/** Without a provider, a Lightning destination is the bad address that it always was. */
export async function hintAtSwap(error: unknown, { to }: RedeemOptions): Promise<never> {
  if (!hasCode(error, 'BAD_ADDRESS') || !(await looksLikeLightning(to))) throw error;
  const { what = 'for Lightning' } = error.values as { what?: string };
  const message = `That is ${what}, which is paid outside the blockchain. Ask the receiving wallet for an "on-chain" address, or pay it through a swap: add --swap-provider URL, --rest-to ADDRESS and --swap-file NEW_FILE.`;
  throw new NesteggError(error.code, message, error.values);
}

function askForAmount(error: unknown): never {
  const isMissing = hasCode(error, 'BAD_AMOUNT') && error.values['needs'] === 'amount';
  throw isMissing
    ? new UsageError('An offer or a Lightning address needs --amount, like --amount 0.001.')
    : error;
}

async function carryOutSwap(
  prepared: PreparedSwap,
  options: RedeemOptions,
  wallet: Wallet | undefined,
  explorer: Explorer,
  task: TerminalTask,
): Promise<Report> {
  const { describeSwap, refuseSecondLockup, repeatWarnings, sendSwapOut, swapsOf, viewOf, walletSwaps } =
    await swaps();
  const { refuseNewCautions } = await import('../../wallet/payments/cautions');
  const { record, redemption, summary } = prepared;
  const { yes, dryRun, swapFile } = options;
  // Before the question, and before a dry run prints a second lockup.
  if (wallet) refuseSecondLockup(wallet, record);
  // A dry run's swap has no transaction.
  const signedFor = wallet ? swapsOf(wallet).filter(({ txids }) => txids.length > 0) : [];
  const warnings = [
    ...repeatWarnings(signedFor, summary.payee),
    ...(wallet ? (await savings()).cautionsFor(wallet, redemption) : []),
    ...summary.warnings,
  ];
  const review = describeSwap(summary);
  if (!yes && !dryRun) {
    tell(review);
    tellWarnings(warnings);
    await askToGoOn('Sign and send?');
  }

  const store = swapFile === undefined ? undefined : await fileStore(swapFile, task);
  const view = viewOf(record, Date.now());
  const next = finishCommand(view, options);
  const recheck = (newest: Wallet): void => refuseNewCautions(newest, redemption, warnings);
  // Whoever sends a dry run's signed text by hand needs the refund key just as much.
  if (dryRun) for (const place of [store, wallet && walletSwaps(wallet)]) await place?.add(record);
  const { transactions } = dryRun
    ? { transactions: await redemption.sign(task) }
    : await sendSwapOut(prepared, { explorer, now: Date.now }, { ...task, wallet, store, recheck });
  if (!dryRun && redemption.unsent.length > 0) {
    tell(`The swap is saved. While the invoice lasts, this sends its coins and follows it: ${next}`);
    throw problems.broadcastFailed({ transactions, warnings });
  }
  if (dryRun) tell('The provider has made the swap, and may refuse another for the same invoice.');

  const { network, destination, amountSats, feeSats, rest } = redemption.summary;
  return {
    json: {
      network,
      destination,
      amountSats,
      feeSats,
      rest,
      broadcast: !dryRun,
      transactions,
      swap: swapFacts(view),
    },
    lines: [
      review,
      ...transactions.map(({ txid, hex }) =>
        dryRun ? `Signed, not sent: ${txid}\n${hex}` : `Sent: ${txid}`,
      ),
      ...(swapFile ? [`Keep ${swapFile} until the swap has ended: a refund needs it.`] : []),
      `The receiver is not paid yet. To see it through: ${next}`,
    ],
    warnings: [...warnings, ...transactions.flatMap((transaction) => transaction.warnings ?? [])],
  };
}

export async function redeemBySwap(
  options: RedeemOptions,
  open: () => Promise<Spender>,
  task: TerminalTask,
): Promise<Report> {
  const { to, amount, restTo, feeRate = 'normal', allowHighFee, range } = options;
  if (options.offline) throw new UsageError('A swap needs its provider, so it cannot be made --offline.');
  checkOfflineOptions(options);
  if (restTo === undefined)
    throw new UsageError(
      'A swap takes an exact amount. Give --rest-to ADDRESS for the rest, and for a refund.',
    );
  const provider = await checkSwapOptions(options);
  const amountSats = amount === undefined ? undefined : parseCoins(amount);
  const { vaults, wallet } = await open();
  const { prepareSwapOut } = await swaps();
  const request = { vaults, provider, to, amountSats, restTo, feeRate, allowHighFee, range };
  return withExplorer(vaults[0].network, options, async (explorer) => {
    const prepared = await prepareSwapOut(request, await swapPorts(explorer, options), task).catch(
      askForAmount,
    );
    return carryOutSwap(prepared, options, wallet, explorer, task);
  });
}
