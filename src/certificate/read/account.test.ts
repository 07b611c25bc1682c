import { hex } from '@scure/base';
import { payments } from 'bitcoinjs-lib';
import { afterEach, describe, expect, test } from 'vitest';
import { publicHex, testXpub } from '../../bitcoin/testing/vaults';
import { secretsOf, withoutKeys } from '../../bitcoin/vault/vault';
import { catalogueFor } from '../../common/catalogue';
import { DEFAULT_LOCALE, localeFor, setLocale } from '../../common/locale';
import { refusal } from '../../common/testing/refusal';
import { renderCertificatePage } from '../page';
import { linesOf } from '../page/testing/reading';
import { GIFT } from '../page/testing/samples';
import { vaultOfEachKind } from '../testing/kinds';
import { addressOf, hexOf, inFours, refusalOf, sampleVault, warningsOf } from '../testing/samples';
import { writeCertificate } from '../write';
import { readCertificate } from '.';

const vault = sampleVault();
const wif = vault.key.revealWif('btc');
const [script, address] = [hexOf(vault), addressOf(vault)];
const watched = `${script}\n${address}`;

afterEach(() => setLocale(DEFAULT_LOCALE, catalogueFor('en')));

test.each([
  ['key', `${watched}\n${inFours(wif.toUpperCase())}`, /Capitals matter/],
  ['key', writeCertificate({ vault }).replace(wif, wif.toLowerCase()), /Capitals matter/],
  ['key', `${watched}\n${wif.slice(0, 20)}???${wif.slice(23)}`, /key is damaged/],
  ['key', `${watched}\n${inFours(wif).replace(/ \w+ /, ' __ ')}`, /key is damaged/],
  ['key', `${watched}\nSecret key: ${wif.replace('N', '/')}`, /key is damaged/],
  ['key', `${watched}\nSecret key: ????`, /key is damaged/],
  ['key', `${watched}\nPrivate key: ${'a1'.repeat(32)}`, /does not belong/],
  ['script', `${wif}\n${script.replace('b17576', 'b1??76')}\n${address}`, /script/],
  ['script', `${wif}\n${script.replace('b17576', 'b1??76')}`, /script is damaged/],
  ['script', `${wif}\n${inFours(script.replace('b175', 'bl75'))}`, /script is damaged/],
  ['address', `${wif}\n${script}\n${inFours(address.toLowerCase())}`, /address is damaged/],
  ['descriptor', `${wif}\nwsb(and_v(v:pk(${publicHex(1)}),after(900000)))`, /descriptor is damaged/],
  ['locktime', `${wif}\n${watched}\nLock time 1924992001`, /locked until 1 January 2031/],
])('a refusal names the %s: %#', (field, text, cause) => {
  const { message, values } = refusal(() => readCertificate(text));
  expect([values.field, message]).toEqual([field, expect.stringMatching(cause)]);
});

test.each([
  ['a txid', 'ab12'.repeat(16)],
  ['an address with a wrong start', `Z${address.slice(1)}`],
  ['another public key', `Public key: ${publicHex(2)}`],
  ['an xpub', testXpub(1)],
  ['a PSBT', 'cHNidP8BAHUCAAAA'],
  ['a server key', `Server key: ${publicHex(2)}`],
])('%s beside a vault is named as not used', (_, text) => {
  expect(warningsOf(readCertificate(`${watched}\n${text}`))).toEqual(['NOT_USED']);
});

test.each([
  ['its public key', `Public key: ${publicHex(1)}`],
  ['its key’s hash', `Hash ${script.slice(20, 60)}`],
  ['its key’s ordinary address', payments.p2pkh({ pubkey: vault.key.publicKey }).address],
  [
    'a link',
    'See https://example.com/d/1Qx7ZpLm9aB3cD4eF5gH6iJ7kL8mN9oP0/view?id=Zx81KqPw72LmNb63VcXz54AsDf45Gh',
  ],
  ['an invitation', '3rd May 2031 at 5pm or 4th May at 6pm or 9am'],
  ['a postal address', 'Address: 221B Baker Street, London NW1 6XE. Tel. 020 7946 0000. Timelock 90 days.'],
  [
    'a mail’s headers',
    'MIME-Version: 1.0\nReceived: by 2002:a05 with id a640c23a62f3a9a1b2c3d4e5so123;\n\n--000000000000a1b2c3d4e5f6a7b8',
  ],
])('%s beside a vault needs no word', (_, text) => {
  expect(readCertificate(`${watched}\n${text}`).warnings).toEqual([]);
});

