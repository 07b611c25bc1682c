import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writeCalendar } from '../../certificate/calendar';
import { packGift } from '../../certificate/packed-gift';
import { renderCertificatePage } from '../../certificate/page';
import { readCertificate } from '../../certificate/read';
import { formatGiftDay, provenDay } from '../../common/gift-day';
import { mend } from '../rescue/mend';
import { rescue } from '../rescue/rescue';
import { inThreadWorkers } from '../testing/in-thread-workers';
import { createGift } from './gift';
import { giftLockOf } from './gift-lock';

const NOW = Date.parse('2026-06-15T12:00Z');
const clockIn = (zone) => ({ now: () => NOW, timeZone: () => zone });
const at = (text) => Date.parse(text) / 1000;
const GIFT = { recipient: 'Sam', giver: 'Nan', occasion: '', message: 'Hello', design: 'classic' };

async function giftFrom(zone, until, kind = 'classic') {
  const { locktime, day } = giftLockOf({ until }, kind, clockIn(zone));
  const request = { network: 'btc', kind, lock: { until: `${locktime}` }, gift: { ...GIFT, day } };
  return createGift(request, clockIn(zone));
}

const pageOf = (text, timeZone) =>
  renderCertificatePage(readCertificate(text), { part: 'full', paper: 'A4', timeZone });

describe('the lock', () => {
  test.each([
    ['America/Los_Angeles', '2031-03-01', '2031-03-01T08:00Z'],
    ['Europe/Madrid', '2031-03-01', '2031-02-28T23:00Z'],
    ['Asia/Kathmandu', '2031-01-01', '2030-12-31T18:15Z'],
    ['Pacific/Kiritimati', '2032-02-29', '2032-02-28T10:00Z'],
    ['Etc/GMT+12', '2031-03-01', '2031-03-01T12:00Z'],
    // Midnight is skipped, so the day starts at 01:00.
    ['America/Santiago', '2030-09-08', '2030-09-08T04:00Z'],
    ['Asia/Beirut', '2031-03-30', '2031-03-29T22:00Z'],
    // Midnight comes twice, and the first counts.
    ['America/Havana', '2030-11-03', '2030-11-03T04:00Z'],
  ])('in %s, %s starts at %s', (zone, day, start) => {
    expect(giftLockOf({ until: day }, 'classic', clockIn(zone))).toEqual({ locktime: at(start), day });
  });

  test('is the first second of its day, in any zone', () => {
    const days = fc.date({ min: new Date('2027-01-01'), max: new Date('2105-12-31'), noInvalidDate: true });
    fc.assert(
      fc.property(fc.constantFrom(...Intl.supportedValuesOf('timeZone')), days, (timeZone, date) => {
        const until = date.toISOString().slice(0, 10);
        const { locktime, day } = giftLockOf({ until }, 'classic', clockIn(timeZone));
        const dayAt = (seconds) => new Date(seconds * 1000).toLocaleDateString('sv', { timeZone });
        expect([day, dayAt(locktime), dayAt(locktime - 1) < until]).toEqual([until, until, true]);
      }),
    );
  });

  test.each([
    [{ until: '1 March 2031 18:30' }, at('2031-03-01T17:30Z')],
    [{ until: '2031-03-01T00:00Z' }, at('2031-03-01')],
    [{ until: '1930089600' }, 1_930_089_600],
    [{ height: '1200000' }, 1_200_000],
  ])('%o is taken as typed, and has no day', (lock, locktime) => {
    expect(giftLockOf(lock, 'classic', clockIn('Europe/Madrid'))).toEqual({ locktime });
  });

  test('keeps to the limits of each kind', async () => {
    const { certificate } = await giftFrom('Asia/Tokyo', '2031-03-01', 'bip46');
    expect([certificate.vault.script.locktime, certificate.gift.day]).toEqual([
      at('2031-03-01'),
      '2031-03-01',
    ]);
    await expect(giftFrom('Asia/Tokyo', '2038-01-19', 'segwit')).resolves.toBeDefined();
    await expect(giftFrom('America/New_York', '2038-01-19', 'segwit')).rejects.toThrow('19 January 2038');
    expect(() => giftLockOf({ until: '2106-01-01' }, 'classic', clockIn('America/New_York'))).toThrow('2106');
  });
});

