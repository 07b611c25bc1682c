import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testPlan } from '../bitcoin/testing/vaults';
import { writeCalendar, writeRenewalCalendar } from './calendar';
import { GIFT, sampleVault } from './page/testing/samples';

const NOW = Date.parse('2026-05-04T03:02:01.500Z');
const vault = sampleVault();
const linesOf = (calendar) => calendar.replaceAll('\r\n ', '').split('\r\n');

test('the event is at the lock, and gives away neither key nor address', () => {
  const lines = linesOf(writeCalendar({ vault, gift: GIFT }, NOW));
  expect(lines).toEqual(
    expect.arrayContaining([
      'DTSTAMP:20260504T030201Z',
      'DTSTART:20440301T000000Z',
      'SUMMARY:The Nestegg gift for Amélie Rose unlocks',
    ]),
  );
  expect([lines[0], ...lines.slice(-2)]).toEqual(['BEGIN:VCALENDAR', 'END:VCALENDAR', '']);
  expect(lines.join()).not.toContain(vault.key.revealWif('btc'));
  expect(lines.join()).not.toContain(vault.addresses[0].address);
});

test('a name is escaped', () => {
  const gift = { ...GIFT, recipient: 'A, B; C\\n\r\nEND:VEVENT' };
  expect(linesOf(writeCalendar({ vault, gift }, NOW))).toContain(
    String.raw`SUMMARY:The Nestegg gift for A\, B\; C\\n\nEND:VEVENT unlocks`,
  );
});

test('no name adds a line, and folded lines are whole characters within 75 bytes', () => {
  const count = linesOf(writeCalendar({ vault }, NOW)).length;
  fc.assert(
    fc.property(fc.string({ unit: 'binary', maxLength: 60, size: 'max' }), (recipient) => {
      const calendar = writeCalendar({ vault, gift: { ...GIFT, recipient } }, NOW);
      expect(linesOf(calendar)).toHaveLength(count);
      expect(
        calendar.split('\r\n').filter((line) => Buffer.byteLength(line) > 75 || /[\p{Cs}\p{Cc}]/u.test(line)),
      ).toEqual([]);
    }),
  );
});

test('a height is an estimate, test coins say so, and regtest heights have no day', () => {
  expect(linesOf(writeCalendar({ vault: sampleVault('btc-signet', 900_000) }, NOW))).toContain(
    'SUMMARY:[Not real money] Your Nestegg vault should unlock about now',
  );
  expect(() => writeCalendar({ vault: sampleVault('btc-regtest', 5000) }, NOW)).toThrow('no steady pace');
});

test("each party's day is that of their own way", () => {
  const terms = {
    kind: 'take-back',
    locktime: Date.UTC(2030, 0) / 1000,
    takeBackLocktime: Date.UTC(2032, 0) / 1000,
  };
  const calendarOf = (party) => writeCalendar({ vault: testPlan(terms, { held: [party] }) }, NOW);
  expect(calendarOf(1)).toContain('DTSTART:20300101');
  expect(calendarOf(2)).toContain('DTSTART:20320101');
});

test('a delay has no fixed day, but its renewal has a reminder', () => {
  const certificate = { vault: testPlan({ kind: 'inheritance', delay: { unit: 'blocks', value: 1000 } }) };
  expect(() => writeCalendar(certificate, NOW)).toThrow('no fixed unlock day');
  const times = { remindAt: Date.UTC(2030, 0) / 1000, opensAt: Date.UTC(2030, 1) / 1000 };
  expect(linesOf(writeRenewalCalendar(certificate, times, NOW)).join()).toMatch(
    /DTSTART:20300101.*1 February 2030/,
  );
});
