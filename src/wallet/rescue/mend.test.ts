import fc from 'fast-check';
import { afterEach, describe, expect, test } from 'vitest';
import { testKey } from '../../bitcoin/testing/spends';
import { simpleVault } from '../../bitcoin/vault/kinds/simple';
import { withoutKeys } from '../../bitcoin/vault/vault';
import { typedPage } from '../../certificate/mend/testing/typed-page';
import { marked, mistyped, spliced, swapped, worn } from '../../certificate/mend/testing/wear';
import { factsOf } from '../../certificate/page/facts';
import { PROTECTED_KEY } from '../../certificate/page/testing/samples';
import { readCertificate } from '../../certificate/read';
import { vaultOfEachKind } from '../../certificate/testing/kinds';
import { addressOf, GIFT, hexOf, sampleVault, warningsOf } from '../../certificate/testing/samples';
import { writeCertificate } from '../../certificate/write';
import { catalogueFor } from '../../common/catalogue';
import { DEFAULT_LOCALE, localeFor, setLocale } from '../../common/locale';
import { inThreadWorkers } from '../testing/in-thread-workers';
import { mend } from './mend';

const now = () => Date.parse('2026-12-01');
const run = (input, request = {}, task = {}, workers = inThreadWorkers()) =>
  mend({ input, ...request }, { workers, now }, task);
const refusal = (...args) => run(...args).catch((error) => error);

const classic = sampleVault();
const [KEY, SCRIPT, ADDRESS, LOCK] = [
  testKey().revealWif('btc'),
  hexOf(classic),
  addressOf(classic),
  '1924992000',
];
const TEXT = writeCertificate({ vault: classic });
const lines = ({ key = KEY, script = SCRIPT, address = ADDRESS, lock = LOCK }) =>
  [
    key && `Secret key ${key}`,
    script && `Script (P2SH) ${script}`,
    address && `Address ${address}`,
    lock && `Lock time ${lock}`,
  ]
    .filter(Boolean)
    .join('\n');

const VAULTS = {
  classic,
  bch: sampleVault({ network: 'bch' }),
  'after 2038, uncompressed': sampleVault({ locktime: 4e9, key: testKey(1, false), network: 'btc-signet' }),
  ...vaultOfEachKind(),
};
const recipeOf = (vault) => (vault.recipe.type === 'descriptor' ? vault.recipe.descriptor : hexOf(vault));

afterEach(() => setLocale(DEFAULT_LOCALE, catalogueFor('en')));

describe.each([
  ['its JSON', 'en', writeCertificate],
  ['its page', 'en', typedPage],
  ['its Spanish page', 'es', typedPage],
])('from %s', (_, language, type) => {
  test.each(Object.entries(VAULTS))(
    '%s is mended in its key, script and address at once',
    async (kind, vault) => {
      setLocale(localeFor(language, null, 'coin'), catalogueFor(language));
      const { key } = factsOf({ vault });
      let text = worn(type({ vault }), addressOf(vault), (address) => marked(mistyped(address, 25), 18, 19));
      if (key) text = worn(text, key.text, (value) => marked(value, 7, 30));
      const isAsPrinted = type === typedPage || (vault.kind !== 'classic' && kind !== 'ark');
      if (isAsPrinted) text = worn(text, recipeOf(vault), (value) => marked(value, 26, 40));
      const found = await run(text);
      expect(found.text).toBe(writeCertificate({ vault }));
      expect(found.isConfirmed).toBe(true);
      expect(found.mended).toEqual([key && 'key', isAsPrinted && 'script', 'address'].filter(Boolean));
    },
  );
});

const place = (length) => fc.integer({ min: 0, max: length - 2 });
const slipsIn = (length) =>
  fc.oneof(
    fc
      .uniqueArray(place(length + 1), { minLength: 1, maxLength: 3 })
      .map((at) => (text) => marked(text, ...at)),
    place(length + 1).map((at) => (text) => mistyped(text, at)),
    place(length + 1).map((at) => (text) => spliced(text, at, 1)),
    place(length + 2).map((at) => (text) => spliced(text, at, 0, '7')),
    place(length).map((at) => (text) => swapped(text, at)),
  );

test('one slip in every field of a page at once gives the same certificate', async () => {
  const slips = fc.tuple(...[KEY, SCRIPT, ADDRESS].map(({ length }) => slipsIn(length)));
  await fc.assert(
    fc.asyncProperty(slips, async ([inKey, inScript, inAddress]) => {
      const text = lines({ key: inKey(KEY), script: inScript(SCRIPT), address: inAddress(ADDRESS) });
      expect((await run(text)).text).toBe(TEXT);
    }),
    { numRuns: 8 },
  );
});

