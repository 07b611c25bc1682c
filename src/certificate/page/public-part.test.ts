import { afterEach, describe, expect, test } from 'vitest';
import { DEFAULT_LOCALE, setLocale } from '../../common/locale';
import { DESIGNS } from './designs';
import { greetingStyles, publicPart, waysInBrief } from './public-part';
import { qrCode } from './qr';
import { lineOf, linesOf } from './testing/reading';
import { GIFT, LOCKTIME } from './testing/samples';

const ADDRESS = '3Df8gHnou5rMERtfioWtzTxZFMmrW427g4';
const FACTS = { network: 'btc', locktime: LOCKTIME, address: ADDRESS, depositUri: 'bitcoin:3' };
const BLANK_GIFT = { recipient: '', giver: '', occasion: '', message: '', design: 'stars' };
const TERMS = { label: 'Guardian plan', ways: ['Both, at any time.', 'Owner, later.'] };
const ANYONE = 'Anyone can add to it, at any time: scan the code with a wallet, or send to the address.';

const card = (facts = {}, gift = undefined, timeZone = 'UTC') =>
  publicPart({ awaitsConfirmation: false, ...FACTS, ...facts }, gift, timeZone).source;

afterEach(() => setLocale(DEFAULT_LOCALE, new Map()));

describe('the greeting', () => {
  test('a saver’s card says what it is, when it unlocks and how to add to it', () => {
    expect(linesOf(card())).toEqual([
      'Nestegg',
      'Savings certificate',
      'Savings in bitcoin, put away for later. Until the lock opens, nobody can move them.',
      'Locked until 1 March 2044, 00:00 UTC',
      'Deposit address',
      ADDRESS,
      `${ANYONE} Send only Bitcoin (BTC).`,
    ]);
    expect(card()).toContain(DESIGNS.saver.draw().source);
    expect(card()).toContain(qrCode('bitcoin:3', 28, 'Deposit code').source);
  });

  test('a plan’s card gives its ways, and never says “locked until”', () => {
    expect(linesOf(card({ terms: TERMS }, undefined, 'Asia/Tokyo')).slice(0, 6)).toEqual([
      'Nestegg',
      'Guardian plan',
      'Savings in bitcoin, under rules that the blockchain keeps.',
      'Who can spend, and when',
      'Both, at any time. Owner, later.',
      'Deposit address',
    ]);
  });

  test('a gift has the giver’s words and design', () => {
    const html = card({ network: 'bch' }, { ...GIFT, message: 'Enjoy!' });
    expect(linesOf(html).slice(0, 6)).toEqual([
      '18th birthday',
      'A gift of Bitcoin Cash for',
      'Amélie Rose',
      'Enjoy!',
      'From',
      'Grandma and Grandpa',
    ]);
    expect(html).toContain(DESIGNS.garden.draw().source);
  });

  test('what the giver left out leaves no label or gap', () => {
    expect(card({}, BLANK_GIFT)).toContain(
      '<div class="greeting"><h1 class="title">A gift of bitcoin</h1></div>',
    );
  });

  test.each([
    ['a\nb c', ['a', 'b c']],
    ['a\n \n\n\nb\n\n\nc', ['a', '', 'b', '', 'c']],
    ['a\n\nb\n\nc\n\nd', ['a', '', 'b', '', 'c', '', 'd']],
    ['a\n\nb\n\nc\n\nd\ne', ['a', 'b', 'c', 'd', 'e']],
    ['a\nb\nc\nd\ne\nf\ng\nh', ['a b c d e f g h']],
  ])('the message %j takes at most seven lines', (message, lines) => {
    const spans = card({}, { ...BLANK_GIFT, message }).matchAll(/<span dir="auto">(.*?)<\/span>/g);
    expect([...spans].map(([, line]) => line)).toEqual(lines);
  });

  test('short words get the largest type, and a long one shrinks only its own', () => {
    const styles = (recipientMm) =>
      `.occasion{font-size:4.6mm}.recipient{font-size:${recipientMm}mm}.message{font-size:5mm}.giver{font-size:5mm}`;
    expect(greetingStyles(GIFT)).toBe(styles(11));
    // 20 letters of 1.1 ems each, across 140 mm.
    expect(greetingStyles({ ...GIFT, recipient: 'W'.repeat(20) })).toBe(styles(6.3));
  });
});

