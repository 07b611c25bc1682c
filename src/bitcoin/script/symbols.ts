/**
 * The values of a walk. An item that the spender supplies is an `Unknown`, and each question that the script asks
 * about it is answered both ways in turn. An answer is ruled out only where it plainly contradicts another, so no
 * way to spend is lost here. `fill.ts` then looks for bytes that fit the answers.
 */
import { hex } from '@scure/base';
import { equalBytes } from '../bytes';
import { fromNumber, isTrue } from './instructions';
import { HASH_FUNCTIONS, type HashName } from './operations';

export type Step = HashName | 'size';

/** An unknown itself, its size, or a hash of it. */
export interface View {
  readonly of: Unknown;
  readonly steps: readonly Step[];
}

export type Value = Uint8Array | View;

export interface Question {
  /** The same for the same question, which must get the same answer. */
  readonly name: string;
  readonly isTrueOf: (bytes: Uint8Array) => boolean;
  /** Values on both sides of it, to try as the view's. */
  readonly samples: readonly Uint8Array[];
}

export interface Answer extends Question {
  readonly steps: readonly Step[];
  readonly isYes: boolean;
}

export interface Unknown {
  readonly answers: Answer[];
  /** Views that were found equal to known bytes. */
  readonly pins: { readonly steps: readonly Step[]; readonly bytes: Uint8Array }[];
  /** It is a valid signature by this key. */
  signs?: Value;
  isKey?: boolean;
  /** The last opcode that asked about it, to name if nothing fits. */
  askedBy?: number;
}

export const isKnown = (value: Value): value is Uint8Array => value instanceof Uint8Array;

export const newUnknown = (): View => ({ of: { answers: [], pins: [] }, steps: [] });

export function evaluate(bytes: Uint8Array, steps: readonly Step[]): Uint8Array {
  return steps.reduce(
    (value, step) => (step === 'size' ? fromNumber(value.length) : HASH_FUNCTIONS[step](value)),
    bytes,
  );
}

export function derive(value: Value, steps: readonly Step[]): Value {
  return isKnown(value) ? evaluate(value, steps) : { of: value.of, steps: [...value.steps, ...steps] };
}

/** The value's bytes, if the answers so far settle them. */
export function resolve(value: Value): Value {
  if (isKnown(value)) return value;
  const pin = value.of.pins.find(({ steps }) => steps.every((step, at) => step === value.steps[at]));
  return pin ? evaluate(pin.bytes, value.steps.slice(pin.steps.length)) : value;
}

export function isSame(a: Value, b: Value): boolean {
  if (isKnown(a)) return isKnown(b) && equalBytes(a, b);
  return !isKnown(b) && a.of === b.of && String(a.steps) === String(b.steps);
}

/** Settles a view. Returns false if that contradicts an earlier answer. */
export function pin({ of, steps }: View, bytes: Uint8Array): boolean {
  // Only one item has a size of nothing.
  const isEmpty = String(steps) === 'size' && bytes.length === 0;
  of.pins.unshift({ steps: isEmpty ? [] : steps, bytes });
  return of.answers.every((answer) => {
    const value = resolve({ of, steps: answer.steps });
    return !isKnown(value) || answer.isTrueOf(value) === answer.isYes;
  });
}

export const IS_TRUE: Question = { name: 'true', isTrueOf: isTrue, samples: [] };

export function equals(known: Uint8Array): Question {
  return { name: hex.encode(known), isTrueOf: (bytes) => equalBytes(bytes, known), samples: [known] };
}
