import { expect, test } from 'vitest';
import { packGift, unpackGift } from './packed-gift';

const GIFT = { design: 'stars', recipient: 'Sam', giver: 'Nan', occasion: '', message: 'Hello' };

const pack = (text, encoding = 'utf8') =>
  Buffer.from(text.replaceAll('|', '\x1f'), encoding).toString('base64').replaceAll('=', '');

test.each([
  [{}, 'stars||Sam|Nan||Hello', 'utf8'],
  [{ suggestedSats: 50_000n, occasion: 'Zoë' }, 'stars|50000|Sam|Nan|Zoë|Hello', 'utf8'],
  // 16 plain letters and the mark cost 18 bytes more in UTF-16, and each of these saves one.
  [{ message: '語'.repeat(18) }, `stars||Sam|Nan||${'語'.repeat(18)}`, 'utf8'],
  [{ message: '語'.repeat(19) }, `\ufeffstars||Sam|Nan||${'語'.repeat(19)}`, 'utf16le'],
])('a gift is packed in the shorter encoding, and comes back: %#', (fields, text, encoding) => {
  const gift = { ...GIFT, ...fields };
  expect(packGift(gift)).toBe(pack(text, encoding));
  expect(unpackGift(pack(text, encoding))).toStrictEqual(gift);
});

test('a day is a seventh field, and this spelling of it is permanent', () => {
  const packed = 'c3RhcnMfH1NhbR9OYW4fH0hlbGxvHzIwNDQtMDMtMDE';
  expect(packGift({ ...GIFT, day: '2044-03-01' })).toBe(packed);
  expect(unpackGift(packed)).toStrictEqual({ ...GIFT, day: '2044-03-01' });
  expect(unpackGift(pack('stars||Sam|Nan||Hello|2044-02-30'))).toStrictEqual(GIFT);
});

test('a separator in a name cannot shift the fields', () => {
  expect(unpackGift(packGift({ ...GIFT, recipient: 'A\x1fB\x1fC' }))).toEqual({
    ...GIFT,
    recipient: 'A B C',
  });
});

test('a later version’s design and fields do no harm', () => {
  expect(unpackGift(pack('balloons||Sam|Nan||Hello|more'))).toEqual({ ...GIFT, design: 'classic' });
});

test('words are cut to what the page has room for', () => {
  const x = (count) => 'x'.repeat(count);
  expect(unpackGift(pack(`stars|${`|${x(300)}`.repeat(4)}`))).toMatchObject({
    recipient: x(60),
    giver: x(60),
    occasion: x(40),
    message: x(280),
  });
});

test('the amount may be all the coins that there are', () => {
  expect(unpackGift(pack('stars|2100000000000000||||')).suggestedSats).toBe(21n * 10n ** 14n);
});

test.each([
  ['not base64', '*'],
  ['not UTF-8', pack('stars||Zoë|||', 'latin1')],
  ['half a letter of UTF-16', pack('\ufeffstars||||| ', 'utf16le').slice(0, -2)],
  ['cut short', pack('stars||Sam|Nan|')],
  ['empty', ''],
  ...['2100000000000001', '0'.repeat(17), '-1', '1x', 'x1', '0.5'].map((sats) => [
    `for ${sats} sats`,
    pack(`stars|${sats}||||`),
  ]),
])('a gift that is %s is left out, with no error', (_, packed) => {
  expect(unpackGift(packed)).toBeUndefined();
});