test('a slip anywhere in the JSON text gives the same vault and key', async () => {
  await fc.assert(
    fc.asyncProperty(slipsIn(TEXT.length), async (slip) => {
      const { vault } = (await run(slip(TEXT))).certificate;
      expect([addressOf(vault), vault.key?.revealWif('btc')]).toEqual([ADDRESS, KEY]);
    }),
    { numRuns: 15 },
  );
});

test.each([
  ['five marks', { key: marked(KEY, 0, 20, 30, 50, 51) }, ['key']],
  ['two wrong characters', { key: mistyped(KEY, 3, 44) }, ['key']],
  ['a key proved by its address alone', { key: marked(KEY, 9), script: '', lock: '' }, ['key']],
  ['a lost script', { script: '' }, []],
  ['a script that is mostly gone', { script: `${'?'.repeat(50)}${SCRIPT.slice(50)}` }, ['script']],
  ['a slip in the lock of the script', { script: mistyped(SCRIPT, 5) }, ['script']],
  ['a slip in the lock line', { lock: mistyped(LOCK, 5) }, ['locktime']],
  [
    'slips in both locks',
    { script: mistyped(SCRIPT, 4, 5), lock: mistyped(LOCK, 4, 5) },
    ['script', 'locktime'],
  ],
  [
    'marks in the lock and the address',
    { script: '', address: marked(ADDRESS, 4), lock: '19249??000' },
    ['address', 'locktime'],
  ],
  ['an address in one case', { address: ADDRESS.toLowerCase() }, ['address']],
  ['an address that is torn off', { address: ADDRESS.slice(0, 22) }, ['address']],
  [
    'no lock at all, and a damaged address',
    { script: '', lock: '', address: marked(ADDRESS, 9) },
    ['address'],
  ],
  ['no damage', {}, []],
])('mends %s', async (_, fields, mended) => {
  expect(await run(lines(fields))).toMatchObject({ text: TEXT, mended, isConfirmed: true });
});

test('the address decides between a script and a lock time that disagree', async () => {
  const { certificate, mended } =
    await run(`Secret key L4W9 FMUJ j11h ZeHC pspg kkHh X9u9 267u SDCx xWBj 8JvU xkgv Xz4g
Script (P2SH) 0400 ec9c 74b1 7576 a914 932a 08a6 008b 590b 1fe3 713e 25db 73c8 64a2 906d 88ac
Address 3kcd jpfv ohpx vh4d a45e 22ag cbc2 zbbk 3l
Lock time 1956441600`);
  expect(addressOf(certificate.vault)).toBe('3KcdjPFvoHpXVh4dA45e22AGCBc2ZbBK3L');
  expect(mended).toEqual(['script', 'address']);
});

test('a key in one case is proved by its script', async () => {
  const { certificate } =
    await run(`Secret key kzbh x7d3 kiar p7p7 gy7j ghfq w9xx ove4 3ya2 lszu ubb4 9zfc 1wan
Script (P2SH) 0400 ee9c 74b1 7576 a914 8805 5d3c 1901 156b 52c4 64e1 29e3 840b c0d1 3bb9 88ac
Address 38fj Sdid 6sHk JTkW PCF3 7RiT QzAr Z9Mc q2`);
  expect(addressOf(certificate.vault)).toBe('38fjSdid6sHkJTkWPCF37RiTQzArZ9Mcq2');
  expect(certificate.vault.key).toBeDefined();
});

test.each([
  ['eight marks in a partner’s key', (text) => marked(text, 100, 101, 102, 103, 120, 130, 140, 150)],
  ['a wrong digit in it', (text) => mistyped(text, 120)],
  ['a missing bracket', (text) => spliced(text, text.indexOf('or_d(') + 4, 1)],
  ['marks across its words', (text) => marked(text, 1, 3, 9, 84, 85, 86)],
  [
    'marks in its lock and checksum',
    (text) => marked(text, text.length - 16, text.length - 17, text.length - 2),
  ],
  ['a wrong checksum', (text) => mistyped(text, text.length - 3)],
])('mends a plan with %s', async (_, damage) => {
  const text = writeCertificate({ vault: VAULTS.guardian });
  expect((await run(worn(text, recipeOf(VAULTS.guardian), damage))).text).toBe(text);
});

