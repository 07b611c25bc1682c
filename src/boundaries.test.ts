import { ESLint } from 'eslint';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scripts } from '../package.json';
import { toolPath } from '../scripts/lib/run.js';

const eslint = new ESLint();

async function isRefused(folder, statement) {
  const [{ messages }] = await eslint.lintText(statement, { filePath: `src/${folder}/example.ts` });
  return messages.some(({ ruleId }) => ruleId === '@typescript-eslint/no-restricted-imports');
}

test.each([
  ['bitcoin', "import '../wallet/create';"],
  ['explorer/pool', "import '../../certificate/write';"],
  ['wallet', "import '../api/session';"],
  ['wallet', "import 'node:fs';"],
  ['certificate', "import 'crypto';"],
  ['api', "import 'electron';"],
  ['explorer', "import '@angular/core';"],
  ['web', "import '../node/files';"],
  ['app', "import '../wallet/create';"],
  ['app', "import { Session } from '../api/session';"],
  ['app', "import { anything } from '../api/messages';"],
  ['app', "import 'bitcoinjs-lib';"],
])('lint refuses in %s: %s', async (folder, statement) => {
  expect(await isRefused(folder, statement)).toBe(true);
});

test.each([
  ['wallet', "import '../bitcoin/addresses';"],
  ['app', "import type { Methods } from '../api/messages';"],
  ['desktop', "import 'electron';"],
])('lint allows in %s: %s', async (folder, statement) => {
  expect(await isRefused(folder, statement)).toBe(false);
});

test.each([
  ['refuses a circle, even of types alone', "import type { A } from './a';", 1],
  ['allows an import that points one way', '', 0],
])('lint %s', (_, importInB, status) => {
  const cwd = mkdtempSync(join(tmpdir(), 'nestegg-circle-'));
  mkdirSync(join(cwd, 'src'));
  writeFileSync(join(cwd, 'main.ts'), '');
  writeFileSync(join(cwd, 'src/a.ts'), "import './b'; export type A = 1;");
  writeFileSync(join(cwd, 'src/b.ts'), importInB);
  const [tool, ...args] = scripts['lint:circles'].replaceAll('"', '').split(' ');
  const result = spawnSync(process.execPath, [toolPath(tool), ...args], { cwd, encoding: 'utf8' });
  rmSync(cwd, { recursive: true });
  expect([result.status, result.stdout.includes('a.ts')]).toEqual([status, status === 1]);
});
