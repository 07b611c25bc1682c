import { expect, test } from 'vitest';
import { birthdayAt, checkNewPassphrase, cleanGift } from './gift';

const blank = { recipient: '', giver: '', occasion: '', message: '', design: 'stars' };

test.each([
  ['2026-07-15', 18, '2044-07-15'],
  ['2026-12-31', 21, '2047-12-31'],
  ['2024-02-29', 18, '2042-03-01'],
  ['2024-02-29', 20, '2044-02-29'],
  ['2026-02-28', 18, '2044-02-28'],
  ['2025-02-29', 18, undefined],
  ['', 18, undefined],
])('born on "%s", someone is %i on %s', (born, age, day) => {
  expect(birthdayAt(born, age)).toBe(day);
});

test('pasted text is tidied, and joiners and direction marks stay', () => {
  const pasted = {
    recipient: '\uFEFF Ame\u0301lie\nRose\0 ',
    giver: '👩‍👧\u200f\ud83c',
    message: 'a\r\nb\tc\u2028d\n',
  };
  expect(cleanGift({ ...blank, ...pasted })).toEqual({
    ...blank,
    recipient: 'Amélie Rose',
    giver: '👩‍👧\u200f',
    message: 'a\nb c\nd',
  });
});

test('a text past its limit is refused by name, never cut', () => {
  expect(cleanGift({ ...blank, message: 'x'.repeat(280) }).message).toHaveLength(280);
  expect(() => cleanGift({ ...blank, message: 'x'.repeat(281) })).toThrow(/message.*280/);
});

test.each([
  ['', 'at least 8'],
  ['🎂🎂🎂🎂', 'at least 8'],
  ['four plain words ', 'space'],
])('"%s" is no passphrase', (passphrase, reason) => {
  expect(() => checkNewPassphrase(passphrase)).toThrow(reason);
});