test('a script is mended without its key, and the result says that it has none', async () => {
  const found = await run(lines({ key: '', script: marked(SCRIPT, 30, 31, 50) }));
  expect(found.text).toBe(writeCertificate({ vault: withoutKeys(classic) }));
  expect(warningsOf(found)).toContain('NO_KEY');
});

test('a gift keeps its details', async () => {
  const text = writeCertificate({ vault: classic, gift: GIFT });
  expect((await run(worn(text, KEY, (key) => marked(key, 5)))).text).toBe(text);
  expect(warningsOf(await run(marked(text, 70, text.length - 30)))).toContain('DAMAGED_GIFT');

  const gift = { ...GIFT, message: 'The address of happiness', design: 'classic', suggestedSats: undefined };
  const page = worn(typedPage({ vault: classic, gift }), KEY, (key) => marked(key, 5));
  expect(readCertificate((await run(page)).text).gift).toEqual(gift);
});

describe('with no address', () => {
  test('a key and a date give a classic vault, and name the others that they could be', async () => {
    const { text, isConfirmed, warnings } = await run(`${KEY}\n1 January 2031`);
    expect([text, isConfirmed]).toEqual([TEXT, false]);
    expect(warningsOf({ warnings })).toEqual([
      'ADDRESS_UNCONFIRMED',
      'KIND_ASSUMED',
      'NETWORK_ASSUMED',
      'TIME_ASSUMED',
    ]);
    for (const kind of ['segwit', 'taproot', 'bip46', 'bch'])
      expect(warnings[1].message).toContain(addressOf(VAULTS[kind]));
  });

  test.each([
    [{ kind: 'taproot' }, '', 'taproot'],
    [{ kind: 'bip46' }, '', 'bip46'],
    [{ network: 'bch' }, '', 'bch'],
    [{}, 'Address bc1p ????', 'taproot'],
    [{}, `Address ${addressOf(VAULTS.bip46).slice(0, 10)}`, 'bip46'],
    [{}, 'Descriptor (P2WSH) ????', 'segwit'],
  ])('%j and "%s" choose %s', async (request, line, kind) => {
    const found = await run(`Secret key: ${KEY}\nLock time: ${LOCK}\n${line}`, request);
    expect(found).toMatchObject({ text: writeCertificate({ vault: VAULTS[kind] }), isConfirmed: false });
  });

  test('a script proves a mended key, but confirms no vault', async () => {
    const found = await run(lines({ key: marked(KEY, 8), script: marked(SCRIPT, 30), address: '' }));
    expect(found).toMatchObject({ text: TEXT, isConfirmed: false });
    expect(warningsOf(found)).toContain('ADDRESS_UNCONFIRMED');
  });
});

const stranger = sampleVault({ key: testKey(2) });

test.each([
  ['six marks', { key: marked(KEY, 5, 6, 7, 8, 9, 10) }, 'TOO_LARGE', 'key'],
  [
    'a damaged key that only its checksum vouches for',
    { key: marked(KEY, 9), script: '', address: '' },
    'BAD_CERTIFICATE',
    'key',
  ],
  [
    'a damaged key beside a script that lost its hash',
    { key: mistyped(KEY, 9), address: '', script: spliced(SCRIPT, 20, 40, '?'.repeat(40)) },
    'NOT_FOUND',
    'key',
  ],
  ['three wrong characters', { key: mistyped(KEY, 5, 20, 30) }, 'NOT_FOUND', 'key'],
  ['a mended key of another vault', { key: mistyped(testKey(2).revealWif('btc'), 9) }, 'NOT_FOUND', 'key'],
  ['a whole key of another vault', { key: testKey(2).revealWif('btc') }, 'KEY_MISMATCH', undefined],
  [
    'two locks that nothing decides between',
    { address: '', lock: mistyped(LOCK, 5) },
    'BAD_CERTIFICATE',
    'locktime',
  ],
  [
    'a lock that is unreadable everywhere',
    { address: '', lock: '', script: marked(SCRIPT, 5) },
    'BAD_CERTIFICATE',
    'script',
  ],
  [
    'the damaged address of another vault',
    { key: '', address: marked(addressOf(stranger), 9) },
    'NOT_FOUND',
    'script',
  ],
  ['two addresses', { address: `${ADDRESS}\nAddress ${addressOf(stranger)}` }, 'BAD_CERTIFICATE', 'address'],
  ['a key alone', { script: '', address: '', lock: '' }, 'BAD_CERTIFICATE', undefined],
  ['a date with two readings', { script: '', address: '', lock: '01/02/2031' }, 'BAD_DATE', undefined],
])('refuses %s, and quotes no key', async (_, fields, code, field) => {
  const steps = [];
  const error = await refusal(lines(fields), {}, { onProgress: (progress) => steps.push(progress) });
  expect(error).toMatchObject({ code, values: field ? { field } : {} });
  expect(JSON.stringify([error.message, error.values, steps])).not.toContain(KEY.slice(31, 39));
});

