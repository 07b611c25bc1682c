/** One run through a script: its stack, what it has assumed of the spender's items, and the locks that it met. */
import type { NesteggError } from '../../common/errors';
import { equalBytes } from '../bytes';
import { evaluate, equals, IS_TRUE, isKnown, isSame, newUnknown, pin, resolve } from './symbols';
import type { Question, Unknown, Value, View } from './symbols';
import { MAX_STACK_ITEMS } from './operations';

/** Thrown where a run fails. There are thousands of those, and a new error for each would be slow. */
export const DEAD_END = new Error('This branch fails.');

export interface Guide {
  /** A number below `count`. The walk comes back for each of the others. */
  readonly choose: (count: number) => number;
  /** Notes a fault in the script, to report if no branch succeeds. */
  readonly blame: (fault: () => NesteggError) => void;
  readonly cannotFollow: (opcode: number) => NesteggError;
  /** Throws once the walk has done all the work that it may. */
  readonly charge: (work: number) => void;
}

/** DER, and a hash type. */
const MIN_SIGNATURE_BYTES = 9;

export class Branch {
  /** What the spender supplies, from the top down. Each is made when the script first reaches it. */
  readonly inputs: Unknown[] = [];
  readonly alternate: Value[] = [];
  /** The opcode being run. */
  opcode = 0;
  locktime?: number;
  sequence?: number;
  private readonly stack: Value[] = [];
  /** How many items the spender supplies, once the script has counted them. */
  private inputCount?: number;

  constructor(readonly guide: Guide) {}

  /** Whether anything is left on the stack. */
  get hasLeftovers(): boolean {
    return this.stack.length > 0 || this.inputs.length < (this.inputCount ?? 0);
  }

  require(holds: unknown, fault?: () => NesteggError): asserts holds {
    if (holds) return;
    if (fault) this.guide.blame(fault);
    throw DEAD_END;
  }

  cannotFollow(): NesteggError {
    return this.guide.cannotFollow(this.opcode);
  }

  push(...values: Value[]): void {
    this.stack.push(...values);
  }

  pop(): Value {
    const top = this.stack.pop();
    if (top) return resolve(top);
    this.require(this.inputs.length < (this.inputCount ?? MAX_STACK_ITEMS));
    const input = newUnknown();
    this.inputs.push(input.of);
    return input;
  }

  /** The deepest first. */
  take(count: number): Value[] {
    this.guide.charge(count);
    return Array.from({ length: count }, () => this.pop()).reverse();
  }

  depth(): number {
    this.inputCount ??= this.inputs.length + this.guide.choose(MAX_STACK_ITEMS - this.inputs.length);
    return this.stack.length + this.inputCount - this.inputs.length;
  }

  ask(asked: Value, question: Question): boolean {
    const value = resolve(asked);
    if (isKnown(value)) return question.isTrueOf(value);
    const { of, steps } = value;
    const { name, isTrueOf, samples } = question;
    const earlier = of.answers.find((each) => each.name === name && isSame({ of, steps: each.steps }, value));
    if (earlier) return earlier.isYes;
    const isYes = this.guide.choose(2) === 0;
    of.answers.push({ name, isTrueOf, samples, steps, isYes });
    of.askedBy = this.opcode;
    return isYes;
  }

  isTrue(value: Value): boolean {
    if (isKnown(value) || value.steps.length === 0) return this.ask(value, IS_TRUE);
    // Nobody can find a hash of zero.
    return value.steps.at(-1) !== 'size' || !this.isEqual(value, new Uint8Array());
  }

  isEqual(first: Value, second: Value): boolean {
    const [a, b] = [resolve(first), resolve(second)];
    if (isKnown(a)) return isKnown(b) ? equalBytes(a, b) : this.isEqualTo(b, a);
    if (isKnown(b)) return this.isEqualTo(a, b);
    if (isSame(a, b)) return true;
    throw this.cannotFollow();
  }

  /** Whether a signature passes. It can always fail instead, unless it has passed for this key before. */
  checkSignature(signature: Value, key: Value): boolean {
    this.noteKey(key);
    const signed = !isKnown(signature) && signature.of.signs;
    if (!(signed && isSame(signed, key)) && this.guide.choose(2) === 1) return false;
    this.assumeSigned(signature, key);
    return true;
  }

  noteKey(key: Value): void {
    if (isKnown(key)) return;
    if (key.steps.length > 0) throw this.cannotFollow();
    key.of.isKey = true;
  }

  assumeSigned(signature: Value, key: Value): void {
    if (isKnown(signature)) this.require(signature.length >= MIN_SIGNATURE_BYTES);
    if (isKnown(signature) || signature.steps.length > 0) throw this.cannotFollow();
    const earlier = signature.of.signs;
    if (earlier && !isSame(earlier, key)) {
      // One signature serves two keys only if they are one key in two forms.
      const xOf = (bytes: Uint8Array): Uint8Array => bytes.subarray(1, 33);
      this.require(!isKnown(earlier) || !isKnown(key) || equalBytes(xOf(earlier), xOf(key)));
      throw this.cannotFollow();
    }
    Object.assign(signature.of, { signs: key, askedBy: this.opcode });
  }

  private isEqualTo(view: View, known: Uint8Array): boolean {
    const isHash = view.steps.length > 0 && view.steps.at(-1) !== 'size';
    if (isHash && evaluate(known, view.steps).length !== known.length) return false;
    if (!this.ask(view, equals(known))) return false;
    this.require(pin(view, known));
    return true;
  }
}
