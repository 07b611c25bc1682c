/** Runs the sequences. `MODEL_RUNS` and `MODEL_SEED` choose how many, and which. */
import fc from 'fast-check';
import { describeSequence, sequences, type Sequence } from './steps';

/** A failure is shrunk, and told as a list of steps. */
export async function checkSequences(
  usualRuns: number,
  play: (sequence: Sequence) => Promise<void>,
): Promise<void> {
  const numRuns = Number(process.env.MODEL_RUNS ?? usualRuns);
  const seed = Number(process.env.MODEL_SEED ?? 1);
  const result = await fc.check(fc.asyncProperty(sequences, play), { numRuns, seed, unbiased: true });
  if (!result.failed) return;
  const where = `Sequence ${result.numRuns} of seed ${seed}`;
  const { errorInstance: cause, counterexample } = result;
  throw new Error(`${String(cause)}\n${where}, shrunk:\n${describeSequence(counterexample[0])}`, { cause });
}
