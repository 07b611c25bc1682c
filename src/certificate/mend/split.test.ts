import fc from 'fast-check';
import { afterEach, describe, expect, test } from 'vitest';
import { testKey } from '../../bitcoin/testing/spends';
import { catalogueFor } from '../../common/catalogue';
import { DEFAULT_LOCALE, localeFor, setLocale } from '../../common/locale';
import { refusal } from '../../common/testing/refusal';
import { factsOf } from '../page/facts';
import { PROTECTED_KEY } from '../page/testing/samples';
import { vaultOfEachKind } from '../testing/kinds';
import { addressOf, GIFT, hexOf, inFours, sampleVault } from '../testing/samples';
import { writeCertificate } from '../write';
import { MAX_TYPED_LENGTH, splitPage } from './split';
import { typedPage } from './testing/typed-page';
import { marked, mistyped, spliced } from './testing/wear';
import { addressesOf, keysOf, scriptsOf, textsOf } from './typed-page';
import { lockIn } from './values';

const classic = sampleVault();
const kinds = vaultOfEachKind();
const [KEY, SCRIPT, ADDRESS] = [
  marked(testKey().revealWif('btc'), 9),
  marked(hexOf(classic), 30),
  marked(addressOf(classic), 9),
];
const DESCRIPTOR = marked(kinds.guardian.recipe.descriptor, 30);
const JSON_TEXT = writeCertificate({ vault: classic });

const valuesIn = (input) => {
  const page = splitPage(input);
  return [...keysOf(page), '|', ...scriptsOf(page), '|', ...addressesOf(page)].join(' ');
};
const wrapped = (text, width) => text.replace(new RegExp(`.{${width}}`, 'g'), '$&\n');

afterEach(() => setLocale(DEFAULT_LOCALE, catalogueFor('en')));

const VAULTS = { classic, height: sampleVault({ locktime: 1_200_000, network: 'bch' }), ...kinds };

describe.each(['en', 'es'])('in %s', (language) => {
  test.each(Object.entries(VAULTS))(
    'a whole %s page gives its fields, and nothing from its prose',
    (_, vault) => {
      setLocale(localeFor(language, null, 'coin'), catalogueFor(language));
      const { key, otherKeys, terms } = factsOf({ vault });
      const text = typedPage({ vault });
      const keys = key ? [key.text, ...otherKeys] : [];
      expect(valuesIn(text)).toBe(
        [...keys, '|', vault.recipe.descriptor ?? hexOf(vault), '|', addressOf(vault)].join(' '),
      );
      const page = splitPage(text);
      expect([...new Set(textsOf(page, 'locktime').map(lockIn))]).toEqual(
        terms ? [] : [vault.script.locktime],
      );
      expect(page).toMatchObject({
        network: vault.network === 'btc' && terms ? undefined : vault.network,
        addressType: vault.addresses[0].type,
      });
    },
  );
});

test.each([
  ['labels', `Secret key ${KEY}\nScript (P2SH) ${SCRIPT}\nAddress ${ADDRESS}`],
  ['one line', `secret key: ${inFours(KEY)} script: ${inFours(SCRIPT)} address: ${inFours(ADDRESS)}`],
  ['labels above', `CLAVE SECRETA\n\n${KEY}\nScript (P2SH):\n${SCRIPT}\nDirección de depósito\n${ADDRESS}`],
  ['no labels', `${inFours(KEY)}\n${inFours(SCRIPT)}\n${inFours(ADDRESS)}`],
  ['no labels, on one line', `${ADDRESS} ${SCRIPT} ${KEY}`],
  ['wrapped lines', [ADDRESS, SCRIPT, KEY].map((value) => wrapped(inFours(value), 25)).join('\n')],
  [
    'wrapped labelled lines',
    `Secret key ${wrapped(KEY, 17)}\nScript ${wrapped(SCRIPT, 21)}\nAddress ${wrapped(ADDRESS, 11)}`,
  ],
  [
    'dashes and remarks',
    `Secret key: ${inFours(KEY).replaceAll(' ', '-')} (faded)\nScript: ${SCRIPT}.\nAddress: "${ADDRESS}" as on the card`,
  ],
  ['damaged labels', `S?cr?t k?y: ${inFours(KEY)}\nScr?pt (P2SH): ${inFours(SCRIPT)}\nAd?ress ${ADDRESS}`],
  [
    'a quoted mail',
    `> Secret key\t${KEY}\r\n> > Script\u00a0${SCRIPT}\r> Ａddress ${spliced(ADDRESS, 5, 0, '\u200b')}`,
  ],
  ['colour codes', `\x1b[1;32mSecret key ${KEY}\x1b[0m\n${SCRIPT}\n${ADDRESS}`],
  ['UTF-16', Buffer.from(`\ufeff${KEY}\r\n${SCRIPT}\r\n${ADDRESS}`, 'utf16le')],
  [
    'lines said twice',
    `${KEY}\n${SCRIPT}\n${ADDRESS}\nAddress ${inFours(ADDRESS)}\nAddress: lost in the fold`,
  ],
])('splits a page with %s', (_, input) => {
  expect(valuesIn(input)).toBe(`${KEY} | ${SCRIPT} | ${ADDRESS}`);
});

