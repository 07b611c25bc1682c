import * as scure from '@scure/btc-signer';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createFastLoop } from './fast-loop';
import { bestLoopFor, plainLoop, searchChunk } from './search';
import { EDGES, HASHES, PLAIN, push, scriptOf } from './testing/scripts';

const anyLocktime = fc.oneof(fc.integer({ min: 0, max: 0xffffffff }), fc.constantFrom(...EDGES));
// Up to four blocks, with the number at any offset, across words and across blocks.
const anyBytes = fc.uint8Array({ maxLength: 100, size: 'max' });
const anyTemplate = fc.record({
  before: anyBytes,
  after: anyBytes,
  hash: fc.constantFrom('hash160', 'sha256'),
});
const anyStep = fc.constantFrom(1, 60, 3600, 86400);

test.each(['hash160', 'sha256'])('%s gets the fast loop, which is built once', async (hash) => {
  const loop = await bestLoopFor({ hash });
  expect(loop).not.toBe(plainLoop);
  expect(await bestLoopFor({ hash })).toBe(loop);
  const chunk = { template: { ...PLAIN, hash }, run: { first: 0, last: 9, step: 1 } };
  expect(searchChunk({ ...chunk, target: HASHES[hash](scriptOf(PLAIN, push(7))) }, loop).locktime).toBe(7);
});

test("Taproot's loop finds the leaf behind an output key that @scure/btc-signer made", async () => {
  const template = { ...PLAIN, hash: 'taproot', kind: 'taproot' };
  const script = scriptOf(template, push(900));
  const target = scure.p2tr(undefined, { script }, undefined, true).tweakedPubkey;
  expect(
    searchChunk({ template, run: { first: 898, last: 902, step: 1 }, target }, await bestLoopFor(template)),
  ).toEqual({
    locktime: 900,
    script,
    kind: 'taproot',
  });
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
      { numRuns: 300 },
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
