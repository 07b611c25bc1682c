import { expect, test } from 'vitest';
import { readCertificate } from '../../certificate/read';
import { REAL_NETWORK_IDS } from '../../common/networks';
import { checkDepositCodes } from './scan-deposit';

const PUBLIC_KEY = '0279be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798';
const script = `0300350cb17521${PUBLIC_KEY}ac`;
const addressOf = (text, network) => readCertificate(text, { network }).vault.addresses[0].address;

test.each(REAL_NETWORK_IDS)('a bare script agrees with its own address on %s, and no other', (network) => {
  const other = addressOf(script.replace('00350c', '01350c'), network);
  expect(() => checkDepositCodes([script, addressOf(script, network)])).not.toThrow();
  expect(() => checkDepositCodes([script, other])).toThrow(addressOf(script, 'btc'));
});
