import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { unlessFresh } from './stamp.js';

test('a step runs again after any change, a lost output or a failure, and not otherwise', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'nestegg-stamp-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [input, output] = [join(folder, 'in'), join(folder, 'out')];
  const runs = async () => {
    let ran = false;
    await unlessFresh({ inputs: [input], output }, () => writeFileSync(output, String((ran = true))));
    return ran;
  };
  mkdirSync(input);
  writeFileSync(join(input, 'a'), '1');
  expect([await runs(), await runs()]).toEqual([true, false]);
  renameSync(join(input, 'a'), join(input, 'b'));
  expect(await runs()).toBe(true);
  rmSync(output);
  expect(await runs()).toBe(true);

  writeFileSync(join(input, 'b'), '2');
  await expect(unlessFresh({ inputs: [input], output }, () => Promise.reject('broken'))).rejects.toBe(
    'broken',
  );
  writeFileSync(join(input, 'b'), '1');
  expect(await runs()).toBe(true);
});
