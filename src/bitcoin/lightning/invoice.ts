/** What BOLT 11 and BOLT 12 have in common. Keys and hashes are in hex, and times in Unix seconds. */
import type { NetworkId } from '../../common/networks';
import { lightningProblems } from './problems';

/** Only a reader makes one, after it has verified the signature and the network. */
export interface Invoice {
  readonly kind: 'bolt11' | 'bolt12';
  /** In lower case, as a provider takes it. */
  readonly text: string;
  /** The key that signed it. */
  readonly payee: string;
  readonly paymentHash: string;
  /** Absent where a BOLT 11 invoice leaves the amount to the payer. */
  readonly amountMsat?: bigint;
  readonly createdAt: number;
  readonly expiresAt: number;
  /** The blocks that the payee wants left when the payment arrives. For BOLT 12, those of its slowest path. */
  readonly minFinalCltv: number;
  /** The payee's own words, on one line. */
  readonly description?: string;
  readonly descriptionHash?: string;
}

/** The most that a QR code holds. */
export const MAX_PASTED_LENGTH = 7089;

/** The last second that a `Date` holds. An expiry can name a later one. */
const END_OF_TIME = 8_640_000_000_000n;

export const cappedTime = (seconds: bigint): number => Number(seconds < END_OF_TIME ? seconds : END_OF_TIME);

interface LightningChain {
  readonly invoicePrefix: string;
  /** The first block's hash, as explorers show it. */
  readonly genesis: string;
}

const SIGNET = {
  invoicePrefix: 'tbs',
  genesis: '00000008819873e925422c1ff0f99f7cc9bbb232af63a077a480a3633bee1ef6',
};

const CHAINS: Partial<Record<NetworkId, LightningChain>> = {
  btc: { invoicePrefix: 'bc', genesis: '000000000019d6689c085ae165831e934ff763ae46a2a6c172b3f1b60a8ce26f' },
  'btc-testnet3': {
    invoicePrefix: 'tb',
    genesis: '000000000933ea01ad0ee984209779baaec3ced90fa3f408719526f8d77f4943',
  },
  'btc-testnet4': {
    invoicePrefix: 'tb',
    genesis: '00000000da84f2bafbbc53dee25a72ae507ff4914b867c565be350b0da8bf043',
  },
  'btc-signet': SIGNET,
  'btc-mutinynet': SIGNET,
  'btc-regtest': {
    invoicePrefix: 'bcrt',
    genesis: '0f9188f13cb7b2c71f2a335e3a4fc328bf5beb436012afca590b1a11466e2206',
  },
};

export function lightningChain(network: NetworkId): LightningChain {
  const chain = CHAINS[network];
  if (!chain) throw lightningProblems.notBitcoin({ network });
  return chain;
}

/** The readers take an expired invoice, because a stored swap must still open. Call this before paying one. */
export function checkUnexpired(invoice: Invoice, nowSeconds: number): void {
  if (nowSeconds >= invoice.expiresAt) throw lightningProblems.invoiceExpired();
}

/** A payer must understand every even bit that is set (BOLT 9). */
export function checkFeatures(bits: bigint, known: readonly number[]): void {
  const digits = [...bits.toString(2)].reverse();
  const bit = digits.findIndex((digit, index) => digit === '1' && index % 2 === 0 && !known.includes(index));
  if (bit >= 0) throw lightningProblems.unknownFeature({ bit });
}

/** A stranger's words go into reviews and terminals, where a control character could forge a line. */
export const onOneLine = (text: string): string => text.replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ').trim();
