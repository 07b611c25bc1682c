import { expect, test } from 'vitest';
import { problems, warnings } from './problems';

const values = {
  minimumFeeRate: 2.5,
  feeSats: 7n,
  extraSats: 7n,
  amountSats: 7n,
  network: 'btc',
  address: 'x',
  destination: 'x',
  txid: 'x',
};

/** Scripts go by these codes. */
test.each([
  ['NOT_FOUND', problems, 'noSuchRedemption nothingToSpeedUp signedByOthers'],
  ['UNSUPPORTED', problems, 'noReplacementOnCash hasLaterPayment rangedSpeedUp foreignCoins'],
  ['BAD_FEE_RATE', problems, 'bumpTooSmall'],
  ['FEE_TOO_HIGH', problems, 'bumpTooLarge'],
  ['PAID_BEFORE', warnings, 'paidBefore perhapsPaidBefore'],
  ['UNDOES_PAYMENT', warnings, 'undoesPayment'],
  ['REPLACES_PAYMENT', warnings, 'replacesPayment'],
  ['NOT_COVERED_BY_WORDS', warnings, 'paysUncovered'],
  ['PAYS_FOR_EARLIER', warnings, 'paysForAncestors'],
  ['EARLIER_FEE_UNKNOWN', warnings, 'unpricedAncestor'],
  ['NOT_ALL_SPED_UP', warnings, 'notSpedUp speedUpSeparately'],
])('%s comes with a whole sentence', (code, table, names) => {
  for (const name of names.split(' '))
    expect(table[name](values)).toMatchObject({
      code,
      message: expect.stringMatching(/^[A-Z](?!.*undefined).*\.$/),
    });
});
