import { formatAmount } from '../../common/amounts';
import { formatDuration } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import type { CoinClock } from '../../wallet/redeem/balance';
import { networkOption, rangeOption, type CommandSpec } from '../command';
import { openAddressOrFile } from '../input';
import { declareSourceOptions, withExplorer, type SourceOptions } from '../sources';

interface Options extends SourceOptions {
  readonly network?: NetworkId;
  readonly range?: number;
  readonly passphraseFile?: string;
}

function describeClock({ valueSats, secondsLeft }: CoinClock, network: NetworkId): string {
  const ways = secondsLeft.map(
    (seconds, way) =>
      `way ${way + 1} ${seconds > 0 ? `opens in about ${formatDuration(seconds)}` : 'is open'}`,
  );
  return `  ${formatAmount(valueSats, network)}: ${ways.join(', ')}`;
}

export const balance: CommandSpec<Options> = {
  name: 'balance',
  summary: 'look up what a vault or an address holds',
  examples: [
    'nestegg balance certificate.json',
    'nestegg balance certificate.json --source core+http://127.0.0.1:8332 --rpc-cookie ~/.bitcoin/.cookie',
  ],
  declare(command) {
    command
      .argument('<address-or-file>', 'an address, or a file as for inspect')
      .addOption(networkOption('btc for an address, and else the network that the file names'));
    command
      .addOption(rangeOption())
      .option('--passphrase-file <file>', 'the passphrase of recovery words in the file');
    declareSourceOptions(command);
  },
  async run({ args: [argument = ''], options, task }) {
    const watched = await openAddressOrFile(argument, options.network, task, options.passphraseFile);
    const { network } = watched;
    const { checkDeposits, checkClocks } = await import('../../wallet/redeem/balance');
    const search = { ...task, range: options.range };
    const hasDelay =
      'addresses' in watched && watched.addresses[0].paths.some(({ sequence }) => sequence > 0);
    const [{ warnings, deposits, ...found }, clocks] = await withExplorer(network, options, (explorer) =>
      Promise.all([
        checkDeposits(watched, explorer, search),
        hasDelay ? checkClocks(watched, explorer, search) : undefined,
      ]),
    );
    const { smallDepositWarnings } = await import('../../wallet/deposit-cautions');
    // Older deposits would repeat the warning for ever, when nothing can be done about them.
    const coming = deposits.filter(({ isConfirmed }) => !isConfirmed).map(({ sats }) => sats);
    return {
      json: { network, ...found, clocks },
      lines: [
        `Address: ${found.address}`,
        `Confirmed: ${formatAmount(found.confirmedSats, network)}`,
        `Pending: ${formatAmount(found.pendingSats, network)}`,
        `Deposits: ${found.coins}`,
        ...(clocks ?? []).map((clock) => describeClock(clock, network)),
      ],
      warnings: [...warnings, ...('addresses' in watched ? smallDepositWarnings(watched, coming) : [])],
    };
  },
};
