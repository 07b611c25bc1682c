/** One worker's share of a search. It imports no curve and no bitcoinjs-lib, so that a worker starts quickly. */
import { ripemd160 } from '@noble/hashes/legacy.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { equalBytes } from '../bytes';
import { createFastLoop, type Loop } from './fast-loop';
import { fillTemplate, spellRun, type Run, type Template } from './template';

export interface Chunk {
  readonly template: Template;
  readonly run: Run;
  /** The hash inside the address. */
  readonly target: Uint8Array;
}

export interface Match {
  readonly locktime: number;
  readonly script: Uint8Array;
}

const COMMITMENTS: Readonly<Record<Template['hash'], (script: Uint8Array) => Uint8Array>> = {
  hash160: (script) => ripemd160(sha256(script)),
  sha256,
};

/** One script at a time. Far slower, but it runs anywhere, and can test any kind of commitment. */
export const plainLoop: Loop = (template, spelling, { first, last, step }, target) => {
  const commit = COMMITMENTS[template.hash];
  for (let locktime = first; locktime <= last; locktime += step) {
    if (equalBytes(commit(fillTemplate(template, spelling, locktime)), target)) return locktime;
  }
  return undefined;
};

let bestLoop: Loop | undefined;

export function searchChunk(
  { template, run: wholeRun, target }: Chunk,
  loop: Loop = (bestLoop ??= createFastLoop() ?? plainLoop),
): Match | undefined {
  for (const { spelling, run } of spellRun(template, wholeRun)) {
    const locktime = loop(template, spelling, run, target);
    if (locktime !== undefined) return { locktime, script: fillTemplate(template, spelling, locktime) };
  }
  return undefined;
}
