/** A raw transaction that the user gave. Its id is worked out from its bytes, so a changed amount names another coin. */
import { Transaction } from 'bitcoinjs-lib';
import { attempt } from '../../common/attempt';
import { checkedFunding, type Funding } from '../../explorer/pool/funding';

export interface RawTransaction extends Funding {
  readonly txid: string;
  readonly bytes: Uint8Array;
}

/** The well-formed transaction that these bytes start with, if any. */
export function transactionAtStart(start: Uint8Array): RawTransaction | undefined {
  const parsed = attempt(() => Transaction.fromBuffer(start, true));
  if (!parsed || parsed.outs.length === 0) return undefined;
  const [txid, bytes] = [parsed.getId(), start.subarray(0, parsed.byteLength())];
  const funding = checkedFunding(bytes, txid);
  return funding && { ...funding, txid, bytes };
}
