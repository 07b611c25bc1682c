/** The library's functions that ask sources. Each call opens its own connections, and closes them. */
import type { InferOutput } from 'valibot';
import { parseAddress } from '../bitcoin/addresses';
import type { Vault } from '../bitcoin/vault/vault';
import { readCertificateOrAddress } from '../certificate/read';
import { NesteggError } from '../common/errors';
import type { NetworkId } from '../common/networks';
import type { SocksProxy } from '../common/sources';
import { openExplorer, type Explorer } from '../explorer';
import type { Transport } from '../explorer/transport';
import { unlockCertificate } from '../wallet/create/gift';
import { openCertificateText } from '../wallet/open';
import { signAndSend } from '../wallet/payments/send';
import { checkBalance } from '../wallet/redeem/balance';
import { prepareRedemption as draft } from '../wallet/redeem/prepare-redemption';
import type { Redemption } from '../wallet/redeem/redemption';
import { checked, checkedText, guarded, RedemptionRequest, SendOptions, SourceOptions } from './arguments';
import type * as Api from './nestegg';

type Sources = Pick<InferOutput<typeof SourceOptions>, 'sources' | 'proxy'>;

async function openForSpending(text: string, network?: NetworkId, passphrase?: string): Promise<Vault> {
  const found = await openCertificateText(text, { network });
  if (found.vault.key || !found.protectedKey) return found.vault;
  if (passphrase === undefined)
    throw new NesteggError('NO_KEY', 'The key is protected: give its passphrase.');
  return (await unlockCertificate(found, passphrase)).vault;
}

function viewOf({ summary }: Redemption): Api.Redemption {
  const { network, destination, amountSats, feeSats, feeRate, rest, warnings } = summary;
  return {
    network: network as Api.Network,
    destination,
    amountSats: Number(amountSats),
    feeSats: Number(feeSats),
    feeRate,
    rest: rest && { address: rest.address, valueSats: Number(rest.valueSats) },
    warnings,
  };
}

export function chainFunctions(
  transportVia: (proxy?: SocksProxy) => Transport,
): Pick<typeof Api, 'getBalance' | 'prepareRedemption' | 'sendRedemption'> {
  /** The keys stay here, out of the object that a program may log or store. */
  const prepared = new WeakMap<Api.Redemption, { redemption: Redemption; sources: Sources }>();

  async function withExplorer<T>(
    network: NetworkId,
    { sources, proxy }: Sources,
    work: (explorer: Explorer) => Promise<T>,
  ): Promise<T> {
    const mode = sources ? 'own' : 'public';
    const explorer = openExplorer({
      network,
      mode,
      sources: sources ?? [],
      transport: transportVia(proxy),
      now: Date.now,
    });
    return work(explorer).finally(() => explorer.close());
  }

  return {
    getBalance: guarded(async (text, given = {}) => {
      const options = checked(SourceOptions, given);
      const found = readCertificateOrAddress(checkedText(text), options);
      const network = 'vault' in found ? found.vault.network : (options.network ?? 'btc');
      const target = 'vault' in found ? found.vault : parseAddress(found.address, network);
      const balance = await withExplorer(network, options, (explorer) =>
        checkBalance(target, explorer, { signal: options.signal }),
      );
      return {
        ...balance,
        network: network as Api.Network,
        confirmedSats: Number(balance.confirmedSats),
        pendingSats: Number(balance.pendingSats),
        warnings: [...('vault' in found ? found.warnings : []), ...balance.warnings],
      };
    }),

    prepareRedemption: guarded(async (given) => {
      const {
        certificates: [first, ...others],
        network,
        passphrase,
        to,
        sources,
        proxy,
        signal,
        ...terms
      } = checked(RedemptionRequest, given);
      const vaults: [Vault, ...Vault[]] = [await openForSpending(first, network, passphrase)];
      for (const text of others) vaults.push(await openForSpending(text, network, passphrase));
      const redemption = await withExplorer(vaults[0].network, { sources, proxy }, (explorer) =>
        draft({ ...terms, vaults, destination: to }, explorer, { signal }),
      );
      const view = Object.freeze(viewOf(redemption));
      prepared.set(view, { redemption, sources: { sources, proxy } });
      return view;
    }),

    sendRedemption: guarded(async (view, options = {}) => {
      const held = prepared.get(view);
      if (!held)
        throw new NesteggError(
          'BAD_INPUT',
          'Give the very object that prepareRedemption returned, not a copy.',
        );
      const task = checked(SendOptions, options);
      const outcome = await withExplorer(view.network, held.sources, (explorer) =>
        signAndSend(held.redemption, explorer, undefined, task),
      );
      const transactions = outcome.transactions.map(({ txid, hex, feeSats, vsize, sent }) => ({
        txid,
        hex,
        feeSats: Number(feeSats),
        vsize,
        sent,
      }));
      const reasons = new Set(outcome.transactions.flatMap(({ sent, reason }) => (sent ? [] : [reason])));
      if (reasons.size > 0) {
        const message = `Not all of the redemption went out. ${[...reasons].join(' ')} No coins are lost: send it again.`;
        throw new NesteggError('BROADCAST_FAILED', message, { transactions });
      }
      const warnings = [...view.warnings, ...outcome.transactions.flatMap((each) => each.warnings ?? [])];
      return { ...view, warnings, transactions };
    }),
  };
}
