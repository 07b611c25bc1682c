import { expect, test } from 'vitest';
import { birthdayName, giftsForBirthdays, giftsForPeople } from './gift-series';

const CARD = { recipient: 'Sam', giver: 'Nan', occasion: 'Christmas', message: 'Hello', design: 'stars' };

test('someone born on 29 February has that day in a leap year, and 1 March in any other', () => {
  expect(giftsForBirthdays(CARD, '2020-02-29', 11, 13).map(({ occasion, day }) => [occasion, day])).toEqual([
    ['11th birthday', '2031-03-01'],
    ['12th birthday', '2032-02-29'],
    ['13th birthday', '2033-03-01'],
  ]);
  expect(giftsForBirthdays(CARD, '2020-02-29', 80, 80)[0].day).toBe('2100-03-01');
});

test('birthdays are named as in English', () => {
  expect([1, 2, 3, 4, 21, 22, 23, 101, 111].map((age) => birthdayName(age).split(' ')[0]).join(' ')).toBe(
    '1st 2nd 3rd 4th 21st 22nd 23rd 101st 111th',
  );
});

test('each person gets the card, and their own birthday if there is an age', () => {
  const people = [
    { name: ' Ada ', born: '2019-03-04' },
    { name: 'Ben', born: '2022-12-31' },
  ];
  expect(giftsForPeople(CARD, people)).toEqual(['Ada', 'Ben'].map((recipient) => ({ ...CARD, recipient })));
  expect(giftsForPeople(CARD, people, 18).map(({ day }) => day)).toEqual(['2037-03-04', '2040-12-31']);
});

test.each([
  ['at most 25', () => giftsForBirthdays(CARD, '2020-01-01', 1, 26)],
  ['at most 25', () => giftsForPeople(CARD, Array(26).fill({ name: 'A', born: '' }))],
  ['the lower one first', () => giftsForBirthdays(CARD, '2020-01-01', 9, 8)],
  ['whole numbers', () => giftsForBirthdays(CARD, '2020-01-01', 1.5, 8)],
  ['whole numbers', () => giftsForBirthdays(CARD, '2020-01-01', NaN, 8)],
  ['date of birth', () => giftsForBirthdays(CARD, '0202-01-01', 1, 8)],
  ['date of birth of Ada', () => giftsForPeople(CARD, [{ name: 'Ada', born: '2021-02-29' }], 18)],
  ['a name', () => giftsForPeople(CARD, [{ name: ' ', born: '' }])],
])('a form is refused with "%s": %#', (words, plan) => expect(plan).toThrow(words));
