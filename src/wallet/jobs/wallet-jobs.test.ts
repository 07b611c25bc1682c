import { argon2id } from '@noble/hashes/argon2.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { walletJobs } from './wallet-jobs';

test('stretching gives the bytes of another Argon2, whatever the password and the cost', async () => {
  const password = fc.oneof(
    fc.string({ unit: 'binary', minLength: 1, maxLength: 300 }),
    fc.constantFrom('a', 'contraseña', '\ud800', 'nul\0inside', ' ﬁ '),
  );
  const salt = fc.uint8Array({ minLength: 16, maxLength: 16 });
  const input = fc.record({
    password,
    salt,
    memoryKib: fc.integer({ min: 8, max: 70 }),
    passes: fc.integer({ min: 1, max: 10 }),
  });
  await fc.assert(
    fc.asyncProperty(input, async (each) => {
      const cost = { m: each.memoryKib, t: each.passes, p: 1, dkLen: 32 };
      expect(await walletJobs['wallet.stretch'](each)).toEqual(
        argon2id(each.password.normalize('NFKC'), each.salt, cost),
      );
    }),
  );
});
