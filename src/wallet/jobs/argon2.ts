/**
 * Argon2id, by the reference C implementation as WebAssembly. Its package's own wrapper is not used, because that
 * counts a password's characters in place of its bytes, and so cuts off any that is not ASCII.
 */
import binary from '@phi-ag/argon2/argon2.wasm?bytes';
import type { Stretching } from '../savings/file/envelope';

const KEY_BYTES = 32;
const [LANES, ARGON2ID, VERSION] = [1, 2, 0x13];

interface Library {
  readonly memory: WebAssembly.Memory;
  _initialize(): void;
  /** 0 when there is no room. */
  malloc(bytes: number): number;
  /** As in argon2.h. 0 is success. */
  argon2_hash(...args: number[]): number;
}

/** Each call has an instance of its own, whose memory is dropped afterwards. */
async function byWebAssembly(
  password: Uint8Array,
  { memoryKib, passes, salt }: Stretching,
): Promise<Uint8Array> {
  const library = (await WebAssembly.instantiate(binary)).instance.exports as unknown as Library;
  library._initialize();
  // The memory moves when it grows, so no view of it is kept.
  const heap = (): Uint8Array => new Uint8Array(library.memory.buffer);
  const place = (bytes: Uint8Array): [at: number, length: number] => {
    const at = library.malloc(Math.max(bytes.length, 1));
    if (at === 0) throw new RangeError('Argon2 has no memory.');
    heap().set(bytes, at);
    return [at, bytes.length];
  };
  const [keyAt] = place(new Uint8Array(KEY_BYTES));
  const buffers = [...place(password), ...place(salt), keyAt, KEY_BYTES];
  const noEncodedForm = [0, 0];
  const status = library.argon2_hash(
    passes,
    memoryKib,
    LANES,
    ...buffers,
    ...noEncodedForm,
    ARGON2ID,
    VERSION,
  );
  if (status !== 0) throw new RangeError(`Argon2 failed with code ${status}.`);
  return heap().slice(keyAt, keyAt + KEY_BYTES);
}

export async function argon2id(password: Uint8Array, stretching: Stretching): Promise<Uint8Array> {
  if (WebAssembly.validate(binary)) return byWebAssembly(password, stretching);
  // An old processor lacks the vector instructions, and must still open its wallet.
  const slow = await import('@noble/hashes/argon2.js');
  const { memoryKib: m, passes: t, salt } = stretching;
  return slow.argon2id(password, salt, { m, t, p: LANES, dkLen: KEY_BYTES });
}
