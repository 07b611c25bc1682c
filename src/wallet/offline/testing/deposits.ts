import { hex } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';

export const ELSEWHERE = hex.decode(`0014${'5a'.repeat(20)}`);

/** Pays `[script, sats]` pairs. `from` is a transaction whose first output it spends, or a number for a made-up coin. */
export function paying(outputs, from = 1) {
  const transaction = new Transaction();
  transaction.version = 2;
  transaction.addInput(typeof from === 'number' ? new Uint8Array(32).fill(from) : from.getHash(), 0);
  transaction.setWitness(0, [new Uint8Array(71).fill(0x30), new Uint8Array(33).fill(2)]);
  for (const [script, sats] of outputs) transaction.addOutput(script, BigInt(sats));
  return transaction;
}
