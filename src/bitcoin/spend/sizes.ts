/** Sizes of transactions before they are signed, and what those sizes cost. */

export interface InputSize {
  readonly scriptSigBytes: number;
  readonly witnessBytes: number;
}

const countBytes = (count: number): number => lengthPrefix(count).length;

export const bytesWithLength = (bytes: number): number => countBytes(bytes) + bytes;

/** The count that comes before a list or a run of bytes. */
export const lengthPrefix = (count: number): Uint8Array =>
  count < 0xfd ? Uint8Array.of(count) : Uint8Array.of(0xfd, count & 0xff, count >> 8);

export const pushBytes = (bytes: number): number => (bytes < 76 ? 1 : bytes < 256 ? 2 : 3) + bytes;

const outputBytes = (outputScript: Uint8Array): number => 8 + bytesWithLength(outputScript.length);

export function inputWeight({ scriptSigBytes, witnessBytes }: InputSize): number {
  return 4 * (36 + bytesWithLength(scriptSigBytes) + 4) + witnessBytes;
}

/** An upper bound, so that the fee paid is never under the rate asked. On BCH it is the size in bytes. */
export function maxVsize(inputs: readonly InputSize[], outputScripts: readonly Uint8Array[]): number {
  const withoutWitness = inputs.filter(({ witnessBytes }) => witnessBytes === 0).length;
  // A witness transaction has a marker, a flag, and an empty witness for each plain input.
  const witnessFrame = withoutWitness < inputs.length ? 2 + withoutWitness : 0;
  const frame = 4 + countBytes(inputs.length) + countBytes(outputScripts.length) + 4;
  const outputs = outputScripts.reduce((sum, script) => sum + outputBytes(script), 0);
  const weight = inputs.reduce(
    (sum, input) => sum + inputWeight(input),
    4 * (frame + outputs) + witnessFrame,
  );
  return Math.ceil(weight / 4);
}

/** Rounded up, in whole numbers: as floats, 1.1 × 220 is a hair over 242. */
export function feeFor(vsize: number, satsPerVbyte: number): bigint {
  const microsatsPerVbyte = BigInt(Math.ceil(satsPerVbyte * 1e6 - 1e-4));
  return (BigInt(Math.ceil(vsize)) * microsatsPerVbyte + 999_999n) / 1_000_000n;
}

/** Nodes do not relay a smaller output. */
export function dustLimitSats(outputScript: Uint8Array): bigint {
  const isWitness = outputScript[1] === outputScript.length - 2;
  return BigInt(3 * (outputBytes(outputScript) + (isWitness ? 67 : 148)));
}
