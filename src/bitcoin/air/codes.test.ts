import { base32nopad } from '@scure/base';
import { encode } from 'cborg';
import fc from 'fast-check';
import { deflateSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { NesteggError } from '../../common/errors';
import { toBytewords } from './bytewords';
import { isAirText } from './is-air-text';
import { readPsbtParts } from './read';
import { asCbor, readByThem, theirBbqr, theirUr } from './testing/judges';
import { writeParts } from './write';

const RUNS = { seed: 14, numRuns: 10 };
const messages = fc.uint8Array({ minLength: 1, maxLength: 2500, size: 'max' });
const [bytes, other] = fc.sample(fc.uint8Array({ minLength: 1500, maxLength: 1500 }), {
  seed: 1,
  numRuns: 2,
});
const ours = (format, content = bytes, isSlow = false) =>
  writeParts({ type: 'psbt', bytes: content }, { format, isSlow });
const read = (parts) => readPsbtParts(parts.join('\n'));
const refusal = (code, words) => expect.objectContaining({ code, message: expect.stringContaining(words) });

describe('other projects read our codes', () => {
  test('our UR parts are those of bc-ur, letter for letter, the mixed ones too', () => {
    fc.assert(
      fc.property(messages, fc.boolean(), (message, isSlow) => {
        const parts = ours('ur', message, isSlow).map((part) => part.toLowerCase());
        const theirs = theirUr('crypto-psbt', asCbor(message), { size: isSlow ? 50 : 200, rounds: 3 });
        expect(parts).toEqual(parts.length === 1 ? theirs.slice(0, 1) : theirs);
      }),
      RUNS,
    );
  });

  test('bc-ur recovers from dropped frames', () => {
    const seen = ours('ur', bytes, true).filter((_, index) => index % 3 !== 0);
    expect(readByThem(seen)).toEqual({ type: 'crypto-psbt', bytes });
  });

  test('Coinkite joins our BBQr', () => {
    fc.assert(
      fc.property(messages, fc.boolean(), (message, isSlow) => {
        expect(readByThem(ours('bbqr', message, isSlow).reverse())).toEqual({ type: 'P', bytes: message });
      }),
      RUNS,
    );
  });

  test.each([
    ['ur', 'bytes'],
    ['bbqr', 'U'],
  ])('text as %s has the type %s, and only letters that QR packs tightly', (format, type) => {
    const parts = writeParts({ type: 'text', bytes }, { format });
    expect(readByThem(parts)).toEqual({ type, bytes });
    expect(parts.join('')).toMatch(/^[\dA-Z$:/-]+$/);
  });
});

describe('we read theirs', () => {
  test.each(['crypto-psbt', 'psbt', 'bytes'])('ur:%s, whole or from mixed parts alone', (type) => {
    expect(read(theirUr(type, asCbor(bytes), { size: 2000 }))).toEqual(bytes);
    expect(read(theirUr(type, asCbor(bytes), { size: 40, rounds: 2, first: 100_000 }))).toEqual(bytes);
  });

  test.each(['H', '2', 'Z'])('BBQr in encoding %s, backwards and repeated', (encoding) => {
    const content = Uint8Array.from([...bytes, ...new Uint8Array(900)]);
    const parts = theirBbqr(content, 'P', { encoding });
    expect(parts[0][2]).toBe(encoding);
    expect(read([...[...parts].reverse(), ...parts])).toEqual(content);
  });
});

describe.each(['ur', 'bbqr'])('a text of %s parts', (format) => {
  const parts = ours(format).slice(0, format === 'ur' ? 8 : 6);

  test.each([
    ['in lower case', parts.join('\n').toLowerCase()],
    ['from Notepad', Buffer.from(`\ufeff${parts.join('\r\n')}\r\n`, 'utf16le')],
    ['in big-endian UTF-16', Buffer.from(`\ufeff${parts.join('\n')}`, 'utf16le').swap16()],
    ['under a title, and quoted', `Signed today\r\r${parts.map((part) => `> "${part}", `).join('\r')}`],
    ['as zbarimg prints it', parts.map((part) => `QR-Code:${part}`).join('\n')],
  ])('%s', (_, text) => {
    expect(isAirText(text)).toBe(true);
    expect(readPsbtParts(text)).toEqual(bytes);
  });

  test('says how many parts it has', () => {
    expect(() => read(parts.slice(1))).toThrow(refusal('BAD_PSBT', `${parts.length - 1} of ${parts.length}`));
  });

  test('names a damaged line, unless the others are enough', () => {
    const cut = parts[1].slice(0, -5);
    expect(() => read([parts[0], cut, ...parts.slice(2)])).toThrow(refusal('BAD_PSBT', 'Line 2 is not'));
    expect(read([cut, ...parts])).toEqual(bytes);
  });

  test('may not hold two codes', () => {
    expect(() => read([...parts, ...ours(format, other)])).toThrow(refusal('BAD_PSBT', 'another code'));
  });

  test('with one character changed, fails only by our own errors', () => {
    const text = parts.join('\n');
    fc.assert(
      fc.property(fc.nat(text.length - 1), fc.constantFrom(...'09AZ$/-\n'), (at, letter) => {
        try {
          const found = readPsbtParts(text.slice(0, at) + letter + text.slice(at + 1));
          if (format === 'ur') expect(found).toEqual(bytes);
        } catch (error) {
          expect(error).toBeInstanceOf(NesteggError);
        }
      }),
      { ...RUNS, numRuns: 200 },
    );
  });

  test('is not written past the most parts', () => {
    expect(() => ours(format, new Uint8Array(330_000))).toThrow(refusal('TOO_LARGE', 'Use a PSBT file'));
  });
});

test('a BBQr part that is cut short at a whole byte is noticed', () => {
  const [first, ...rest] = ours('bbqr');
  expect(() => read([first.slice(0, -8), ...rest])).toThrow(refusal('BAD_PSBT', 'damaged'));
});

test.each([
  ['too many parts', [1, 1296, 2000, 0], 'TOO_LARGE'],
  ['billions of parts', [4e9, 4e9 - 1, 2000, 0], 'TOO_LARGE'],
  ['too many bytes', [1, 2, 1_000_001, 0], 'TOO_LARGE'],
  ['more than its parts hold', [1, 2, 21, 0], 'BAD_PSBT'],
  ['a wrong checksum', [1, 1, 10, 0], 'BAD_PSBT'],
])('a UR part that claims %s is refused', (_, fields, code) => {
  const part = `UR:PSBT/${fields[0]}-${fields[1]}/${toBytewords(encode([...fields, new Uint8Array(10)]))}`;
  expect(() => read([part])).toThrow(expect.objectContaining({ code }));
});

test('BBQr inflates to 1 MB and no further, and a cut stream is damaged', () => {
  const part = (deflated) => [`B$ZP0100${base32nopad.encode(deflated)}`];
  expect(read(part(deflateSync(new Uint8Array(1_000_000)))).length).toBe(1_000_000);
  expect(() => read(part(deflateSync(new Uint8Array(1_000_001))))).toThrow(refusal('TOO_LARGE', '1 MB'));
  expect(() => read(part(deflateSync(bytes).subarray(0, 700)))).toThrow(refusal('BAD_PSBT', 'damaged'));
});

test('other input is not taken for parts', () => {
  expect(['cHNidP8BAH', 'Your: key', 'B$5 a month', ''].some(isAirText)).toBe(false);
});
