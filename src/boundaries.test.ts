import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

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
  ['wallet', "import '../bitcoin/plan';"],
  ['app', "import type { Methods } from '../api/messages';"],
  ['desktop', "import 'electron';"],
])('lint allows in %s: %s', async (folder, statement) => {
  expect(await isRefused(folder, statement)).toBe(false);
});