test.each([
  marked(KEY, 0, 1),
  mistyped(KEY, 0),
  KEY.toLowerCase(),
  KEY.toUpperCase(),
  spliced(KEY, 20, 1),
  `${KEY}a`,
  testKey(1, false).revealWif('btc'),
  testKey(1, false).revealWif('btc-signet'),
  PROTECTED_KEY,
])('the key %s is found in groups, with a label or without', (key) => {
  for (const label of ['', 'Secret key '])
    expect(valuesIn(`${label}${inFours(key)}\n${inFours(SCRIPT)}`)).toBe(`${key} | ${SCRIPT} |`);
});

test.each([
  ...['bch', 'bch-chipnet', 'bch-regtest', 'btc-signet'].map((network) =>
    addressOf(sampleVault({ network })),
  ),
  addressOf(sampleVault({ network: 'bch' })).split(':')[1],
  addressOf(kinds.taproot),
  addressOf(kinds.guardian),
])('the address %s is found when it is wrapped', (whole) => {
  const address = marked(whole, 20);
  for (const label of ['', 'Address: '])
    expect(valuesIn(`${label}${wrapped(inFours(address), 30)}\n${KEY}`)).toBe(`${KEY} | | ${address}`);
});

test.each([20, 45, 60, 88, DESCRIPTOR.length - 9, DESCRIPTOR.length - 4, DESCRIPTOR.length - 1])(
  'a descriptor wrapped at %i is one',
  (width) => {
    for (const label of ['', 'Descriptor (P2WSH) '])
      expect(valuesIn(`${label}${wrapped(DESCRIPTOR, width)}\n${KEY}`)).toBe(`${KEY} | ${DESCRIPTOR} |`);
  },
);

test('a script in opcodes may be wrapped, and a torn key does not swallow the next line', () => {
  const opcodes = JSON.parse(JSON_TEXT)
    .redeemScript.replace(' OP_HASH', '\nOP_HASH')
    .replace(' OP_EQ', '\nOP_EQ');
  expect(valuesIn(`Secret key ${KEY.slice(0, 30)}\n${opcodes}\n${ADDRESS}`)).toBe(
    `${KEY.slice(0, 30)} | ${hexOf(classic)} | ${ADDRESS}`,
  );
});

test.each([
  ['Lock time 19249?2000', ['19249?2000']],
  [
    'Lock time: 1924992000, Unix time for 1 January 2031, 00:00 UTC, on Bitcoin',
    ['1924992000', '1 January 2031, 00:00 UTC'],
  ],
  ['Locked until block 1,200,000', ['1,200,000']],
  ['Bloqueada hasta el ? de enero de 2031', ['? de enero de 2031']],
  ['Date: 2031-01-01.', ['2031-01-01']],
  ['Lock time 01/02/2031', ['01/02/2031']],
  [`${SCRIPT}\n1924992000`, ['1924992000']],
  ['January 1, 2031', ['January 1, 2031']],
  ['2031\nPrinted: 2026-01-01\nLock time unknown\nThe lock time is in 3 of the old letters', []],
])('the locks in %j are %j', (text, locks) => {
  expect(textsOf(splitPage(text), 'locktime')).toEqual(locks);
});

test('the whole address comes first, then the more readable', () => {
  const copies = [marked(ADDRESS, 3, 4), `${addressOf(classic)}77`, addressOf(classic)];
  expect(addressesOf(splitPage(copies.join('\n')))).toEqual(copies.reverse());
});

