import { expect, test } from 'vitest';
import * as problems from './problems';

/** Programs branch on these codes, so they are permanent. */
const CODES = {
  lockProblems: {
    BAD_DATE:
      'notADate ambiguousDate shortYear noSuchDay noSuchTime skippedTime repeatedTime milliseconds heightAsTime ' +
      'digitsAsDate timeAsHeight notAHeight tooEarly tooLate past2038 notBip46 notADelay delayOutOfRange unevenDelay',
    LOCK_IN_PAST: 'inPast',
    LOCK_TOO_FAR: 'tooFar',
  },
  addressProblems: {
    BAD_ADDRESS: 'empty invalid privateKey unsafe requiredParameter badArkAddress offChain',
    WRONG_NETWORK: 'wrongNetwork needsCashAddr',
  },
  keyProblems: {
    NO_RANDOM: 'noRandom',
    BAD_CERTIFICATE: 'badPrivateKey',
    BAD_KEY: 'badPublicKey offCurve',
    KEY_MISMATCH: 'mismatch',
    NO_KEY: 'missing',
  },
  scriptProblems: {
    BAD_CERTIFICATE: 'unknown',
    UNSPENDABLE_SCRIPT: 'negativeLock lockOutOfRange impossibleKey paddedLock',
    WRONG_NETWORK: 'noSegwit',
    UNSUPPORTED: 'uncompressedSegwit',
  },
  descriptorProblems: {
    BAD_CERTIFICATE: 'unreadable badChecksum unevenBranches lockOutOfRange notSane',
    TOO_LARGE: 'tooLong tooManyPaths',
    UNSUPPORTED: 'unsupportedType unknownFragment hardenedRange noPath',
    WRONG_NETWORK: 'wrongNetwork',
    BAD_KEY: 'repeatedKey',
  },
  planProblems: {
    BAD_KEY: 'keyCount repeatedKey secretKey xpubWithoutOrigin damagedXpub',
    BAD_INPUT: 'threshold',
    BAD_DATE: 'mixedLocks takeBackTooEarly',
    WRONG_NETWORK: 'xpubNetwork',
  },
  psbtProblems: {
    BAD_PSBT:
      'unreadable noFunding wrongFunding foreignCoin repeatedCoin overspends strangeOutput hashType noPath ' +
      'badSignature different',
    TOO_LARGE: 'tooLarge',
    NO_KEY: 'nothingToSign',
    NEEDS_SIGNATURES: 'incomplete',
  },
  spendProblems: { BAD_AMOUNT: 'partTooSmall partTooLarge', INTERNAL: 'failedCheck' },
};

/** Has whatever value a sentence asks for. */
const ANY_VALUES = new Proxy({}, { get: (_, name) => (name === 'network' ? 'btc' : 7) });

const rows = Object.entries(CODES).flatMap(([group, codes]) =>
  Object.entries(codes).flatMap(([code, names]) => names.split(' ').map((name) => [group, name, code])),
);

test.each(rows)('%s.%s is a %s, told in whole sentences', (group, name, code) => {
  const error = problems[group][name](ANY_VALUES);
  expect(error.code).toBe(code);
  expect(error.message).toMatch(/^[A-Z7].* .*[.:]$/);
  expect(error.message).not.toMatch(/undefined|NaN|[{}]/);
});

test.each(Object.keys(CODES))('no two of %s read alike', (group) => {
  const messages = Object.values(problems[group]).map((build) => build(ANY_VALUES).message);
  expect(new Set(messages).size).toBe(messages.length);
});

const { descriptorProblems, planProblems, psbtProblems, scriptProblems, spendProblems } = problems;

test.each([
  ['exactly two keys', () => planProblems.keyCount({ maxKeys: 2 })],
  ['from 2 to 9 keys', () => planProblems.keyCount({ maxKeys: 9 })],
  ['from 1 to 3.', () => planProblems.threshold({ keys: 3 })],
  ['not for Bitcoin signet', () => planProblems.xpubNetwork({ network: 'btc-signet' })],
  ['not for Bitcoin signet', () => descriptorProblems.wrongNetwork({ network: 'btc-signet' })],
  ['needs 1 signature.', () => psbtProblems.incomplete({ missing: 1 })],
  ['needs 2 signatures.', () => psbtProblems.incomplete({ missing: 2 })],
  ['under 546 sat', () => spendProblems.partTooSmall({ minimumSats: 546n })],
  ['at most 12,345 sat', () => spendProblems.partTooLarge({ maximumSats: 12_345n })],
  ['(a rule). Nothing was sent', () => spendProblems.failedCheck({ rule: 'a rule' })],
])('says "%s"', (words, build) => expect(build().message).toContain(words));

test('every unspendable script comes with the warning not to fund it', () => {
  for (const name of CODES.scriptProblems.UNSPENDABLE_SCRIPT.split(' '))
    expect(scriptProblems[name]().message).toContain('Do not send coins to it.');
});
