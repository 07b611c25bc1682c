/** Tries four lock times at once. What it finds must be confirmed by a library before it is believed. */
import { prepareSha256, ripemd160Routine, sha256Routine, SHA256_WORDS } from './hash-routines';
import { assemble, LANES, WORD_BYTES } from './simd';
import { fillTemplate, type Run, type Spelling, type Template } from './template';

/** Returns the lock time of the run, if any, whose script has the hash `target`. */
export type Loop = (
  template: Template,
  spelling: Spelling,
  run: Run,
  target: Uint8Array,
) => number | undefined;

interface Kernel {
  readonly memory: WebAssembly.Memory;
  readonly sha256: (state: number, block: number, result: number) => void;
  readonly ripemd160: (digest: number, result: number) => void;
}

// Places in the kernel's memory.
const START = SHA256_WORDS.start * WORD_BYTES;
const DIGEST = SHA256_WORDS.free * WORD_BYTES;
const MESSAGE = DIGEST + 8 * WORD_BYTES;
const BLOCK_BYTES = 16 * WORD_BYTES;

/** Where a byte lies in lane 0. SHA-256's words are big-endian, and WebAssembly's memory is little-endian. */
const placeOf = (area: number, byte: number): number => area + (byte >> 2) * WORD_BYTES + 3 - (byte & 3);

/** Undefined on a processor or browser without WebAssembly's vector instructions. */
export function createFastLoop(): Loop | undefined {
  const code = assemble({ sha256: sha256Routine(), ripemd160: ripemd160Routine() });
  if (!WebAssembly.validate(code)) return undefined;
  const kernel = new WebAssembly.Instance(new WebAssembly.Module(code)).exports as unknown as Kernel;
  const { sha256, ripemd160 } = kernel;
  const memory = new DataView(kernel.memory.buffer);
  prepareSha256(kernel.memory);

  const digestIs = (target: Uint8Array, lane: number): boolean =>
    target.every((byte, index) => memory.getUint8(placeOf(DIGEST, index) + 4 * lane) === byte);

  return (template, spelling, { first, last, step }, target) => {
    const message = padded(fillTemplate(template, spelling, first));
    message.forEach((byte, index) => {
      for (let lane = 0; lane < LANES; lane++) memory.setUint8(placeOf(MESSAGE, index) + 4 * lane, byte);
    });
    const messageEnd = MESSAGE + message.length * LANES;
    const numberStart = template.before.length + spelling.opcodes.length;
    // A fifth byte is the sign, which stays zero.
    const numberEnd = numberStart + Math.min(spelling.width, 4);
    const { bias } = spelling;
    const isHash160 = template.hash === 'hash160';
    const firstWord = new DataView(target.buffer, target.byteOffset).getInt32(0);

    for (let batch = first; batch <= last; batch += LANES * step) {
      for (let lane = 0; lane < LANES; lane++) {
        let bits = (batch + lane * step + bias) | 0;
        for (let byte = numberStart; byte < numberEnd; byte++, bits >>= 8) {
          memory.setUint8(placeOf(MESSAGE, byte) + 4 * lane, bits);
        }
      }
      for (let block = MESSAGE; block < messageEnd; block += BLOCK_BYTES) {
        sha256(block === MESSAGE ? START : DIGEST, block, DIGEST);
      }
      if (isHash160) ripemd160(DIGEST, DIGEST);
      for (let lane = 0; lane < LANES; lane++) {
        if (memory.getInt32(DIGEST + 4 * lane, true) !== firstWord) continue;
        if (batch + lane * step <= last && digestIs(target, lane)) return batch + lane * step;
      }
    }
    return undefined;
  };
}

/** SHA-256 ends a message with a 1 bit, zeros to fill a block, and the length in bits. */
function padded(script: Uint8Array): Uint8Array {
  const message = new Uint8Array(Math.ceil((script.length + 9) / 64) * 64);
  message.set([...script, 0x80]);
  new DataView(message.buffer).setUint32(message.length - 4, 8 * script.length);
  return message;
}
