/** Where a payment stands once it has been sent. It needs no wallet, and asks nobody about the payee's address. */
import type { Outpoint } from '../../bitcoin/outpoint';
import type { Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';
import { findSpenders } from '../../explorer/history/spenders';
import { findTransaction } from '../../explorer/history/transactions';
import { mapLimited } from '../../explorer/pool/waiting';
import type { Watched } from '../../explorer/source';

export interface SentSpend {
  readonly txid: string;
  readonly inputs: readonly (Outpoint & { readonly from: Watched })[];
}

/** From the worst news to the best. A payment of several transactions stands where its worst one does. */
const STATES = ['replaced', 'missing', 'unknown', 'waiting', 'confirmed'] as const;

/** `replaced`: another transaction has its coins. `missing`: the sources deny it. `unknown`: they cannot tell. */
export type PaymentProgress = (typeof STATES)[number];

const AT_ONCE = 2;

export async function checkProgress(
  spends: readonly SentSpend[],
  explorer: Explorer,
  task: Task = {},
): Promise<PaymentProgress> {
  const states = await mapLimited(spends, AT_ONCE, (spend) => progressOf(spend, explorer, task));
  return STATES.find((state) => states.includes(state)) ?? 'unknown';
}

async function progressOf(
  { txid, inputs }: SentSpend,
  explorer: Explorer,
  task: Task,
): Promise<PaymentProgress> {
  const from = inputs[0]?.from;
  if (!from) return 'unknown';
  const status = await findTransaction(explorer, txid, from, task);
  if (status.known && status.height === null) return 'waiting';
  // Where other operators should have answered, one's word ends neither the watch nor the payment.
  if (status.isUnchecked) return 'unknown';
  if (status.known) return 'confirmed';
  for (const spender of await findSpenders(explorer, inputs, task)) {
    const rival = spender.getId();
    if (rival !== txid && (await findTransaction(explorer, rival, from, task)).known) return 'replaced';
  }
  return status.mayBeHidden ? 'unknown' : 'missing';
}
