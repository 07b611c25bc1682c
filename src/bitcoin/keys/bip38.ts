/**
 * A key under a passphrase (BIP 38). Both forms are read, and the one without EC multiplication is written. The salt
 * always comes from the key's Bitcoin mainnet address, whatever the vault's network, so that any BIP 38 tool opens it.
 */
import { ecb } from '@noble/ciphers/aes.js';
import { scrypt, scryptAsync } from '@noble/hashes/scrypt.js';
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { hex } from '@scure/base';
import { address as addresses, crypto, networks } from 'bitcoinjs-lib';
import { isPrivate, pointFromScalar } from 'tiny-secp256k1';
import { attempt } from '../../common/attempt';
import { problem } from '../../common/errors';
import { t } from '../../common/locale';
import { throwIfCancelled, type Task } from '../../common/task';
import { base58check } from '../addresses';
import { equalBytes } from '../bytes';
import { PrivateKey } from './keys';

const problems = {
  damaged: problem(
    'BAD_CERTIFICATE',
    () => t`The protected key is damaged: a character is wrong or missing.`,
  ),
  wrongPassphrase: problem(
    'WRONG_PASSWORD',
    () => t`That passphrase does not open this key. Capitals, spaces and accents all count.`,
  ),
};

const PREFIX = Uint8Array.of(0x01, 0x42);
const UNCOMPRESSED = 0xc0;
const COMPRESSED = 0xe0;
const MULTIPLIED_PREFIX = Uint8Array.of(0x01, 0x43);
const COMPRESSED_BIT = 0x20;
const LOT_BIT = 0x04;
/** Of secp256k1. */
const CURVE_ORDER = 0xffffffff_ffffffff_ffffffff_fffffffe_baaedce6_af48a03b_bfd25e8c_d0364141n;
const SCRYPT = { N: 16_384, r: 8, p: 8, dkLen: 64 };
/** The library times each of its sixteen loops afresh, so with a slice longer than one loop it would never pause. */
const SLICE_MS = 4;

export async function protectKey(key: PrivateKey, passphrase: string, task: Task = {}): Promise<string> {
  const salt = addressHash(key);
  const { mask, cipher } = halvesOf(await stretch(passphrase, salt, task, t`Protecting the key`));
  const flag = Uint8Array.of(key.compressed ? COMPRESSED : UNCOMPRESSED);
  return base58check.encode(concatBytes(PREFIX, flag, salt, cipher().encrypt(xor(key.revealSecret(), mask))));
}

export async function unlockKey(text: string, passphrase: string, task: Task = {}): Promise<PrivateKey> {
  const bytes = decode(text);
  if (!bytes) throw problems.damaged();
  const open = isMultiplied(text) ? openMultiplied : openPlain;
  const secret = await open(bytes, (salt) => stretch(passphrase, salt, task, t`Opening the key`));
  const key = isPrivate(secret) && PrivateKey.fromSecret(secret, hasFlag(bytes, COMPRESSED_BIT));
  if (!key || !equalBytes(addressHash(key), bytes.slice(3, 7))) throw problems.wrongPassphrase();
  return key;
}

type Stretch = (salt: Uint8Array) => Promise<Uint8Array>;

const hasFlag = (bytes: Uint8Array, bit: number): boolean => ((bytes[2] ?? 0) & bit) !== 0;

async function openPlain(bytes: Uint8Array, stretchWith: Stretch): Promise<Uint8Array> {
  const { mask, cipher } = halvesOf(await stretchWith(bytes.slice(3, 7)));
  return xor(cipher().decrypt(bytes.slice(7)), mask);
}

/** The secret is the product of a factor from the passphrase and one from the seed that the printer encrypted. */
async function openMultiplied(bytes: Uint8Array, stretchWith: Stretch): Promise<Uint8Array> {
  const entropy = bytes.slice(7, 15);
  const hasLot = hasFlag(bytes, LOT_BIT);
  const stretched = (await stretchWith(hasLot ? entropy.slice(0, 4) : entropy)).slice(0, 32);
  const passFactor = hasLot ? crypto.hash256(concatBytes(stretched, entropy)) : stretched;
  const passPoint = attempt(() => pointFromScalar(passFactor, true));
  if (!passPoint) throw problems.wrongPassphrase();

  const { mask, cipher } = halvesOf(
    scrypt(passPoint, bytes.slice(3, 15), { N: 1024, r: 1, p: 1, dkLen: 64 }),
  );
  // The second block hides the end of the first.
  const second = xor(cipher().decrypt(bytes.slice(23)), mask.slice(16));
  const first = xor(cipher().decrypt(concatBytes(bytes.slice(15, 23), second.slice(0, 8))), mask);
  const seedFactor = crypto.hash256(concatBytes(first, second.slice(8)));
  const product = BigInt(`0x${hex.encode(passFactor)}`) * BigInt(`0x${hex.encode(seedFactor)}`);
  return hex.decode((product % CURVE_ORDER).toString(16).padStart(64, '0'));
}

/** Whether it is the form with EC multiplication, as paper-wallet printers made it. */
export function isMultiplied(text: string): boolean {
  return decode(text)?.[1] === MULTIPLIED_PREFIX[1];
}

export function isProtectedKey(text: string): boolean {
  return decode(text) !== undefined;
}

function decode(text: string): Uint8Array | undefined {
  const bytes = attempt(() => base58check.decode(text));
  if (bytes?.length !== 39) return undefined;
  const [prefix, flags = 0] = [bytes.subarray(0, 2), bytes[2]];
  const isKnown = equalBytes(prefix, PREFIX)
    ? flags === COMPRESSED || flags === UNCOMPRESSED
    : equalBytes(prefix, MULTIPLIED_PREFIX) && (flags & ~(COMPRESSED_BIT | LOT_BIT)) === 0;
  return isKnown ? bytes : undefined;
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

function halvesOf(derived: Uint8Array): { mask: Uint8Array; cipher: () => ReturnType<typeof ecb> } {
  return { mask: derived.slice(0, 32), cipher: () => ecb(derived.slice(32), { disablePadding: true }) };
}

function stretch(passphrase: string, salt: Uint8Array, task: Task, step: string): Promise<Uint8Array> {
  let reported = -1;
  const onProgress = (fraction: number): void => {
    throwIfCancelled(task);
    const done = Math.floor(fraction * 100);
    if (done > reported) task.onProgress?.({ step, done, total: 100 });
    reported = done;
  };
  return behindMessages(() =>
    scryptAsync(utf8ToBytes(passphrase.normalize('NFC')), salt, {
      ...SCRYPT,
      asyncTick: SLICE_MS,
      onProgress,
    }),
  );
}

interface Scheduler {
  postTask<T>(work: () => Promise<T>, options: { priority: 'background' }): Promise<T>;
}

/** In a browser scrypt pauses with `scheduler.yield`, which by default resumes ahead of a waiting "cancel". */
function behindMessages<T>(work: () => Promise<T>): Promise<T> {
  const { scheduler } = globalThis as { scheduler?: Scheduler };
  return scheduler?.postTask ? scheduler.postTask(work, { priority: 'background' }) : work();
}
