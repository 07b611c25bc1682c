/** The bytes of a wallet or a backup, as docs/formats.md lays them out. */
import { xchacha20poly1305 } from '@noble/ciphers/chacha.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { equalBytes } from '../../../bitcoin/bytes';
import { randomBytes } from '../../../bitcoin/keys/random';
import { fileProblems } from './problems';
import { MAX_WALLET_BYTES } from './storage';

/** What Argon2id spends on each guess at the password. */
export interface Cost {
  readonly memoryKib: number;
  readonly passes: number;
}

export interface Stretching extends Cost {
  readonly salt: Uint8Array;
}

export interface SealingKey extends Stretching {
  readonly key: Uint8Array;
}

/** Whole, but not yet decrypted. */
export interface Envelope extends Stretching {
  readonly bytes: Uint8Array;
  readonly version: number;
}

/** The memory and passes that RFC 9106 advises where memory is scarce, as in a phone's browser. */
export const DEFAULT_COST: Cost = { memoryKib: 64 * 1024, passes: 3 };
/** So that no file can make opening it exhaust the computer. */
const MAX_COST: Cost = { memoryKib: 512 * 1024, passes: 10 };
const ARGON_MIN_KIB = 8;

const MAGIC = utf8ToBytes('Nestegg wallet\n');
export const VERSION = 3;
const AT = { version: 15, memoryKib: 16, passes: 20, salt: 24, nonce: 40, ciphertext: 64 };
const TAG_BYTES = 16;
const CHECKSUM_BYTES = 32;
/** The size then says only roughly how much is inside. */
const PAD_TO_BYTES = 4096;
const SPACE = 0x20;

export function newStretching({ memoryKib, passes }: Cost): Stretching {
  return { memoryKib, passes, salt: randomBytes(AT.nonce - AT.salt) };
}

export function seal(json: string, { key, memoryKib, passes, salt }: SealingKey): Uint8Array {
  const header = new Uint8Array(AT.ciphertext);
  const view = new DataView(header.buffer);
  header.set(MAGIC);
  view.setUint8(AT.version, VERSION);
  view.setUint32(AT.memoryKib, memoryKib);
  view.setUint32(AT.passes, passes);
  header.set(salt, AT.salt);
  header.set(randomBytes(AT.ciphertext - AT.nonce), AT.nonce);

  const text = utf8ToBytes(json);
  const padded = new Uint8Array(Math.ceil(text.length / PAD_TO_BYTES) * PAD_TO_BYTES).fill(SPACE);
  padded.set(text);
  const body = concatBytes(header, cipherFor(header, key).encrypt(padded));
  if (body.length + CHECKSUM_BYTES > MAX_WALLET_BYTES) throw fileProblems.tooLarge();
  return concatBytes(body, sha256(body));
}

/** The checksum needs no password, which is what tells damage from a wrong one. */
export function readEnvelope(bytes: Uint8Array): Envelope {
  if (bytes.length > MAX_WALLET_BYTES) throw fileProblems.tooLarge();
  const start = bytes.subarray(0, MAGIC.length);
  if (!equalBytes(start, MAGIC.subarray(0, start.length))) throw fileProblems.notAWallet();
  if (!equalBytes(sha256(bytes.subarray(0, -CHECKSUM_BYTES)), bytes.subarray(-CHECKSUM_BYTES)))
    throw fileProblems.damaged();

  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = view.getUint8(AT.version);
  if (version > VERSION) throw fileProblems.newer();
  const [memoryKib, passes] = [view.getUint32(AT.memoryKib), view.getUint32(AT.passes)];
  const isSound =
    version >= 1 &&
    bytes.length >= AT.ciphertext + TAG_BYTES + CHECKSUM_BYTES &&
    memoryKib >= ARGON_MIN_KIB &&
    memoryKib <= MAX_COST.memoryKib &&
    passes >= 1 &&
    passes <= MAX_COST.passes;
  if (!isSound) throw fileProblems.damaged();
  return { bytes, version, memoryKib, passes, salt: Uint8Array.from(bytes.subarray(AT.salt, AT.nonce)) };
}

/** Undefined when the key is not this envelope's. */
export function unseal({ bytes }: Envelope, key: Uint8Array): string | undefined {
  try {
    const cipher = cipherFor(bytes.subarray(0, AT.ciphertext), key);
    return new TextDecoder().decode(cipher.decrypt(bytes.subarray(AT.ciphertext, -CHECKSUM_BYTES)));
  } catch {
    return undefined;
  }
}

/** Two generations never share a checksum, as each has a nonce of its own. */
export function isSameGeneration(a: Uint8Array, b: Uint8Array): boolean {
  return equalBytes(a.subarray(-CHECKSUM_BYTES), b.subarray(-CHECKSUM_BYTES));
}

function cipherFor(header: Uint8Array, key: Uint8Array): ReturnType<typeof xchacha20poly1305> {
  return xchacha20poly1305(key, header.subarray(AT.nonce), header);
}
