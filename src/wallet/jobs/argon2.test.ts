import { argon2id as judge } from '@noble/hashes/argon2.js';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { argon2id } from './argon2';

const salt = new Uint8Array(16).fill(7);

test('gives the bytes that @noble/hashes does, for a password of any length and script', async () => {
  const cost = fc.record({
    memoryKib: fc.integer({ min: 8, max: 300 }),
    passes: fc.integer({ min: 1, max: 4 }),
    salt: fc.uint8Array({ minLength: 16, maxLength: 16 }),
  });
  const property = fc.asyncProperty(
    fc.string({ unit: 'binary', maxLength: 200, size: 'max' }),
    cost,
    async (text, cost) => {
      const password = new TextEncoder().encode(text);
      const expected = judge(password, cost.salt, { m: cost.memoryKib, t: cost.passes, p: 1, dkLen: 32 });
      expect(await argon2id(password, cost)).toEqual(expected);
    },
  );
  const least = { memoryKib: 8, passes: 1, salt };
  await fc.assert(property, { numRuns: 40, examples: ['', 'a\0b', 'crème'].map((text) => [text, least]) });
});

test('gives the same key without vector instructions', async () => {
  const derive = () => argon2id(Uint8Array.of(1), { memoryKib: 64, passes: 2, salt });
  const fast = await derive();
  const validate = vi.spyOn(WebAssembly, 'validate').mockReturnValue(false);
  onTestFinished(() => validate.mockRestore());
  expect(await derive()).toEqual(fast);
});

test('takes the most memory that a wallet file may ask for', async () => {
  expect(await argon2id(Uint8Array.of(1), { memoryKib: 512 * 1024, passes: 1, salt })).toHaveLength(32);
});

test('a failure is an error, and never a key of zeros', async () => {
  await expect(argon2id(Uint8Array.of(1), { memoryKib: 1, passes: 1, salt })).rejects.toThrow(
    'Argon2 failed',
  );
});
