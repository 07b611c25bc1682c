/** What a coin is worth in the user's currency. It is only ever shown, and nothing depends on it. */
import * as v from 'valibot';
import type { Chain } from '../../common/networks';
import type { Task } from '../../common/task';
import { scoped } from '../pool/waiting';
import type { Transport } from '../transport';
import { PRICE_SOURCES, type PriceSource } from './price-sources';

/** They learn the user's IP address, coin and currency. */
export const PRICE_OPERATORS: readonly string[] = PRICE_SOURCES.map(({ operator }) => operator);

const TIMEOUT = { ms: 5_000, error: () => new Error('The price came too late.') };
const MAX_REPLY_BYTES = 200_000;

const price = v.pipe(
  v.union([v.number(), v.pipe(v.string(), v.transform(Number))]),
  v.finite(),
  v.gtValue(0),
);

/** The price of one whole coin: the median of those that answer in time, or `null`. It never throws. */
export async function fetchPrice(
  chain: Chain,
  currency: string,
  transport: Transport,
  task: Task = {},
): Promise<number | null> {
  const code = currency.toUpperCase();
  if (!/^[A-Z]{3}$/.test(code)) return null;

  const quote = async ({ url, read }: PriceSource, signal: AbortSignal): Promise<number> => {
    const request = { url: url(chain, code), method: 'GET', maxBytes: MAX_REPLY_BYTES, signal } as const;
    const { status, body } = await transport.http(request);
    return v.parse(price, status === 200 ? read(JSON.parse(body), chain, code) : undefined);
  };
  const outcomes = await Promise.allSettled(
    PRICE_SOURCES.map((source) =>
      scoped({ parents: [task.signal], timeout: TIMEOUT }, (signal) => quote(source, signal)),
    ),
  );
  const prices = outcomes
    .flatMap((each) => (each.status === 'fulfilled' ? each.value : []))
    .sort((a, b) => a - b);
  const below = prices[Math.floor((prices.length - 1) / 2)];
  const above = prices[Math.floor(prices.length / 2)];
  return below === undefined || above === undefined ? null : (below + above) / 2;
}
