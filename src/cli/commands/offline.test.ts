import { expect, test } from 'vitest';
import { checkOfflineOptions } from './offline';

test.each([
  [{ out: 'new.txt', qr: 'package.json' }, 'already exists'],
  [{ out: 'package.json' }, 'already exists'],
  [{ out: 'new.png', qr: './new.png' }, 'different files'],
])('%j is refused before anything is signed', (files, cause) => {
  expect(() => checkOfflineOptions({ offline: true, deposit: ['d'], feeRate: 2, ...files })).toThrow(cause);
});
