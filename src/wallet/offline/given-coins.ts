/** The coins that the given transactions leave in some vaults. Nothing else says what they are worth. */
import { hex } from '@scure/base';
import { equalBytes } from '../../bitcoin/bytes';
import { outpointKey } from '../../bitcoin/outpoint';
import { totalSats } from '../../bitcoin/spend/drafts';
import type { Vault } from '../../bitcoin/vault/vault';
import { NETWORKS } from '../../common/networks';
import type { Coin, CoinReport } from '../../explorer/explorer';
import { warnings as explorerWarnings } from '../../explorer/problems';
import type { Watched } from '../../explorer/source';
import { findHoldings, type Holdings, type SearchTask } from '../redeem/holdings';
import { problems, warnings } from './problems';
import type { RawTransaction } from './raw-transaction';
import type { Deposits } from './read-deposits';

const TOKEN_PREFIX = 0xef;

/** One that was given twice is there once. */
export function byTxid(given: readonly Deposits[]): Map<string, RawTransaction> {
  const all = given.flatMap((each) => [each, ...each.receipts]).flatMap((each) => each.transactions);
  return new Map(all.map((transaction) => [transaction.txid, transaction]));
}

export async function findGivenCoins(
  vaults: readonly [Vault, ...Vault[]],
  given: readonly Deposits[],
  task: SearchTask = {},
): Promise<Holdings> {
  const [{ network }] = vaults;
  const receipts = given.flatMap((each) => each.receipts);
  const foreign = receipts.find((receipt) => receipt.network !== network);
  if (foreign)
    throw problems.otherNetwork({ receipt: NETWORKS[foreign.network].label, vault: NETWORKS[network].label });

  const transactions = [...byTxid(given).values()];
  const lister = new OutputLister(transactions, NETWORKS[network].chain === 'BCH');
  const range = receipts.reduce((widest, receipt) => Math.max(widest, receipt.range ?? 0), task.range ?? 0);
  const paid = await findHoldings(vaults, lister, { ...task, range });

  const spentKeys = new Set([
    ...transactions.flatMap(({ inputs }) => inputs.map(outpointKey)),
    ...receipts.flatMap(({ spent }) => spent),
  ]);
  const spent = paid.coins.filter((coin) => spentKeys.has(outpointKey(coin)));
  const coins = paid.coins.filter((coin) => !spentKeys.has(outpointKey(coin)));
  refuseRivals(transactions, new Set(coins.map(({ txid }) => txid)));

  const ours = [...paid.coins, ...lister.tokens];
  const [ourKeys, funding] = [new Set(ours.map(outpointKey)), new Set(ours.map(({ txid }) => txid))];
  const unrelated = transactions.filter(
    ({ txid, inputs }) => !funding.has(txid) && !inputs.some((coin) => ourKeys.has(outpointKey(coin))),
  );
  return {
    coins,
    warnings: [
      ...(unrelated[0] ? [warnings.unrelated({ count: unrelated.length, txid: unrelated[0].txid })] : []),
      ...(spent.length > 0 ? [warnings.spent({ count: spent.length, totalSats: totalSats(spent) })] : []),
      ...(lister.tokens.size > 0 ? [explorerWarnings.tokensLeft({ count: lister.tokens.size })] : []),
      ...paid.warnings,
    ],
  };
}

/** Answers in a source's place, with every output that pays an address, spent or not. */
class OutputLister {
  /** Outputs that pay an address that was asked about, and carry CashTokens. */
  readonly tokens = new Set<Coin>();
  private readonly byScript = new Map<string, Coin[]>();
  private readonly allTokens: Coin[] = [];

  constructor(transactions: readonly RawTransaction[], hasTokens: boolean) {
    for (const { txid, outputs } of transactions) {
      outputs.forEach(({ valueSats, scriptField: outputScript }, vout) => {
        const coin = { txid, vout, valueSats, outputScript, height: null, seenByOneSource: false };
        if (hasTokens && outputScript[0] === TOKEN_PREFIX) this.allTokens.push(coin);
        else append(this.byScript, hex.encode(outputScript), coin);
      });
    }
  }

  coins(watched: readonly Watched[]): Promise<CoinReport> {
    const scripts = watched.map(({ outputScript }) => outputScript);
    for (const coin of this.allTokens)
      if (scripts.some((script) => equalBytes(coin.outputScript.subarray(-script.length), script)))
        this.tokens.add(coin);
    const coins = scripts.flatMap((script) => this.byScript.get(hex.encode(script)) ?? []);
    return Promise.resolve({ coins, warnings: [] });
  }

  /** Spent coins and rivals are sorted out afterwards, so that they can be named. */
  reconcile(reports: readonly CoinReport[]): Promise<CoinReport[]> {
    return Promise.resolve([...reports]);
  }
}

/** Of a deposit and its replacement only one exists, and the other would sink the whole redemption. */
function refuseRivals(transactions: readonly RawTransaction[], funding: ReadonlySet<string>): void {
  const spenders = new Map<string, string[]>();
  for (const { txid, inputs } of transactions)
    for (const key of new Set(inputs.map(outpointKey))) append(spenders, key, txid);
  for (const txids of spenders.values()) {
    const first = txids.find((txid) => funding.has(txid));
    const second = txids.find((txid) => txid !== first);
    if (first && second) throw problems.rivals({ first, second });
  }
}

function append<T>(lists: Map<string, T[]>, key: string, item: T): void {
  const list = lists.get(key) ?? [];
  list.push(item);
  lists.set(key, list);
}
