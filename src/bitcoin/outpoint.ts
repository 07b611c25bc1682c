/** The name of one output of one transaction. */
import type { Transaction } from 'bitcoinjs-lib';
import { txidOfHash } from './txid';

export interface Outpoint {
  readonly txid: string;
  readonly vout: number;
}

export const outpointKey = ({ txid, vout }: Outpoint): string => `${txid}:${vout}`;

/** What a transaction spends. */
export function outpointsOf({ ins }: Transaction): Outpoint[] {
  return ins.map(({ hash, index }) => ({ txid: txidOfHash(hash), vout: index }));
}
