/** Turns passes into pieces of work, which hold public data only. */
import { simpleVault } from '../vault/kinds/simple';
import { buildLockScript, type ScriptForm } from '../locks/lock-script';
import type { AddressType } from '../vault/vault';
import type { Pass } from './passes';
import type { Chunk } from './search';
import { lengthOf, spellRun, type Template } from './template';

export interface Quarry {
  readonly type: Exclude<AddressType, 'p2sh-p2wsh'>;
  /** The hash inside the address, or Taproot's output key. */
  readonly hash: Uint8Array;
  /** In the form that the key's WIF names, then in the other. */
  readonly publicKeys: readonly [Uint8Array, Uint8Array];
}

const FORMS: readonly ScriptForm[] = ['key-hash', 'key'];
const HASH_OF = { p2sh: 'hash160', p2wsh: 'sha256', p2tr: 'taproot' } as const;
const MINISCRIPT_KIND_OF = { p2sh: undefined, p2wsh: 'segwit', p2tr: 'taproot' } as const;

/** A fraction of a second's work, so that progress is smooth and the cores finish together. */
const CHUNK_LENGTH_OF = { p2sh: 2 ** 19, p2wsh: 2 ** 19, p2tr: 2 ** 12 };

/** `<n> CLTV DROP`, then the key. BIP 46's script is one of these. */
function plainTemplates({ type, publicKeys }: Quarry, scripts: Pass['scripts']): Template[] {
  if (type === 'p2tr') return [];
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

/** `<key> CHECKSIGVERIFY <n> CLTV`, whose key is always compressed. */
function miniscriptTemplates({ type, publicKeys }: Quarry, scripts: Pass['scripts']): Template[] {
  const kind = MINISCRIPT_KIND_OF[type];
  const publicKey = publicKeys.find(({ length }) => length === 33);
  if (!kind || !publicKey || scripts === 'faulty') return [];
  // A lock of 1 is the last byte but one.
  const { bytes } = simpleVault(kind, 'btc', 1, publicKey).script;
  return [{ before: bytes.slice(0, -2), after: bytes.slice(-1), hash: HASH_OF[type], kind }];
}

/** All scripts move through a run side by side, so that the likeliest values come first for each. */
export function chunksOf(pass: Pass, quarry: Quarry): Chunk[] {
  const templates = [...miniscriptTemplates(quarry, pass.scripts), ...plainTemplates(quarry, pass.scripts)];
  const length = CHUNK_LENGTH_OF[quarry.type];
  const chunks: Chunk[] = [];
  for (const { first, last, step } of pass.runs) {
    for (let start = first; start <= last; start += length * step) {
      const slice = { first: start, last: Math.min(last, start + (length - 1) * step), step };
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
