import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { installOnce } from './cache.js';

let cache, folder;
beforeEach(() => {
  cache = mkdtempSync(join(tmpdir(), 'nestegg-cache-'));
  folder = join(cache, 'peer');
});
afterEach(() => rmSync(cache, { recursive: true }));

const holding = (text) => (scratch) => {
  mkdirSync(join(scratch, 'kept'));
  writeFileSync(join(scratch, 'kept', 'file'), text);
  return join(scratch, 'kept');
};

test('a failed install leaves nothing, and a finished one is not made again', () => {
  const failing = (scratch) => {
    holding('half')(scratch);
    throw new Error('no network');
  };
  expect(() => installOnce(folder, failing)).toThrow('no network');
  expect(readdirSync(cache)).toEqual([]);
  installOnce(folder, holding('first'));
  installOnce(folder, holding('second'));
  expect(readFileSync(join(folder, 'file'), 'utf8')).toBe('first');
});

test('of two installs at the same time, the first to finish wins', () => {
  installOnce(folder, (scratch) => {
    installOnce(folder, holding('quick'));
    return holding('slow')(scratch);
  });
  expect([readdirSync(cache), readFileSync(join(folder, 'file'), 'utf8')]).toEqual([['peer'], 'quick']);
});
