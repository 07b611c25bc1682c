import { script as scripts } from 'bitcoinjs-lib';
import fc from 'fast-check';
import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { createFastLoop } from './fast-loop';
import { plainLoop, searchChunk } from './search';

const digest = (name, bytes) => createHash(name).update(bytes).digest();
const HASHES = {
  sha256: (bytes) => digest('sha256', bytes),
  hash160: (bytes) => digest('ripemd160', digest('sha256', bytes)),
};
const push = (locktime) => scripts.compile([scripts.number.encode(locktime)]);
const scriptOf = ({ before, after }, number) => Uint8Array.from([...before, ...number, ...after]);

const EDGES = [0, 1, 16, 17, 0x7f, 0xff, 0x7fff, 0xffff, 0x7fffff, 0xffffff, 0x7fffffff, 0xfffffffe];
const anyLocktime = fc.oneof(
  fc.integer({ min: 0, max: 0xffffffff }),
  fc.constantFrom(...EDGES.flatMap((edge) => [edge, edge + 1])),
);
// Up to four blocks, with the number at any offset, across words and across blocks.
const anyBytes = fc.uint8Array({ maxLength: 100, size: 'max' });
const anyTemplate = fc.record({
  before: anyBytes,
  after: anyBytes,
  hash: fc.constantFrom('hash160', 'sha256'),
});
const anyStep = fc.constantFrom(1, 60, 3600, 86400);
const PLAIN = { before: new Uint8Array(), after: Uint8Array.of(0xb1, 0x75), hash: 'hash160' };

test('the vector code is valid here', () => {
  expect(createFastLoop()).toBeTypeOf('function');
});

describe.each([
  ['the fast loop', createFastLoop()],
  ['the plain loop', plainLoop],
])('%s', (_, loop) => {
  const search = (template, number, run) =>
    searchChunk({ template, run, target: HASHES[template.hash](scriptOf(template, number)) }, loop);

  test('finds what node:crypto hashed, wherever it lies in a run', () => {
    fc.assert(
      fc.property(
        anyTemplate,
        anyLocktime,
        anyStep,
        fc.nat(9),
        fc.nat(9),
        (template, locktime, step, i, j) => {
          const first = locktime - Math.min(i, Math.floor(locktime / step)) * step;
          expect(search(template, push(locktime), { first, last: locktime + j * step, step })).toEqual({
            locktime,
            script: scriptOf(template, push(locktime)),
          });
        },
      ),
      { numRuns: 2000 },
    );
  });

  test('finds nothing just outside a run', () => {
    fc.assert(
      fc.property(anyTemplate, anyLocktime, fc.nat(9), (template, locktime, length) => {
        const below = { first: Math.max(0, locktime - length), last: locktime - 1, step: 1 };
        const above = { first: locktime + 1, last: locktime + length, step: 1 };
        expect(search(template, push(locktime), below)).toBeUndefined();
        expect(search(template, push(locktime), above)).toBeUndefined();
      }),
    );
  });

  test('compares the whole hash', () => {
    const target = HASHES.hash160(scriptOf(PLAIN, push(500)));
    target[19] ^= 1;
    expect(
      searchChunk({ template: PLAIN, run: { first: 0, last: 999, step: 1 }, target }, loop),
    ).toBeUndefined();
  });

  test.each([
    [128, '028000', '0180'],
    [255, '02ff00', '01ff'],
    [32768, '03008000', '020080'],
    [9_500_000, '0460f59000', '0360f590'],
    [2147483648, '050000008000', '0400000080'],
    [2208988800, '05807eaa8300', '04807eaa83'],
  ])('tells %i with its sign byte from the same without', (locktime, right, faulty) => {
    const run = { first: locktime - 5, last: locktime + 5, step: 1 };
    const signless = { ...PLAIN, lacksSignByte: true };
    expect(search(PLAIN, Buffer.from(right, 'hex'), run)?.locktime).toBe(locktime);
    expect(search(signless, Buffer.from(faulty, 'hex'), run)?.locktime).toBe(locktime);
    expect(search(PLAIN, Buffer.from(faulty, 'hex'), run)).toBeUndefined();
    expect(search(signless, Buffer.from(right, 'hex'), run)).toBeUndefined();
  });
});
