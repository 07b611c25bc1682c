/** Amounts are `bigint` satoshis. Text is converted digit by digit, never through a float. */
import { decimalMark, formatNumber, locale } from './locale';
import { problems } from './problems';
import { NETWORKS, type NetworkId } from './networks';

const SATS_PER_COIN = 100_000_000n;
export const MAX_SATS = 21_000_000n * SATS_PER_COIN;

export function sumSats(amounts: readonly bigint[]): bigint {
  return amounts.reduce((sum, amount) => sum + amount, 0n);
}

/** Whole coins without trailing zeros, as in a payment URI: 150000n is "0.0015". */
export function formatCoins(sats: bigint): string {
  if (sats < 0n) return `-${formatCoins(-sats)}`;
  const fraction = (sats % SATS_PER_COIN).toString().padStart(8, '0').replace(/0+$/, '');
  return `${sats / SATS_PER_COIN}${fraction && '.'}${fraction}`;
}

/** For people: in their unit, with their decimal mark. */
export function formatAmount(sats: bigint, network: NetworkId): string {
  if (sats < 0n) return `-${formatAmount(-sats, network)}`;
  return locale().unit === 'sats' ? `${formatNumber(sats)} ${unitName(network)}` : inCoins(sats, network);
}

/** For a question before signing. It starts the same in either unit, since a page can switch the unit unasked. */
export function formatAmountToSign(sats: bigint, network: NetworkId): string {
  return `${inCoins(sats, network)}${locale().unit === 'sats' ? ` = ${formatSats(sats)}` : ''}`;
}

function inCoins(sats: bigint, network: NetworkId): string {
  const [, fraction] = formatCoins(sats).split('.');
  return `${formatNumber(sats / SATS_PER_COIN)}${fraction ? decimalMark() + fraction : ''} ${NETWORKS[network].ticker}`;
}

/** Only real bitcoin gets a bare "sat", so that no other coin passes for it. */
export function unitName(network: NetworkId): string {
  const { ticker } = NETWORKS[network];
  if (locale().unit === 'coin') return ticker;
  return network === 'btc' ? 'sat' : `sat (${ticker})`;
}

export function formatSats(sats: bigint): string {
  return `${formatNumber(sats)} sat`;
}

/** Without grouping, so that it can be typed back. */
export function formatFeeRate(satsPerVbyte: number): string {
  return String(satsPerVbyte).replace('.', decimalMark());
}

/** For filling in a field that `parseAmount` will read. */
export function amountAsTyped(sats: bigint): string {
  return locale().unit === 'sats' ? String(sats) : formatCoins(sats).replace('.', decimalMark());
}

interface Decimal {
  readonly whole: string;
  readonly fraction: string;
}

/** Takes a point or a comma, unless it could be the user's thousands separator: "1,500" in English, "1.500" in Spanish. */
function readDecimal(text: string): Decimal | 'ambiguous' | undefined {
  const clean = text.normalize('NFKC').trim();
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(clean) && !clean.includes(decimalMark())) return 'ambiguous';
  const [, whole = '', fraction = ''] = /^(\d{0,16})(?:[.,](\d{0,24}))?$/.exec(clean) ?? [];
  return whole || fraction ? { whole, fraction: fraction.replace(/0+$/, '') } : undefined;
}

/** Reads an amount typed in whole coins. */
export function parseCoins(text: string): bigint {
  const decimal = readDecimal(text);
  if (decimal === 'ambiguous') {
    const [whole = '', rest = ''] = text.normalize('NFKC').trim().split(/[.,]/);
    throw problems.ambiguousAmount({
      text: text.trim(),
      small: whole + decimalMark() + rest,
      large: whole + rest,
    });
  }
  if (!decimal) throw problems.notAnAmount();
  if (decimal.fraction.length > 8) throw problems.tooManyDecimals();
  return checkExists(BigInt(decimal.whole + decimal.fraction.padEnd(8, '0')));
}

/** Reads an amount typed in the user's unit. */
export function parseAmount(text: string): bigint {
  if (locale().unit === 'coin') return parseCoins(text);
  const clean = text.normalize('NFKC').trim();
  if (clean.includes(decimalMark()) || !/^(\d{1,20}|[1-9]\d{0,2}([ .,'’]\d{3}){1,5})$/.test(clean))
    throw problems.notSats();
  return checkExists(BigInt(clean.replace(/\D/g, '')));
}

function checkExists(sats: bigint): bigint {
  if (sats > MAX_SATS) throw problems.moreThanExists();
  return sats;
}

/** No node relays a transaction that pays less, in sat/vB. */
const MIN_FEE_RATE = 0.1;
/** Nodes refuse to send a transaction that pays more, in sat/vB. */
export const MAX_FEE_RATE = 10_000;

export function checkFeeRate(satsPerVbyte: number): number {
  if (!(satsPerVbyte >= MIN_FEE_RATE && satsPerVbyte <= MAX_FEE_RATE)) {
    throw problems.feeRateOutOfRange({ min: MIN_FEE_RATE, max: MAX_FEE_RATE });
  }
  return satsPerVbyte;
}

/** Reads a fee rate typed in sat/vB. */
export function parseFeeRate(text: string): number {
  const decimal = readDecimal(text.replace(/sats?\s*\/\s*v?b(yte)?\s*$/i, ''));
  if (!decimal || decimal === 'ambiguous') throw problems.notAFeeRate();
  const satsPerVbyte = Number(`0${decimal.whole}.${decimal.fraction}0`);
  // A rate that is too high is left to the redemption, which says why.
  return satsPerVbyte < MIN_FEE_RATE ? checkFeeRate(satsPerVbyte) : satsPerVbyte;
}
