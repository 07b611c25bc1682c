/** The smallest parts of a wallet's schema. */
import * as v from 'valibot';
import { NETWORK_IDS } from '../../../common/networks';

export const Whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const Sats = v.pipe(
  Whole,
  v.transform((sats) => BigInt(sats)),
);
export const Network = v.picklist(NETWORK_IDS);
/** `null` while in the mempool. */
export const Height = v.nullable(Whole);
