/** Private and public keys. A secret sits in a private field, out of reach of JSON, logs and structured clones. */
import { hex } from '@scure/base';
import { networks } from 'bitcoinjs-lib';
import { ECPairFactory, type ECPairAPI, type ECPairInterface } from 'ecpair';
import * as ecc from 'tiny-secp256k1';
import type { NetworkId } from '../../common/networks';
import { NETWORK_PARAMS } from '../networks';
import { keyProblems } from '../problems';
import { randomBytes } from './random';

let factory: ECPairAPI | undefined;

/** Making it tests the curve library, which a launch need not wait for. */
const pairs = (): ECPairAPI => (factory ??= ECPairFactory(ecc));

export class PrivateKey {
  readonly #pair: ECPairInterface;

  private constructor(pair: ECPairInterface) {
    this.#pair = pair;
  }

  static generate(): PrivateKey {
    return new PrivateKey(pairs().makeRandom({ rng: () => randomBytes(32) }));
  }

  static fromSecret(secret: Uint8Array, compressed = true): PrivateKey {
    if (!ecc.isPrivate(secret)) throw keyProblems.badPrivateKey();
    return new PrivateKey(pairs().fromPrivateKey(Uint8Array.from(secret), { compressed }));
  }

  static fromWif(wif: string): { key: PrivateKey; isTestKey: boolean } {
    // Outside the `try`: a failed self-test must not pass for a damaged key.
    const library = pairs();
    try {
      const pair = library.fromWIF(wif, [networks.bitcoin, networks.testnet]);
      return { key: new PrivateKey(pair), isTestKey: pair.network === networks.testnet };
    } catch {
      throw keyProblems.badPrivateKey();
    }
  }

  get publicKey(): Uint8Array {
    return this.#pair.publicKey;
  }

  get compressed(): boolean {
    return this.#pair.compressed;
  }

  withCompression(compressed: boolean): PrivateKey {
    return PrivateKey.fromSecret(this.revealSecret(), compressed);
  }

  /** ECDSA with a deterministic nonce and low S, as 64 bytes. */
  sign(digest: Uint8Array): Uint8Array {
    return this.#pair.sign(digest);
  }

  /** ECDSA from which the public key can be worked out, as signed messages have it. */
  signRecoverable(digest: Uint8Array): ecc.RecoverableSignature {
    return ecc.signRecoverable(digest, this.revealSecret());
  }

  /** BIP 340. A Taproot key path signs with the key tweaked. */
  signSchnorr(digest: Uint8Array, tweak?: Uint8Array): Uint8Array {
    const pair = tweak ? this.withCompression(true).#pair.tweak(tweak) : this.#pair;
    return pair.signSchnorr(digest);
  }

  revealSecret(): Uint8Array {
    return Uint8Array.from(this.#pair.privateKey ?? []);
  }

  revealWif(network: NetworkId): string {
    const options = { compressed: this.compressed, network: NETWORK_PARAMS[network].encoding };
    return pairs().fromPrivateKey(this.revealSecret(), options).toWIF();
  }
}

/** Someone else's key, as typed or pasted. It must be compressed and on the curve. */
export function parsePublicKey(text: string): Uint8Array {
  const digits = text.replace(/[\s\p{Cf}]/gu, '').toLowerCase();
  if (!/^0[23][0-9a-f]{64}$/.test(digits)) throw keyProblems.badPublicKey();
  const publicKey = hex.decode(digits);
  if (!ecc.isPoint(publicKey)) throw keyProblems.offCurve();
  return publicKey;
}