describe('the lock', () => {
  test.each([
    [LOCKTIME, 'btc', 'UTC', '1 March 2044, 00:00 UTC'],
    [LOCKTIME, 'btc', 'Europe/London', '1 March 2044, 00:00 UTC'],
    [5000, 'btc-regtest', 'UTC', 'block 5,000'],
    [undefined, 'btc', 'Asia/Tokyo', 'the day you choose'],
  ])('%s on %s needs no note in %s', (locktime, network, timeZone, lock) => {
    expect(card({ locktime, network }, undefined, timeZone)).toMatch(
      new RegExp(`>Locked until ${lock}</h2>\\s*<p class="label">`),
    );
  });

  test.each([
    [LOCKTIME, 'America/New_York', 'That is 29 February 2044, 19:00 GMT-5 (America/New York).'],
    // Four years of blocks after the halving of April 2024.
    [1_050_000, 'UTC', 'The blockchain should reach that block around April 2028.'],
  ])('%i is put in other words in %s', (locktime, timeZone, note) => {
    expect(linesOf(card({ locktime }, undefined, timeZone))[4]).toBe(note);
  });

  test('ways that overrun two lines are counted, since a part of them would mislead', () => {
    const ways = (length) => ({ ways: ['a'.repeat(100), 'b'.repeat(length - 101)] });
    expect(waysInBrief(ways(170))).toHaveLength(170);
    expect(waysInBrief(ways(171))).toBe('There are 2 ways. Open it in Nestegg to see them.');
  });

  test('a headline of over 48 letters gets smaller type', () => {
    const classOf = (words) => {
      setLocale(DEFAULT_LOCALE, new Map([['Who can spend, and when', words]]));
      return /<h2 class="(.*)">/.exec(card({ terms: TERMS }))[1];
    };
    expect([classOf('a'.repeat(48)), classOf('a'.repeat(49))]).toEqual(['', 'long']);
  });

  test('so does an address of over 46', () => {
    expect(card({ address: 'a'.repeat(46) })).toContain('<p class=""><code');
    expect(card({ address: 'a'.repeat(47) })).toContain('<p class="long"><code');
  });
});

describe('how to add', () => {
  test.each([
    [{ network: 'bch' }, undefined, `${ANYONE} Send only Bitcoin Cash (BCH).`],
    [{ network: 'btc-signet' }, undefined, `${ANYONE} Never send real coins.`],
    [{}, GIFT, `${ANYONE} Send only Bitcoin (BTC). Suggested: 0.005 BTC.`],
    [
      { awaitsConfirmation: true },
      undefined,
      `${ANYONE} Send only Bitcoin (BTC). Pay only once the key’s owner has confirmed this address.`,
    ],
    [
      { network: 'practice' },
      GIFT,
      'This is a rehearsal. Add practice coins in Nestegg, and never send real ones.',
    ],
  ])('%j', (facts, gift, sentence) => {
    expect(linesOf(card(facts, gift)).at(-1)).toBe(sentence);
  });

  test('another program’s output has no code, and says not to pay', () => {
    const html = card({ takesNoDeposits: true });
    expect(linesOf(html).slice(-3)).toEqual([
      'Address',
      ADDRESS,
      'It was made by another program. Do not pay to it.',
    ]);
    expect(html).not.toContain('class="code"');
  });

  test('a preview has a sample in place of the code', () => {
    expect(lineOf(card({ depositUri: undefined }), 'SAMPLE')).toBe('SAMPLE');
  });
});
