/** A BIP 32 private key from a descriptor. Like `PrivateKey`, it keeps its secret out of JSON and logs. */
import { sha256 } from '@noble/hashes/sha2.js';
import { createBase58check, hex } from '@scure/base';
import type { BIP32Interface } from 'bip32';
import { networks } from 'bitcoinjs-lib';
import { equalBytes } from '../bytes';
import { bip32 } from './bip32';
import { PrivateKey } from './keys';
import { inBip32Spelling } from './slip132';
import { keyProblems } from '../problems';

const base58check = createBase58check(sha256);
/** BIP 32 writes a version, then a depth, a parent and an index, and only then the chain code and the key. */
const [PLACE_AT, CHAIN_CODE_AT] = [4, 13];

export class ExtendedKey {
  readonly #node: BIP32Interface;

  private constructor(node: BIP32Interface) {
    this.#node = node;
  }

  static fromXprv(xprv: string): ExtendedKey {
    const text = inBip32Spelling(xprv);
    try {
      const node = bip32().fromBase58(text, text.startsWith('t') ? networks.testnet : networks.bitcoin);
      if (node.privateKey) return new ExtendedKey(node);
    } catch {
      // The library's message could quote the key.
    }
    throw keyProblems.badPrivateKey();
  }

  static fromSeed(seed: Uint8Array, isTest: boolean): ExtendedKey {
    return new ExtendedKey(bip32().fromSeed(seed, isTest ? networks.testnet : networks.bitcoin));
  }

  get xpub(): string {
    return this.#node.neutered().toBase58();
  }

  get fingerprint(): string {
    return hex.encode(this.#node.fingerprint);
  }

  /** `path` is like `/84h/0'/1`, or empty. */
  descend(path: string): ExtendedKey {
    return path ? new ExtendedKey(this.#node.derivePath(path.slice(1).replace(/h/gi, "'"))) : this;
  }

  /** This key as `xpub` spells it, or undefined if that is another key. An export may leave out a key's parent. */
  speltAs(xpub: string): ExtendedKey | undefined {
    const [ours, theirs] = [base58check.decode(this.xpub), base58check.decode(xpub)];
    ours.set(theirs.subarray(PLACE_AT, CHAIN_CODE_AT), PLACE_AT);
    if (!equalBytes(ours, theirs)) return undefined;
    const secret = base58check.decode(this.revealXprv());
    secret.set(theirs.subarray(PLACE_AT, CHAIN_CODE_AT), PLACE_AT);
    return ExtendedKey.fromXprv(base58check.encode(secret));
  }

  toPrivateKey(): PrivateKey {
    return PrivateKey.fromSecret(this.#node.privateKey ?? new Uint8Array());
  }

  revealXprv(): string {
    return this.#node.toBase58();
  }
}