describe('a stated lock time', () => {
  test.each([
    'Lock time 1924992000, Unix time for 1 January 2031',
    '"locktime": 1924992000',
    'nLockTime=1,924,992,000',
    'Bloqueo 1924992000',
    'Locked until 1 January 2031',
    'Unlocks on December 31, 2030',
    'Bloqueada hasta el 1 de enero de 2031',
    'Unlock date: 01/01/2031',
    'Locked until 2031',
    '1924992000',
  ])('%s agrees', (line) => expect(readCertificate(`${watched}\n${line}`).warnings).toEqual([]));

  test.each(['Lock time: 1924992100', 'locktime 19249?2000', 'Lock time 850000', 'Lock time I924992000'])(
    '%s is refused, even where the address agrees',
    (line) => expect(refusalOf(`${watched}\n${line}`)).toMatch(/lock time in the text does not agree/),
  );

  test('another date is refused, unless an address confirms the script', () => {
    expect(refusalOf(`${script}\nLocked until 1 January 2032`)).toMatch(/does not agree/);
    for (const line of ['Locked until 1 January 2032', '1924992100'])
      expect(warningsOf(readCertificate(`${watched}\n${line}`))).toEqual(['OTHER_LOCK']);
  });

  test('picks between two readings', () => {
    const found = readCertificate(
      `401209 OP_CLTV OP_DROP ${publicHex(1)} OP_CHECKSIG\nLock time: ${0x091240}`,
    );
    expect(found.vault.script.locktime).toBe(0x091240);
    expect(warningsOf(found)).not.toContain('LOCK_AMBIGUOUS');
  });

  test('and a stated delay are checked against a relative lock', () => {
    const channel = hex.encode(vaultOfEachKind().lightning.script.bytes);
    expect(refusalOf(`${channel}\nDelay: 144\nLock time: 144`)).toBe('accepted');
    expect(refusalOf(`${channel}\nDelay: 145`)).toMatch(/does not agree/);
  });
});

test.each([
  ['{"format":"nestegg-deposit-receipt","address":"' + address + '"}', /deposit receipt/],
  [Buffer.from(`BEB\x01${'x'.repeat(80)}`).toString('base64'), /Liana’s encrypted descriptor/],
])('%s is named', (text, cause) => expect(refusalOf(text)).toMatch(cause));

test('what a page’s own greeting says needs no word, and the same text beside the page does', () => {
  const message = `Try wsh(pk(${publicHex(2)})), or ${addressOf(sampleVault({ locktime: 900_000 }))}`;
  const pageOf = (gift) =>
    `${message}\nPay to: ${address}\nNESTEGG:BEGIN${writeCertificate({ vault, gift })}NESTEGG:END`;
  expect(readCertificate(pageOf({ ...GIFT, message })).warnings).toEqual([]);
  expect(warningsOf(readCertificate(pageOf(GIFT)))).toEqual(['NOT_USED', 'OTHER_ADDRESS']);
});

describe.each(['en', 'es'])('a page in %s', (language) => {
  const vaults = Object.entries({
    classic: vault,
    height: sampleVault({ network: 'bch', locktime: 1_500_000 }),
    ...vaultOfEachKind(),
  });

  test.each(vaults)('of a %s vault reads back from its lines alone, or copied whole', (_, full) => {
    setLocale(localeFor(language, null, 'coin'), catalogueFor(language));
    for (const own of [full, withoutKeys(full)]) {
      const page = renderCertificatePage(
        { vault: own, gift: GIFT },
        { part: 'full', paper: 'A4', timeZone: 'Asia/Tokyo' },
      );
      const lines = linesOf(page.replaceAll('</span>', ' ')).join('\n');
      const layer = `NESTEGG:BEGIN${writeCertificate({ vault: own })}NESTEGG:END`;
      for (const text of [lines, lines.replaceAll(': ', ' '), `${lines}\n${layer}`]) {
        const found = readCertificate(text);
        expect([addressOf(found.vault), secretsOf(found.vault).length]).toEqual([
          addressOf(own),
          secretsOf(own).length,
        ]);
        expect(found.warnings.filter(({ code }) => code !== 'NETWORK_ASSUMED')).toEqual([]);
      }
    }
  });
});
