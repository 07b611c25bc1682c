import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { cookieFileAt } from './cookie-folder';

const home = mkdtempSync(join(tmpdir(), 'nestegg-home-'));
for (const folder of ['.bitcoin/signet', 'disk/testnet4']) mkdirSync(join(home, folder), { recursive: true });
afterAll(() => rmSync(home, { recursive: true }));

test.each([
  ['.', 'btc', '.bitcoin/.cookie'],
  ['.', 'btc-mutinynet', '.bitcoin/signet/.cookie'],
  ['.bitcoin', 'btc', '.bitcoin/.cookie'],
  ['disk', 'bch-testnet4', 'disk/testnet4/.cookie'],
  ['disk/testnet4', 'btc-testnet4', 'disk/testnet4/.cookie'],
  ['disk/a-file', 'btc', 'disk/a-file'],
])('choosing %s for %s means %s', (chosen, network, file) => {
  expect(cookieFileAt(join(home, chosen), network)).toBe(join(home, file));
});
