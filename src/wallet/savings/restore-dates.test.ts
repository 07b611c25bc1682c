import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_DATES, readDatesOrYears, readDays } from './restore-dates';

const iso = (day) => new Date(day * 86_400_000).toISOString().slice(0, 10);
const datesOf = (...texts) => readDays(texts, 'America/New_York').days.map(iso);

test.each([
  '2031-03-01\r\n2035-12-24\r\n\r\n',
  '\ufeff2035-12-24, 2031-03-01,',
  '2031–03–01\u00a02035–12–24',
  'March 1, 2031, December 24, 2035',
  '1 de marzo de 2031; 24/12/2035\t2031-03-01',
  'February 28, 2031, 19:00\n2035-12-24T00:00Z',
  '1930089600, 2082067200',
])('%j is two days', (text) => {
  expect(datesOf(text)).toEqual(['2031-03-01', '2035-12-24']);
});

test('any list of days is read whole, however it is parted', () => {
  const lists = fc.uniqueArray(fc.integer({ min: 20_000, max: 49_000 }), { minLength: 1 });
  fc.assert(
    fc.property(lists, fc.constantFrom('\n', ', ', ',', ' ', ';'), (days, gap) => {
      expect(datesOf(days.map(iso).join(gap))).toEqual(days.map(iso).sort());
    }),
  );
});

test('a time of day is named, since the words cannot bring such a vault back', () => {
  expect(readDays(['2031-03-01T12:00Z'], 'UTC')).toMatchObject({
    days: [Date.parse('2031-03-01') / 86_400_000],
    warnings: [{ code: 'TIME_OF_DAY_IGNORED' }],
  });
});

test.each([
  [['2031-03-01', '03/04/2031'], /^Date number 2 cannot be read.*3 April 2031/],
  [['2031-02-30'], /30 February 2031/],
  [[' \n'], /at least one date/],
  [['1970-01-01'], /1986 to 2106/],
  [Array(MAX_DATES + 1).fill('2031-03-01'), /up to 1,000 dates/],
])('what cannot be read is refused (%#)', (texts, message) => {
  expect(() => datesOf(...texts)).toThrow(message);
});

test.each([
  [' ', {}],
  ['2031', { fromYear: 2031, toYear: 2031 }],
  ['2030 – 2035', { fromYear: 2030, toYear: 2035 }],
  ['2035 or 2033', { fromYear: 2033, toYear: 2035 }],
  ['2031-03-01', { dates: ['2031-03-01'] }],
])('the answer %j means %j', (answer, meaning) => {
  expect(readDatesOrYears(answer)).toEqual(meaning);
});
