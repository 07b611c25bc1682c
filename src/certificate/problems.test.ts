import { afterEach, expect, test } from 'vitest';
import { catalogueFor } from '../common/catalogue';
import { DEFAULT_LOCALE, localeFor, setLocale } from '../common/locale';
import { readProblems, readWarnings, writeProblems } from './problems';

const VALUES = {
  address: '3ADDR',
  count: 2,
  length: 64,
  reason: 'It is a PSBT.',
  searched: 50,
  field: 'key',
  first: '3ONE',
  second: '3TWO',
  named: 'btc',
  network: 'bch',
  output: 'An Ark output',
  p2wsh: 'bc1q',
  taken: 'block 17',
  other: 'block 23',
  what: 'the delay',
};

afterEach(() => setLocale(DEFAULT_LOCALE, catalogueFor('en')));

// Programs depend on the codes. People need the cause, and what to do about it.
test.each([
  ['empty', 'BAD_CERTIFICATE', /is empty/],
  ['tooLarge', 'TOO_LARGE', /over 1 MB.*Copy only the certificate/],
  ['tooCrowded', 'TOO_LARGE', /too much.*Copy only the certificate/],
  ['nothingFound', 'BAD_CERTIFICATE', /No certificate.*Scan its secret QR code/],
  ['pdf', 'BAD_CERTIFICATE', /that PDF.*take a screenshot/],
  ['archive', 'BAD_CERTIFICATE', /an archive.*copy the certificate’s text/],
  ['psbt', 'BAD_CERTIFICATE', /partly signed.*Sign or send a PSBT/],
  ['exitPackage', 'BAD_CERTIFICATE', /exit package from Ark.*nestegg ark exit/],
  ['extendedKeyAlone', 'BAD_CERTIFICATE', /extended key.*Give the vault’s descriptor/],
  ['incomplete', 'BAD_CERTIFICATE', /^An Ark output also needs the delay/],
  ['damagedValue', 'BAD_CERTIFICATE', /^the delay is damaged/],
  ['arkDelegateMismatch', 'BAD_CERTIFICATE', /delegate key and exit delay do not lead to that Ark address/],
  ['arkMismatch', 'BAD_CERTIFICATE', /do not lead to that Ark address.*add its boarding address/],
  ['twoChannels', 'BAD_CERTIFICATE', /more than one channel.*one at a time/],
  ['newerVersion', 'BAD_CERTIFICATE', /newer version.*Update Nestegg/],
  ['unknownValue', 'BAD_CERTIFICATE', /"key" is not one that Nestegg knows/],
  ['missingField', 'BAD_CERTIFICATE', /"key" is missing.*all of it again/],
  ['cutOff', 'BAD_CERTIFICATE', /end of the certificate is cut off.*all of it again/],
  ['networksDisagree', 'BAD_CERTIFICATE', /"key" is for another network/],
  ['damagedAddress', 'BAD_CERTIFICATE', /address is damaged/],
  ['damagedScript', 'BAD_CERTIFICATE', /script is damaged or incomplete/],
  ['scriptContradictsAddress', 'BAD_CERTIFICATE', /certificate’s address, 3ADDR.*all of it again/],
  ['textContradictsScript', 'BAD_CERTIFICATE', /address beside it, 3ADDR.*leave it out/],
  ['twoVaults', 'BAD_CERTIFICATE', /3ONE and 3TWO.*one at a time/],
  ['keyAlone', 'BAD_CERTIFICATE', /key without its script.*use the rescue/],
  ['addressAlone', 'BAD_CERTIFICATE', /only an address.*Use the secret part/],
  ['noKey', 'BAD_KEY', /No secret key.*51 or 52/],
  ['practiceOnly', 'WRONG_NETWORK', /Practice certificates and real networks/],
  ['mixedKeys', 'UNSUPPORTED', /under a passphrase and another party’s key.*keep them all/],
])('the error %s is %s', (name, code, words) => {
  const error = { ...readProblems, ...writeProblems }[name](VALUES);
  expect([error.code, error.message]).toEqual([code, expect.stringMatching(words)]);
});

test.each([
  ['misprinted', 'OTHER_ADDRESS', /Do not pay to it.*address is 3ADDR/],
  ['unconfirmed', 'ADDRESS_UNCONFIRMED', /No address came.*Check that 3ADDR/],
  ['eitherType', 'ADDRESS_TYPE_UNKNOWN', /\(P2WSH\) address bc1q.*looks at both/],
  ['networkAssumed', 'NETWORK_ASSUMED', /Bitcoin Cash is assumed/],
  ['networkChanged', 'NETWORK_OVERRIDDEN', /made for Bitcoin, and is opened on Bitcoin Cash/],
  [
    'twoReadings',
    'LOCK_AMBIGUOUS',
    /read as block 17, but could also mean block 23.*Add the vault’s address/,
  ],
  ['otherAddress', 'OTHER_ADDRESS', /3ADDR, which is not this vault’s/],
  ['otherKey', 'OTHER_KEY', /secret key that is not this vault’s/],
  ['damagedAddress', 'DAMAGED_ADDRESS', /address with a wrong or missing character/],
  ['damagedScript', 'DAMAGED_SCRIPT', /script that could not be read/],
  ['damagedGift', 'DAMAGED_GIFT', /message is damaged.*does not affect the coins/],
])('the warning %s is %s', (name, code, words) => {
  expect(readWarnings[name](VALUES)).toEqual({ code, message: expect.stringMatching(words) });
});

test('each is translated when it is raised, and keeps its values', () => {
  const raiseAll = () =>
    [readProblems, writeProblems, readWarnings].flatMap(Object.values).map((raise) => raise(VALUES).message);
  const valuesIn = (message) => message.match(/3[A-Z]+|bc1q|block \d+/g);
  const english = raiseAll();
  setLocale(localeFor('es', null, 'coin'), catalogueFor('es'));
  const spanish = raiseAll();
  expect(spanish.filter((message) => english.includes(message))).toEqual([]);
  expect(spanish.map(valuesIn)).toEqual(english.map(valuesIn));
});
