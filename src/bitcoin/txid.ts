import { hex } from '@scure/base';

/** An input holds its funding transaction's hash in the reverse of the order in which a txid is written. */
export function txidOfHash(hash: Uint8Array): string {
  return hex.encode(Uint8Array.from(hash).reverse());
}
