/** An exit package once it has been checked. */
import { hex } from '@scure/base';
import type { Transaction } from 'bitcoinjs-lib';
import type { Address } from '../../bitcoin/addresses';
import { equalBytes } from '../../bitcoin/bytes';
import type { Outpoint } from '../../bitcoin/outpoint';
import type { SpentOutput } from '../../bitcoin/verify/interpreter';
import { sumSats } from '../../common/amounts';
import type { Warning } from '../../common/errors';
import type { Delay } from '../../common/kinds';
import type { NetworkId } from '../../common/networks';

/** Pay-to-anchor: anyone may spend it, to pay its transaction's fee. */
export const ANCHOR_SCRIPT = hex.decode('51024e73');

export const isAnchor = ({ script }: { script: Uint8Array }): boolean => equalBytes(script, ANCHOR_SCRIPT);

export const paidOut = ({ outs }: Transaction): bigint => sumSats(outs.map(({ value }) => value));

export interface Signed {
  /** Of its step in the package, from 1. */
  readonly position: number;
  readonly txid: string;
  readonly transaction: Transaction;
  readonly inputs: readonly Outpoint[];
}

export interface Level extends Signed {
  /** Absent in a `bump` step. */
  readonly child?: Signed;
}

export interface Sweep extends Signed {
  readonly coin: Outpoint & SpentOutput;
  readonly delay: Delay;
}

export interface Exit {
  /** The same for every copy of one package. */
  readonly id: string;
  readonly network: NetworkId;
  /** The package's JSON, with only the fields that are used. */
  readonly text: string;
  readonly destination: Address;
  readonly feeRate: number;
  readonly validUntil?: number;
  /** Splits a coin of the owner's into one for each fee child. */
  readonly funding?: Signed;
  /** Each comes after those that it spends from. */
  readonly levels: readonly Level[];
  readonly sweeps: readonly Sweep[];
  /** By outpoint key: the package's own outputs, and those outside it that are known. */
  readonly outputs: ReadonlyMap<string, SpentOutput>;
  readonly warnings: readonly Warning[];
}
