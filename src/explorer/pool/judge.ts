/** Decides, coin by coin, what to believe of the sources' lists. */
import { outpointKey } from '../../bitcoin/outpoint';
import { t } from '../../common/locale';
import type { Chain } from '../../common/networks';
import type { Coin } from '../explorer';
import type { ListedCoin, Watched } from '../source';
import type { Funding } from './funding';
import { isFromOwnNode, operatorsOf, perOperator, type Answer } from './gather';
import { type CoinList } from './listings';
import type { Member } from './member';
import type { Verdict, CoinDisputes } from './coin-disputes';

/** One coin that at least one source lists. */
export interface Claim {
  readonly watched: Watched;
  readonly lists: readonly Answer<CoinList>[];
  readonly listers: readonly [Answer<ListedCoin>, ...Answer<ListedCoin>[]];
}

/** `unverified`: no funding transaction could be had, so the coin's amount is as listed. */
export type Ruling =
  | { readonly kind: 'coin' | 'unverified'; readonly coin: Coin }
  | { readonly kind: 'token' | 'spent' | 'false' };

type FetchFunding = (isDoubtful: boolean) => Promise<Funding | undefined>;

const TOKEN_PREFIX = 0xef;
/** After this many false coins, an operator's others are not looked into: a flood of them would stall everything. */
const MAX_FALSE_COINS = 25;

function endsWith(bytes: Uint8Array, end: Uint8Array): boolean {
  const start = bytes.length - end.length;
  return start >= 0 && end.every((byte, index) => bytes[start + index] === byte);
}

/** The lowest height by which two operators have it confirmed. A lone operator is taken at its word. */
function believedHeight(
  claims: readonly Answer<{ height: number | null }>[],
  isAlone: boolean,
): number | null {
  const fromNode = claims.find(isFromOwnNode)?.value.height ?? null;
  if (fromNode !== null) return fromNode;
  const heights = perOperator(claims, ({ height }) => height ?? Infinity, Math.min);
  const height = heights[isAlone ? 0 : 1] ?? Infinity;
  return height === Infinity ? null : height;
}

/** The middle amount among the operators, for a coin whose funding transaction cannot be had. */
function listedValue({ listers }: Claim): bigint {
  const values = perOperator(listers, ({ valueSats }) => Number(valueSats), Math.min);
  return BigInt(values[Math.floor((values.length - 1) / 2)] ?? 0);
}

export class Judge {
  /** For each operator, how many more of the coins that it alone lists were thrown out than were upheld. */
  private readonly falseCoins = new Map<string, number>();

  constructor(
    private readonly chain: Chain,
    private readonly disputes: CoinDisputes,
  ) {}

  async rule(claim: Claim, fetchFunding: FetchFunding): Promise<Ruling> {
    const { watched, listers } = claim;
    const fromNode = listers.find(isFromOwnNode)?.value;
    if (fromNode) {
      if (fromNode.hasToken) return { kind: 'token' };
      const { txid, vout, valueSats, height } = fromNode;
      const { outputScript } = watched;
      return { kind: 'coin', coin: { txid, vout, valueSats, height, outputScript, seenByOneSource: false } };
    }
    if (operatorsOf(listers).length >= 2) {
      return this.checkFunding(claim, { outcome: 'vouched', testimonies: [] }, await fetchFunding(false));
    }
    return this.ruleOnLoneCoin(claim, fetchFunding);
  }

  private async ruleOnLoneCoin(claim: Claim, fetchFunding: FetchFunding): Promise<Ruling> {
    const [{ member, value: coin }] = claim.listers;
    const listedBy = member.operator;
    const omittedBy = new Set<Member>(
      claim.lists
        .filter((list) => list.member.operator !== listedBy && list.value.complete)
        .filter((list) => !list.value.coins.has(outpointKey(coin)))
        .map((list) => list.member),
    );
    const falseCoins = (): number => this.falseCoins.get(listedBy) ?? 0;
    if (omittedBy.size > 0 && falseCoins() >= MAX_FALSE_COINS) return { kind: 'false' };

    const verdict = await this.disputes.examine({ coin, watched: claim.watched, listedBy, omittedBy });
    const ruling = await this.follow(verdict, claim, fetchFunding);
    const isUpheld = ruling.kind === 'coin' || ruling.kind === 'token';
    this.falseCoins.set(listedBy, falseCoins() + (isUpheld ? -1 : 1));
    return ruling;
  }

  private async follow(verdict: Verdict, claim: Claim, fetchFunding: FetchFunding): Promise<Ruling> {
    const [{ member, value: coin }] = claim.listers;
    if (verdict.outcome === 'denied') {
      // Mempools differ for honest reasons. Blocks do not.
      if (coin.height !== null) member.markDistrusted(t`It listed a deposit that the other sources deny.`);
      return { kind: 'false' };
    }
    // Some sources leave tokens out of their lists, which looks the same as a spent coin.
    if (verdict.outcome === 'spent' && this.chain === 'BTC') return { kind: 'spent' };
    const ruling = this.checkFunding(claim, verdict, await fetchFunding(verdict.outcome !== 'vouched'));
    return verdict.outcome === 'spent' && ruling.kind !== 'token' ? { kind: 'spent' } : ruling;
  }

  private checkFunding(claim: Claim, verdict: Verdict, funding: Funding | undefined): Ruling {
    const { watched, lists, listers } = claim;
    const { txid, vout } = listers[0].value;
    const { outputScript } = watched;
    const isAlone = operatorsOf([...lists, ...verdict.testimonies]).length === 1;
    const height = believedHeight([...listers, ...verdict.testimonies], isAlone);
    const coin = { txid, vout, outputScript, height, seenByOneSource: verdict.outcome !== 'vouched' };
    if (!funding) return { kind: 'unverified', coin: { ...coin, valueSats: listedValue(claim) } };

    const output = funding.outputs[vout];
    if (output && endsWith(output.scriptField, outputScript)) {
      if (output.scriptField.length === outputScript.length) {
        listers
          .filter(({ value }) => value.valueSats !== output.valueSats)
          .forEach(({ member }) => member.markDistrusted(t`It gave a wrong amount for a deposit.`));
        return { kind: 'coin', coin: { ...coin, valueSats: output.valueSats } };
      }
      if (this.chain === 'BCH' && output.scriptField[0] === TOKEN_PREFIX) return { kind: 'token' };
    }
    listers.forEach(({ member }) => member.markDistrusted(t`It listed a payment to another address.`));
    return { kind: 'false' };
  }
}