describe('the day', () => {
  test('is on the card wherever it is printed, and the exact time in the secret part', async () => {
    const { text } = await giftFrom('Asia/Kolkata', '1 March 2031');
    const page = pageOf(text, 'America/Los_Angeles');
    const [card, secret] = page.slice(page.indexOf('<body>')).split('class="cut"');
    expect(card).toContain('Locked until 1 March 2031</h2>');
    expect(card).not.toMatch(/UTC|February/);
    expect(secret).toContain('Unix time for 28 February 2031, 18:30 UTC');
    expect(pageOf(text, 'Asia/Tokyo')).toBe(page);
  });

  test('is an all-day event in the calendar', async () => {
    const calendar = writeCalendar(readCertificate((await giftFrom('Asia/Tokyo', '2031-12-31')).text), NOW);
    expect(calendar).toContain('DTSTART;VALUE=DATE:20311231\r\nDTEND;VALUE=DATE:20320101\r\n');
    expect(calendar).toContain('locked until 31 December 2031.');
  });

  test('is neither written nor believed unless the lock bears it out', async () => {
    const request = { network: 'btc', lock: { until: '2031-03-01' }, gift: { ...GIFT, day: '2031-03-02' } };
    await expect(createGift(request, clockIn('UTC'))).rejects.toMatchObject({ code: 'BAD_DATE' });
    const { text } = await giftFrom('UTC', '2031-03-01');
    const forged = JSON.stringify({ ...JSON.parse(text), gift: packGift({ ...GIFT, day: '2041-03-01' }) });
    expect(readCertificate(forged).gift).toEqual(GIFT);
    expect(pageOf(forged, 'UTC')).toContain('Locked until 1 March 2031, 00:00 UTC');
    expect(provenDay('2031-02-30', at('2031-03-02'))).toBeUndefined();
  });
});

describe.each([
  ['Asia/Kathmandu', 'classic'],
  ['Pacific/Kiritimati', 'segwit'],
  ['America/St_Johns', 'taproot'],
  ['Australia/Adelaide', 'taproot'],
])('a page for New Year from %s, %s', async (zone, kind) => {
  const { certificate, text } = await giftFrom(zone, '2031-01-01', kind);
  const { key, script, addresses, recipe } = certificate.vault;
  const [wif, { address }] = [key.revealWif('btc'), addresses[0]];
  const card = `A gift of bitcoin for\nSam\nHello\nFrom\nNan\nLocked until ${formatGiftDay('2031-01-01')}`;
  const host = { ...clockIn('UTC'), workers: inThreadWorkers() };
  const worn = (value) => `${value.slice(0, 10)}??${value.slice(12)}`;

  test('is read as typed, with no warning', () => {
    const spelt = recipe.descriptor ?? Buffer.from(script.bytes).toString('hex');
    const found = readCertificate(`Locked until 1 January 2031\n${wif}\n${spelt}\n${address}`);
    expect([found.vault.addresses[0].address, found.warnings]).toEqual([address, []]);
  });

  test('is mended from its card and its key, day and all', async () => {
    const result = await mend({ input: `${card}\nAddress ${worn(address)}\nSecret key ${wif}` }, host);
    expect([result.text, result.mended]).toEqual([text, ['address']]);
  });

  test('with no address left, goes by its exact lock time and not by the card', async () => {
    const input = `${card}\nSecret key ${wif}\nLock time ${script.locktime}`;
    const result = await mend({ input, kind }, host);
    expect(result.text).toBe(text);
    expect(result.warnings.map(({ message }) => message).join()).not.toContain('00:00 UTC');
  });

  test('with only its day left, says that the time is a guess', async () => {
    const { isConfirmed, warnings } = await mend({ input: `${card}\nSecret key ${wif}`, kind }, host);
    expect(isConfirmed).toBe(false);
    expect(warnings.map(({ message }) => message).join()).toContain('taken as 00:00 UTC');
  });
});

test('a rescue in the year on the card finds a gift that opened on its eve, in UTC', async () => {
  const { vault } = (await giftFrom('Asia/Kathmandu', '2031-01-01')).certificate;
  const [{ address }] = vault.addresses;
  const request = {
    network: 'btc',
    address,
    key: vault.key.revealWif('btc'),
    fromYear: '2031',
    toYear: '2031',
  };
  const found = await rescue(request, { ...clockIn('UTC'), workers: inThreadWorkers() });
  expect(found.certificate.vault.script.locktime).toBe(at('2030-12-31T18:15Z'));
}, 60_000);
