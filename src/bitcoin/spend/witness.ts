import { hex } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';

/** Version, marker, flag, one blank input and no outputs. */
const BEFORE_WITNESS = `02000000000101${'00'.repeat(41)}00`;

/** Reads a serialised witness stack. bitcoinjs-lib does that only inside a transaction, so one is put around it. */
export function readWitness(bytes: Uint8Array): Uint8Array[] {
  return Transaction.fromHex(`${BEFORE_WITNESS}${hex.encode(bytes)}00000000`).ins[0]?.witness ?? [];
}
