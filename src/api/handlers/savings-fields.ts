/** The fields that messages about stored vaults and payments share. */
import * as v from 'valibot';
import { text } from './handler';

export const savedId = text(200);
export const txid = v.pipe(v.string(), v.regex(/^[0-9a-f]{64}$/));
// Wider than the wallet's limits, so that it gets to say what is wrong.
export const label = text(10_000);
export const details = { label: v.optional(label), goalSats: v.optional(v.bigint()) };

const MAX_VAULTS_AT_ONCE = 10_000;
export const savedIds = v.pipe(v.array(savedId), v.maxLength(MAX_VAULTS_AT_ONCE));
