import * as bip39 from 'bip39';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { refusal } from '../../common/testing/refusal';
import { completeWord, generateWords, readWords, seedFromWords, wordsFromEntropy } from './words';

const WORDS = 'legal winner thank year wave sausage worth useful legal winner thank yellow'.split(' ');
const entropies = fc
  .constantFrom(16, 20, 24, 28, 32)
  .chain((length) => fc.uint8Array({ minLength: length, maxLength: length }));

const refusalOf = (text) => refusal(() => readWords(text));
const slip = (typed) => refusalOf(WORDS.join(' ').replace('legal', typed)).values;

test.each(
  Object.entries({
    'capitals and commas': WORDS.join(', ').toUpperCase(),
    'a numbered list from Windows': `\ufeff${WORDS.map((word, at) => `${at + 1}) ${word}`).join('\r\n')}\r\n`,
    'numbers with no space': WORDS.map((word, at) => `${at + 1}.${word}`).join(''),
    'two columns': WORDS.slice(0, 6)
      .map((word, at) => `${at + 1}. ${word}\t${at + 7}. ${WORDS[at + 6]}`)
      .join('\n'),
    'a heading': `My recovery words:\n${WORDS.join('\u00a0')}.`,
    'a heading with a number': `Recovery phrase (12 words):\n${WORDS.join(' ')}`,
    "the command's JSON": JSON.stringify({ words: WORDS.join(' ') }),
    'a heading of one word': `Seed : ${WORDS.join(' ')}`,
    'a heading with wide spacing': `Phrase   : ${WORDS.join(' ')}`,
    accents: WORDS.join(' ').replace('legal', 'légal'),
    'numbers that repeat': WORDS.map((word, at) => `${(at % 6) + 1} ${word}`).join(' '),
    'numbers from the last': WORDS.map((word, at) => `${at + 1} - ${word}`)
      .reverse()
      .join(' '),
    'the longest text': WORDS.join(' ').padEnd(4000),
    'invisible characters': WORDS.join(' \u200b').replace('sausage', 'sau\u00adsage'),
  }),
)('reads %s', (_, text) => expect(readWords(text)).toEqual(WORDS));

test.each([
  ['sausge', 'sausage'],
  ['suasage', 'sausage'],
  ['sausages', 'sausage'],
])('names the slip %s, and no other word of the set', (typed, meant) => {
  const { code, message, values } = refusalOf(WORDS.join(' ').replace('sausage', typed));
  expect({ code, position: values.position, first: values.suggestions[0] }).toEqual({
    code: 'BAD_INPUT',
    position: 6,
    first: meant,
  });
  expect(message).not.toMatch(/legal|winner|thank|wave|worth|yellow/);
});

test('repeats nothing that is not a near miss', () => {
  expect(refusalOf(WORDS.join(' ').replace('legal', 'xqzvkjhgpassword')).message).toBe(
    'Word 1 is not one of the English recovery words.',
  );
  expect(refusalOf(WORDS.slice(1).join(' ')).message).toContain('This has 11');
  expect(refusalOf(WORDS.join(' ').padEnd(4001)).code).toBe('TOO_LARGE');
});

test.each([
  ['act', 'act'],
  [' ACTI ', 'action'],
  ['actio', 'action'],
  ['aba', undefined],
  ['actions', undefined],
  ['', undefined],
])('%j stands for %s', (typed, word) => expect(completeWord(typed)).toBe(word));

test.each([
  ['a wrong letter', 'xausage', ['sausage']],
  ['a missing letter', 'sauage', ['sausage']],
  ['an extra letter', 'sxausage', ['sausage']],
  ['two slips', 'xausagx', ['sausage']],
  ['two swaps', 'asusaeg', ['sausage']],
  ['the right first four letters', 'sausxxxxxx', ['sausage']],
  ['three slips', 'xaxsagx', []],
  ['two wrong letters, of which one is a neighbour', 'axusagx', []],
  ['the same with the other neighbour', 'xsusagx', []],
  ['several words as near', 'caz', ['can', 'car', 'cat']],
])('suggests for %s', (_, typed, suggestions) => {
  expect(slip(typed)).toEqual({
    position: 1,
    typed: suggestions.length > 0 ? typed : undefined,
    suggestions,
  });
});

test('suggests at most four words, those that start alike first', () => {
  // "name" is as near, but comes fifth.
  expect(slip('wame').suggestions).toEqual(['wage', 'wave', 'fame', 'game']);
});

test('a long word is not repeated, though it starts like a recovery word', () => {
  expect(slip('sausxxxxxxx')).toMatchObject({ typed: undefined, suggestions: ['sausage'] });
});

test.each([undefined, ' Se\u00f1or \ufb01 \u30ac \u{1F4A9}'])(
  'with the passphrase %j, the seed is that of the bip39 package',
  (passphrase) => {
    expect(Buffer.from(seedFromWords(WORDS, passphrase))).toEqual(
      bip39.mnemonicToSeedSync(WORDS.join(' '), passphrase),
    );
  },
);

test('words are those of the bip39 package', () => {
  fc.assert(
    fc.property(entropies, (entropy) => {
      const words = wordsFromEntropy(entropy);
      expect(words.join(' ')).toBe(bip39.entropyToMnemonic(Buffer.from(entropy)));
      expect(readWords(words.map((word) => word.slice(0, 4)).join(' '))).toEqual(words);
    }),
    { numRuns: 15 },
  );
  expect(bip39.validateMnemonic(generateWords().join(' '))).toBe(true);
});

test.each([16, 20, 24, 28, 32])('the checksum is checked on the words for %d bytes', (length) => {
  const words = bip39.entropyToMnemonic(Buffer.alloc(length, 7)).split(' ');
  // A neighbour in the list differs only in the last bit, which belongs to the checksum.
  const neighbour = bip39.wordlists.english[bip39.wordlists.english.indexOf(words.at(-1)) ^ 1];
  expect(readWords(words.join(' '))).toEqual(words);
  expect(refusalOf([...words.slice(0, -1), neighbour].join(' ')).message).toContain('do not belong together');
});

test('exactly the last words that bip39 takes are taken', () => {
  for (const last of bip39.wordlists.english.slice(0, 200)) {
    const text = [...WORDS.slice(0, 11), last].join(' ');
    if (bip39.validateMnemonic(text)) expect(readWords(text).at(-1)).toBe(last);
    else expect(refusalOf(text).message).toContain('do not belong together');
  }
});
