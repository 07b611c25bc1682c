/** The two single-key scripts: `<n> CLTV DROP`, then either pay-to-key-hash or pay-to-key. */
import { hex } from '@scure/base';
import { crypto, opcodes as op, script as scripts } from 'bitcoinjs-lib';
import { isPoint } from 'tiny-secp256k1';
import { equalBytes } from '../bytes';
import { scriptProblems } from '../problems';
import { instructionsOf } from '../script/instructions';

export type ScriptForm = 'key-hash' | 'key';

export interface LockScript {
  /** Exactly as given: an address is the hash of these bytes, never of a rebuilt script. */
  readonly bytes: Uint8Array;
  readonly locktime: number;
  readonly form: ScriptForm;
  /** The public key or its hash, by `form`. */
  readonly owner: Uint8Array;
}

/** No median time past can exceed the largest 32-bit time. */
const UNREACHABLE_LOCK = 0xffff_ffffn;

const SHAPE = /^(.+?)b175(?:76a914(.{40})88ac|(?:21(0[23].{64})|41(04.{128}))ac)$/;

export function buildLockScript(
  locktime: number,
  publicKey: Uint8Array,
  form: ScriptForm = 'key-hash',
): LockScript {
  const owner =
    form === 'key' ? [publicKey] : [op.OP_DUP, op.OP_HASH160, crypto.hash160(publicKey), op.OP_EQUALVERIFY];
  const lock = [scripts.number.encode(locktime), op.OP_CHECKLOCKTIMEVERIFY, op.OP_DROP];
  return parseLockScript(scripts.compile([...lock, ...owner, op.OP_CHECKSIG]));
}

/** Throws unless it is one of the two scripts, and a key could spend it some day. */
export function parseLockScript(bytes: Uint8Array): LockScript {
  const script = plainLockOf(bytes);
  if (!script) throw scriptProblems.unknown();
  return script;
}

/** Undefined for any other script. Throws for one of the two that nothing can spend. */
export function plainLockOf(bytes: Uint8Array): LockScript | undefined {
  const [, pushHex = '', keyHash, shortKey, longKey] =
    (bytes.length <= 520 && SHAPE.exec(hex.encode(bytes))) || [];
  const ownerHex = keyHash ?? shortKey ?? longKey;
  const push = hex.decode(pushHex);
  const [lock, ...extra] = instructionsOf(push) ?? [];
  if (!ownerHex || !lock?.data || extra.length > 0) return undefined;
  const locktime = readLocktime(push, lock.data);
  const owner = hex.decode(ownerHex);
  if (!keyHash && !isPoint(owner)) throw scriptProblems.impossibleKey();
  return { bytes, locktime, form: keyHash ? 'key-hash' : 'key', owner };
}

function readLocktime(push: Uint8Array, number: Uint8Array): number {
  const value = number.reduceRight((sum, byte) => sum * 256n + BigInt(byte), 0n);
  if ((number.at(-1) ?? 0) >= 0x80) throw scriptProblems.negativeLock();
  if (number.length > 5 || value >= UNREACHABLE_LOCK) throw scriptProblems.lockOutOfRange();
  const locktime = Number(value);
  if (!equalBytes(push, scripts.compile([scripts.number.encode(locktime)])))
    throw scriptProblems.paddedLock();
  return locktime;
}