test.each([
  ['as it is', JSON_TEXT],
  ['with curly quotes', JSON_TEXT.replace(/"([^"]*)"/g, '“$1”')],
  ['with escaped quotes', JSON_TEXT.replaceAll('"', '\\"')],
  ['with no quotes', JSON_TEXT.replaceAll('"', '')],
  ['with no commas or braces', JSON_TEXT.replace(/[,{}]/g, ' ')],
  ['wrapped', wrapped(JSON_TEXT, 40)],
  ['indented', JSON.stringify(JSON.parse(JSON_TEXT), null, 2)],
  [
    'with damaged names',
    JSON_TEXT.replace('"redeemKey"', '"re?eemK?y"')
      .replace('"address"', 'adress"')
      .replace('"redeemScript":', '"redeemScript"')
      .replace('network"', 'network'),
  ],
])('splits JSON %s', (_, text) => {
  expect(valuesIn(text)).toBe(`${testKey().revealWif('btc')} | ${hexOf(classic)} | ${addressOf(classic)}`);
  expect(splitPage(text)).toMatchObject({
    network: 'btc',
    kind: 'classic',
    addressType: 'p2sh',
    hasDamagedGift: false,
  });
});

test('JSON tells the kind, the network, the gift and an Ark output’s parts, and lines around it count', () => {
  const pageOf = (certificate, edit = (text) => text) => splitPage(edit(writeCertificate(certificate)));
  expect(pageOf({ vault: kinds.bip46, gift: GIFT })).toMatchObject({
    kind: 'bip46',
    addressType: 'p2wsh',
    gift: GIFT,
    hasDamagedGift: false,
  });
  expect(pageOf({ vault: classic, gift: GIFT }, (text) => marked(text, text.length - 9))).toMatchObject({
    gift: undefined,
    hasDamagedGift: true,
  });
  expect(pageOf({ vault: VAULTS.height }, (text) => text.replace('"bch"', '"???"')).network).toBe('bch');
  expect(pageOf({ vault: kinds.ark }).arkLines).toMatch(
    /^Public key: \w{64};\nServer key: \w{64};\nExit delay: 604672 seconds;$/,
  );
  expect(keysOf(pageOf({ vault: kinds.shared }, (text) => `${KEY}\n${text}\n${PROTECTED_KEY}`))).toHaveLength(
    4,
  );
  expect(splitPage(typedPage({ vault: kinds.ark })).arkLines).toMatch(/^Server key: \w{64};$/);
  expect(splitPage(typedPage({ vault: sampleVault({ addressType: undefined }) })).addressType).toBe('either');
});

const PLAIN_GIFT = { recipient: 'Zoë', giver: 'Nan', occasion: '', message: '', design: 'classic' };

test.each([
  [
    'Birthday\nA gift of bitcoin for\nZoë\nMy key:\n\n1 May 2020\nFrom\nNan',
    { occasion: 'Birthday', message: 'My key:\n1 May 2020' },
  ],
  ['TEST ONLY\nUn regalo de bitcoin para Zoë\nDe: Nan', {}],
  [`${'Long '.repeat(9)}\nA gift of bitcoin\nFrom afar`, { recipient: '', giver: '', message: 'From afar' }],
])('keeps the greeting %j apart from the fields', (greeting, gift) => {
  for (const text of [
    `${greeting}\nSecret key ${KEY}`,
    `${greeting}\n${inFours(KEY)}`,
    `${KEY}\n${greeting}`,
  ]) {
    const page = splitPage(text);
    expect([page.gift, keysOf(page), page.fields.length]).toEqual([{ ...PLAIN_GIFT, ...gift }, [KEY], 1]);
  }
});

test('refuses what is more than one certificate', () => {
  const keys = (count) =>
    Array.from({ length: count }, (_, at) => `Secret key ${marked(KEY, at + 10)}`).join('\n');
  expect(splitPage(keys(40)).fields).toHaveLength(40);
  expect(splitPage(' '.repeat(MAX_TYPED_LENGTH)).fields).toEqual([]);
  for (const text of [keys(41), 'a'.repeat(MAX_TYPED_LENGTH + 1), `Script ${'7'.repeat(12_001)}`])
    expect(refusal(() => splitPage(text)).code).toBe('TOO_LARGE');
});

test('no text makes the splitting throw', () => {
  const piece = fc.oneof(
    fc.string(),
    fc.constantFrom('\n', '"', '":', 'Secret key', 'Script', 'Lock time', 'A gift of x', KEY, JSON_TEXT),
  );
  fc.assert(fc.property(fc.array(piece), (pieces) => Array.isArray(splitPage(pieces.join(' ')).fields)));
});
