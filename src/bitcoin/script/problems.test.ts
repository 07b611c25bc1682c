import { expect, test } from 'vitest';
import { walkProblems } from './problems';

/** Programs branch on these codes, so they are permanent. */
test.each([
  ['UNSUPPORTED', 'unknownOpcode cannotFollow taprootLeaf needsMoreThanKeys keyNeedsMore'],
  ['BAD_CERTIFICATE', 'wrapperAlone'],
  ['TOO_LARGE', 'tooLong tooManyBranches'],
  ['UNSPENDABLE_SCRIPT', 'mixedLocks neverSucceeds notRelayed'],
  ['KEY_MISMATCH', 'keyHasNoWay'],
])('%s is the code of %s', (code, names) => {
  for (const name of names.split(' ')) {
    const error = walkProblems[name]({ opcode: 'OP_CAT', limit: 520, rule: 'a rule' });
    expect([error.code, error.message.endsWith('Do not send coins to it.')]).toEqual([
      code,
      code === 'UNSPENDABLE_SCRIPT',
    ]);
  }
});
