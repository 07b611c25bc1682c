/** Turns passes into pieces of work, which hold public data only. */
import { buildLockScript, type ScriptForm } from '../lock-script';
import type { ScriptAddressType } from '../vault';
import type { Pass } from './passes';
import type { Chunk } from './search';
import { lengthOf, spellRun, type Template } from './template';

export interface Quarry {
  readonly type: ScriptAddressType;
  /** The hash inside the address. */
  readonly hash: Uint8Array;
  /** In the form that the key's WIF names, then in the other. */
  readonly publicKeys: readonly [Uint8Array, Uint8Array];
}

const FORMS: readonly ScriptForm[] = ['key-hash', 'key'];
const HASH_OF: Readonly<Record<ScriptAddressType, Template['hash']>> = { p2sh: 'hash160', p2wsh: 'sha256' };

/** About a tenth of a second, so that progress is smooth and the cores finish together. */
const CHUNK_LENGTH = 2 ** 19;

function templatesFor({ type, publicKeys }: Quarry, scripts: Pass['scripts']): Template[] {
  return publicKeys.slice(0, scripts === 'usual' ? 1 : 2).flatMap((publicKey) =>
    FORMS.map((form) => ({
      before: new Uint8Array(),
      // A lock of 0 is the script's first byte.
      after: buildLockScript(0, publicKey, form).bytes.slice(1),
      hash: HASH_OF[type],
      lacksSignByte: scripts === 'faulty',
    })),
  );
}

/** All scripts move through a run side by side, so that the likeliest values come first for each. */
export function chunksOf(pass: Pass, quarry: Quarry): Chunk[] {
  const templates = templatesFor(quarry, pass.scripts);
  const chunks: Chunk[] = [];
  for (const { first, last, step } of pass.runs) {
    for (let start = first; start <= last; start += CHUNK_LENGTH * step) {
      const slice = { first: start, last: Math.min(last, start + (CHUNK_LENGTH - 1) * step), step };
      for (const template of templates) {
        for (const { run } of spellRun(template, slice)) chunks.push({ template, run, target: quarry.hash });
      }
    }
  }
  return chunks;
}

export function countScripts(chunks: readonly Chunk[]): number {
  return chunks.reduce((sum, { run }) => sum + lengthOf(run), 0);
}
