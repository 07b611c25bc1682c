/** Copies of a PSBT as signers hand them back: whole or trimmed, as the parts of a code, or as the finished transaction. */
import { concatBytes } from '@noble/hashes/utils.js';
import type { Transaction } from 'bitcoinjs-lib';
import { isAirText } from '../air/is-air-text';
import { isPsbt, readPsbt, readTransaction, unsignedOf, type PsbtInput } from './format';
import { withLength } from './maps';

export interface Reply {
  readonly unsigned: Transaction;
  /** Only their signatures may be used. */
  readonly inputs: readonly PsbtInput[];
}

/** Joins the parts of a UR or BBQr code. Anything else comes back as it is. */
export async function joined(input: Uint8Array | string): Promise<Uint8Array | string> {
  if (isPsbt(input) || !isAirText(input)) return input;
  const { readPsbtParts } = await import('../air/read');
  return readPsbtParts(input);
}

export function readReply(input: Uint8Array | string): Reply {
  const finished = !isPsbt(input) && readTransaction(input);
  if (!finished) {
    const psbt = readPsbt(input);
    return { unsigned: unsignedOf(psbt), inputs: psbt.data.inputs };
  }
  const inputs = finished.ins.map(({ script, witness }) => ({
    finalScriptSig: script,
    ...(witness.length > 0 && {
      finalScriptWitness: concatBytes(Uint8Array.of(witness.length), ...witness.map(withLength)),
    }),
  }));
  for (const spend of finished.ins) Object.assign(spend, { script: new Uint8Array(), witness: [] });
  return { unsigned: finished, inputs };
}

/** Whether a copy still has what proves its amounts. Devices leave that out, to keep their codes short. */
export function isUntrimmed(input: Uint8Array | string): boolean {
  return readReply(input).inputs.every(
    ({ nonWitnessUtxo, witnessUtxo, tapInternalKey }) => nonWitnessUtxo ?? (witnessUtxo && tapInternalKey),
  );
}
