/** Making, checking and placing the signatures of one transaction, for every type of address. */
import { script as scripts, Transaction } from 'bitcoinjs-lib';
import { verify, verifySchnorr } from 'tiny-secp256k1';
import type { Chain } from '../../common/networks';
import { wrappedProgram } from '../addresses';
import type { PrivateKey } from '../keys/keys';
import { leafHash, tapTweak } from '../vault/kinds/taproot';
import { legacyDigester } from './legacy-digests';
import { keyProblems } from '../problems';
import { trailerOf, xOnly, type Signer, type SpendPath, type VaultAddress } from '../vault/spend-path';

export interface Signature {
  readonly publicKey: Uint8Array;
  /** As it goes on the stack. */
  readonly signature: Uint8Array;
}

export interface SpentCoin {
  readonly from: VaultAddress;
  readonly valueSats: bigint;
}

/** BCH signs with BIP 143's digest, and its FORKID bit keeps a signature from being valid on BTC. */
export function ecdsaHashType(chain: Chain): number {
  return chain === 'BCH' ? 0x41 : Transaction.SIGHASH_ALL;
}

/** Every signature covers all inputs and all outputs. */
export class Signing {
  private readonly legacyDigest: ReturnType<typeof legacyDigester>;

  /** `transaction` is unsigned, and `place` fills it in. `coins` are what its inputs spend. */
  constructor(
    readonly transaction: Transaction,
    private readonly coins: readonly SpentCoin[],
    private readonly chain: Chain,
  ) {
    this.legacyDigest = legacyDigester(transaction);
  }

  sign(index: number, path: SpendPath, key: PrivateKey): Signature {
    const { taproot } = this.coin(index).from;
    if (taproot) {
      const digest = this.taprootDigest(index, path, Transaction.SIGHASH_DEFAULT);
      const signature = key.signSchnorr(digest, path.script ? undefined : tapTweak(taproot));
      return { publicKey: xOnly(key.publicKey), signature };
    }
    const signature = scripts.signature.encode(
      key.sign(this.ecdsaDigest(index, path)),
      Transaction.SIGHASH_ALL,
    );
    // bitcoinjs-lib encodes only Bitcoin's hash types.
    signature[signature.length - 1] = ecdsaHashType(this.chain);
    return { publicKey: key.publicKey, signature };
  }

  /** For signatures that others made. */
  isValid(index: number, path: SpendPath, { publicKey, signature }: Signature): boolean {
    const { taproot, outputScript } = this.coin(index).from;
    try {
      if (taproot) {
        if (signature.length !== (signature[64] === Transaction.SIGHASH_ALL ? 65 : 64)) return false;
        const digest = this.taprootDigest(index, path, signature[64] ?? Transaction.SIGHASH_DEFAULT);
        return verifySchnorr(digest, path.script ? publicKey : outputScript.slice(2), signature.slice(0, 64));
      }
      const decoded = scripts.signature.decode(
        Uint8Array.of(...signature.subarray(0, -1), Transaction.SIGHASH_ALL),
      );
      return (
        signature.at(-1) === ecdsaHashType(this.chain) &&
        verify(this.ecdsaDigest(index, path), publicKey, decoded.signature, true)
      );
    } catch {
      return false;
    }
  }

  place(index: number, path: SpendPath, signatureBy: (signer: Signer) => Signature | undefined): void {
    const stack = path.stack.map((item) => {
      if (item instanceof Uint8Array) return item;
      const bytes =
        'signatureOf' in item
          ? signatureBy(item.signatureOf)?.signature
          : (item.publicKeyOf.publicKey ?? signatureBy(item.publicKeyOf)?.publicKey);
      if (!bytes) throw keyProblems.missing();
      return bytes;
    });
    stack.push(...trailerOf(path));
    const { type } = this.coin(index).from;
    if (type === 'p2sh') return this.transaction.setInputScript(index, scripts.compile(stack));
    this.transaction.setWitness(index, stack);
    if (type === 'p2sh-p2wsh' && path.script)
      this.transaction.setInputScript(index, scripts.compile([wrappedProgram(path.script)]));
  }

  private ecdsaDigest(index: number, { script = new Uint8Array() }: SpendPath): Uint8Array {
    const { from, valueSats } = this.coin(index);
    return this.chain === 'BTC' && from.type === 'p2sh'
      ? this.legacyDigest(index, script)
      : this.transaction.hashForWitnessV0(index, script, valueSats, ecdsaHashType(this.chain));
  }

  private taprootDigest(index: number, { script }: SpendPath, hashType: number): Uint8Array {
    const outputScripts = this.coins.map(({ from }) => from.outputScript);
    const values = this.coins.map(({ valueSats }) => valueSats);
    return this.transaction.hashForWitnessV1(
      index,
      outputScripts,
      values,
      hashType,
      script && leafHash(script),
    );
  }

  private coin(index: number): SpentCoin {
    const coin = this.coins[index];
    if (!coin) throw new RangeError('No such input.');
    return coin;
  }
}
