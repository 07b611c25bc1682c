/** Lists the ways to satisfy a miniscript with signatures alone. Ways that need a hash's preimage are left out. */
import { satisfier } from '@bitcoinerlab/miniscript';
import { hex } from '@scure/base';
import { descriptorProblems } from '../../problems';
import type { Signer, SpendPath, StackItem } from '../spend-path';

type Solution = ReturnType<typeof satisfier>['nonMalleableSats'][number];

/** Every index of a ranged descriptor has the same solutions. */
const solutionsByScript = new Map<string, Solution[]>();
const MAX_CACHED = 64;

/** `miniscript` names its keys `@0`, `@1` and so on. */
export function miniscriptPaths(
  miniscript: string,
  signers: ReadonlyMap<string, Signer>,
  isTapscript: boolean,
): SpendPath[] {
  return solve(withKeysSorted(miniscript, signers), [...signers.keys()], isTapscript).map((solution) => ({
    stack: solution.asm.split(' ').map((token) => toStackItem(token, signers)),
    locktime: Number(solution.nLockTime ?? 0),
    sequence: Number(solution.nSequence ?? 0),
  }));
}

function solve(miniscript: string, names: readonly string[], tapscript: boolean): Solution[] {
  const cacheKey = `${tapscript} ${miniscript}`;
  let solutions = solutionsByScript.get(cacheKey);
  if (solutions) return solutions;
  try {
    solutions = satisfier(miniscript, {
      knowns: names.map((name) => `<sig(${name})>`),
      tapscript,
    }).nonMalleableSats;
  } catch (error) {
    throw error instanceof Error && error.message.includes('not sane')
      ? descriptorProblems.notSane()
      : descriptorProblems.tooManyPaths();
  }
  if (solutionsByScript.size >= MAX_CACHED) solutionsByScript.clear();
  solutionsByScript.set(cacheKey, solutions);
  return solutions;
}

/** `sortedmulti` is not miniscript, but is `multi` once its keys are in order (BIP 383, BIP 387). */
function withKeysSorted(expression: string, signers: ReadonlyMap<string, Signer>): string {
  const [, fragment, threshold] = /^sorted(multi(?:_a)?)\((\d+),/.exec(expression) ?? [];
  if (!fragment) return expression;
  const keyOf = (name: string): string => hex.encode(signers.get(name)?.publicKey ?? new Uint8Array());
  const names = [...signers.keys()].sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
  return `${fragment}(${threshold},${names.join(',')})`;
}

function toStackItem(token: string, signers: ReadonlyMap<string, Signer>): StackItem {
  if (token === '0') return new Uint8Array();
  if (token === '1') return Uint8Array.of(1);
  const signer = signers.get(/@\d+/.exec(token)?.[0] ?? '');
  if (!signer) throw descriptorProblems.unreadable();
  return token.startsWith('<sig') ? { signatureOf: signer } : { publicKeyOf: signer };
}
