/** The schema of a swap, in a wallet or in a file of its own. src/wallet/swaps/model.ts says what each field means. */
import * as v from 'valibot';
import type { SwapFact, SwapRecord as Swap } from '../../swaps/model';
import { STATE_OF_STAGE, SWAP_FAILURES, type SwapStage } from '../../swaps/views';
import { Network, Sats, Whole } from './fields';

const Hex = v.pipe(v.string(), v.regex(/^(?:[0-9a-f]{2})+$/));
const Hex32 = v.pipe(Hex, v.length(64));
const outpoint = { txid: Hex32, vout: Whole };
const Coin = v.object({ ...outpoint, valueSats: Sats });
const transaction = { txid: Hex32, hex: Hex };

export const StoredFact: v.GenericSchema<unknown, SwapFact> = v.variant('type', [
  v.object({
    type: v.literal('signed'),
    ...transaction,
    coin: Coin,
    destination: v.string(),
    feeSats: Sats,
    height: Whole,
  }),
  v.object({ type: v.literal('lockup-signed'), ...transaction }),
  v.object({ type: v.literal('funded'), coin: Coin }),
  v.object({ type: v.literal('confirmed'), txid: Hex32, height: Whole }),
  v.object({ type: v.literal('preimage'), preimage: Hex32 }),
  v.object({ type: v.literal('failed'), failure: v.picklist(SWAP_FAILURES) }),
  v.object({ type: v.literal('refund-to'), address: v.string(), at: v.number() }),
  v.object({
    type: v.literal('status'),
    stage: v.picklist(Object.keys(STATE_OF_STAGE) as SwapStage[]),
    isClosed: v.boolean(),
    at: v.number(),
  }),
]);

const terms = {
  id: v.string(),
  network: Network,
  provider: v.string(),
  reference: v.string(),
  createdAt: v.number(),
  createdHeight: Whole,
  secretKey: Hex32,
  providerKey: Hex,
  paymentHash: Hex32,
  refundHeight: Whole,
  address: v.string(),
  lockupSats: Sats,
  invoice: v.string(),
  invoiceSats: Sats,
  invoiceExpiresAt: v.number(),
  destination: v.string(),
  facts: v.array(StoredFact),
};

export const SwapRecord: v.GenericSchema<unknown, Swap> = v.variant('direction', [
  v.object({ direction: v.literal('in'), ...terms, preimage: Hex32 }),
  v.object({
    direction: v.literal('out'),
    ...terms,
    payee: v.string(),
    funding: v.object({ ...outpoint, address: v.string() }),
  }),
]);

export type SwapRecord = Swap;
