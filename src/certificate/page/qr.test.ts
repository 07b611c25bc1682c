import { create } from 'qrcode';
import { expect, test } from 'vitest';
import { MAX_CODE_LENGTH, placeholderCode, qrCode } from './qr';
import { linesOf } from './testing/reading';

/** Paints the drawing, and reads the level of error correction from the format bits (ISO 18004). */
function read({ source }) {
  const [, side, size, path] = /width="(.+)mm" height="\1mm"\s+viewBox="0 0 (\d+) \2"><path d="(.*)"/.exec(
    source,
  );
  const modules = new Uint8Array(size * size);
  const rest = path.replace(/M(\d+) (\d+)h(\d+)v1h-\3z/g, (_, x, y, run) => {
    modules.fill(1, y * size + +x, y * size + +x + +run);
    return '';
  });
  expect(rest).toBe('');
  const level = 'HQML'[2 * modules[8 * size] + modules[8 * size + 1]];
  return { sideMm: Number(side), size: Number(size), level, modules };
}

test('the drawing has exactly the modules of the code', () => {
  const text = 'bitcoin:3Df8gHnou5rMERtfioWtzTxZFMmrW427g4';
  const { modules } = create([{ mode: 'byte', data: Buffer.from(text) }], { errorCorrectionLevel: 'Q' });
  expect(read(qrCode(text, 28, '')).modules).toEqual(Uint8Array.from(modules.data));
});

// 28 mm has room for version 9, which holds 130 bytes at level Q, 180 at M and 230 at L.
test.each([
  [130, { level: 'Q', size: 53, sideMm: 28 }],
  [131, { level: 'M', size: 49, sideMm: 28 }],
  [180, { level: 'M', size: 53, sideMm: 28 }],
  [181, { level: 'L', size: 49, sideMm: 28 }],
  [230, { level: 'L', size: 53, sideMm: 28 }],
  [231, { level: 'L', size: 57, sideMm: 28.956 }],
])('%i bytes get the sturdiest code whose modules stay three dots wide at 150 dpi', (length, code) => {
  expect(read(qrCode('x'.repeat(length), 28, ''))).toMatchObject(code);
});

test('a code that just fills its room keeps its level', () => {
  expect(read(qrCode('x'.repeat(11), 21 * 0.508, ''))).toMatchObject({ level: 'Q', size: 21 });
});

test('the longest text takes version 31, which is all that the page has room for', () => {
  expect(read(qrCode('x'.repeat(MAX_CODE_LENGTH), 60, ''))).toMatchObject({ size: 141, sideMm: 71.628 });
});

test('a code has a name for screen readers', () => {
  expect(qrCode('x', 28, 'A "code"').source).toContain('role="img" aria-label="A &quot;code&quot;"');
});

test('a placeholder takes the same room, and has no modules', () => {
  const { source } = placeholderCode(28);
  expect(source).toContain('width="28mm" height="28mm"');
  expect(source).not.toContain('<path');
  expect(linesOf(source)).toEqual(['SAMPLE']);
});
