import { expect, test } from 'vitest';
import { mendProblems, mendWarnings } from './problems';

const VALUES = { field: 'key', count: 7, limit: 5, address: '3abc', kind: 'Classic', others: 'bc1q' };

test.each([
  ['tooLong', 'TOO_LARGE', 'limit is 5 characters'],
  ['tooMany', 'TOO_LARGE', 'one at a time'],
  ['tooLittle', 'BAD_CERTIFICATE', 'too little'],
  ['twoAddresses', 'BAD_CERTIFICATE', 'two different addresses'],
  ['tooUnreadable', 'TOO_LARGE', /^7 characters .* at most 5/],
  ['tooFewCapitals', 'TOO_LARGE', 'Capitals matter'],
  ['nothingProvesKey', 'BAD_CERTIFICATE', 'address or its script'],
  ['keyNotFound', 'NOT_FOUND', 'capitals too'],
  ['recipeNotFound', 'NOT_FOUND', 'gives this address'],
  ['nothingProvesScript', 'BAD_CERTIFICATE', 'more of the address'],
  ['locksDisagree', 'BAD_CERTIFICATE', 'lock time does not agree'],
  ['unconfirmed', 'ADDRESS_UNCONFIRMED', /^No address confirmed.* 3abc/],
  ['dayAlone', 'TIME_ASSUMED', 'mend again with the address'],
  ['partlyProved', 'DESCRIPTOR_UNCONFIRMED', 'keep the old paper'],
  ['otherKinds', 'KIND_ASSUMED', /“Classic”.* bc1q/],
  ['noKey', 'NO_KEY', 'No secret key'],
])('%s has the code %s, and says what to do', (name, code, words) => {
  const made = { ...mendProblems, ...mendWarnings }[name](VALUES);
  expect([made.code, made.message]).toEqual([code, expect.stringMatching(words)]);
});

test('a warning names each field that was mended', () => {
  expect(['key', 'script', 'address', 'locktime'].map((field) => mendWarnings.mended({ field }))).toEqual(
    ['secret key', 'script', 'address', 'lock time'].map((name) => ({
      code: 'MENDED',
      message: `The ${name} was mended.`,
    })),
  );
});
