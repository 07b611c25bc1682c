/** Paying in by Lightning, and listing providers and a wallet's swaps. */
import type { Vault } from '../../bitcoin/vault/vault';
import { formatAmount, formatSats, parseCoins } from '../../common/amounts';
import { NesteggError } from '../../common/errors';
import { takesDeposits } from '../../common/kinds';
import { formatTime } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import type { Wallet } from '../../wallet/savings';
import type { SwapPrice } from '../../wallet/swaps';
import { networkOption, type CommandSpec, type TerminalTask } from '../command';
import { openAddressOrFile } from '../input';
import {
  declareSourceOptions,
  openTransport,
  proxyOption,
  withExplorer,
  type SourceOptions,
} from '../sources';
import { swapFinish } from './swap-finish';
import {
  checkSwapOptions,
  declareSwapOptions,
  fileStore,
  finishCommand,
  progressFacts,
  providerUrl,
  swapFacts,
  swapLines,
  swapPorts,
  swaps,
  type SwapOptions,
} from './swap-options';
import { declareWalletOptions, unlockWallet, usesWallet, type WalletOptions } from './wallet-access';

interface InOptions extends SwapOptions, WalletOptions, SourceOptions {
  readonly amount: string;
  readonly network?: NetworkId;
  readonly allowHighFee?: boolean;
  readonly passphraseFile?: string;
}

async function refuseNoPlaceForCoins(vault: Vault): Promise<void> {
  const { waysOf } = await import('../../bitcoin/vault/ways');
  if (takesDeposits({ kind: vault.kind, ways: waysOf(vault) })) return;
  throw new NesteggError(
    'UNSUPPORTED',
    'That output is only there to be emptied: someone else could take coins that are paid into it. Pay into a vault instead.',
  );
}

/** An address that the wallet knows is on the wallet's network. */
async function destinationIn(
  argument: string,
  options: InOptions,
  wallet: Wallet | undefined,
  task: TerminalTask,
): Promise<{ network: NetworkId; destination: string }> {
  const { looseSpelling, vaultWithAllKeys } = await import('../../wallet/savings/records');
  const known = wallet?.content.vaults.find(({ addresses }) =>
    addresses.some(({ address }) => looseSpelling(address) === looseSpelling(argument)),
  );
  const found = await openAddressOrFile(
    argument,
    options.network ?? known?.network,
    task,
    options.passphraseFile,
  );
  const vault = 'addresses' in found ? found : known && vaultWithAllKeys(known);
  if (vault) await refuseNoPlaceForCoins(vault);
  return {
    network: found.network,
    destination: 'addresses' in found ? found.addresses[0].address : found.address,
  };
}

const swapIn: CommandSpec<InOptions> = {
  name: 'swap in',
  summary: 'get a Lightning invoice that pays into a vault',
  examples: [
    'nestegg swap in certificate.json --amount 0.002 --swap-provider URL --swap-file swap.json',
    'nestegg swap in VAULT_OR_FUNDING_ADDRESS --wallet savings.nestegg --amount 0.002 --swap-provider URL',
  ],
  declare(command) {
    command
      .argument(
        '<address-or-file>',
        "a vault's address, a ladder's funding address, or a file as for inspect",
      )
      .requiredOption('--amount <coins>', 'of the invoice, like 0.002; the fees come out of it')
      .option('--allow-high-fee', 'accept fees over 10% of the amount')
      .addOption(networkOption('btc for an address, and else the network that the file names'))
      .option('--passphrase-file <file>', 'the passphrase of recovery words in the file');
    declareSwapOptions(command);
    declareWalletOptions(command, 'the wallet that keeps the swap, and whose syncs finish it');
    declareSourceOptions(command);
  },
  async run({ args: [argument = ''], options, task }) {
    const provider = await checkSwapOptions(options);
    const amountSats = parseCoins(options.amount);
    const wallet = usesWallet(options) ? await unlockWallet(options, task) : undefined;
    const { network, destination } = await destinationIn(argument, options, wallet, task);
    const { startSwapIn, viewOf, walletSwaps } = await swaps();
    const request = { network, provider, destination, amountSats, allowHighFee: options.allowHighFee };
    const record = await withExplorer(network, options, async (explorer) =>
      startSwapIn(request, await swapPorts(explorer, options), task),
    );
    if (options.swapFile) await (await fileStore(options.swapFile, task)).add(record);
    if (wallet) await walletSwaps(wallet).add(record);

    const view = viewOf(record, Date.now());
    return {
      json: { swap: swapFacts(view), invoice: record.invoice },
      lines: [
        `Pay this invoice for ${formatAmount(amountSats, network)} by ${formatTime(view.invoiceExpiresAt / 1000, 'UTC')}:`,
        record.invoice,
        `The provider's fee: ${formatSats(view.providerFeeSats)}`,
        `${destination} gets ${formatAmount(view.lockupSats, network)}, less one network fee.`,
        "The payer's wallet shows the payment as pending until Nestegg has claimed the coins. So run this now, and leave it running:",
        finishCommand(view, options),
      ],
    };
  },
};

