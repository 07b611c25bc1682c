/** The keyless price APIs. None is told an address or an amount. */
import * as v from 'valibot';
import type { Chain } from '../../common/networks';

export interface PriceSource {
  readonly operator: string;
  /** `currency` is an ISO 4217 code in capitals. */
  readonly url: (chain: Chain, currency: string) => string;
  /** Throws on a reply of another shape. */
  readonly read: (reply: unknown, chain: Chain, currency: string) => unknown;
}

const table = v.record(v.string(), v.unknown());
const coinbaseReply = v.object({ data: v.object({ rates: table }) });
const coinGeckoReply = v.record(v.string(), table);
const bitPayReply = v.array(v.object({ code: v.string(), rate: v.unknown() }));
const krakenReply = v.object({ result: v.record(v.string(), v.object({ c: v.array(v.unknown()) })) });

const COINGECKO_IDS = { BTC: 'bitcoin', BCH: 'bitcoin-cash' } as const;
const KRAKEN_IDS = { BTC: 'XBT', BCH: 'BCH' } as const;

export const PRICE_SOURCES: readonly PriceSource[] = [
  {
    operator: 'Coinbase',
    url: (chain) => `https://api.coinbase.com/v2/exchange-rates?currency=${chain}`,
    read: (reply, _, currency) => v.parse(coinbaseReply, reply).data.rates[currency],
  },
  {
    operator: 'CoinGecko',
    url: (chain, currency) =>
      `https://api.coingecko.com/api/v3/simple/price?ids=${COINGECKO_IDS[chain]}&vs_currencies=${currency.toLowerCase()}`,
    read: (reply, chain, currency) =>
      v.parse(coinGeckoReply, reply)[COINGECKO_IDS[chain]]?.[currency.toLowerCase()],
  },
  {
    operator: 'BitPay',
    url: (chain) => `https://bitpay.com/api/rates/${chain}`,
    read: (reply, _, currency) => v.parse(bitPayReply, reply).find(({ code }) => code === currency)?.rate,
  },
  {
    operator: 'Kraken',
    url: (chain, currency) => `https://api.kraken.com/0/public/Ticker?pair=${KRAKEN_IDS[chain]}${currency}`,
    // The one key in the result need not be the pair that was asked for.
    read: (reply) => Object.values(v.parse(krakenReply, reply).result)[0]?.c[0],
  },
];
