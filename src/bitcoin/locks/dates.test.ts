import { expect, test } from 'vitest';
import { refusal } from '../../common/testing/refusal';
import { parseMoment } from './dates';

const at = (iso) => Date.parse(iso) / 1000;
const until = (text) => parseMoment(text, 'Europe/Berlin');
const badDate = (cause) => ({ code: 'BAD_DATE', message: expect.stringContaining(cause) });

test.each([
  ['2031-12-31', '2031-12-31T00:00Z'],
  ['2031/3/4', '2031-03-04T00:00Z'],
  ['31.12.2031', '2031-12-31T00:00Z'],
  ['12/31/2031', '2031-12-31T00:00Z'],
  ['04/04/2031', '2031-04-04T00:00Z'],
  ['1 March 2031', '2031-03-01T00:00Z'],
  ['1st of march, 2031', '2031-03-01T00:00Z'],
  ['Sept. 3rd, 2031', '2031-09-03T00:00Z'],
  ['1 August 2031', '2031-08-01T00:00Z'],
  ['\uFEFF ２０３１–03–01\u00a0', '2031-03-01T00:00Z'],
  ['2032-02-29', '2032-02-29T00:00Z'],
  ['2031-07-01 18:30', '2031-07-01T16:30Z'],
  ['2031-01-01T18:30:15', '2031-01-01T17:30:15Z'],
  ['1 July 2031 at 12:30 am', '2031-06-30T22:30Z'],
  ['1 July 2031, 6:30pm UTC', '2031-07-01T18:30Z'],
  ['2031-07-01T18:30:00.000Z', '2031-07-01T18:30Z'],
  ['2031-07-01T18:30-0530', '2031-07-02T00:00Z'],
  ['2031-10-26 02:30+01:00', '2031-10-26T01:30Z'],
  ['1900000000', '2030-03-17T17:46:40Z'],
  ['500000000', '1985-11-05T00:53:20Z'],
  ['2031203112', '2034-05-14T07:05:12Z'],
  ['1920310101', '2030-11-07T19:28:21Z'],
  ['13/12/2031', '2031-12-13T00:00Z'],
  ['12/13/2031', '2031-12-13T00:00Z'],
  ['2031 March 4', '2031-03-04T00:00Z'],
  ['22nd Dec 2031.', '2031-12-22T00:00Z'],
  ['4 de marzo del 2031', '2031-03-04T00:00Z'],
  ['20\u200b31\u221203\u201104', '2031-03-04T00:00Z'],
  ['4 March\t 2031 \n at  9:05', '2031-03-04T08:05Z'],
  [`4${' '.repeat(90)}March 2031`, '2031-03-04T00:00Z'],
  ['2031-01-01 23:59:59 GMT', '2031-01-01T23:59:59Z'],
  ['2031-01-01 0:00z', '2031-01-01T00:00Z'],
  ['2031-01-01 1:00 am UTC', '2031-01-01T01:00Z'],
  ['2031-01-01 12:00 pm UTC', '2031-01-01T12:00Z'],
  ['2031-01-01 14:00 UTC+14', '2031-01-01T00:00Z'],
  ['2031-01-01 10:00 GMT-00:59', '2031-01-01T10:59Z'],
])('reads %j', (text, iso) => expect(until(text)).toBe(at(iso)));

