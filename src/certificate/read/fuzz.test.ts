import { hex } from '@scure/base';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NesteggError } from '../../common/errors';
import openSavings from '../fixtures/open-savings.json';
import frozen from '../fixtures/version-1.json';
import { refusalOf, sampleVault, warningsOf } from '../testing/samples';
import { readCertificate } from '.';
import { MAX_TEXT_LENGTH } from './decode';

const stray = fc.oneof(
  fc.constantFrom(...'0123456789abcdef"{}:, \n\\t'),
  fc.string({ unit: 'binary', maxLength: 2 }),
);
const edits = (maxLength) =>
  fc.array(fc.record({ at: fc.nat(), cut: fc.constantFrom(0, 1, 1, 1, 2, 9, 999), put: stray }), {
    minLength: 1,
    maxLength,
  });

function mutate(text, changes) {
  return changes.reduce((result, { at, cut, put }) => {
    const start = at % (result.length + 1);
    return result.slice(0, start) + put + result.slice(start + cut);
  }, text);
}

/** Undefined for a refusal, which must be one of ours and quote no part of the key. */
function readOrRefuse(input, key = '') {
  try {
    return readCertificate(input);
  } catch (error) {
    expect(error).toBeInstanceOf(NesteggError);
    const said = error.message + JSON.stringify(error.values);
    expect(key.match(/.{10}/g)?.filter((part) => said.includes(part)) ?? []).toEqual([]);
    return undefined;
  }
}

test('no change to our own certificate yields another address', () => {
  fc.assert(
    fc.property(fc.constantFrom(...frozen.certificates), edits(1), ({ text, meaning }, changes) => {
      const found = readOrRefuse(mutate(text, changes), meaning.key ?? meaning.protectedKey);
      if (found) expect(found.vault.addresses[0].address).toBe(meaning.addresses[0]);
    }),
    { numRuns: 2000 },
  );
});

test('no changes to any text yield another address in silence', () => {
  const loose = ['key', 'key-hash'].flatMap((form) => {
    const { key, script, addresses } = sampleVault({ form });
    const text = `${key.revealWif('btc')} ${hex.encode(script.bytes)}`;
    return [text, `${text} ${addresses[0].address}`];
  });
  const texts = [...loose, ...[...openSavings.certificates, ...frozen.certificates].map(({ text }) => text)];
  const samples = texts.map((text) => ({ text, vault: readCertificate(text).vault }));
  fc.assert(
    fc.property(fc.constantFrom(...samples), edits(3), ({ text, vault }, changes) => {
      const found = readOrRefuse(mutate(text, changes), vault.key?.revealWif(vault.network));
      if (found && found.vault.addresses[0].address !== vault.addresses[0].address)
        expect(warningsOf(found)).toContain('ADDRESS_UNCONFIRMED');
    }),
    { numRuns: 2000 },
  );
});

test('noise is refused', () => {
  fc.assert(
    fc.property(
      fc.oneof(fc.uint8Array({ maxLength: 300 }), fc.json(), fc.string({ unit: 'binary' })),
      (input) => {
        expect(readOrRefuse(input)).toBeUndefined();
      },
    ),
    { numRuns: 500 },
  );
});

const [{ text, meaning }] = frozen.certificates;

test('the limit is a million characters, in any encoding', () => {
  const prose = 'Many happy returns, and may the next 365 days be kind to you.\n'.repeat(20_000);
  const longest = prose.slice(0, MAX_TEXT_LENGTH - text.length) + text;
  for (const encode of [String, (s) => Buffer.from(s), (s) => Buffer.from(s, 'utf16le')]) {
    expect(readCertificate(encode(longest)).vault.addresses[0].address).toBe(meaning.addresses[0]);
    expect(refusalOf(encode(`${longest} `))).toMatch(/^TOO_LARGE/);
  }
});

// A pattern that backtracks would take hours on these, far past the test's time limit.
test.each([
  ...[
    ' ',
    '\n',
    '0',
    'a',
    '3',
    '3 ',
    'Kw',
    '"',
    '{',
    '> ',
    '\\',
    '=',
    '=41',
    '&#1',
    '<a ',
    '</html>',
    'b175',
    ',000',
  ],
  ...[
    '"a":"',
    '"a":1,',
    '{"version":',
    '{"version":1,',
    'OP_NOP2 OP_DROP ',
    '<meta name="nestegg-certificate" content="',
  ],
  ...['Content-Transfer-Encoding: base64\n', `58b17576a914${'ab'.repeat(20)}88ac `, `${text}x`],
])('a megabyte of %j ends promptly', (unit) => {
  const body = unit.repeat((MAX_TEXT_LENGTH - 100) / unit.length);
  for (const frame of ['', '{\\rtf1 <br><meta name="nestegg-certificate" content="">'])
    expect(refusalOf(frame + body)).toMatch(/^(BAD_CERTIFICATE|TOO_LARGE|accepted)/);
});
