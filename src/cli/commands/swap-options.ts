/** What the swap commands share: the provider, where a swap is kept, and how one is reported. */
import type { Command } from 'commander';
import { formatAmount } from '../../common/amounts';
import { hasCode } from '../../common/errors';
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

/** Before anything is opened or asked. Gives the provider. */
export function checkSwapOptions({
  swapProvider,
  swapFile,
  wallet,
}: SwapOptions & WalletOptions): Promise<string> {
  if (swapProvider === undefined)
    throw new UsageError('Choose a provider with --swap-provider URL. nestegg swap providers lists some.');
  if (swapFile === '-' || swapFile === '' || (swapFile === undefined && wallet === undefined))
    throw new UsageError('A swap has a key that must be kept: give --swap-file NEW_FILE, or --wallet.');
  if (swapFile !== undefined) refuseExisting([swapFile]);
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

export function finishCommand(
  { address }: SwapView,
  { swapFile, wallet }: SwapOptions & WalletOptions,
): string {
  return `nestegg swap finish ${wallet ? `${address} --wallet ${wallet}` : swapFile} --wait`;
}
