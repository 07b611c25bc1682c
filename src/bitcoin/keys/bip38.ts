/**
 * A key under a passphrase: BIP 38 without EC multiplication. The salt always comes from the key's Bitcoin
 * mainnet address, whatever the vault's network, so that any BIP 38 tool opens it.
 */
import { ecb } from '@noble/ciphers/aes.js';
import { scryptAsync } from '@noble/hashes/scrypt.js';
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { address as addresses, crypto, networks } from 'bitcoinjs-lib';
import { isPrivate } from 'tiny-secp256k1';
import { problem } from '../../common/errors';
import { t } from '../../common/locale';
import { throwIfCancelled, type Task } from '../../common/task';
import { base58check } from '../addresses';
import { equalBytes } from '../bytes';
import { PrivateKey } from './keys';

const problems = {
  damaged: problem(
    'BAD_CERTIFICATE',
    () =>
      t`The protected key is damaged, or is of a kind that Nestegg does not read (BIP 38 with EC multiplication).`,
  ),
  wrongPassphrase: problem(
    'WRONG_PASSWORD',
    () => t`That passphrase does not open this key. Capitals, spaces and accents all count.`,
  ),
};

const PREFIX = Uint8Array.of(0x01, 0x42);
const UNCOMPRESSED = 0xc0;
const COMPRESSED = 0xe0;
const SCRYPT = { N: 16_384, r: 8, p: 8, dkLen: 64 };
/** The library times each of its sixteen loops afresh, so with a slice longer than one loop it would never pause. */
const SLICE_MS = 4;

export async function protectKey(key: PrivateKey, passphrase: string, task: Task = {}): Promise<string> {
  const salt = addressHash(key);
  const { mask, cipher } = await derive(passphrase, salt, task, t`Protecting the key`);
  const flag = Uint8Array.of(key.compressed ? COMPRESSED : UNCOMPRESSED);
  return base58check.encode(concatBytes(PREFIX, flag, salt, cipher.encrypt(xor(key.revealSecret(), mask))));
}

export async function unlockKey(text: string, passphrase: string, task: Task = {}): Promise<PrivateKey> {
  const bytes = decode(text);
  if (!bytes) throw problems.damaged();
  const salt = bytes.slice(3, 7);
  const { mask, cipher } = await derive(passphrase, salt, task, t`Opening the key`);
  const secret = xor(cipher.decrypt(bytes.slice(7)), mask);
  const key = isPrivate(secret) && PrivateKey.fromSecret(secret, bytes[2] === COMPRESSED);
  if (!key || !equalBytes(addressHash(key), salt)) throw problems.wrongPassphrase();
  return key;
}

export function isProtectedKey(text: string): boolean {
  return decode(text) !== undefined;
}

function decode(text: string): Uint8Array | undefined {
  try {
    const bytes = base58check.decode(text);
    const hasKnownFlag = bytes[2] === COMPRESSED || bytes[2] === UNCOMPRESSED;
    return bytes.length === 39 && equalBytes(bytes.subarray(0, 2), PREFIX) && hasKnownFlag
      ? bytes
      : undefined;
  } catch {
    return undefined;
  }
}

/** Needs no passphrase: the salt tells which public key the text was made from. */
export function isSaltedWith(text: string, keyHash: Uint8Array): boolean {
  const salt = decode(text)?.subarray(3, 7);
  return salt !== undefined && equalBytes(salt, saltOf(keyHash));
}

function addressHash({ publicKey }: PrivateKey): Uint8Array {
  return saltOf(crypto.hash160(publicKey));
}

function saltOf(keyHash: Uint8Array): Uint8Array {
  const address = addresses.toBase58Check(keyHash, networks.bitcoin.pubKeyHash);
  return crypto.hash256(utf8ToBytes(address)).slice(0, 4);
}

function xor(bytes: Uint8Array, mask: Uint8Array): Uint8Array {
  return bytes.map((byte, index) => byte ^ (mask[index] ?? 0));
}

async function derive(
  passphrase: string,
  salt: Uint8Array,
  task: Task,
  step: string,
): Promise<{ mask: Uint8Array; cipher: ReturnType<typeof ecb> }> {
  let reported = -1;
  const onProgress = (fraction: number): void => {
    throwIfCancelled(task);
    const done = Math.floor(fraction * 100);
    if (done > reported) task.onProgress?.({ step, done, total: 100 });
    reported = done;
  };
  const derived = await behindMessages(() =>
    scryptAsync(utf8ToBytes(passphrase.normalize('NFC')), salt, {
      ...SCRYPT,
      asyncTick: SLICE_MS,
      onProgress,
    }),
  );
  return { mask: derived.slice(0, 32), cipher: ecb(derived.slice(32), { disablePadding: true }) };
}

interface Scheduler {
  postTask<T>(work: () => Promise<T>, options: { priority: 'background' }): Promise<T>;
}

/** In a browser scrypt pauses with `scheduler.yield`, which by default resumes ahead of a waiting "cancel". */
function behindMessages<T>(work: () => Promise<T>): Promise<T> {
  const { scheduler } = globalThis as { scheduler?: Scheduler };
  return scheduler?.postTask ? scheduler.postTask(work, { priority: 'background' }) : work();
}
