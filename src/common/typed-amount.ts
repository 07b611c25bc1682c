/** An amount as people type or paste it: "0.015", "₿0.015", "150,000 sats", "$50", "1.250,50 €". */
import { MAX_SATS, parseCoins } from './amounts';
import { problem } from './errors';
import { decimalMark, locale, t, type Unit } from './locale';
import { NETWORKS, type NetworkId } from './networks';
import { problems } from './problems';

export interface AmountContext {
  readonly network: NetworkId;
  /** What a bare number counts. A unit in the text overrules it. */
  readonly unit: Unit | 'currency';
  /** The user's currency, and the price of one coin in it, where they are known. */
  readonly currency?: string;
  readonly price?: number;
}

const otherUnit = problem(
  'BAD_AMOUNT',
  (v: { units: string }) => t`That is not a unit that Nestegg can use here. Write the amount in ${v.units}.`,
);
const noPrice = problem(
  'BAD_AMOUNT',
  (v: { currency: string }) => t`There is no price in ${v.currency} just now. Write the amount in coins.`,
);
const nothing = problem('BAD_AMOUNT', () => t`Write an amount that is more than nothing.`);

/** A unit on either side of a number. Some currency signs end in a point, as "kr." does. */
const SHAPE = /^((?:[^\d.,\s-]+\.?)?)\s*([.,]?\d[\d.,'’ ]*?)\s*((?:[^\d.,\s-]+\.?)?)$/;
const ONE_COIN = 100_000_000n;

/** Without its thousands separators. A lone one before three digits stays if it `mayBeDecimal`. */
function ungrouped(figure: string, mayBeDecimal: boolean): string {
  const [, whole, separator = '', fraction = ''] =
    /^([1-9]\d{0,2}([ .,'’])(?:\d{2,3}\2)*\d{3})([.,]\d*)?$/.exec(figure) ?? [];
  if (!whole || fraction.startsWith(separator)) return figure;
  const isLone = /^\d+[.,]\d+$/.test(figure);
  if (isLone && (mayBeDecimal || separator === decimalMark())) return figure;
  return whole.replace(/\D/g, '') + fraction;
}

function signsOf(currency: string): string[] {
  const signs = (['symbol', 'narrowSymbol'] as const).flatMap((currencyDisplay) =>
    [locale().numberTag, 'en'].flatMap((tag) =>
      new Intl.NumberFormat(tag, { style: 'currency', currency, currencyDisplay })
        .formatToParts(1)
        .filter(({ type }) => type === 'currency'),
    ),
  );
  return [currency, ...signs.map(({ value }) => value)].map((sign) => sign.normalize('NFKC').toLowerCase());
}

function unitNamed(name: string, { network, currency }: AmountContext): AmountContext['unit'] {
  const { chain, ticker } = NETWORKS[network];
  const coinNames = [chain, ticker, ...(chain === 'BTC' ? ['₿', 'bitcoin', 'bitcoins'] : [])];
  if (coinNames.some((each) => each.toLowerCase() === name)) return 'coin';
  if (/^sat(oshi)?s?$/.test(name)) return 'sats';
  if (currency && signsOf(currency).includes(name)) return 'currency';
  throw otherUnit({ units: [ticker, 'sat', ...(currency ? [currency] : [])].join(', ') });
}

function fromSats(figure: string): bigint {
  const digits = ungrouped(figure, false);
  if (!/^\d+$/.test(digits)) throw problems.notSats();
  return BigInt(digits);
}

function fromCurrency(figure: string, { currency = '', price }: AmountContext): bigint {
  const [, whole = '', fraction = ''] = /^(\d*)(?:[.,](\d*))?$/.exec(ungrouped(figure, false)) ?? [];
  if (!whole && !fraction) throw problems.notAnAmount();
  const scaledPrice = BigInt(Math.round((price ?? 0) * 1e8));
  if (scaledPrice <= 0n) throw noPrice({ currency });
  const scaled = BigInt(whole + fraction.padEnd(8, '0').slice(0, 8));
  return (scaled * ONE_COIN + scaledPrice / 2n) / scaledPrice;
}

/** In satoshis, and above zero. Throws `BAD_AMOUNT`. */
export function parseTypedAmount(text: string, context: AmountContext): bigint {
  const clean = text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .trim()
    .toLowerCase();
  const [, before = '', figure, after = ''] = (clean.length <= 60 && SHAPE.exec(clean)) || [];
  if (!figure) throw problems.notAnAmount();
  const [unit = context.unit, second = unit] = [before, after]
    .filter(Boolean)
    .map((name) => unitNamed(name, context));
  if (second !== unit) throw problems.notAnAmount();

  const sats =
    unit === 'coin'
      ? parseCoins(ungrouped(figure, true))
      : unit === 'sats'
        ? fromSats(figure)
        : fromCurrency(figure, context);
  if (sats > MAX_SATS) throw problems.moreThanExists();
  if (sats === 0n) throw nothing();
  return sats;
}