test.each([
  ['03/04/2031', '3 April 2031 or 4 March 2031'],
  ['03.04.2031', '3 April 2031 or 4 March 2031'],
  ['2031-02-30', 'no 30 February 2031'],
  ['2100-02-29', 'no 29 February 2100'],
  ['2031-13-01', 'no month 13'],
  ['31/12/31', 'four digits'],
  ['20311-03-01', 'four digits'],
  ['2031-03-30 02:30', 'skips'],
  ['2031-10-26 02:30', '+02:00 for the first or +01:00 for the second'],
  ['2031-01-01 24:00', 'no such time'],
  ['2031-01-01 10:60', 'no such time'],
  ['2031-01-01 13:00 pm', 'no such time'],
  ['2031-01-01 10:00+15:00', 'no such time'],
  ['1900000000000', 'milliseconds'],
  ['950000', 'block height'],
  ['20311231', '2031-12-31'],
  ['2031', '2031-01-01'],
  ['21050109', '2105-01-09'],
  ['20311301', '20311301 looks like a block height'],
  ['499999999', '499999999 looks like a block height'],
  ['1900000000999', 'it is 1900000000.'],
  ['12/11/2031', '12 November 2031 or 11 December 2031'],
  ['01/12/2031', '1 December 2031 or 12 January 2031'],
  ['00/04/2031', 'no 0 April 2031'],
  ['04/00/2031', 'no month 0.'],
  ['2031-12-32', 'no 32 December 2031'],
  ['2031-03-30 02:00', 'in Europe/Berlin skips'],
  ['2031-10-26 02:00', 'in Europe/Berlin makes'],
  ['2031-01-01 10:00:60', 'no such time'],
  ['2031-01-01 0:30 am', 'no such time'],
  ['2031-01-01 10:00+01:60', 'no such time'],
  ...[
    '',
    'soon',
    'March 2031',
    '1 Ma 2031',
    '-1900000000',
    '1.9e9',
    '1 2 March 2031',
    '1 March 2031 5',
    '1 Smarch 2031',
    'March April 2031',
    '1 March 20311',
    '1 March 203',
    '1 March x2031',
    '101 March 2031',
    '1x March 2031',
    '2031-01-01 10:00 Berlin',
    '2031-01-01 10:00:00.5',
    '1'.repeat(81),
  ].map((text) => [text, 'not a date']),
])('refuses %j', (text, cause) => expect(refusal(() => until(text))).toMatchObject(badDate(cause)));

test.each(['en', 'es'])(
  'every month is read by its name in %s, whole or cut to three letters',
  (language) => {
    const format = new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' });
    for (let month = 0; month < 12; month++) {
      const time = Date.UTC(2031, month, 5);
      const name = format.format(time);
      expect([until(`5 ${name} 2031`), until(`${name.slice(0, 3)} 5 2031`)]).toEqual([
        time / 1000,
        time / 1000,
      ]);
    }
  },
);

// Already 29 February in Berlin.
const NOW = Date.parse('2028-02-28T23:30Z');

test.each([
  ['in 5 years', '2033-02-28T00:00Z'],
  ['In a year', '2029-02-28T00:00Z'],
  ['in ten days', '2028-03-10T00:00Z'],
  ['18 months from now', '2029-08-29T00:00Z'],
  ['dentro de dos semanas', '2028-03-14T00:00Z'],
  ['en un año', '2029-02-28T00:00Z'],
  ['in 4 years at 6pm', '2032-02-29T17:00Z'],
  ['Wednesday, December 31, 2031', '2031-12-31T00:00Z'],
  ['Wed. 31 Dec 2031 18:00 GMT', '2031-12-31T18:00Z'],
  ['miércoles, 31 de diciembre de 2031', '2031-12-31T00:00Z'],
  ['martes 4 de marzo de 2031', '2031-03-04T00:00Z'],
  ['Mar 5, 2031', '2031-03-05T00:00Z'],
  ['2031-12-31 6pm', '2031-12-31T17:00Z'],
  ['2031-12-31 at 12 a.m. UTC', '2031-12-31T00:00Z'],
])('%s is read as people say it', (text, iso) => {
  expect(parseMoment(text, 'Europe/Berlin', NOW)).toBe(at(iso));
});

test.each([
  ['Thursday, December 31, 2031', 'day of the week'],
  ['2031-12-31 6', 'not a date'],
  ['2031-12-31 13pm', 'no such time'],
  ['in 0 years', 'not a date'],
  ['in 1.5 years', 'not a date'],
  ['in some years', 'not a date'],
  ['in 5 blocks', 'not a date'],
])('%s is refused', (text, cause) => {
  expect(refusal(() => parseMoment(text, 'UTC', NOW))).toMatchObject(badDate(cause));
});

test('a span needs a today', () => {
  expect(refusal(() => until('in 5 years'))).toMatchObject(badDate('not a date'));
});
