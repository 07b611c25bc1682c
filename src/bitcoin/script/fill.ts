/** Finds what to put on the stack for a run that succeeded: signatures, keys, plain data and hidden values. */
import { hex } from '@scure/base';
import { crypto } from 'bitcoinjs-lib';
import { isPoint } from 'tiny-secp256k1';
import { scriptProblems } from '../problems';
import type { Branch } from './branch';
import { toNumber } from './instructions';
import { walkProblems } from './problems';
import { evaluate, isKnown, resolve, type Answer, type Step, type Unknown, type Value } from './symbols';

export interface Key {
  /** Its HASH160, in hex. */
  readonly id: string;
  readonly publicKey?: Uint8Array;
}

export interface Digest {
  readonly steps: readonly Step[];
  readonly bytes: Uint8Array;
}

export interface Item {
  /** For a trial spend. They are a stand-in for a signature, and for whatever lies behind `digests`. */
  readonly bytes: Uint8Array;
  /** The hashes that it must have, when their preimage is not at hand. */
  readonly digests: readonly Digest[];
  /** Null where the script does not name the key. */
  readonly signatureOf?: Key | null;
  readonly publicKeyOf?: Key;
}

const MAX_ITEM_BYTES = 520;
export const SHORTEST_USUAL_SIGNATURE = 68;
const USUAL_SIGNATURES = [72, 71, 70, 69, SHORTEST_USUAL_SIGNATURE].map((length) =>
  new Uint8Array(length).fill(0x30),
);
const EMPTY = new Uint8Array();

const isHashing = ({ steps }: { readonly steps: readonly Step[] }): boolean =>
  steps.length > 0 && !steps.includes('size');

/** Stands for a signature by this key, in the largest size that a real one has. */
export function standInSignature(publicKey: Uint8Array): Uint8Array {
  const signature = new Uint8Array(72).fill(0x30);
  signature.set(publicKey.subarray(0, 65), 1);
  return signature;
}

/** In the form of a compressed key, and the same for the same seed. */
const standIn = (length: number, seed: Uint8Array = Uint8Array.of(1)): Uint8Array =>
  new Uint8Array(length).map((_, at) => (at === 0 ? 2 : (seed[at % seed.length] ?? 0)));

const fits = (bytes: Uint8Array, answers: readonly Answer[]): boolean =>
  answers.every(({ steps, isTrueOf, isYes }) => isTrueOf(evaluate(bytes, steps)) === isYes);

function sizesAsked({ answers }: Unknown): number[] {
  return answers
    .flatMap(({ steps, samples }) => (String(steps) === 'size' ? samples.map(toNumber) : []))
    .filter((size) => size >= 0 && size <= MAX_ITEM_BYTES);
}

/** Nothing and 1 come first: the relay rules want those for a condition, a failing signature and a dummy. */
function* samplesFor(input: Unknown): Generator<Uint8Array> {
  if (input.isKey) yield standIn(33);
  yield* [EMPTY, Uint8Array.of(1)];
  for (const { steps, samples } of input.answers) if (steps.length === 0) yield* samples;
  for (const size of [...sizesAsked(input), 32]) yield* [standIn(size), new Uint8Array(size)];
}

export class Filler {
  private readonly preimages = new Map<string, Map<string, Uint8Array>>();
  private readonly keys = new Map<string, Key | undefined>();

  /** `atHand` are the values that a hash in the script may be of: its own pushes, and the keys that we hold. */
  constructor(private readonly atHand: readonly Uint8Array[]) {}

  /** From the bottom up. */
  fill(branch: Branch): Item[] {
    const signing = branch.inputs.map(({ signs }) => signs && !isKnown(signs) && signs.of);
    return branch.inputs
      .map((input): Item => {
        if (input.signs) return this.signature(input, input.signs, branch);
        const item = this.data(input, branch);
        const key = signing.includes(input) && this.keyIn({ of: input, steps: [] }, branch);
        return key ? { ...item, publicKeyOf: key } : item;
      })
      .reverse();
  }

  private signature(input: Unknown, key: Value, branch: Branch): Item {
    const pinned = resolve({ of: input, steps: [] });
    if (isKnown(pinned)) branch.assumeSigned(pinned, key);
    // A signer cannot choose its signature's length, so every usual one must do.
    if (!USUAL_SIGNATURES.every((sample) => fits(sample, input.answers))) throw stuck(input, branch);
    const bytes = standInSignature(isKnown(key) ? key : this.data(key.of, branch).bytes);
    return { bytes, digests: [], signatureOf: this.keyIn(key, branch) };
  }

  private data(input: Unknown, branch: Branch): Item {
    const known = this.bytesOf({ of: input, steps: [] });
    const digests = known ? [] : input.pins.filter(isHashing);
    if (known) branch.require(fits(known, input.answers));
    // The walk has checked the answers about a settled hash, and no stand-in has that hash.
    const open = input.answers.filter(
      ({ steps }) => !isKnown(resolve({ of: input, steps })) || !isHashing({ steps }),
    );
    const standIns = (): Uint8Array[] =>
      [input.isKey ? 33 : 32, ...sizesAsked(input)].map((size) => standIn(size, digests[0]?.bytes));
    for (const bytes of known ? [known] : digests.length > 0 ? standIns() : samplesFor(input))
      if (fits(bytes, open)) return { bytes, digests };
    throw stuck(input, branch);
  }

  private keyIn(key: Value, branch: Branch): Key | null {
    const publicKey = this.bytesOf(key);
    if (!publicKey) {
      const hash = isKnown(key) ? key : resolve({ of: key.of, steps: ['sha256', 'ripemd160'] });
      return isKnown(hash) ? { id: hex.encode(hash) } : null;
    }
    if (publicKey.length === 32) throw walkProblems.taprootLeaf();
    const name = hex.encode(publicKey);
    if (!this.keys.has(name))
      this.keys.set(
        name,
        isPoint(publicKey) ? { id: hex.encode(crypto.hash160(publicKey)), publicKey } : undefined,
      );
    const found = this.keys.get(name);
    branch.require(found, scriptProblems.impossibleKey);
    return found;
  }

  /** If the answers settle them, or a hash of them that is at hand. */
  private bytesOf(value: Value): Uint8Array | undefined {
    const resolved = resolve(value);
    if (isKnown(resolved)) return resolved;
    return resolved.of.pins
      .filter(isHashing)
      .map((digest) => this.preimageOf(digest))
      .find(Boolean);
  }

  private preimageOf({ steps, bytes }: Digest): Uint8Array | undefined {
    const byDigest =
      this.preimages.get(String(steps)) ??
      new Map([EMPTY, ...this.atHand].map((value) => [hex.encode(evaluate(value, steps)), value]));
    this.preimages.set(String(steps), byDigest);
    return byDigest.get(hex.encode(bytes));
  }
}

/** Something may fit that was not tried. To drop the run could hide a way to spend, so the script is refused. */
function stuck({ askedBy }: Unknown, branch: Branch): Error {
  return branch.guide.cannotFollow(askedBy ?? branch.opcode);
}
