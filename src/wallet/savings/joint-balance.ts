/** Vaults are listed one by one, but a payment moves coins between them. Their balances are settled together. */
import { hex } from '@scure/base';
import { outpointKey, outpointsOf } from '../../bitcoin/outpoint';
import { fetchTransaction } from '../../explorer/history/transactions';
import { mapLimited } from '../../explorer/pool/waiting';
import { coinsOfOneHistory, type Ancestry } from '../payments/balance-graph';
import { ledgerOf } from '../payments/ledger';
import { SETTLED_DEPTH } from '../payments/look';
import type { KnownTransaction } from '../payments/model';
import { unlessUnavailable } from '../payments/questions';
import { knownTransaction, savedIdsOf } from '../payments/transactions';
import { balanceOf, type ChainAccess, type Listing } from './figures';
import type { Content, VaultRecord } from './file/content';
import { delaysOf } from './readiness';

const TRANSACTIONS_AT_ONCE = 4;

/** Once a transaction is settled the sources have long caught up, and their lists alone count. */
function unsettledIn(content: Readonly<Content>, { network }: ChainAccess): KnownTransaction[] {
  const ledger = ledgerOf(content, network);
  return ledger.graph.all.filter((each) => !each.settled && !ledger.isRuledOut(each));
}

/** The vaults that were not listed, and whose old figures may count the same coins as the new listings do. */
export async function entangledVaults(
  content: Readonly<Content>,
  chain: ChainAccess,
  listings: ReadonlyMap<string, Listing>,
): Promise<VaultRecord[]> {
  const others = content.vaults.filter(
    ({ id, network, figures }) =>
      network === chain.network && !listings.has(id) && (figures?.history.length || figures?.isCorrected),
  );
  if (others.length === 0 || listings.size === 0) return [];
  const pending = [...listings.values()].flatMap(({ figures }) =>
    figures.history.filter(({ height }) => height === null),
  );
  const raws = await mapLimited([...new Set(pending.map(({ txid }) => txid))], TRANSACTIONS_AT_ONCE, (txid) =>
    unlessUnavailable(fetchTransaction(chain.explorer, txid, { signal: chain.task.signal })),
  );
  const spent = new Set(raws.flatMap((raw) => (raw ? outpointsOf(raw).map(outpointKey) : [])));
  const paying = new Set(savedIdsOf(unsettledIn(content, chain).filter(({ absence }) => !absence)));
  return others.filter(
    ({ id, figures }) =>
      paying.has(id) ||
      figures?.isCorrected ||
      figures?.history.some(
        ({ txid, height, outputs }) =>
          height === null || outputs.some(({ vout }) => spent.has(outpointKey({ txid, vout }))),
      ),
  );
}

function ancestryIn(
  content: Readonly<Content>,
  { network, explorer, tip, task: { signal } }: ChainAccess,
  listings: ReadonlyMap<string, Listing>,
): Ancestry {
  const { graph } = ledgerOf(content, network);
  const scripts = new Set(
    content.vaults.flatMap(({ addresses }) => addresses.map(({ outputScript }) => outputScript)),
  );
  const movements = [...listings.values()].flatMap(({ figures }) => figures.history);
  const heights = new Map(movements.map(({ txid, height }) => [txid, height]));
  return {
    async find(txid) {
      const stored = graph.get(txid);
      if (stored) return stored;
      const raw = await fetchTransaction(explorer, txid, { signal });
      return raw && { ...knownTransaction(raw, network, []), height: heights.get(txid) ?? null };
    },
    isSettled: (txid) =>
      graph.get(txid)?.settled || tip.height - (heights.get(txid) ?? Infinity) + 1 >= SETTLED_DEPTH,
    isOwn: (outputScript) => scripts.has(outputScript),
  };
}

/** Corrects each listing's balance to the unspent outputs of the canonical transactions. */
export async function settleBalances(
  content: Readonly<Content>,
  chain: ChainAccess,
  listings: ReadonlyMap<string, Listing>,
): Promise<void> {
  const asListed = [...listings.values()].map(({ report }) => report);
  const reports = await chain.explorer.reconcile(asListed, { signal: chain.task.signal });
  const coins = await coinsOfOneHistory(
    reports.flatMap((report) => report.coins),
    unsettledIn(content, chain),
    ancestryIn(content, chain, listings),
  );
  const byScript = new Map<string, typeof coins>();
  for (const coin of coins) {
    const script = hex.encode(coin.outputScript);
    if (!byScript.get(script)?.push(coin)) byScript.set(script, [coin]);
  }
  for (const record of content.vaults) {
    const listing = listings.get(record.id);
    if (!listing) continue;
    const own = record.addresses.flatMap(({ outputScript }) => byScript.get(outputScript) ?? []);
    const listed = new Set(listing.report.coins);
    if (own.length === listed.size && own.every((coin) => listed.has(coin))) continue;
    Object.assign(listing.figures, await balanceOf(chain, { delays: delaysOf(record) }, own), {
      isCorrected: true,
    });
  }
}