function priceLine(label: string, price: SwapPrice | undefined): string {
  if (!price) return `${label}: not offered`;
  const limits = `${formatSats(price.minimumSats)} to ${formatSats(price.maximumSats)}`;
  return `${label}: ${price.percentage}% plus ${formatSats(price.minerFeeSats)}, for ${limits}`;
}

const providers: CommandSpec<SwapOptions & Pick<SourceOptions, 'proxy'>> = {
  name: 'swap providers',
  summary: 'list known swap providers with no network, or ask one for its fees and limits',
  examples: ['nestegg swap providers', 'nestegg swap providers --swap-provider URL'],
  declare(command) {
    command
      .option('--swap-provider <url>', "ask this one for today's fees and limits")
      .addOption(proxyOption());
  },
  async run({ options, task }) {
    const { KNOWN_PROVIDERS, whatProvidersLearn } = await import('../../common/swap-providers');
    if (options.swapProvider === undefined) {
      const known = KNOWN_PROVIDERS.map((each) => ({ ...each, note: each.note() }));
      return {
        json: { providers: known },
        lines: [
          whatProvidersLearn(),
          ...known.flatMap(({ name, url, minimumSats, maximumSats, note }) => [
            '',
            `${name}: ${url}`,
            `  From ${formatSats(minimumSats)} to ${formatSats(maximumSats)}. ${note}`,
          ]),
          '',
          "For today's fees and limits: nestegg swap providers --swap-provider URL",
        ],
      };
    }
    const url = await providerUrl(options.swapProvider);
    const prices = await (await swaps()).fetchPrices(url, await openTransport(options.proxy), task);
    const shown = (price?: SwapPrice): unknown => (price ? { ...price, hash: undefined } : null);
    return {
      json: { providers: [{ url, in: shown(prices.in), out: shown(prices.out) }] },
      lines: [url, priceLine('Paying in', prices.in), priceLine('Redeeming', prices.out)],
    };
  },
};

const walletSwapList: CommandSpec<WalletOptions & { readonly network?: NetworkId }> = {
  name: 'wallet swaps',
  summary: 'show every Lightning swap as it was last checked, with no network',
  examples: ['nestegg wallet swaps --wallet savings.nestegg'],
  declare(command) {
    declareWalletOptions(command).addOption(networkOption('only the swaps on this network'));
  },
  async run({ options, task }) {
    const wallet = await unlockWallet(options, task);
    const views = (await swaps())
      .swapsOf(wallet)
      .filter(({ network }) => network === (options.network ?? network))
      .reverse();
    return {
      json: {
        swaps: views.map((view) => ({ ...swapFacts(view), ...progressFacts(view), txids: view.txids })),
      },
      lines: views.length > 0 ? views.flatMap(swapLines) : ['No swaps.'],
    };
  },
};

export const swapCommands: readonly CommandSpec[] = [swapIn, swapFinish, providers, walletSwapList];
