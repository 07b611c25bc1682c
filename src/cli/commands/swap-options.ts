/** What the swap commands share: the provider, where a swap is kept, and how one is reported. */
import { readFile, stat } from 'node:fs/promises';
import type { Command } from 'commander';
import { formatAmount } from '../../common/amounts';
import { hasCode, NesteggError } from '../../common/errors';
import type { Explorer } from '../../explorer/explorer';
import type { SwapPorts, SwapStore, SwapView } from '../../wallet/swaps';
import { refuseExisting } from '../certificate-output';
import { UsageError, type TerminalTask } from '../command';
import { openTransport, type SourceOptions } from '../sources';
import type { WalletOptions } from './wallet-access';

export interface SwapOptions {
  readonly swapProvider?: string;
  readonly swapFile?: string;
}

export const swaps = (): Promise<typeof import('../../wallet/swaps')> => import('../../wallet/swaps');

export function declareSwapOptions(command: Command): Command {
  return command
    .option('--swap-provider <url>', 'the third party that swaps with Lightning: see swap providers')
    .option('--swap-file <file>', "a new file for the swap's key; not needed with --wallet");
}

export async function providerUrl(text: string): Promise<string> {
  const { checkProviderUrl } = await swaps();
  try {
    return checkProviderUrl(text);
  } catch (error) {
    throw hasCode(error, 'BAD_SOURCE') ? new UsageError(`--swap-provider: ${error.message}`) : error;
  }
}

/** A swap file is some kilobytes long. */
const MAX_SWAP_FILE_BYTES = 1_000_000;

/** Whoever repeats a command after a crash must finish that swap. Under a new name, they could pay twice. */
async function refuseTaken(path: string): Promise<void> {
  const found = await stat(path).catch(() => undefined);
  const bytes =
    found?.isFile() && found.size <= MAX_SWAP_FILE_BYTES && (await readFile(path).catch(() => ''));
  if (bytes && (await swaps()).isSwapFile(bytes))
    throw new NesteggError(
      'FILE_ERROR',
      `${path} already exists, and holds a swap that may have been paid. Keep it, and see how that one stands before you start another: nestegg swap finish ${path}`,
    );
  refuseExisting([path]);
}

/** Before anything is opened or asked. Gives the provider. */
export async function checkSwapOptions({
  swapProvider,
  swapFile,
  wallet,
}: SwapOptions & WalletOptions): Promise<string> {
  if (swapProvider === undefined)
    throw new UsageError('Choose a provider with --swap-provider URL. nestegg swap providers lists some.');
  if (swapFile === '-' || swapFile === '' || (swapFile === undefined && wallet === undefined))
    throw new UsageError('A swap has a key that must be kept: give --swap-file NEW_FILE, or --wallet.');
  if (swapFile !== undefined) await refuseTaken(swapFile);
  return providerUrl(swapProvider);
}

export async function fileStore(path: string, task: TerminalTask): Promise<SwapStore> {
  return (await import('../../node/swap-file')).swapFileStore(path, (warnings) => task.warn?.(warnings));
}

export async function swapPorts(explorer: Explorer, { proxy }: SourceOptions): Promise<SwapPorts> {
  return { explorer, transport: await openTransport(proxy), now: Date.now };
}

/** The contract's `swap`. Its `id` is the provider's, and its amount the lockup's. */
export function swapFacts(view: SwapView): Record<string, unknown> {
  const { reference: id, address, lockupSats: amountSats, refundHeight, direction, network, provider } = view;
  const { invoiceSats, providerFeeSats, destination, payee } = view;
  return {
    ...{ id, address, amountSats, refundHeight, direction, network, provider },
    ...{ invoiceSats, providerFeeSats, destination, payee },
  };
}

export function progressFacts({
  state,
  stage,
  message,
  failure,
  preimage,
  invoice,
}: SwapView): Record<string, unknown> {
  return { state, stage, message, failure, preimage, invoice };
}

export function swapLines(view: SwapView): string[] {
  const amount = formatAmount(view.invoiceSats, view.network);
  const what = view.payee
    ? `${amount} over Lightning to ${view.payee}`
    : `${amount} from Lightning to ${view.destination}`;
  return [
    `Swap ${view.reference} with ${view.provider}: ${what}`,
    `  ${view.message}`,
    ...(view.invoice ? [`  Invoice: ${view.invoice}`] : []),
    ...(view.preimage ? [`  Proof of payment: ${view.preimage}`] : []),
  ];
}

/** A source's URL may hold a password, so the options are named and not repeated. */
export function finishCommand(
  { address }: Pick<SwapView, 'address'>,
  { swapFile, wallet, source, rpcCookie, proxy }: SwapOptions & WalletOptions & SourceOptions,
): string {
  const command = `nestegg swap finish ${wallet ? `${address} --wallet ${wallet}` : swapFile} --wait`;
  const again = [source && '--source', rpcCookie && '--rpc-cookie', proxy && '--proxy'].filter(Boolean);
  return again.length > 0 ? `${command}\nAdd the same ${again.join(' and ')} to it.` : command;
}
