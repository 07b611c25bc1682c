import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testPlan } from '../bitcoin/testing/vaults';
import { refusal } from '../common/testing/refusal';
import { writeCalendar, writeRenewalCalendar } from './calendar';
import { GIFT, sampleVault } from './page/testing/samples';

const NOW = Date.parse('2026-05-04T03:02:01.500Z');
const vault = sampleVault();
const linesOf = (calendar) => calendar.replaceAll('\r\n ', '').split('\r\n');

const fieldOf = (calendar, name) =>
  linesOf(calendar)
    .find((line) => line.startsWith(`${name}:`))
    .slice(name.length + 1);

test('the event is at the lock, with an alarm, and gives away neither key nor address', () => {
  const sha256 = (bytes) => createHash('sha256').update(bytes).digest();
  const id = sha256(sha256(vault.addresses[0].outputScript)).toString('hex', 0, 16);
  expect(linesOf(writeCalendar({ vault, gift: GIFT }, NOW))).toEqual([
    'BEGIN:VCALENDAR',
    'VERSION:2.0',
    'PRODID:-//Nestegg//Unlock day//EN',
    'BEGIN:VEVENT',
    `UID:nestegg-unlock-${id}`,
    'DTSTAMP:20260504T030201Z',
    'DTSTART:20440301T000000Z',
    'DTEND:20440301T010000Z',
    'SUMMARY:The Nestegg gift for Amélie Rose unlocks',
    String.raw`DESCRIPTION:It is locked until 1 March 2044\, 00:00 UTC. The Bitcoin blockchain can take a few hours more.\nFind the certificate\, open it in Nestegg and choose Redeem.`,
    'CLASS:PRIVATE',
    'TRANSP:TRANSPARENT',
    'BEGIN:VALARM',
    'ACTION:DISPLAY',
    'DESCRIPTION:The Nestegg gift for Amélie Rose unlocks',
    'TRIGGER:PT12H',
    'END:VALARM',
    'END:VEVENT',
    'END:VCALENDAR',
    '',
  ]);
});

test.each([
  ['', 'The Nestegg gift unlocks'],
  ['A\rB\u2028C\tD', String.raw`The Nestegg gift for A\nB\nC D unlocks`],
])('a gift for %j has its summary', (recipient, summary) => {
  expect(fieldOf(writeCalendar({ vault, gift: { ...GIFT, recipient } }, NOW), 'SUMMARY')).toBe(summary);
});

test('a line is folded only once it has 75 bytes', () => {
  const calendar = writeCalendar({ vault, gift: { ...GIFT, recipient: 'x'.repeat(120) } }, NOW);
  expect(calendar).toContain(
    `\r\nSUMMARY:The Nestegg gift for ${'x'.repeat(46)}\r\n ${'x'.repeat(74)}\r\n  unlocks\r\n`,
  );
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
    { numRuns: 30 },
  );
});

test('a height is an estimate, test coins say so, and regtest heights have no day', () => {
  expect(linesOf(writeCalendar({ vault: sampleVault('btc-signet', 900_000) }, NOW))).toContain(
    'SUMMARY:[Not real money] Your Nestegg vault should unlock about now',
  );
  expect(refusal(() => writeCalendar({ vault: sampleVault('btc-regtest', 5000) }, NOW))).toMatchObject({
    code: 'UNSUPPORTED',
    message: 'Blocks on this network come at no steady pace, so the unlock day is unknown.',
  });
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

test('with both keys the day is the earlier one, and the event lists the ways', () => {
  const plan = testPlan({ kind: 'take-back', locktime: Date.UTC(2030, 0) / 1000, takeBackLocktime: 2e9 });
  const calendar = writeCalendar({ vault: plan }, NOW);
  expect(fieldOf(calendar, 'DTSTART')).toBe('20300101T000000Z');
  expect(fieldOf(calendar, 'DESCRIPTION')).toContain(
    String.raw`Who can spend: Recipient\, after 1 January 2030\, 00:00 UTC. Giver\, after 18 May 2033\, 03:33:20 UTC. The`,
  );
});

test.each([[1], [2]])('party %i of a guardian plan is reminded of its one date', (party) => {
  const plan = testPlan({ kind: 'guardian', locktime: Date.UTC(2030, 0) / 1000 }, { held: [party] });
  expect(fieldOf(writeCalendar({ vault: plan }, NOW), 'DTSTART')).toBe('20300101T000000Z');
});

test('a delay has no fixed day, but its renewal has a reminder', () => {
  const certificate = { vault: testPlan({ kind: 'inheritance', delay: { unit: 'blocks', value: 1000 } }) };
  expect(refusal(() => writeCalendar(certificate, NOW))).toMatchObject({
    code: 'UNSUPPORTED',
    message: 'This vault has no fixed unlock day to put in a calendar.',
  });
  const times = { remindAt: Date.UTC(2030, 0) / 1000, opensAt: Date.UTC(2030, 1) / 1000 };
  const calendar = writeRenewalCalendar(certificate, times, NOW);
  expect(['UID', 'DTSTART', 'SUMMARY', 'DESCRIPTION'].map((name) => fieldOf(calendar, name))).toEqual([
    expect.stringMatching(/^nestegg-renew-[\da-f]{32}$/),
    '20300101T000000Z',
    '[Not real money] Renew your Nestegg inheritance plan',
    String.raw`From about 1 February 2030\, the heir can spend too.\nTo restart the clock\, open your certificate in Nestegg and renew.`,
  ]);
});

test('a height that comes after the year 9999 is refused, as no calendar holds it', () => {
  const atHeight = (height) => writeCalendar({ vault: sampleVault('btc', height) }, NOW);
  expect(fieldOf(atHeight(400_000_000), 'DTSTART')).toMatch(/^96\d{6}T\d{6}Z$/);
  expect(refusal(() => atHeight(499_999_999))).toMatchObject({
    code: 'UNSUPPORTED',
    message: 'This vault unlocks after the year 9999, where calendars end.',
  });
});
