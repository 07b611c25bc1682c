/** The schema of the payments in a wallet. src/wallet/payments/model.ts says what each field means. */
import * as v from 'valibot';
import type { KnownTransaction, Payment } from '../../payments/model';
import { Height, Network, Sats, Whole } from './fields';

export const RedemptionState = v.picklist([
  'signed',
  'broadcast',
  'confirmed',
  'replaced',
  'conflicted',
  'stopped',
]);

export const Steps = v.array(
  v.object({ state: RedemptionState, at: v.number(), note: v.optional(v.string()) }),
);

const Txids = v.array(v.string());
const output = { outputScript: v.string(), valueSats: Sats };

const StoredPayment: v.GenericSchema<unknown, Payment> = v.object({
  id: v.string(),
  network: Network,
  destination: v.string(),
  payeeScript: v.string(),
  sharedWith: v.optional(v.array(v.string())),
  approvedAt: v.number(),
  stoppedAt: v.optional(v.number()),
  attempts: v.array(
    v.object({ approvedAt: v.number(), resendUntil: v.number(), txids: Txids, overrides: Txids }),
  ),
  told: v.picklist(['unsent', 'sent', 'paid', 'stopped', 'failed', 'unknown']),
});

const StoredTransaction: v.GenericSchema<unknown, KnownTransaction> = v.object({
  txid: v.string(),
  network: Network,
  hex: v.string(),
  inputs: v.array(
    v.object({
      txid: v.string(),
      vout: Whole,
      coin: v.optional(v.object({ savedId: v.string(), ...output })),
    }),
  ),
  outputs: v.array(v.object(output)),
  vsize: Whole,
  height: Height,
  lastSeen: v.optional(v.number()),
  absence: v.optional(v.picklist(['dropped', 'coins-gone', 'deposit-gone'])),
  checkedAt: v.optional(v.number()),
  settled: v.boolean(),
  steps: Steps,
});

export const bookFields = {
  payments: v.array(StoredPayment),
  graph: v.array(StoredTransaction),
  orders: v.optional(v.array(v.object({ key: v.string(), terms: v.string(), txids: Txids }))),
};
