import { existsSync } from 'node:fs';
import type { Address } from '../../bitcoin/addresses';
import type { Vault } from '../../bitcoin/vault';
import { formatAmount } from '../../common/amounts';
import type { NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import { networkOption, type CommandSpec } from '../command';
import { openFile } from '../input';
import { declareSourceOptions, withExplorer, type SourceOptions } from '../sources';

interface Options extends SourceOptions {
  readonly network?: NetworkId;
}

interface Target {
  readonly network: NetworkId;
  readonly watched: Vault | Address;
}

async function findTarget(argument: string, chosen: NetworkId | undefined, task: Task): Promise<Target> {
  const isFile = argument === '-' || existsSync(argument) || /^[^:]*[./\\]./.test(argument);
  const found = isFile ? await openFile(argument, chosen, task) : { address: argument };
  if ('vault' in found) return { network: found.vault.network, watched: found.vault };
  const { parseDestination } = await import('../../bitcoin/destination');
  const network = chosen ?? 'btc';
  return { network, watched: parseDestination(found.address, network) };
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
    declareSourceOptions(command);
  },
  async run({ args: [argument = ''], options, task }) {
    const { network, watched } = await findTarget(argument, options.network, task);
    const { checkBalance } = await import('../../wallet/balance');
    const { warnings, ...found } = await withExplorer(network, options, (explorer) =>
      checkBalance(watched, explorer, task),
    );
    return {
      json: { network, ...found },
      lines: [
        `Address: ${found.address}`,
        `Confirmed: ${formatAmount(found.confirmedSats, network)}`,
        `Pending: ${formatAmount(found.pendingSats, network)}`,
        `Deposits: ${found.coins}`,
      ],
      warnings,
    };
  },
};