test('the whole address of another vault is never mended to fit', async () => {
  const taproot = simpleVault('taproot', 'btc', Number(LOCK), testKey(2));
  expect(await refusal(lines({ key: '', address: addressOf(taproot) }))).toMatchObject({ code: 'NOT_FOUND' });
});

test('a protected key is mended, proved with its passphrase, and stays protected', async () => {
  const text = lines({ key: marked(PROTECTED_KEY, 20, 57) });
  expect(await refusal(text)).toMatchObject({ code: 'WRONG_PASSWORD' });
  const found = await run(text, { passphrase: async () => 'nestegg' });
  expect(found.text).toBe(writeCertificate({ vault: classic, protectedKey: PROTECTED_KEY }));
});

test('a search reports its progress, and cancelling ends its workers', async () => {
  const [workers, controller, steps] = [inThreadWorkers(1), new AbortController(), []];
  const onProgress = (progress) => steps.push(progress) > 1 && controller.abort();
  const text = lines({ key: marked(testKey(7).revealWif('btc'), 3, 4, 5, 6, 7) });
  expect(await refusal(text, {}, { signal: controller.signal, onProgress }, workers)).toMatchObject({
    code: 'CANCELLED',
  });
  expect(steps[1].done).toBeGreaterThan(0);
  expect(steps[1].total).toBeGreaterThan(58 ** 5);
  expect(workers.running).toBe(0);
});

describe('what an address does not prove', () => {
  const { descriptor: ranged, shared } = VAULTS;
  const whole = ranged.recipe.descriptor;
  const mendRanged = (text) => run(`Descriptor ${text}\nAddress ${addressOf(ranged)}`);
  const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

  test.each([
    ['a slip in the change path', whole.replace('<0;1>', '<0;7>')],
    ['a slip in a fingerprint', whole.replace(/\[./, '[7')],
    ['a slip in the checksum', mistyped(whole, whole.length - 3)],
    ['marks in a fingerprint and the checksum', marked(whole, 13, whole.length - 3)],
  ])('the checksum mends %s', { timeout: 60_000 }, async (_, text) => {
    const found = await mendRanged(text);
    expect(found.certificate.vault.recipe.descriptor).toBe(whole);
    expect(codesOf(found)).not.toContain('DESCRIPTOR_UNCONFIRMED');
  });

  test('without the checksum, a guess is named as one', async () => {
    expect(codesOf(await mendRanged(marked(whole, 13).slice(0, -9)))).toContain('DESCRIPTOR_UNCONFIRMED');
  });

  test('a damaged address of another vault is no bad copy', async () => {
    const second = (address) => refusal(`${lines({})}\nAddress ${address}`);
    expect((await second(marked(addressOf(shared), 20))).message).toContain('two different addresses');
    expect((await second(mistyped(ADDRESS, 5, 9, 13, 17, 21, 25, 29))).text).toBe(TEXT);
  });

  test('a whole key in a sentence is kept beside a mended one', async () => {
    const [own, other] = [1, 3].map((n) => testKey(n).revealWif(shared.network));
    const page = lines({ key: marked(own, 9), script: shared.recipe.descriptor, address: addressOf(shared) });
    const { text } = await run(
      `${page}\nAnd here is the one that my brother gave me, ${other}, keep it safe`,
    );
    expect([text.includes(own), text.includes(other)]).toEqual([true, true]);
  });
});

test.each([
  ['with dashes', marked(KEY, 9).replace(/.{4}(?=.)/g, '$&-')],
  ['in fives, under a label of its own', `Key: ${marked(KEY, 9).replace(/.{5}/g, '$& ')}`],
  ['in short lines', marked(KEY, 9).replace(/(.{4})(.{4})(.{4})(.{4})/g, '$1 $2 $3 $4\n')],
])('a key %s never becomes part of a greeting', async (_, key) => {
  const message = 'Love from Kyle and McKay on your 21st, class of 2031';
  const { certificate } = await run(`A gift of bitcoin for Ann\n${message}\n${key}\n${lines({ key: '' })}`);
  expect([certificate.gift.message, certificate.vault.key.revealWif('btc')]).toEqual([message, KEY]);
});
