/**
 * One way to spend an address, as data: who signs, what must have passed, and what goes on the stack. Every kind
 * of vault comes down to these, so one way to draft, sign and write a PSBT serves them all.
 */
import { hex } from '@scure/base';
import { crypto } from 'bitcoinjs-lib';
import type { Address, ScriptAddressType } from '../addresses';
import { bytesWithLength, pushBytes, type InputSize } from '../spend/sizes';

export type AddressType = ScriptAddressType | 'p2tr';

export interface Signer {
  /** In hex: the x coordinate under Taproot, and else the key's hash, which is all that some scripts tell. */
  readonly id: string;
  /** Its place among the vault's keys, from 0. */
  readonly position: number;
  readonly publicKey?: Uint8Array;
  /** For hardware wallets, which find their key by it. */
  readonly origin?: { readonly masterFingerprint: Uint8Array; readonly path: string };
  readonly derivation?: { readonly xpub: string; readonly path: string };
}

export type StackItem = Uint8Array | { readonly signatureOf: Signer } | { readonly publicKeyOf: Signer };

export interface SpendPath {
  /** From the bottom up, without the script. */
  readonly stack: readonly StackItem[];
  /** Absent on a Taproot key path. */
  readonly script?: Uint8Array;
  readonly controlBlock?: Uint8Array;
  /** The least `nLockTime`, or 0. */
  readonly locktime: number;
  /** The least BIP 68 sequence, or 0. */
  readonly sequence: number;
  /** The script checks a lock time of 0, which only a height meets. */
  readonly hasZeroLock?: boolean;
}

/** For a script that checks a delay of nothing. BIP 68 ignores the one bit that tells it from no check at all. */
export const NO_WAIT_SEQUENCE = 0x1_0000;

/** A way to spend that Nestegg tells of, but cannot take. */
export interface OtherPath extends Pick<SpendPath, 'locktime' | 'sequence'> {
  readonly signers: readonly Signer[];
  /** A hash's preimage. */
  readonly needsHiddenValue: boolean;
  /** Nodes do not relay it, so it works only if a miner includes it, and perhaps not even then. */
  readonly needsMiner: boolean;
}

export interface VaultAddress extends Address {
  readonly type: AddressType;
  readonly paths: readonly [SpendPath, ...SpendPath[]];
  readonly taproot?: { readonly internalKey: Uint8Array; readonly merkleRoot?: Uint8Array };
}

/** DER with a low S, and the hash type. About half of all signatures are one byte shorter. */
const MAX_ECDSA_BYTES = 72;
const SCHNORR_BYTES = 64;
/** One push of a version and a 32-byte hash. */
const WRAPPER_BYTES = 35;

export function xOnly(publicKey: Uint8Array): Uint8Array {
  return publicKey.length === 32 ? publicKey : publicKey.slice(1, 33);
}

export function signerId(publicKey: Uint8Array, type: AddressType): string {
  return hex.encode(type === 'p2tr' ? xOnly(publicKey) : crypto.hash160(publicKey));
}

export function signerOf(publicKey: Uint8Array, type: AddressType, position = 0): Signer {
  return { id: signerId(publicKey, type), position, publicKey };
}

/** Each once, though a script may ask one key to sign twice. */
export function signersOf(path: SpendPath | OtherPath): readonly Signer[] {
  if ('signers' in path) return path.signers;
  const signers = path.stack.flatMap((item) => ('signatureOf' in item ? [item.signatureOf] : []));
  return signers.filter(({ id }, at) => signers.findIndex((other) => other.id === id) === at);
}

/** What follows the stack in an input. */
export function trailerOf({ script, controlBlock }: SpendPath): Uint8Array[] {
  return [script, controlBlock].filter((item) => item !== undefined);
}

/** The largest that the signed input script and witness can be. */
export function maxSize(path: SpendPath, type: AddressType): InputSize {
  const lengthOf = (item: StackItem): number => {
    if ('signatureOf' in item) return type === 'p2tr' ? SCHNORR_BYTES : MAX_ECDSA_BYTES;
    return 'publicKeyOf' in item ? (item.publicKeyOf.publicKey?.length ?? 33) : item.length;
  };
  const lengths = [...path.stack, ...trailerOf(path)].map(lengthOf);
  const total = (size: (bytes: number) => number): number =>
    lengths.reduce((sum, bytes) => sum + size(bytes), 0);
  return type === 'p2sh'
    ? { scriptSigBytes: total(pushBytes), witnessBytes: 0 }
    : { scriptSigBytes: type === 'p2sh-p2wsh' ? WRAPPER_BYTES : 0, witnessBytes: 1 + total(bytesWithLength) };
}
