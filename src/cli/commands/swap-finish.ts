/** Takes a swap its next step, or all the way. */
import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseFeeRate } from '../../common/amounts';
import { hasCode, NesteggError } from '../../common/errors';
import type { NetworkId } from '../../common/networks';
import type { Wallet } from '../../wallet/savings';
import type { StepResult, SwapRecord, SwapStore } from '../../wallet/swaps';
import { networkOption, UsageError, type CommandSpec, type Report, type TerminalTask } from '../command';
import { readInput } from '../input';
import { tell, tellWarnings } from '../output';
import { askToGoOn, canAsk } from '../prompt';
import { declareSourceOptions, withExplorer, type SourceOptions } from '../sources';
import { fileStore, progressFacts, swapFacts, swapLines, swapPorts, swaps } from './swap-options';
import { declareWalletOptions, unlockWallet, usesWallet, type WalletOptions } from './wallet-access';

interface Options extends WalletOptions, SourceOptions {
  readonly to?: string;
  readonly wait?: boolean;
  readonly yes?: boolean;
  readonly feeRate?: string;
  readonly allowHighFee?: boolean;
  readonly network?: NetworkId;
}

/** Public sources are asked gently. */
const pauseMs = (network: NetworkId): number => (network === 'btc-regtest' ? 2000 : 20_000);

interface KeptSwap {
  readonly record: SwapRecord;
  readonly store: SwapStore;
}

async function withItsLog(path: string, input: Uint8Array, task: TerminalTask): Promise<KeptSwap> {
  const { memorySwaps, readSwapFile } = await swaps();
  const store = path === '-' ? memorySwaps() : await fileStore(path, task);
  return { record: await store.note(readSwapFile(input), []), store };
}

/** A file that is finished with --wallet joins that wallet. */
async function openSwap(name: string, wallet: Wallet | undefined, task: TerminalTask): Promise<KeptSwap> {
  const { forWallet, walletSwaps } = await swaps();
  if (wallet && name !== '-' && !existsSync(name)) {
    const named = wallet.content.swaps.filter(({ id, reference, address }) =>
      [id, reference, address].includes(name),
    );
    const [record, other] = named;
    if (!record)
      throw new NesteggError('NOT_FOUND', 'There is no such file, and no such swap in the wallet.');
    if (other) throw new UsageError("Several swaps have that id. Name the swap's address instead.");
    return { record, store: walletSwaps(wallet) };
  }
  const { record, store } = await withItsLog(name, await readInput(name), task);
  return wallet ? { record: forWallet(record), store: walletSwaps(wallet) } : { record, store };
}

export async function inspectSwap(path: string, input: Uint8Array, task: TerminalTask): Promise<Report> {
  const view = (await swaps()).viewOf((await withItsLog(path, input, task)).record, Date.now());
  const { network, address, refundHeight: locktime } = view;
  return {
    json: {
      network,
      kind: 'swap',
      address,
      locktime,
      hasKey: true,
      swap: swapFacts(view),
      ...progressFacts(view),
    },
    lines: [
      'Found: the file of a Lightning swap, with its key',
      ...swapLines(view),
      'That is as it was last checked. To take it on, run nestegg swap finish with this file.',
    ],
  };
}

/** Tells each change, and outlasts sources that fail for a while. */
async function untilEnded(step: () => Promise<StepResult>, network: NetworkId): Promise<StepResult> {
  const told = new Set<string>();
  for (let isFirst = true; ; isFirst = false) {
    const result = await step().catch((error: unknown) => {
      const isPassing = hasCode(error, 'SOURCES_UNAVAILABLE') || hasCode(error, 'WALLET_BUSY');
      if (isFirst || !isPassing) throw error;
      return { view: undefined, warnings: [error] };
    });
    if (result.view && (result.view.state !== 'waiting' || result.view.isClosed)) return result;
    const isNews = ({ message }: { message: string }): boolean =>
      !told.has(message) && Boolean(told.add(message));
    if (result.view && isNews(result.view)) tell(result.view.message);
    tellWarnings(result.warnings.filter(isNews));
    await sleep(pauseMs(network));
  }
}

function reportOf({ view, transactions, warnings }: StepResult): Report {
  const reason = transactions.find(({ sent }) => !sent)?.reason;
  const hasFailed =
    reason !== undefined && !transactions.some(({ sent }) => sent) && view.stage !== 'unknown';
  if (hasFailed && view.state === 'waiting') {
    const message = `The swap's transaction did not go out. ${reason} Run this again soon.`;
    throw new NesteggError('BROADCAST_FAILED', message, { transactions });
  }
  return {
    json: { ...progressFacts(view), transactions, swap: swapFacts(view) },
    lines: [
      ...swapLines(view),
      ...transactions.map(({ kind, txid, sent }) => `  ${sent ? 'Sent' : 'Not sent'}: ${kind} ${txid}`),
    ],
    warnings,
  };
}

export const swapFinish: CommandSpec<Options> = {
  name: 'swap finish',
  summary: 'take a swap its next step: claim it, check that it was paid, or refund it; safe to repeat',
  examples: [
    'nestegg swap finish swap.json --wait --yes',
    'nestegg swap finish swap.json --to ADDRESS --yes',
    'nestegg swap finish ID --wallet savings.nestegg --yes',
  ],
  declare(command) {
    command
      .argument('<swap-file>', "the swap's file; with --wallet, also its id or address")
      .option('--to <address>', "where a refund goes (default: the redemption's --rest-to)")
      .option('--wait', 'go on until the swap has ended')
      .option('--yes', 'claim or refund without asking')
      .option(
        '--fee-rate <rate>',
        "sat/vB for a claim or refund (default: the sources' estimate, raised as needed)",
      )
      .option('--allow-high-fee', 'accept a --fee-rate over 10% of the amount or over 1,000 sat/vB')
      .addOption(networkOption("a check only: a swap's network is in its file"));
    declareWalletOptions(command, 'the wallet that keeps the swap');
    declareSourceOptions(command);
  },
  async run({ args: [name = ''], options, task }) {
    const { to: refundTo, yes, allowHighFee } = options;
    if (!yes && (!canAsk() || name === '-')) throw new UsageError('There is nobody to ask: give --yes.');
    const feeRate = options.feeRate === undefined ? undefined : parseFeeRate(options.feeRate);
    const wallet = usesWallet(options) ? await unlockWallet(options, task) : undefined;
    const { store, ...opened } = await openSwap(name, wallet, task);
    let { record } = opened;
    const { network, direction } = record;
    if ((options.network ?? network) !== network)
      throw new NesteggError(
        'WRONG_NETWORK',
        `That swap is on ${network}, and cannot be moved to another network.`,
      );
    if (refundTo !== undefined && direction === 'in')
      task.warn?.([
        { code: 'NO_REFUND', message: '--to is for refunds. This swap pays only into its own vault.' },
      ]);

    const { stepSwap, viewOf } = await swaps();
    if (!yes) {
      const view = viewOf(record, Date.now());
      tell(swapLines(view)[0] ?? '');
      await askToGoOn(
        direction === 'in'
          ? 'Claim the coins once it is safe?'
          : `Go on with it, and send any refund to ${refundTo ?? view.destination}?`,
      );
    }
    return withExplorer(network, options, async (explorer) => {
      const ports = await swapPorts(explorer, options);
      const step = async (): Promise<StepResult> => {
        const result = await stepSwap(record, store, ports, { refundTo, feeRate, allowHighFee });
        record = result.record;
        return result;
      };
      return reportOf(await (options.wait ? untilEnded(step, network) : step()));
    });
  },
};
