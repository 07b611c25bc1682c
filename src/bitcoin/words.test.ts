import * as bip39 from 'bip39';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generateWords, readWords, seedFromWords, wordsFromEntropy } from './words';

const WORDS = 'legal winner thank year wave sausage worth useful legal winner thank yellow'.split(' ');
const entropies = fc
  .constantFrom(16, 20, 24, 28, 32)
  .chain((length) => fc.uint8Array({ minLength: length, maxLength: length }));

function refusalOf(text) {
  try {
    readWords(text);
  } catch (error) {
    return error;
  }
  throw new Error('The words were accepted.');
}

test('words and seeds are those of the bip39 package', () => {
  fc.assert(
    fc.property(entropies, fc.string({ unit: 'grapheme' }), (entropy, passphrase) => {
      const words = wordsFromEntropy(entropy);
      expect(words.join(' ')).toBe(bip39.entropyToMnemonic(Buffer.from(entropy)));
      expect(readWords(words.map((word) => word.slice(0, 4)).join(' '))).toEqual(words);
      expect(Buffer.from(seedFromWords(words, passphrase))).toEqual(
        bip39.mnemonicToSeedSync(words.join(' '), passphrase),
      );
    }),
    { numRuns: 15 },
  );
  expect(bip39.validateMnemonic(generateWords().join(' '))).toBe(true);
});

test('exactly the last words that bip39 takes are taken', () => {
  for (const last of bip39.wordlists.english.slice(0, 200)) {
    const text = [...WORDS.slice(0, 11), last].join(' ');
    if (bip39.validateMnemonic(text)) expect(readWords(text).at(-1)).toBe(last);
    else expect(refusalOf(text).message).toContain('do not belong together');
  }
});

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
  expect(refusalOf('a '.repeat(5000)).code).toBe('TOO_LARGE');
});
