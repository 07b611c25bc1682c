import { expect, test } from 'vitest';
import { weaknessOf } from './password-strength';

test.each([
  'password',
  'P@ssw0rd123',
  'qwertyuiop',
  'bitcoin2031',
  'Nestegg!1',
  '31/12/2031',
  'a'.repeat(500),
])('%s is weak, and is not repeated', async (secret) => {
  const [{ code, message }] = await weaknessOf(secret, 'passphrase');
  expect(code).toBe('WEAK_PASSWORD');
  expect(message).not.toContain(secret);
});

test.each(['maple-orbit-velvet-canyon-drum-oyster', 'k7Qm2xWd9fHr'])('%s is not', async (secret) => {
  expect(await weaknessOf(secret, 'password')).toEqual([]);
});
