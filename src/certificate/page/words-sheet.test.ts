import { expect, test } from 'vitest';
import { linesOf, stylesOf } from './testing/reading';
import { renderWordsSheet } from './words-sheet';

const render = (wordCount, hasPassphrase = false) => renderWordsSheet({ wordCount, hasPassphrase }, 'A4');
const wordsOf = (html) => linesOf(html.replaceAll('</th>', '</p>')).filter((line) => line !== '&nbsp;');

test('the sheet says how to keep the words, and how to use them with or without Nestegg', () => {
  const html = render(12);
  expect(html).toContain('<title>Nestegg recovery words</title>');
  expect(html.match(/<td><\/td>/g)).toHaveLength(24);
  expect(wordsOf(html)).toEqual([
    'Nestegg recovery words',
    'Whoever has these words can take the savings once they unlock. Write them with a pen, in order. Take no photo, and keep this sheet where you keep a passport.',
    'Written on',
    'Your vaults',
    "Add each vault's unlock date, in UTC. The dates are optional, and make a restore much quicker.",
    'Unlock date',
    'Coin, or a note',
    'Unlock date',
    'Coin, or a note',
    'To get the savings back',
    'Open Nestegg, choose Wallet, then “Restore from the words”. It finds every vault that was locked until a date. Gifts, imported certificates and vaults locked until a time of day or a block need their certificate or a backup file.',
    "For experts: BIP 39 words. A vault's key is at m/65'/coin'/kind'/day', where coin is 0 for BTC and 145 for BCH, kind is 0 for classic, 1 for SegWit and 2 for Taproot, and day is the lock time divided by 86400. BIP 46 vaults use that BIP's path.",
  ]);
});

test('a passphrase is mentioned, since the words find nothing without it', () => {
  expect(wordsOf(render(12, true))).toContain(
    'This wallet also has a passphrase. The words find nothing without it. Keep it in another place.',
  );
});

test.each([
  [12, 6, 8],
  [15, 8, 3],
  [24, 12, 3],
])('%i words get a blank line each, down two columns of %i', (count, rows, gapMm) => {
  const html = render(count);
  expect(html.match(/<li>&nbsp;<\/li>/g)).toHaveLength(count);
  for (const rule of ['grid-auto-flow:column', `repeat(${rows},auto)`, `li{padding-top:${gapMm}mm}`])
    expect(stylesOf(html)).toContain(rule);
});
