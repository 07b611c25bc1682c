/** One worker's share of a search. Only Taproot loads the curve and bitcoinjs-lib, so a worker starts quickly. */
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
  readonly kind?: Template['kind'];
}

/** One script at a time. Far slower, but it runs anywhere, and can test any kind of commitment. */
function loopOver(commit: (script: Uint8Array, template: Template) => Uint8Array | undefined): Loop {
  return (template, spelling, { first, last, step }, target) => {
    for (let locktime = first; locktime <= last; locktime += step) {
      const commitment = commit(fillTemplate(template, spelling, locktime), template);
      if (commitment && equalBytes(commitment, target)) return locktime;
    }
    return undefined;
  };
}

export const plainLoop = loopOver((script, { hash }) =>
  hash === 'hash160' ? ripemd160(sha256(script)) : sha256(script),
);

let hashLoop: Loop | undefined;

export async function bestLoopFor({ hash }: Template): Promise<Loop> {
  if (hash === 'taproot') return loopOver((await import('./taproot-key')).taprootKeyOf);
  return (hashLoop ??= createFastLoop() ?? plainLoop);
}

export function searchChunk({ template, run: wholeRun, target }: Chunk, loop: Loop): Match | undefined {
  for (const { spelling, run } of spellRun(template, wholeRun)) {
    const locktime = loop(template, spelling, run, target);
    if (locktime !== undefined) {
      return { locktime, script: fillTemplate(template, spelling, locktime), kind: template.kind };
    }
  }
  return undefined;
}
