import { formatAmount } from '../../common/amounts';
import { countOf } from '../../common/counts';
import type { NetworkId } from '../../common/networks';
import { writeSecretFile } from '../../node/files';
import { networkOption, rangeOption, type CommandSpec } from '../command';
import { openCertificate } from '../input';
import { declareSourceOptions, withExplorer, type SourceOptions } from '../sources';
import { declareWalletOptions, savings, unlockWallet, usesWallet, type WalletOptions } from './wallet-access';

interface Options extends SourceOptions, WalletOptions {
  readonly network?: NetworkId;
  readonly range?: number;
  readonly out: string;
}

export const receipt: CommandSpec<Options> = {
  name: 'receipt',
  summary: "save a vault's deposits, so that it can be redeemed when no server is left",
  examples: ['nestegg receipt certificate.json --out receipt.json'],
  declare(command) {
    command
      .argument('<file>', "a certificate or a public card; with --wallet, a vault's address")
      .requiredOption('--out <file>', 'a new file; it holds no secret')
      .addOption(networkOption('in place of the network that the file names'))
      .addOption(rangeOption());
    declareWalletOptions(command, 'the wallet that holds the vault');
    declareSourceOptions(command);
  },
  async run({ args: [name = ''], options, task }) {
    const { vault } = usesWallet(options)
      ? (await savings()).certificateAt(await unlockWallet(options, task), name, options.network)
      : await openCertificate(name, options.network, task);
    const { network, addresses } = vault;
    const { makeReceipt } = await import('../../wallet/offline/make-receipt');
    const { text, coinCount, totalSats, warnings } = await withExplorer(network, options, (explorer) =>
      makeReceipt(vault, explorer, Date.now(), { ...task, range: options.range }),
    );
    await writeSecretFile(options.out, text);
    return {
      json: {
        network,
        address: addresses[0].address,
        confirmedSats: totalSats,
        coins: coinCount,
        file: options.out,
      },
      lines: [
        `Written to ${options.out}: ${countOf(coinCount, 'deposit')}, ${formatAmount(totalSats, network)} in all.`,
        'Keep it with the certificate, and save a new one whenever coins arrive or leave.',
      ],
      warnings,
    };
  },
};
