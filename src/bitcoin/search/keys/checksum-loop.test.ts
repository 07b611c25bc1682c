import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { fastChecksumLoop, plainChecksumLoop } from './checksum-loop';
import { sumsOf, toLimbs, widthOf } from './limbs';

const sha256 = (bytes) => createHash('sha256').update(bytes).digest();

function gapOf(sum, { payloadBytes, hasFlag }) {
  const bytes = Buffer.from(sum.toString(16).padStart(2 * payloadBytes + 8, '0'), 'hex');
  if (hasFlag) bytes[payloadBytes - 1] = 1;
  return (sha256(sha256(bytes.subarray(0, -4))).readUInt32BE() - bytes.readUInt32BE(payloadBytes)) >>> 0;
}

function gapsFrom(loop, layout, rows, addend, { first = 0, end = rows.length, slack = 2 ** 32 } = {}) {
  const [width, found] = [widthOf(layout), []];
  const scan = loop(sumsOf(0n, [rows], width), slack, (row, gap) => found.push([row, gap]));
  scan(toLimbs(addend, width), first, end);
  return found;
}

const FLAGGED = { payloadBytes: 34, hasFlag: true };

describe.each([
  ['fast', fastChecksumLoop],
  ['plain', plainChecksumLoop],
])('the %s loop', (_, create) => {
  test.each([FLAGGED, ...[33, 39, 55].map((payloadBytes) => ({ payloadBytes, hasFlag: false }))])(
    'agrees with node:crypto for %j',
    (layout) => {
      const loop = create(layout);
      const number = fc.bigInt(0n, 2n ** BigInt(8 * layout.payloadBytes + 31) - 1n);
      fc.assert(
        fc.property(fc.array(number, { minLength: 1 }), number, (rows, addend) => {
          const gaps = rows.map((row, index) => [index, gapOf(row + addend, layout)]);
          expect(gapsFrom(loop, layout, rows, addend)).toEqual(gaps);
        }),
        { numRuns: 25 },
      );
    },
  );

  test('reports only the rows asked for, and only gaps within the slack', () => {
    const [loop, rows] = [create(FLAGGED), Array.from({ length: 5001 }, (_, row) => BigInt(row) << 64n)];
    const rowsOf = (options) => gapsFrom(loop, FLAGGED, rows, 5n, options).map(([row]) => row);
    expect(rowsOf({ first: 5, end: 10 })).toEqual([5, 6, 7, 8, 9]);
    const gap = gapOf(rows[5000] + 5n, FLAGGED);
    expect(rowsOf({ first: 5000, slack: gap })).toEqual([5000]);
    expect(rowsOf({ first: 5000, slack: gap - 1 })).toEqual([]);
  });
});

afterEach(() => vi.restoreAllMocks());

test('there is no fast loop for a payload that it cannot lay out, or without vector instructions', () => {
  for (const payloadBytes of [32, 57]) expect(fastChecksumLoop({ payloadBytes })).toBeUndefined();
  vi.spyOn(WebAssembly, 'validate').mockReturnValue(false);
  expect(fastChecksumLoop(FLAGGED)).toBeUndefined();
});
